import type { Plan } from "../../sim/plan/plan.js";
import type { Prediction } from "../../studies/predict/predict.js";
import { lineChart } from "../figures/lines.js";
import { OWN_VELOCITY_LABEL } from "../figures/prediction.js";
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

export function predictionReport(plan: Plan, prediction: Prediction): string {
  const page = new Page(prediction.name ?? "DPCA prediction", predictionVerdict(prediction), prediction.warnings);
  const { rcsDbsm, swerling, pd } = plan.scenario.prediction;
  page.say(designSentence(prediction.design), taperSentence(prediction));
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
  addLinkBudget(page, prediction.linkBudget);
  return page.toString();
}
