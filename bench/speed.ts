import { loadScenario } from "../src/node/files/load-scenario.js";
import { planScenario } from "../src/sim/plan/plan.js";
import { bestOfTurns, cpiMs, python, report, TURNS } from "./measure.js";
import { baselineJob } from "./numpy.js";

export default function speed(): void {
  const job = baselineJob(planScenario(loadScenario("slow-movers", { "processing.processors": ["dpca"] })));
  const [numpyDpca, ground, averaging, ordered, keeping, numpyStap, stap] = bestOfTurns(
    TURNS,
    () => python("baseline.py", { ...job, processor: "dpca" }).ms,
    ...["ground", "ca", "os"].map((cfar) => () => cpiMs({ "processing.cfar": cfar })),
    () => cpiMs({}, { env: { KEEP_MAPS: "1" } }),
    () => python("baseline.py", { ...job, processor: "stap" }).ms,
    () => cpiMs({ "processing.processors": ["stap"] }),
  );
  report("a CPI of dpca, numpy over ours", numpyDpca, ground, "ms", { atLeast: 2 });
  report("the same with cell averaging", numpyDpca, averaging, "ms", { atLeast: 2 });
  report("the order statistic over cell averaging", ordered, averaging, "ms", { atMost: 1.5 });
  report("`detect`, whose maps may be kept, over `run`", keeping, ground, "ms", { atMost: 1.5 });
  report("a CPI of stap, numpy over ours", numpyStap, stap, "ms", { atLeast: 1 });
}
