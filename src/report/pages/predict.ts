import type { Plan } from "../../sim/plan/plan.js";
import type { Prediction } from "../../studies/predict/predict.js";
import { lineChart } from "../figures/lines.js";
import { OWN_VELOCITY_LABEL } from "../figures/prediction.js";
import { toleranceCharts } from "../figures/tolerances.js";
import { calibrationSentence } from "../words/calibration.js";
import { toleranceSentence, toleranceTable } from "../words/tolerances.js";
import { missTable } from "../words/misses.js";
import {
  predictionTable,
  predictionVerdict,
  referenceSentence,
  taperSentence,
  targetTable,
} from "../words/prediction.js";
import type { Curve } from "../views/types.js";
import { designSentence, labelOf, mtiSentence } from "../words/words.js";
import { Page } from "./page.js";
import { addLimits, addLinkBudget, addLossCurves } from "./performance.js";

function addTolerances(page: Page, prediction: Prediction): void {
  const sentence = toleranceSentence(prediction);
  if (!sentence) return;
  const tables = (["uncalibrated", "calibrated"] as const).map((side) => toleranceTable(prediction, side));
  page.section(
    "How well it must be built and flown",
    `${sentence} A hollow mark is without calibration, and a filled one with it. Farther right is easier to meet, and an arrow is beyond the largest fault tried.`,
    page.row(...toleranceCharts(page.frame(4, 190), prediction)),
    ...tables.map((table) => table && page.dom.table(table)),
  );
}

export function predictionReport(plan: Plan, prediction: Prediction): string {
  const page = new Page(prediction.name ?? "DPCA prediction", predictionVerdict(prediction), prediction.warnings);
  const { rcsDbsm, swerling, pd } = plan.scenario.prediction;
  page.say(
    designSentence(prediction.design),
    calibrationSentence(prediction.calibration, "should find"),
    taperSentence(prediction),
  );
  page.table(predictionTable(prediction));
  page.say(referenceSentence(prediction.referenceTarget), mtiSentence(prediction));
  const curves = Object.entries(prediction.processors).map(([key, { detectionProbability: y }]): Curve => ({
    label: labelOf(key),
    key,
    x: prediction.velocitiesMps,
    y,
    style: key === "optimum" || key === "mti" ? "dashed" : "line",
  }));
  const targets = targetTable(prediction);
  page.section(
    "How slow a target can be",
    `Probability of detection in one CPI, with the threshold's own loss. The curves are for a Swerling ${swerling} target of ${rcsDbsm} dBsm on the beam's axis${targets ? ", and the table for the scenario's targets among their neighbours" : ""}.`,
    page.row(
      lineChart(page.frame(1.5), {
        title: "",
        x: { label: OWN_VELOCITY_LABEL },
        y: { label: "Probability of detection", domain: [-0.02, 1.02] },
        curves,
        level: { y: pd, label: `Counts as seen: ${pd}` },
      }),
    ),
    targets && page.dom.table(targets),
  );
  page.table(missTable(prediction.processors));
  addLossCurves(page, plan);
  addLimits(page, plan, prediction.errorBudget);
  addTolerances(page, prediction);
  addLinkBudget(page, prediction.linkBudget);
  return page.toString();
}
