// The public entry `dpca/report`. It is apart from the main one because its plotting code is slow to load.
import { pulses } from "../sim/plan/pulses.js";
import type { Plan } from "../sim/plan/plan.js";
import { predict, type Prediction } from "../studies/predict/predict.js";
import { checkRunOptions, processPulsesAsync, type RunOptions, type RunResult } from "../studies/run/process.js";
import { finished } from "../studies/run/run.js";
import { predictionReport } from "./pages/predict.js";
import { runReport } from "./pages/run.js";
import { ShownCpi } from "./views/snapshot.js";
import { predictionVerdict } from "./words/prediction.js";
import { verdict } from "./words/words.js";
import { refuseOptions } from "../support/arguments.js";
import { compare, type CompareOptions, type Comparison } from "../studies/compare/compare.js";
import { comparisonReport } from "./pages/comparison.js";
import { comparisonVerdict } from "./words/comparison.js";

/** A result, with the words and the page that the command line makes of it. */
export interface Report<Result> {
  /** As `--json` prints it. */
  result: Result;
  /** The outcome in a sentence or two. */
  verdict: string;
  /** A self-contained page. */
  html: string;
}

/**
 * Runs a plan and reports it, as `dpca run` does, with any processors or detector of your own.
 *
 * @param plan - From `planScenario`.
 * @param options - As for `runAsync`.
 * @returns A promise of the result, its verdict and its page. It rejects if the source fails or gives no whole CPI.
 * @example
 * ```ts
 * import { planScenario } from "dpca";
 * import { loadScenario } from "dpca/node";
 * import { reportRun } from "dpca/report";
 *
 * const { verdict } = await reportRun(planScenario(loadScenario("slow-movers", { "radar.cpis": 2 })));
 * console.log(verdict);
 * ```
 */
export async function reportRun(plan: Plan, options: RunOptions = {}): Promise<Report<RunResult>> {
  checkRunOptions(options);
  const cpi = new ShownCpi(plan, !options.source);
  const watched = cpi.watching({ ...options, source: options.source ?? pulses(plan) });
  const result = finished(plan, await processPulsesAsync(plan, watched), options);
  return { result, verdict: verdict(result), html: runReport(plan, result, cpi.shown) };
}

/**
 * Predicts a plan and reports it, as `dpca predict` does, with any linear filters of your own.
 *
 * @param plan - From `planScenario`.
 * @returns The prediction, its verdict and its page.
 * @throws `InputError` if it is not given a plan.
 * @example
 * ```ts
 * import { planScenario } from "dpca";
 * import { loadScenario } from "dpca/node";
 * import { reportPrediction } from "dpca/report";
 *
 * console.log(reportPrediction(planScenario(loadScenario("slow-movers"))).verdict);
 * ```
 */
export function reportPrediction(plan: Plan): Report<Prediction> {
  refuseOptions(arguments[1]);
  const result = predict(plan);
  return { result, verdict: predictionVerdict(result), html: predictionReport(plan, result) };
}

/**
 * Compares plans and reports them, as `dpca compare` does, with any linear filters of your own.
 *
 * @param plans - Two or more, from `planScenario`.
 * @param options - As for `compare`.
 * @returns The comparison, its verdict and its page.
 * @throws `InputError` as `compare` does.
 * @example
 * ```ts
 * import { planScenario } from "dpca";
 * import { loadScenario } from "dpca/node";
 * import { reportComparison } from "dpca/report";
 *
 * const plans = [1, 3].map((lag) => planScenario(loadScenario("slow-movers", { "dpca.lag": lag })));
 * console.log(reportComparison(plans, { names: ["Lag 1", "Lag 3"] }).verdict);
 * ```
 */
export function reportComparison(plans: readonly Plan[], options: CompareOptions = {}): Report<Comparison> {
  const result = compare(plans, options);
  return { result, verdict: comparisonVerdict(result).join(" "), html: comparisonReport(plans, result) };
}
