import { linspace, maximum } from "../../math/scalar.js";
import type { Plan } from "../../sim/plan/plan.js";
import { leastSpeed, repeatSpeed } from "./sinr-loss.js";

/** The reference target's probability of detection against its own radial velocity in m/s. */
export type DetectionCurve = (velocity: number) => number;

/** The target that the headline figures are for. It lies on the beam's axis. */
export interface ReferenceTarget {
  /** Its mean radar cross-section. */
  rcsDbsm: number;
  /** Its Swerling case. */
  swerling: number;
  /** The probability of detection in one CPI that counts as seeing it. */
  pd: number;
  /** The slant range of the beam's centre, in metres. */
  rangeM: number;
}

/** @internal */
export function referenceTargetOf({ scenario, world }: Plan): ReferenceTarget {
  const { rcsDbsm, swerling, pd } = scenario.prediction;
  return { rcsDbsm, swerling, pd, rangeM: world.beamCentreRange };
}

/** Speeds tried in looking for a processor's best. */
const SURVEYED_SPEEDS = 25;

/**
 * The least speed at which the curve reaches `prediction.pd`, approaching and receding. Null if it never does.
 * @internal
 */
export function slowestDetected({ scenario, world }: Plan, curve: DetectionCurve): number | null {
  return leastSpeed(world, (velocity) => curve(velocity) - scenario.prediction.pd);
}

/** The best of a curve over all speeds, taking the worse of approaching and receding. */
export function bestOver(plan: Plan, curve: (velocity: number) => number): number {
  const speeds = linspace(0, repeatSpeed(plan.world) / 2, SURVEYED_SPEEDS);
  return maximum(speeds.map((speed) => Math.min(curve(speed), curve(-speed))));
}
