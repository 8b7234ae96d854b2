import { coverageGeoJson } from "../../report/exports/geojson.js";
import { predictionReport } from "../../report/pages/predict.js";
import { predictionSummary } from "../../report/words/prediction.js";
import { planScenario } from "../../sim/plan/plan.js";
import { predict } from "../../studies/predict/predict.js";
import { describedCommand, scenarioCommand } from "../command.js";
import { CHECK_OPTION, numbersOf } from "../flags.js";
import { Output } from "../output.js";

export const predictCommand = scenarioCommand<{ velocities?: string }>(
  describedCommand(
    "predict",
    "expected performance from covariances, with no random draws",
    "dpca predict slow-movers --velocities 1,2,3",
  )
    .option("--velocities <list>", "the target's radial velocities, in m/s or with a unit")
    .option(...CHECK_OPTION),
  async ({ scenario }, options, file) => {
    const velocities = numbersOf("--velocities", options.velocities, { kind: "speed", example: "1,2,3" });
    const output = new Output(options, file, "-predict");
    output.prepare("report.html");
    const plan = planScenario(scenario);
    const result = predict(plan, { velocities });
    await output.deliver({
      result,
      requirements: result.requirements,
      optional: /^coverage\.geojson$/,
      warnings: result.warnings,
      summary: predictionSummary(result, !!velocities),
      files() {
        const roads = result.coverageMap?.roads ?? [];
        const { origin } = plan.scenario.platform;
        return {
          ...(origin && roads.length > 0 && { "coverage.geojson": coverageGeoJson(plan, origin, roads) }),
          "report.html": predictionReport(plan, velocities ? predict(plan) : result, file),
        };
      },
    });
  },
);
