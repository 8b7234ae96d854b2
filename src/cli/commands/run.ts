import { planScenario } from "../../sim/plan.js";
import { pulses } from "../../sim/pulses.js";
import { run } from "../../sim/run.js";
import { describedCommand, scenarioCommand } from "../command.js";
import { Output } from "../output.js";
import { runOutcome } from "../run-outcome.js";

export const runCommand = scenarioCommand(
  describedCommand(
    "run",
    "simulate, cancel, detect, score and report",
    "dpca run slow-movers --set dpca.lag=3 --out results",
  ),
  async ({ scenario }, options, file) => {
    const plan = planScenario(scenario);
    const output = new Output(options, file);
    output.prepare();
    await output.deliver(
      runOutcome({
        plan,
        source: pulses(plan),
        cpis: plan.scenario.radar.cpis,
        isCalibrated: true,
        process: (hooks) => run(plan, hooks),
      }),
    );
  },
);
