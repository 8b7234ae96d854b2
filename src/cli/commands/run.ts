import { planScenario } from "../../sim/plan/plan.js";
import { pulses } from "../../sim/echoes/pulses.js";
import { run } from "../../studies/run/run.js";
import { describedCommand, scenarioCommand } from "../command.js";
import { Output } from "../output.js";
import { NPY_OPTION, runOutcome } from "../run-outcome.js";
import { record } from "../../node/files/record.js";
import { requireMemory } from "../../node/memory.js";
import { checkResultSize } from "../../scenario/limits.js";
import { requireRadar } from "../../scenario/resolve.js";

export const runCommand = scenarioCommand<{ record?: string; force?: boolean; npy?: boolean }>(
  describedCommand(
    "run",
    "simulate, cancel, detect, score and report",
    "dpca run slow-movers --set dpca.lag=3 --out results",
  )
    .option("--record <base>", "also stream the raw pulses to BASE.sigmf-data and BASE.sigmf-meta")
    .option("--force", "let --record replace a recording")
    .option(...NPY_OPTION),
  async ({ scenario }, options, file) => {
    requireMemory(scenario);
    checkResultSize(requireRadar(scenario), scenario.radar?.cpis ?? 0);
    const plan = planScenario(scenario);
    const output = new Output(options, file);
    output.prepare("report.html", "detections.csv");
    const source =
      options.record === undefined ? pulses(plan) : pulses(plan).pipe(record(plan, options.record, options));
    await output.deliver(
      runOutcome({
        plan,
        source,
        withArrays: options.npy,
        cpis: plan.scenario.radar.cpis,
        isCalibrated: true,
        process: (hooks) => run(plan, hooks),
      }),
    );
  },
);
