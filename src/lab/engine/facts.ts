import { radians } from "../../math/scalar.js";
import type { Design, Plan } from "../../sim/plan/plan.js";
import { predictAttenuationDb } from "../../sim/world/clutter/attenuation.js";
import { type BudgetEntry, errorBudget } from "../../studies/predict/error-budget.js";
import type { ProcessorPrediction } from "../../studies/predict/predict.js";
import { axisResponses, type PredictedName } from "../../studies/predict/responses.js";
import { minimumDetectableVelocity, repeatSpeed } from "../../studies/predict/sinr-loss.js";
import { expectedAttenuationDb } from "../../studies/predict/attenuation.js";
import { type CalibrationSummary, summariseCalibrations } from "../../studies/run/calibration-summary.js";
import { slowestDetected } from "../../studies/predict/slowest.js";
import { truthAt } from "../../sim/scoring/score.js";
import { mainLobeHalfWidth } from "../../sim/world/main-lobe.js";

/** The predicted figures that the read-outs and the lessons quote. */
export interface Facts {
  design: Design;
  /** Either side of the beam's centre, to where the clutter is 20 dB down. */
  clutterSpreadMps: number;
  attenuationDb: { mti: number | null; dpca: number | null; equalised: number | null };
  /** What calibration should find, if it is on. */
  calibration?: CalibrationSummary;
  /** The speed at which a target moves half a wavelength between paired pulses. */
  blindSpeedMps: number;
  /** For each processor: how slow a reference target it sees, and the SINR loss at the first target's speed. */
  processors: Partial<
    Record<
      PredictedName,
      Pick<ProcessorPrediction, "slowestDetectedMps" | "seesNothingFor" | "mdvMps"> & { targetLossDb: number }
    >
  >;
  budget: BudgetEntry[];
}

export function factsOf(plan: Plan): Facts {
  const { world, design, scenario } = plan;
  const velocity = truthAt(world, world.dwellAt(0))[0]?.radialVelocityMps ?? 0;
  const processors = [...axisResponses(plan)].map(([name, { loss, detection, whyNothingIsSeen }]) => {
    const slowestDetectedMps = slowestDetected(plan, detection);
    const seesNothingFor = slowestDetectedMps === null ? whyNothingIsSeen() : null;
    const mdvMps = minimumDetectableVelocity(world, loss, scenario.prediction.mdvLossDb);
    return [name, { slowestDetectedMps, seesNothingFor, mdvMps, targetLossDb: loss(velocity) }];
  });
  const isEqualised = plan.settings.processors.at(-1) === "equalised";
  return {
    design,
    clutterSpreadMps:
      world.speed *
      Math.cos(world.squint) *
      Math.sin(mainLobeHalfWidth(world)) *
      Math.cos(radians(scenario.platform.depression)),
    attenuationDb: {
      mti: predictAttenuationDb(world, "mti"),
      dpca: predictAttenuationDb(world, "dpca"),
      equalised: isEqualised ? expectedAttenuationDb(plan, "equalised") : null,
    },
    calibration: world.calibration && summariseCalibrations([world.calibration]),
    blindSpeedMps: repeatSpeed(world) / design.lag,
    processors: Object.fromEntries(processors),
    budget: errorBudget(plan, isEqualised ? "equalised" : "dpca"),
  };
}
