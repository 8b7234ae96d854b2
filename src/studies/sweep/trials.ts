import { kernelScratch } from "../../math/kernels/select.js";
import { detectEach } from "../../radar/detect.js";
import type { Scenario } from "../../scenario/scenario.js";
import { type Plan, planScenario } from "../../sim/plan/plan.js";
import { pump } from "../../support/drain.js";
import { InputError } from "../../support/input-error.js";
import { TrialPoint } from "./point.js";
import { runShared } from "./shared-trials.js";
import type { Tally } from "./tally.js";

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
    return planScenario(scenario).planAt(0);
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

const scratch = kernelScratch();

/** Every trial goes through the whole raw-pulse path. */
function runPlain(point: TrialPoint, first: number, count: number): void {
  const { plan, dwell, settings } = point;
  const detect = pump(detectEach(settings));
  for (let key = first; key < first + count; key++)
    scratch.run(() => point.add(detect(plan.simulator.pulses({ key, dwell, trial: key, areFleeting: true }))));
}

/** Trial t is the scene of CPI 0 with the random streams of CPI t, and a texture of its own. Gives a tally for each point. */
export function runTrials({ scenarios, first, count, isShared }: TrialJob): Tally[] {
  const keys = scenarios.map((scenario) => JSON.stringify(scenario));
  const planned = keys.map((key, i) => plans.get(key) ?? planOrRefusal(scenarios[i]));
  plans = new Map(keys.map((key, i) => [key, planned[i]]));
  const points = planned.map((plan) => (plan instanceof InputError ? plan : new TrialPoint(plan)));
  const workable = points.filter((point) => point instanceof TrialPoint);
  if (isShared) runShared(workable, first, count);
  else for (const point of workable) runPlain(point, first, count);
  return points.map((point) =>
    point instanceof TrialPoint ? point.tally(first === 0) : { refusal: point.message, processors: [] },
  );
}
