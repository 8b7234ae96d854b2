import { fromDb, linspace, maximum } from "../../math/scalar.js";
import type { Plan } from "../../sim/plan/plan.js";
import type { DetectorModel } from "./models/detector-model.js";
import type { ProcessorModel } from "./models/processor-model.js";
import { TunedSignal } from "./models/signal.js";
import { leastSpeed, type LossCurve, matchedSnr, onAxis, rangeTaperGain, repeatSpeed } from "./sinr-loss.js";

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

export function referenceTargetOf(plan: Plan): ReferenceTarget {
  const { scenario, world } = plan;
  const { rcsDbsm, swerling, pd } = scenario.prediction;
  return { rcsDbsm, swerling, pd, rangeM: world.beamCentreRange };
}

/** A smaller chance than this is not worth testing against the detector's rule for buildings. */
const SLIGHT_CHANCE = 0.005;

/** Speeds tried in looking for a processor's best. */
const SURVEYED_SPEEDS = 25;

/** For the `prediction` section's target on the beam's axis, `riseDb` stronger. Without `inClutter` it meets noise alone. */
export function referenceCurve(
  plan: Plan,
  model: ProcessorModel,
  detector: DetectorModel,
  { inClutter = true, range = plan.world.beamCentreRange, riseDb = 0 } = {},
): DetectionCurve {
  const { world } = plan;
  const { rcsDbsm, swerling } = plan.scenario.prediction;
  const gain = rangeTaperGain(world);
  return (velocity) => {
    const state = onAxis(world, velocity, fromDb(rcsDbsm + riseDb), range);
    const signal = new TunedSignal(world, state);
    const filter = model.filter.tunedTo(signal.turn);
    const sinr = gain * model.trainingGain * filter.sinr(signal);
    if (!inClutter) return detector.probability({ sinr: sinr * filter.interferenceToNoise, swerling });
    const chance = detector.probability({ sinr, swerling });
    return chance > SLIGHT_CHANCE ? chance * (1 - model.stillShare(state, signal, gain)) : chance;
  };
}

/** The least speed at which the curve reaches `prediction.pd`, approaching and receding. Null if it never does. */
export function slowestDetected(plan: Plan, curve: DetectionCurve): number | null {
  const { scenario, world } = plan;
  return leastSpeed(world, (velocity) => curve(velocity) - scenario.prediction.pd);
}

/** The best of a curve over all speeds, taking the worse of approaching and receding. */
export function bestOver(plan: Plan, curve: (velocity: number) => number): number {
  const speeds = linspace(0, repeatSpeed(plan.world) / 2, SURVEYED_SPEEDS);
  return maximum(speeds.map((speed) => Math.min(curve(speed), curve(-speed))));
}

/** The reference target's SINR at the speed that suits the processor best. */
export const bestSinr = (plan: Plan, loss: LossCurve): number =>
  matchedSnr(plan.world) * fromDb(plan.scenario.prediction.rcsDbsm + bestOver(plan, loss));

/** Why a processor sees the reference target at no speed: it would miss it in noise alone, or the ground hides it. */
export function whyNothingIsSeen(plan: Plan, model: ProcessorModel, detector: DetectorModel): "power" | "clutter" {
  const inNoise = bestOver(plan, referenceCurve(plan, model, detector, { inClutter: false }));
  return inNoise < plan.scenario.prediction.pd ? "power" : "clutter";
}
