import { checkPlan, type Plan } from "../../sim/plan/plan.js";
import { isFound } from "../../sim/scoring/score.js";
import { judgeRequirements } from "../predict/requirements.js";
import { isPredictable, TargetPredictor } from "../theory/targets.js";
import { measureAttenuationDb } from "./measure-attenuation.js";
import { measureTargetSinrDb } from "./measure-sinr.js";
import { processPlan } from "./spans.js";
import { checkRunOptions, processPulses, processPulsesAsync, type RunOptions, type RunResult } from "./process.js";

/** A target that is predicted to be this likely has no hindrance that could account for missing it. */
const NEAR_CERTAIN = 0.95;

/** Adds why each target was missed, and how the requirements fare. */
function withVerdicts(plan: Plan, result: RunResult): RunResult {
  if (result.cpis === 0) return result;
  const predictor = new TargetPredictor(plan);
  for (const [name, { targets }] of Object.entries(result.processors)) {
    targets.forEach((target, i) => {
      if (isFound(target, result.cpis)) return;
      const predicted = isPredictable(plan, name) ? predictor.predict(name, i, NEAR_CERTAIN).miss : null;
      target.miss = predicted ?? { reason: "unexplained", maskedBy: null };
    });
  }
  return plan.scenario.requirements ? { ...result, requirements: judgeRequirements(plan, result) } : result;
}

/** For a run of the plan's own pulses. It first adds what only the simulator can tell: attenuation and each target's SINR. */
export function withMeasurements(plan: Plan, result: RunResult): RunResult {
  if (result.cpis === 0) return result;
  const attenuation = measureAttenuationDb(plan);
  const sinrs = measureTargetSinrDb(plan);
  plan.settings.processors.forEach((name, i) => {
    const processor = result.processors[name];
    if (!processor) return;
    processor.clutterAttenuationDb = attenuation[name] ?? null;
    processor.targets.forEach((target, j) => (target.sinrDb = sinrs[i][j]));
  });
  return withVerdicts(plan, result);
}

/** Ground, targets and noise cannot be told apart in a user's source, so nothing is measured of it. */
export const finished = (plan: Plan, result: RunResult, { source }: RunOptions): RunResult =>
  source ? withVerdicts(plan, result) : withMeasurements(plan, result);

/**
 * Simulates, cancels, detects and scores every CPI.
 *
 * @param plan - From `planScenario`.
 * @param options - Another source of pulses, which must be synchronous, and hooks on each CPI.
 * @returns What `dpca run --json` prints. With a `source`, its attenuations and its targets' SINRs are null.
 * @throws `InputError` for an asynchronous source, and any error of the source or the hooks.
 * @see {@link runAsync} for any other source.
 * @example
 * ```ts
 * import { planScenario, run } from "dpca";
 * import { loadScenario } from "dpca/node";
 *
 * const { processors } = run(planScenario(loadScenario("slow-movers", { "radar.cpis": 2 })));
 * console.log(processors.dpca?.targets);
 * ```
 */
export function run(plan: Plan, options: RunOptions = {}): RunResult {
  checkPlan(plan);
  checkRunOptions(options);
  // A user's hook, source or extension may keep the samples that it is shown.
  const isWatched = !!(options.source ?? options.onCpi ?? plan.settings.extensions);
  return finished(plan, isWatched ? processPulses(plan, options) : processPlan(plan), options);
}

/**
 * `run` for any source, synchronous or not.
 *
 * @param plan - From `planScenario`.
 * @param options - The source of pulses, and hooks on each CPI.
 * @returns A promise of the result once the source completes. It rejects with any error of the source or the hooks.
 * @example
 * ```ts
 * import { planScenario, pulses, runAsync } from "dpca";
 * import { loadScenario } from "dpca/node";
 *
 * const plan = planScenario(loadScenario("slow-movers", { "radar.cpis": 2 }));
 * const { cpis } = await runAsync(plan, { source: pulses(plan, { realTime: true }) });
 * console.log(cpis);
 * ```
 */
export async function runAsync(plan: Plan, options: RunOptions = {}): Promise<RunResult> {
  return finished(plan, await processPulsesAsync(plan, options), options);
}
