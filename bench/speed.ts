import { loadScenario } from "../src/node/files/load-scenario.js";
import { planScenario } from "../src/sim/plan/plan.js";
import { bestOfTurns, cpiMs, python, report } from "./measure.js";
import { baselineJob } from "./numpy.js";

/** Few enough that the targets stay in the beam, and so cost what they do in every CPI. */
const CPIS = 24;

export default function speed(): void {
  const job = baselineJob(planScenario(loadScenario("slow-movers", { "processing.processors": ["dpca"] })));
  const [numpyDpca, ground, averaging, ordered, numpyStap, stap, stapAveraging] = bestOfTurns(
    3,
    () => python("baseline.py", { ...job, processor: "dpca" }).ms,
    ...["ground", "ca", "os"].map((cfar) => () => cpiMs({ "processing.cfar": cfar }, CPIS)),
    () => python("baseline.py", { ...job, processor: "stap" }).ms,
    ...["ground", "ca"].map(
      (cfar) => () => cpiMs({ "processing.processors": ["stap"], "processing.cfar": cfar }, CPIS),
    ),
  );
  report("a CPI of dpca, numpy over ours", numpyDpca, ground, "ms", { atLeast: 2 });
  report("the same with cell averaging", numpyDpca, averaging, "ms", { atLeast: 2 });
  report("the order statistic over cell averaging", ordered, averaging, "ms", { atMost: 1.5 });
  report("a CPI of stap, numpy over ours", numpyStap, stap, "ms", { atLeast: 1 });
  report("the same with cell averaging", numpyStap, stapAveraging, "ms", { atLeast: 1 });
}
