// `detect`, whose maps may be kept, beside `run`, which reuses their memory. Each is a whole program on one core.
import { inTurns, type Options, ratios, report } from "./figures.js";
import { programOnOneCore, seconds } from "./measure.js";

const program = (cpis: number, work: string): string => `
  import { detect, planScenario, pulses, run } from "dpca";
  import { loadScenario } from "dpca/node";
  const plan = planScenario(loadScenario("slow-movers", { "radar.cpis": ${cpis}, "processing.processors": ["dpca"] }));
  ${work}`;

const KEEP_MAPS =
  "const kept = []; pulses(plan).pipe(detect(plan.settings)).subscribe(({ maps }) => (kept[0] = maps));";

export default function library({ turns, cpis }: Options): void {
  const sides = ["run(plan);", KEEP_MAPS].map((work) => () => programOnOneCore(program(cpis, work)));
  const [run, detect] = inTurns(turns, ...sides);
  report("detect beside run, times as long", ratios(seconds(detect), seconds(run)));
}
