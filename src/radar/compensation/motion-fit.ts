import { indexOfMax, sum, wrap } from "../../math/scalar.js";
import { disagreement, type Estimate, misfitOf, pooled, SIGNIFICANCE } from "./significance.js";

/** Bands that it takes to tell a climb from the scatter. */
const BANDS_FOR_CLIMB = 4;
/** What each fault must take from χ² to be believed. A wrong motion also biases velocities, so it loses a close call. */
const PENALTY = { imbalance: SIGNIFICANCE ** 2, motion: (SIGNIFICANCE + 1 / 2) ** 2 };

/** The range rate of one band's Doppler centroid, beyond the squint's. */
export interface Centroid {
  depression: number;
  /** In m/s, and known only to within the span of the Doppler bins. */
  rate: number;
  variance: number;
}

/** What the radar did not know of its flight. It gives the ground a range rate of climb·sin δ − closing·cos δ at depression δ. */
export interface Motion {
  closingMps: number;
  climbMps: number;
}

/** With the variance of its closing speed, for that rate of climb. */
export type MotionFit = Motion & { variance: number };

/** Each band's closing speed in level flight, on the fold nearest to the clearest band's. */
function closingsOf(centroids: Centroid[], period: number): Estimate[] {
  const clearest = centroids[indexOfMax(centroids.map(({ variance }) => -variance))];
  return centroids.map(({ depression, rate, variance }) => {
    const level = Math.cos(depression);
    const foretold = (clearest.rate * level) / Math.cos(clearest.depression);
    const unfolded = foretold + wrap(rate - foretold, period);
    return { value: -unfolded / level, variance: variance / level ** 2 };
  });
}

/**
 * Weighted least squares for −rate/cos δ = closing − climb·tan δ, over the bands. The climb is kept only if it is
 * significant. Variances are scaled up by the reduced χ² where the bands scatter more than they should.
 */
export function fitMotion(centroids: Centroid[], period: number): MotionFit {
  const closings = closingsOf(centroids, period);
  const level = pooled(closings);
  const tangents = centroids.map(({ depression }) => Math.tan(depression));
  const weighted = (term: (band: number) => number): number =>
    sum(closings.map(({ variance }, band) => term(band) / variance));
  const meanTangent = level.variance * weighted((band) => tangents[band]);
  const spread = weighted((band) => (tangents[band] - meanTangent) ** 2);
  const climbMps = -weighted((band) => (tangents[band] - meanTangent) * closings[band].value) / spread;
  const misfit = misfitOf(closings, level.value);
  const explained = climbMps ** 2 * spread;
  const scatter = (squares: number, fitted: number): number =>
    Math.max(1, squares / Math.max(1, closings.length - fitted));
  const isClimbing = closings.length >= BANDS_FOR_CLIMB && explained > PENALTY.motion * scatter(misfit - explained, 2);
  if (isClimbing) return { closingMps: level.value + climbMps * meanTangent, climbMps, variance: level.variance };
  return { closingMps: level.value, climbMps: 0, variance: level.variance * scatter(misfit, 1) };
}

/** The closing speed in m/s, as the streams' ratio gives it. */
export interface RatioClosings {
  /** From how the ratio curves with Doppler, whatever the imbalance. */
  byCurvature: Estimate;
  /** From the ratio itself, if there is no imbalance. */
  ifBalanced: Estimate;
}

/**
 * Model selection by penalised χ². A crab and an imbalance change the streams' ratio almost alike, so the ratio gives
 * their sum exactly, and the centroid and the curvature share it out roughly. The choice is between no crab, crab alone,
 * and both.
 */
export function chooseClosing(byCentroid: Estimate, { byCurvature, ifBalanced }: RatioClosings): Estimate {
  // The curvature relies on the patterns' detail, and holds only near the motion that has been taken out.
  const isConsistent = disagreement(byCentroid, byCurvature) < SIGNIFICANCE ** 2;
  const free = isConsistent ? pooled([byCentroid, byCurvature]) : byCentroid;
  const none = { value: 0, variance: 0 };
  const models = [
    { closing: none, cost: disagreement(free, none) + Math.min(PENALTY.imbalance, disagreement(ifBalanced, none)) },
    { closing: pooled([free, ifBalanced]), cost: disagreement(free, ifBalanced) + PENALTY.motion },
    { closing: free, cost: PENALTY.motion + PENALTY.imbalance },
  ];
  return models[indexOfMax(models.map(({ cost }) => -cost))].closing;
}
