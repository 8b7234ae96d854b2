import type { LoadedScenario } from "../../node/files/load-scenario.js";
import { comparisonReport } from "../../report/pages/comparison.js";
import {
  comparedRequirements,
  comparedTolerances,
  comparisonNote,
  comparisonTable,
  comparisonVerdict,
} from "../../report/words/comparison.js";
import { type Plan, planScenario } from "../../sim/plan/plan.js";
import { compare } from "../../studies/compare/compare.js";
import { comparedProcessor } from "../../studies/compare/figures.js";
import { InputError } from "../../support/input-error.js";
import { scenarioCommand, withScenario } from "../command.js";
import { Output } from "../output.js";

function comparablePlan({ scenario }: LoadedScenario): Plan {
  const plan = planScenario(scenario);
  comparedProcessor(plan);
  return plan;
}

export const compareCommand = scenarioCommand(
  "compare",
  "set designs side by side; --set applies to every file",
  "dpca compare uav-dish uav-two-panels uav-three-panels --set clutter.wind=10kt",
)
  .argument("<files...>", "two or more scenario files or bundled names")
  .action(async (files, options) => {
    if (files.length < 2)
      throw new InputError("there is nothing to compare it with; name a second file, or use `dpca predict`", {
        file: files[0],
      });
    const output = new Output(options, files[0], "-compare");
    output.prepare("report.html");
    const plans = await Promise.all(files.map((file) => withScenario(file, options, comparablePlan)));
    const own = plans.map(({ scenario }) => scenario.name);
    // Copies of one file often keep its name.
    const names = own.map((name, i) => (name && own.indexOf(name) === own.lastIndexOf(name) ? name : files[i]));
    const result = compare(plans, { names });
    output.deliver({
      result,
      summary: [
        ...comparisonVerdict(result),
        comparisonTable(result),
        comparisonNote(result),
        comparedRequirements(result),
        comparedTolerances(result),
      ],
      files: () => ({ "report.html": comparisonReport(plans, result, files) }),
    });
  });
