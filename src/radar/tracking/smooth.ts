import { Matrix, solve } from "ml-matrix";
import { sum } from "../../math/scalar.js";
import type { TrackerSettings } from "../stream/settings.js";
import { jumpVariance } from "./candidate.js";
import { difference, type Estimate, predicted, transition, varianceAlong, withGain } from "./kalman.js";
import { alongArc, onTangent, radialSlopes } from "./polar.js";
import type { Vantage } from "./view.js";

/** A change in distance or in the speed away of over this many standard deviations was a turn, a stop or a start. */
const JUMPED = 5;

/** A confirmed track's estimate in one CPI, and the place among the CPI's plots of any that it took. */
export interface Fix {
  id: number;
  vantage: Vantage;
  estimate: Estimate;
  detection?: number;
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
    return change ** 2 > JUMPED ** 2 * varianceAlong(forecast, slopes);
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
  const noise = Matrix.sub(forecast.covariance, predicted(estimate, elapsed, 0).covariance).add(later.covariance);
  const onLine = withGain(estimate, gain, transition(elapsed), difference(later.mean, forecast.mean), noise);
  return { ...fix, estimate: alongArc(estimate.mean, onLine, vantage) };
}

/**
 * A track from its first detection to its last, with each estimate also drawing on the later ones. So a bearing that is
 * found late places the start too.
 */
export function smoothed(fixes: readonly Fix[], settings: TrackerSettings): Fix[] {
  const seen = fixes.flatMap(({ detection }, i) => (detection === undefined ? [] : [i]));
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
