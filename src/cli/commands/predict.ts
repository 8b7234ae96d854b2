import { coverageGeoJson } from "../../report/exports/geojson.js";
import { predictionReport } from "../../report/pages/predict.js";
import { predictionSummary } from "../../report/words/prediction.js";
import { planScenario } from "../../sim/plan/plan.js";
import { predict } from "../../studies/predict/predict.js";
import { delivering, SCENARIO_ARGUMENT, scenarioCommand } from "../command.js";
import { CHECK_OPTION, numbersOf } from "../flags.js";

export const predictCommand = scenarioCommand(
  "predict",
  "expected performance from covariances, with no random draws",
  "dpca predict slow-movers --velocities 1,2,3",
)
  .argument(...SCENARIO_ARGUMENT)
  .option("--velocities <list>", "the target's radial velocities, in m/s or with a unit")
  .option(...CHECK_OPTION)
  .action(
    delivering("-predict", ({ scenario }, options, output) => {
      const velocities = numbersOf("--velocities", options.velocities, { kind: "speed", example: "1,2,3" });
      output.prepare("report.html");
      const plan = planScenario(scenario);
      const result = predict(plan, { velocities });
      return {
        result,
        optional: /^coverage\.geojson$/,
        summary: predictionSummary(result, !!velocities),
        files(source) {
          const roads = result.coverageMap?.roads ?? [];
          const { origin } = plan.scenario.platform;
          return {
            ...(origin && roads.length > 0 && { "coverage.geojson": coverageGeoJson(plan, origin, roads) }),
            "report.html": predictionReport(plan, velocities ? predict(plan) : result, source),
          };
        },
      };
    }),
  );
