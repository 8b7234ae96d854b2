import type { Plan } from "../../sim/plan.js";
import type { Prediction } from "../../sim/predict/predict.js";
import { lineChart } from "../figures/lines.js";
import { OWN_VELOCITY_LABEL } from "../figures/prediction.js";
import { predictionTable, predictionVerdict, targetTable } from "../prediction-words.js";
import type { Curve } from "../views/types.js";
import { designSentence, labelOf } from "../words.js";
import { Page } from "./page.js";
import { addLimits, addLinkBudget, addLossCurves } from "./performance.js";

export function predictionReport(plan: Plan, prediction: Prediction): string {
  const page = new Page(prediction.name ?? "DPCA prediction", predictionVerdict(prediction), prediction.warnings);
  const { rcsDbsm, swerling } = plan.scenario.prediction;
  page.add(page.dom.element("p", designSentence(prediction.design)), page.dom.table(predictionTable(prediction)));
  addLossCurves(page, plan);
  const curves = Object.entries(prediction.processors).map(([key, { detectionProbability: y }]): Curve => ({
    label: labelOf(key),
    key,
    x: prediction.velocitiesMps,
    y,
    style: key === "optimum" ? "dashed" : "line",
  }));
  const targets = targetTable(prediction);
  page.section(
    "Probability of detection",
    `In one CPI, with the threshold's own loss. The curves are for a Swerling ${swerling} target of ${rcsDbsm} dBsm on the beam's axis${targets ? ", and the table for the scenario's targets" : ""}.`,
    page.row(
      lineChart(page.frame(1.5), {
        title: "",
        x: { label: OWN_VELOCITY_LABEL },
        y: { label: "Probability of detection", domain: [-0.02, 1.02] },
        curves,
      }),
    ),
    targets && page.dom.table(targets),
  );
  addLimits(page, plan, prediction.errorBudget);
  addLinkBudget(page, prediction.linkBudget);
  return page.toString();
}
