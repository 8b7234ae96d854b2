import { Matrix, solve } from "ml-matrix";
import { sum } from "../../math/scalar.js";
import type { TrackerSettings } from "../stream/settings.js";
import { jumpVariance } from "./candidate.js";
import { type Estimate, predicted, projected, transition } from "./kalman.js";
import { alongArc, onTangent, radialSlopes } from "./polar.js";
import type { Vantage } from "./view.js";

/** A change in distance or in the speed away of over this many standard deviations was a turn, a stop or a start. */
const JUMPED = 5;

/** A track's estimate in one CPI. */
export interface Fix {
  vantage: Vantage;
  estimate: Estimate;
  isCoasting: boolean;
}

const secondsBetween = (from: Fix, to: Fix): number => to.vantage.timeS - from.vantage.timeS;

/** The density of acceleration between two detections. A jump at any moment between them spreads a track as that would. */
function densityBetween(from: Fix, to: Fix, settings: TrackerSettings): number {
  const { vantage } = to;
  const steady = settings.acceleration ** 2;
  const forecast = predicted(from.estimate, secondsBetween(from, to), steady);
  const later = onTangent(forecast.mean, to.estimate, vantage);
  const hasJumped = radialSlopes(forecast.mean, vantage).some((slopes) => {
    const change = sum(slopes.map((slope, i) => slope * (later.mean[i] - forecast.mean[i])));
    return change ** 2 > JUMPED ** 2 * projected(forecast, [slopes]).get(0, 0);
  });
  return steady + (hasJumped ? jumpVariance(settings) / secondsBetween(from, to) : 0);
}

/** One step of Rauch, Tung and Striebel's smoother: x + C·(x′ − F·x), with C = P·Fᵀ·(F·P·Fᵀ + Q)⁻¹. */
function inHindsight(fix: Fix, next: Fix, density: number): Fix {
  const { estimate, vantage } = fix;
  const elapsed = secondsBetween(fix, next);
  const forecast = predicted(estimate, elapsed, density);
  const later = onTangent(forecast.mean, next.estimate, next.vantage);
  const gain = solve(forecast.covariance, transition(elapsed).mmul(estimate.covariance)).transpose();
  const shift = gain.mmul(Matrix.columnVector(later.mean.map((value, i) => value - forecast.mean[i])));
  // In Joseph's form, which keeps the covariance positive.
  const kept = Matrix.eye(gain.rows).sub(gain.mmul(transition(elapsed)));
  const noise = Matrix.sub(forecast.covariance, predicted(estimate, elapsed, 0).covariance).add(later.covariance);
  const covariance = kept.mmul(estimate.covariance).mmul(kept.transpose()).add(gain.mmul(noise).mmul(gain.transpose()));
  const mean = estimate.mean.map((value, i) => value + shift.get(i, 0));
  return { ...fix, estimate: alongArc(estimate.mean, { mean, covariance }, vantage) };
}

/**
 * A track from its first detection to its last, with each estimate also drawing on the later ones. So a bearing that is
 * found late places the start too.
 */
export function smoothed(fixes: readonly Fix[], settings: TrackerSettings): Fix[] {
  const seen = fixes.flatMap(({ isCoasting }, i) => (isCoasting ? [] : [i]));
  const backward = seen.slice(-1).map((last) => fixes[last]);
  for (let gap = seen.length - 2; gap >= 0; gap--) {
    const from = fixes[seen[gap]];
    const density = densityBetween(from, fixes[seen[gap + 1]], settings);
    for (const fix of fixes.slice(seen[gap], seen[gap + 1]).reverse()) {
      const estimate = predicted(from.estimate, secondsBetween(from, fix), density);
      backward.push(inHindsight({ ...fix, estimate }, backward[backward.length - 1], density));
    }
  }
  return backward.reverse();
}
