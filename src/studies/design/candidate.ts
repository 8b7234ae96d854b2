import { lazy } from "../../support/memo.js";
import type { ProcessorName } from "../../radar/settings.js";
import type { Design, Plan } from "../../sim/plan/plan.js";
import { ClutterCovariance } from "../../sim/world/clutter/covariance.js";
import { DetectorModel } from "../predict/models/detector-model.js";
import { ProcessorModel } from "../predict/models/processor-model.js";
import { blindSpeeds, firstBlindSpeed, lossCurve, minimumDetectableVelocity } from "../predict/sinr-loss.js";
import { bestSinr, referenceCurve, slowestDetected, whyNothingIsSeen } from "../predict/slowest.js";

/** One setting of the radar, and how it does. */
export interface Candidate extends Design {
  /** The pulse repetition frequency, in hertz. */
  prfHz: number;
  /** The least radial speed at which the reference target is seen, in m/s. Null if it is seen at none. */
  slowestDetectedMps: number | null;
  /** Where that is null: whether the target is too weak even in noise alone, or the ground hides it. */
  seesNothingFor: "power" | "clutter" | null;
  /**
   * The half-width of the clutter notch at `prediction.mdvLossDb`, in m/s. Null if the loss is worse at every speed.
   */
  mdvMps: number | null;
  /** The slowest speed beyond the notch that is hidden again, in m/s. */
  firstBlindSpeedMps: number;
  /** c/(2·PRF), in metres. */
  unambiguousRangeM: number;
}

/** A setting that has been tried. The figures that a search does not rank by are worked out only on request. */
export interface Trial {
  plan: Plan;
  /** Lower is better. Settings that see nothing rank last, by SINR; those that see a target at rest rank first, by their notch. */
  cost: number;
  firstBlindSpeed(): number;
  describe(): Candidate;
}

/** More than any speed in m/s. */
export const SEES_NOTHING = 1e5;

export function tryPlan(plan: Plan, processor: ProcessorName): Trial {
  const { world, settings, design, scenario } = plan;
  const { mdvLossDb } = scenario.prediction;
  const model = new ProcessorModel(plan, processor, new ClutterCovariance(world, world.beamCentreRange));
  const detector = new DetectorModel(plan);
  const loss = lossCurve(world, model.filter);
  const slowestDetectedMps = slowestDetected(plan, referenceCurve(plan, model, detector));
  const firstBlind = lazy(() => Math.min(firstBlindSpeed(world, processor), ...blindSpeeds(world, loss, mdvLossDb)));
  const mdv = lazy(() => minimumDetectableVelocity(world, loss, mdvLossDb));
  const costOf = (): number => {
    if (slowestDetectedMps === null) return SEES_NOTHING * (1 + 1 / (1 + bestSinr(plan, loss)));
    return slowestDetectedMps > 0 ? slowestDetectedMps : -1 / (1 + (mdv() ?? SEES_NOTHING));
  };
  return {
    plan,
    cost: costOf(),
    firstBlindSpeed: firstBlind,
    describe: lazy(() => ({
      ...design,
      prfHz: settings.prf,
      slowestDetectedMps,
      seesNothingFor: slowestDetectedMps === null ? whyNothingIsSeen(plan, model, detector) : null,
      mdvMps: mdv(),
      firstBlindSpeedMps: firstBlind(),
      unambiguousRangeM: world.unambiguousRange,
    })),
  };
}
