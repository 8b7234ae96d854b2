import { withWorkspace } from "../../math/kernels/select.js";
import { sequence } from "../../math/scalar.js";
import { detectEach } from "../../radar/detect.js";
import type { Scenario } from "../../scenario/scenario.js";
import { type Plan, planScenario } from "../../sim/plan/plan.js";
import { pump } from "../../support/drain.js";
import { InputError, unlessRefused } from "../../support/input-error.js";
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

/** The last job's plans, by their scenarios as text. */
type Plans = Map<string, Plan | InputError>;

const planOrRefusal = (scenario: Scenario): Plan | InputError =>
  unlessRefused(
    () => planScenario(scenario),
    (refusal) => refusal,
  );

/** Every trial goes through the whole raw-pulse path. */
function runPlain(point: TrialPoint): void {
  const { plan, dwell, settings, trials } = point;
  const detect = pump(detectEach(settings));
  for (const key of trials)
    withWorkspace((workspace) => point.add(detect(plan.simulator.pulses({ key, dwell, trial: key, workspace }))));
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
export function runTrials({ scenarios, first, count, isShared }: TrialJob, plans: Plans = new Map()): Tally[] {
  const keys = scenarios.map((scenario) => JSON.stringify(scenario));
  const planned = keys.map((key, i) => plans.get(key) ?? planOrRefusal(scenarios[i]));
  plans.clear();
  keys.forEach((key, i) => plans.set(key, planned[i]));
  const trials = sequence(count, (i) => first + i);
  const points = planned.map((plan) => (plan instanceof InputError ? [] : pointsOf(plan, trials)));
  if (isShared) runShared(points.flat());
  else points.flat().forEach(runPlain);
  return planned.map((plan, i) => {
    if (plan instanceof InputError) return { refusal: plan.message, processors: [] };
    const counts = points[i].map((point) => point.tally).reduce(addTallies);
    return first === 0 ? { ...counts, ...predictionsOf(plan) } : counts;
  });
}

/** A task that runs trials, and keeps each job's plans for further jobs at the same points. */
export function trialRunner(): (job: TrialJob) => Tally[] {
  const plans: Plans = new Map();
  return (job) => runTrials(job, plans);
}
