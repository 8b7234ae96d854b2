// A table of whole commands beside whole runs of a numpy baseline.
import { table } from "../scripts/docs/markdown.js";
import { inTurns, ratios, spread } from "./figures.js";
import { type Cost, megabytes, seconds } from "./measure.js";

const HEADER = ["Processor", "Detector", "dpca, ms a CPI", "numpy, ms a CPI", "Times as fast", "dpca's peak MB"];
const PROCESSORS = ["dpca", "stap"];
/** The default, and the cell averaging that the baselines use. */
const DETECTORS = [undefined, "ca"];

interface Sides {
  numpy(processor: string): { seconds: number };
  /** With these keys of the scenario overridden. */
  dpca(keys: Record<string, unknown>): Cost;
}

export function besideNumpy(turns: number, cpis: number, sides: Sides): string {
  const msPerCpi = (times: number[]): string => spread(times.map((time) => (1000 * time) / cpis));
  const rows = PROCESSORS.flatMap((processor) => {
    const keysFor = (cfar?: string) => ({
      "processing.processors": [processor],
      ...(cfar && { "processing.cfar": cfar }),
    });
    const [theirs, ...ours] = inTurns<{ seconds: number }>(
      turns,
      () => sides.numpy(processor),
      ...DETECTORS.map((cfar) => () => sides.dpca(keysFor(cfar))),
    );
    return ours.map((costs, i) => [
      `\`${processor}\``,
      DETECTORS[i] ? `\`${DETECTORS[i]}\`` : "Default",
      msPerCpi(seconds(costs)),
      msPerCpi(seconds(theirs)),
      spread(ratios(seconds(theirs), seconds(costs))),
      spread(megabytes(costs as Cost[])),
    ]);
  });
  return table([HEADER, ...rows]);
}
