import { radians } from "../../math/scalar.js";
import type { Design, Plan } from "../../sim/plan.js";
import { predictAttenuationDb } from "../../sim/predict/attenuation.js";
import { type BudgetEntry, errorBudget } from "../../sim/predict/error-budget.js";
import { lossCurves, type PredictedName } from "../../sim/predict/predict.js";
import { minimumDetectableVelocity, repeatSpeed } from "../../sim/predict/sinr-loss.js";
import { truthAt } from "../../sim/score.js";
import { mainLobeHalfWidth } from "../../sim/world/main-lobe.js";

/** The predicted figures that the read-outs and the lessons quote. */
export interface Facts {
  design: Design;
  /** Either side of the beam's centre, to where the clutter is 20 dB down. */
  clutterSpreadMps: number;
  attenuationDb: { mti: number | null; dpca: number | null };
  /** The speed at which a target moves half a wavelength between paired pulses. */
  blindSpeedMps: number;
  /** For each processor: the slowest detectable speed, and the SINR loss at the first target's. */
  processors: Partial<Record<PredictedName, { mdvMps: number | null; targetLossDb: number }>>;
  budget: BudgetEntry[];
}

export function factsOf(plan: Plan): Facts {
  const { world, design, scenario } = plan;
  const velocity = truthAt(world, 0)[0]?.radialVelocityMps ?? 0;
  const processors = [...lossCurves(plan)].map(([name, loss]) => [
    name,
    { mdvMps: minimumDetectableVelocity(world, loss, scenario.prediction.mdvLossDb), targetLossDb: loss(velocity) },
  ]);
  return {
    design,
    clutterSpreadMps:
      world.speed * Math.sin(mainLobeHalfWidth(world)) * Math.cos(radians(scenario.platform.depression)),
    attenuationDb: { mti: predictAttenuationDb(world, "mti"), dpca: predictAttenuationDb(world, "dpca") },
    blindSpeedMps: repeatSpeed(world) / design.lag,
    processors: Object.fromEntries(processors),
    budget: errorBudget(plan),
  };
}
