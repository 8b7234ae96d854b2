import { type CoverageView, coverageViews } from "../../report/views/coverage.js";
import { type RidgeView, ridgeView, velocityCurve } from "../../report/views/prediction.js";
import type { Curve } from "../../report/views/types.js";
import { distinct } from "../../report/words/words.js";
import { type CalibrationSummary, summariseCalibrations } from "../../studies/calibration-summary.js";
import { judgeRequirements, type RequirementResult } from "../../studies/predict/requirements.js";
import { type BudgetEntry, errorBudget } from "../../studies/theory/error-budget.js";
import { type AxisResponse, axisResponses } from "../../studies/theory/responses.js";
import type { FigureName } from "../figures.js";
import { type Facts, factsOf, settledOf } from "./facts.js";
import { Inputs, type Spanned } from "./input.js";

/** What the read-outs always show. */
const READ_OUT: FigureName[] = ["slowest", "cancelled"];

export interface Forecast {
  /** Against a target's radial velocity: SINR loss, and the reference target's probability of detection. */
  loss: Curve[];
  detection: Curve[];
  facts: Facts;
  seesNothingFor: "power" | "clutter" | null;
  /** Empty unless the processor is a canceller of the two states. */
  budget: BudgetEntry[];
  calibration?: CalibrationSummary;
  requirements?: RequirementResult[];
}

export function forecastOf(input: Spanned & { figures: FigureName[] }, inputs: Inputs): Forecast {
  const { plan } = inputs.solve(input);
  const responses = axisResponses(plan);
  const { processor } = settledOf(plan);
  const response = responses.get(processor) as AxisResponse;
  const facts = factsOf(plan, distinct([...READ_OUT, ...input.figures]), response);
  const curves = (kind: "loss" | "detection"): Curve[] =>
    [...responses].map(([name, each]) => velocityCurve(name, each[kind], input.span));
  const { calibration } = plan.world;
  const canceller = (["dpca", "equalised"] as const).find((name) => name === processor);
  return {
    loss: curves("loss"),
    detection: curves("detection"),
    facts,
    seesNothingFor: facts.figures.slowest === Infinity ? response.whyNothingIsSeen() : null,
    budget: canceller ? errorBudget(plan, canceller) : [],
    calibration: calibration && summariseCalibrations([calibration]),
    requirements: judgeRequirements(plan),
  };
}

/** The plots that take longest. */
export function outlookOf(input: Spanned, inputs: Inputs): { coverage: CoverageView; ridge: RidgeView } {
  const { plan } = inputs.solve(input);
  const [coverage] = coverageViews(plan, [settledOf(plan).processor], input.span);
  return { coverage, ridge: ridgeView(plan) };
}
