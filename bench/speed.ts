// The table of docs/performance.md: whole runs of the command, beside whole runs of the numpy baseline.
import { table } from "../scripts/docs/markdown.js";
import { loadScenario } from "../src/node/files/load-scenario.js";
import { planScenario } from "../src/sim/plan/plan.js";
import { inTurns, type Options, ratios, spread } from "./figures.js";
import { type Cost, dpcaOnOneCore, megabytes, python, seconds, set } from "./measure.js";
import { baselineJob } from "./numpy.js";

const HEADER = ["Processor", "Detector", "dpca, ms a CPI", "numpy, ms a CPI", "Times as fast", "dpca's peak MB"];
const PROCESSORS = ["dpca", "stap"];
/** The default, and the cell averaging that the baseline uses. */
const DETECTORS = [undefined, "ca"];

export default function speed({ turns, cpis }: Options): void {
  const job = baselineJob(planScenario(loadScenario("slow-movers", { "processing.processors": ["dpca"] })));
  const msPerCpi = (times: number[]): string => spread(times.map((time) => (1000 * time) / cpis));

  const rows = PROCESSORS.flatMap((processor) => {
    const run = ["run", "slow-movers", "--json", ...set({ "radar.cpis": cpis, "processing.processors": [processor] })];
    const [theirs, ...ours] = inTurns<{ seconds: number }>(
      turns,
      () => python("baseline.py", { ...job, processor, cpis }),
      ...DETECTORS.map((cfar) => () => dpcaOnOneCore([...run, ...set(cfar ? { "processing.cfar": cfar } : {})])),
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
  console.log(`Means over ${cpis} CPIs of slow-movers on one core, from each process's start to its exit`);
  console.log(table([HEADER, ...rows]));
}
