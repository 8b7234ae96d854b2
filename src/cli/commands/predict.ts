import { coverageGeoJson } from "../../report/exports/geojson.js";
import { predictionReport } from "../../report/pages/predict.js";
import { calibrationSentence } from "../../report/words/calibration.js";
import { missTable } from "../../report/words/misses.js";
import {
  azimuthTable,
  brightGroundSentence,
  budgetTable,
  coverageSentence,
  lossTable,
  predictionTable,
  predictionVerdict,
  referenceSentence,
  taperSentence,
  targetTable,
} from "../../report/words/prediction.js";
import { requirementTable, requirementVerdict } from "../../report/words/requirements.js";
import { groundSeenText } from "../../report/words/site-coverage.js";
import { staggerSentence } from "../../report/words/stagger.js";
import { toleranceSentence, toleranceTable } from "../../report/words/tolerances.js";
import { designSentence, mtiSentence } from "../../report/words/words.js";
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
      summary: [
        predictionVerdict(result),
        requirementVerdict(result.requirements),
        requirementTable(result.requirements),
        predictionTable(result),
        referenceSentence(result.referenceTarget),
        coverageSentence(result),
        groundSeenText(result.coverageMap),
        brightGroundSentence(result),
        staggerSentence(result.stagger),
        mtiSentence(result),
        taperSentence(result),
        velocities && lossTable(result),
        velocities && azimuthTable(result),
        targetTable(result),
        missTable(result.processors),
        budgetTable(result.errorBudget),
        budgetTable(result.processors.equalised?.errorBudget, "equalised"),
        toleranceTable(result, "uncalibrated"),
        toleranceTable(result, "calibrated"),
        toleranceSentence(result),
        calibrationSentence(result.calibration, "should find"),
        designSentence(result.design),
      ],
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
