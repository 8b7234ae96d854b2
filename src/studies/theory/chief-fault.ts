import { errorsSchema } from "../../scenario/sections/world.js";
import { type Plan, planOwnCopy } from "../../sim/plan/plan.js";
import { errorBudget } from "./error-budget.js";
import type { RadarScenario } from "../../scenario/scenario.js";

/** The causes in an error budget that a faultless radar over calm ground does not have, and whether calibration mends each. */
const IS_MENDED: Record<string, boolean> = {
  crab: true,
  pitch: true,
  "mode leakage": true,
  "channel mismatch": true,
  "channel delay": true,
  "phase jitter": false,
  "phase noise": false,
  vibration: false,
  "aperture error": false,
  bandwidth: false,
  "speed error": false,
  "mode error": false,
  wind: false,
  "cross-polar": false,
  "range ambiguity": false,
};

/** The fault that leaves most clutter, in words, and the plan without any fault. Undefined if none leaves any. */
export function chiefFault(plan: Plan): { cause: string; faultless: Plan } | undefined {
  const { clutter, platform, processing } = plan.scenario;
  const chief = errorBudget(plan).find(({ cause, limitDb }) => cause in IS_MENDED && limitDb !== null);
  if (!chief || !clutter) return undefined;
  const scenario: RadarScenario = {
    ...plan.scenario,
    clutter: { ...clutter, crossPolDb: undefined, wind: 0, rangeAmbiguous: false },
    platform: { ...platform, crab: 0 },
    errors: errorsSchema.parse({}),
    simulation: { ...plan.scenario.simulation, patterns: "carrier" },
  };
  const remedy = IS_MENDED[chief.cause] && !processing.calibrate ? ", with calibration off" : "";
  return { cause: chief.cause + remedy, faultless: planOwnCopy(scenario, plan.settings.extensions) };
}
