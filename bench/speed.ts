// Whole runs of the command, beside whole runs of the numpy baseline.
import { loadScenario } from "../src/node/files/load-scenario.js";
import { planScenario } from "../src/sim/plan/plan.js";
import { besideNumpy } from "./beside-numpy.js";
import type { Options } from "./figures.js";
import { dpcaOnOneCore, python, set } from "./measure.js";
import { baselineJob } from "./numpy.js";

export default function speed({ turns, cpis }: Options): void {
  const job = baselineJob(planScenario(loadScenario("slow-movers", { "processing.processors": ["dpca"] })));
  console.log(`Means over ${cpis} CPIs of slow-movers on one core, from each process's start to its exit`);
  console.log(
    besideNumpy(turns, cpis, {
      numpy: (processor) => python("baseline.py", { ...job, processor, cpis }),
      dpca: (keys) => dpcaOnOneCore(["run", "slow-movers", "--json", ...set({ "radar.cpis": cpis, ...keys })]),
    }),
  );
}
