import { kernelScratch } from "../../math/kernels/select.js";
import { sequence } from "../../math/scalar.js";
import { detectEach } from "../../radar/detect.js";
import type { Scenario } from "../../scenario/scenario.js";
import { type Plan, planScenario } from "../../sim/plan/plan.js";
import { pump } from "../../support/drain.js";
import { InputError } from "../../support/input-error.js";
import { TrialPoint } from "./point.js";
import { predictionsOf } from "./point-prediction.js";
import { runShared } from "./shared-trials.js";
import { addTallies, type Tally } from "./tally.js";

/** A run of trials at some points. It is plain data, and each point's result depends on nothing but its own scenario. */
export interface TrialJob {
  scenarios: Scenario[];
  first: number;
  count: number;
  /** Whether the points share their work. If not, each takes the plain path. */
  isShared: boolean;
}

/** The last job's plans are kept, for further jobs at the same points. */
let plans = new Map<string, Plan | InputError>();

function planOrRefusal(scenario: Scenario): Plan | InputError {
  try {
    return planScenario(scenario);
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

const scratch = kernelScratch();

/** Every trial goes through the whole raw-pulse path. */
function runPlain(point: TrialPoint): void {
  const { plan, dwell, settings, trials } = point;
  const detect = pump(detectEach(settings));
  for (const key of trials)
    scratch.run(() => point.add(detect(plan.simulator.pulses({ key, dwell, trial: key, areFleeting: true }))));
}

/** One for each PRF of the stagger, which takes the trials whose CPIs would have it. */
function pointsOf(plan: Plan, trials: readonly number[]): TrialPoint[] {
  const { prfs } = plan.schedule;
  return plan.eachPrf().map((own) => {
    const isOwn = (trial: number): boolean => prfs[trial % prfs.length] === own.settings.prf;
    return new TrialPoint(own, trials.filter(isOwn));
  });
}

/**
 * Trial t is the scene at time zero with the PRF and the random streams of CPI t, and a texture of its own. Gives a tally
 * for each point. Its first trials carry its predictions.
 */
export function runTrials({ scenarios, first, count, isShared }: TrialJob): Tally[] {
  const keys = scenarios.map((scenario) => JSON.stringify(scenario));
  const planned = keys.map((key, i) => plans.get(key) ?? planOrRefusal(scenarios[i]));
  plans = new Map(keys.map((key, i) => [key, planned[i]]));
  const trials = sequence(count, (i) => first + i);
  const points = planned.map((plan) => (plan instanceof InputError ? [] : pointsOf(plan, trials)));
  if (isShared) runShared(points.flat());
  else points.flat().forEach(runPlain);
  return planned.map((plan, i) => {
    if (plan instanceof InputError) return { refusal: plan.message, processors: [] };
    const counts = points[i].map((point) => point.tally()).reduce(addTallies);
    return first === 0 ? { ...counts, ...predictionsOf(plan) } : counts;
  });
}
