import { pulses } from "../../sim/plan/pulses.js";
import { type Plan, planScenario } from "../../sim/plan/plan.js";
import { processPulses } from "../../studies/run/process.js";
import { withMeasurements } from "../../studies/run/run.js";
import { cpiToShow } from "../../report/views/snapshot.js";
import { delivering, type OptionsOf, SCENARIO_ARGUMENT, scenarioCommand } from "../command.js";
import { CHECK_OPTION, workerCount } from "../flags.js";
import { type Job, NPY_OPTION, runFileNames, runOutcome } from "../run-outcome.js";
import { record } from "../../node/files/record.js";
import { requireMemory, threadsThatFit } from "../../node/memory.js";
import { coresWorthUsing, runOnCores } from "../../node/threads/run-on-cores.js";
import { checkResultSize, estimateMemory } from "../../scenario/limits.js";
import { requireRadar } from "../../scenario/resolve.js";

export const runCommand = scenarioCommand(
  "run",
  "simulate, cancel, detect, score and report",
  "dpca run slow-movers --set dpca.lag=3 --out results",
)
  .argument(...SCENARIO_ARGUMENT)
  .option("--record <base>", "also stream the raw pulses to BASE.sigmf-data and BASE.sigmf-meta")
  .option(...CHECK_OPTION)
  .option("--workers <n>", "threads to use (default: one for each core that the run is long enough for)")
  .option(...NPY_OPTION);

function coresFor(plan: Plan, workers?: string): number {
  const { scenario } = plan;
  const useful = workers === undefined ? coresWorthUsing(plan) : scenario.radar.cpis;
  return threadsThatFit(estimateMemory(scenario), Math.min(workerCount(workers), useful));
}

function processOf(plan: Plan, flags: OptionsOf<typeof runCommand>, isReported: boolean): Job["process"] {
  const cores = coresFor(plan, flags.workers);
  if (flags.record === undefined)
    return (watching, advance) => {
      for (const first of new Set(isReported ? [0, cpiToShow(plan)] : []))
        processPulses(plan, watching(pulses(plan, { first, count: 1 })));
      return runOnCores(plan, cores, advance);
    };
  // A recording is written in order, so it is made on one core.
  const source = pulses(plan).pipe(record(plan, flags.record, { force: flags.force }));
  return (watching, advance) => withMeasurements(plan, processPulses(plan, watching(source, advance)));
}

runCommand.action(
  delivering("", ({ scenario }, options, output) => {
    requireMemory(scenario);
    checkResultSize(requireRadar(scenario), scenario.radar?.cpis ?? 0);
    const plan = planScenario(scenario);
    output.prepare(...runFileNames(plan));
    const { cpis } = plan.scenario.radar;
    const process = processOf(plan, options, output.folder !== undefined);
    return runOutcome({ plan, withArrays: options.npy, cpis, isCalibrated: true, process });
  }),
);
