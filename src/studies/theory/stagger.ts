import { linspace, sequence, wrap } from "../../math/scalar.js";
import type { Plan } from "../../sim/plan/plan.js";
import type { AxisResponse, PredictedName } from "./responses.js";
import { blindSpeedSpan, repeatSpeed } from "./sinr-loss.js";

const CURVE_POINTS = 241;
/** Folds over which a common one is sought. */
const MOST_FOLDS = 64;

/** What staggered PRFs do together. */
export interface StaggerPrediction {
  /** Each PRF, once. */
  prfsHz: number[];
  /** The mix at each. Null for an array. */
  mixes: (number | null)[];
  /** Velocities this far apart, in m/s, are read alike to within a Doppler cell at every PRF, so cannot be told apart. */
  velocityAmbiguityMps: number;
  /** A target's own radial velocities along the curves. */
  velocitiesMps: number[];
  /** By processor: the SINR loss at each PRF, as [PRF][velocity]. The stagger's is the best of them. */
  sinrLossDb: Record<string, number[][]>;
}

/** The span of velocities that one CPI tells apart. */
export function foldSpeed(plan: Plan): number {
  return repeatSpeed(plan.world) / (plan.settings.scheme === "alternating" ? 2 : 1);
}

/** The least multiple of the first fold that is within `tolerance` of a multiple of every other. */
export function commonFold([first, ...others]: readonly number[], tolerance: number): number {
  const isShared = (speed: number): boolean => others.every((fold) => Math.abs(wrap(speed, fold)) <= tolerance);
  return sequence(MOST_FOLDS, (i) => (i + 1) * first).find(isShared) ?? MOST_FOLDS * first;
}

export function staggerPrediction(plan: Plan, responses: Map<PredictedName, AxisResponse>): StaggerPrediction {
  const plans = plan.eachPrf();
  const velocitiesMps = linspace(0, blindSpeedSpan(plan), CURVE_POINTS);
  const curves = [...responses]
    .filter(([name]) => name !== "optimum")
    .map(([name, { lossByPrf }]) => [name, lossByPrf.map((loss) => velocitiesMps.map((each) => loss(each)))]);
  return {
    prfsHz: plans.map(({ settings }) => settings.prf),
    mixes: plans.map(({ design }) => design.mix),
    velocityAmbiguityMps: commonFold(plans.map(foldSpeed), repeatSpeed(plan.world) / plan.settings.pulsesPerCpi),
    velocitiesMps,
    sinrLossDb: Object.fromEntries(curves),
  };
}
