import { maximum } from "../../math/scalar.js";
import type { LinkBudget } from "../../sim/plan/link-budget.js";
import type { Plan } from "../../sim/plan/plan.js";
import { velocitySpan } from "../../sim/world/main-lobe.js";
import type { RequirementResult } from "../../studies/predict/requirements.js";
import type { MeasuredLoss } from "../../studies/run/measure-sinr.js";
import { type BudgetEntry, errorBudget } from "../../studies/theory/error-budget.js";
import { axisResponses } from "../../studies/theory/responses.js";
import { type StaggerPrediction, staggerPrediction } from "../../studies/theory/stagger.js";
import { colourBar } from "../figures/heatmap.js";
import { budgetChart, coverageMap, lossChart, PD_COLOURS, RIDGE_COLOURS, ridgeMaps } from "../figures/prediction.js";
import { kilometres } from "../units.js";
import { coverageViews } from "../views/coverage.js";
import { dotsOf, ridgeView, velocityCurve } from "../views/prediction.js";
import type { Curve } from "../views/types.js";
import { BUDGET_NOTE, staggerSentence } from "../words/prediction.js";
import { OUTCOME_CLASSES, requirementTable, requirementVerdict } from "../words/requirements.js";
import { briefly, fixed, labelOf, paragraph } from "../words/words.js";
import type { Page } from "./page.js";

// Sections that the run and prediction reports share.

function addStagger(page: Page, plan: Plan, stagger: StaggerPrediction): void {
  const { prfsHz, velocitiesMps: x } = stagger;
  const entries = Object.entries(stagger.sinrLossDb);
  const charts = entries.map(([name, byPrf]) => {
    const curves = byPrf.map((y, i): Curve => ({ label: `${prfsHz[i]} Hz`, x, y }));
    const best = x.map((_, i) => maximum(byPrf.map((losses) => losses[i])));
    const all: Curve[] = [...curves, { label: "Together", key: "optimum", x, y: best, style: "dashed" }];
    return lossChart(page.frame(entries.length > 1 ? 2 : 1.5), all, plan.scenario.prediction.mdvLossDb, labelOf(name));
  });
  const about = `Each PRF is blind at other speeds, so one fills the notches of another. ${staggerSentence(stagger)}`;
  page.figures("Staggered PRFs", about, ...charts);
}

export function addRequirements(page: Page, requirements?: readonly RequirementResult[]): void {
  page.tabulate("Requirements", requirementVerdict(requirements), requirementTable(requirements), OUTCOME_CLASSES);
}

export function addCoverage(page: Page, plan: Plan): void {
  const views = coverageViews(plan);
  if (views.length === 0) return;
  const { rcsDbsm, swerling } = plan.scenario.prediction;
  const frame = page.frame(3, 280);
  page.section(
    "Where a target would be seen",
    `This is the predicted probability of detection in one CPI, against range and speed, for a lone Swerling ${swerling} target of ${briefly(rcsDbsm)} dBsm on the beam's azimuth.`,
    page.row(...views.map((view) => coverageMap(frame, view))),
    colourBar(frame, PD_COLOURS),
  );
}

export function addLossCurves(page: Page, plan: Plan, measured?: MeasuredLoss): void {
  const isStaggered = plan.eachPrf().length > 1;
  const about = paragraph(
    "SINR loss is against the plain antenna in noise alone, so it includes the gain given up and the window's loss. The notch ends where a curve first crosses the dotted line. Whether a target is seen inside it depends on its size.",
    measured &&
      "Lines are predicted from covariances; circles are measured by sending faint targets through the simulated pulses.",
  );
  const { mdvLossDb } = plan.scenario.prediction;
  const responses = axisResponses(plan);
  const curves = [...responses].map(([name, { lossByPrf }]) =>
    velocityCurve(name, lossByPrf[0], velocitySpan(plan.world)),
  );
  if (measured)
    curves.push(...Object.entries(measured.sinrLossDb).map(([name, y]) => dotsOf(name, measured.velocitiesMps, y)));
  const chart = lossChart(page.frame(1.5, 340), curves, mdvLossDb, "SINR loss on the beam's axis");
  page.figures(isStaggered ? "The notch at the first PRF" : "The notch", about, chart);
  if (isStaggered) addStagger(page, plan, staggerPrediction(plan, responses));
}

export function addLimits(page: Page, plan: Plan, budget: readonly BudgetEntry[]): void {
  if (budget.length === 0) return;
  const frame = page.frame(3, 320);
  const isEqualised = plan.settings.processors.includes("equalised");
  const equalised = isEqualised && budgetChart(frame, errorBudget(plan, "equalised"), "The same, equalised");
  page.figures(
    "What limits cancellation",
    `The ground lies on a ridge in angle and Doppler, and DPCA works as far as its notch follows that ridge (dashed). ${BUDGET_NOTE}`,
    page.keyed(ridgeMaps(frame, ridgeView(plan)), colourBar(frame, RIDGE_COLOURS)),
    page.dom.element("div", budgetChart(frame, budget, "Error budget of DPCA"), equalised),
  );
}

export function addLinkBudget(page: Page, budget: LinkBudget): void {
  page.tabulate(
    "Link budget",
    `At the beam's centre, ${fixed(kilometres(budget.rangeM), 2, "km")} away and ${fixed(budget.grazingDeg, 1, "°")} grazing, after pulse compression, through the plain antenna.`,
    [
      ["Term", "dB"],
      ...budget.terms.map(({ name, valueDb }) => [name, fixed(valueDb)]),
      ["Sum: SNR of 1 m² on one pulse", fixed(budget.snrDb)],
      ["With all the CPI's pulses", fixed(budget.snrDb + budget.integrationGainDb)],
      ["Clutter over noise on one pulse", fixed(budget.clutterToNoiseDb)],
    ],
  );
}
