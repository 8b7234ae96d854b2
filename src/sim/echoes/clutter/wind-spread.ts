import type { HermitianMatrix } from "../../../math/linear/hermitian.js";
import { sequence } from "../../../math/scalar.js";
import type { Wind } from "../../world/clutter/wind.js";
import type { DopplerGrid } from "./doppler-grid.js";

/** The shares of a bin's power that the wind leaves in it, `kept`, and moves k bins to each side, peak·decay^k. */
export interface WindShares {
  kept: number;
  peak: number;
  decay: number;
}

/** The exponential spectrum on the grid: weights a^|k|, whose variance 2a/(1 − a)² is set to the true 2·spread². */
export function windShares({ spread, movingFraction }: Wind, { bins, rate }: DopplerGrid): WindShares {
  const width = (spread * bins) / rate;
  const decay = ((2 * width) / (1 + Math.hypot(1, 2 * width))) ** 2;
  const peak = (movingFraction * (1 - decay)) / (1 + decay);
  return { kept: 1 - movingFraction + peak, peak, decay };
}

/** A tone's spread goes on until its tail, which holds peak·decay^k/(1 − decay) of it, is faint too. It is `excess` times as strong as that. */
export const sidebandReach = (wind: WindShares | undefined, excess: number): number =>
  wind ? Math.max(0, Math.floor(Math.log((excess * wind.peak) / (1 - wind.decay)) / -Math.log(wind.decay))) : 0;

/**
 * Adds peak·Σ decay^k·source[bin − k·direction], over k ≥ 1 and round the circle of bins, to each bin of `target`.
 * Positive sums keep every bin a covariance. A transform would leave its rounding in the empty bins, which their
 * factorisation can magnify above a deep null.
 */
export function addTail(
  source: readonly HermitianMatrix[],
  target: readonly HermitianMatrix[],
  direction: number,
  { peak, decay }: WindShares,
): void {
  const bins = source.length;
  const tail = new Float64Array(source[0].values.length);
  const order = sequence(bins, (i) => (direction > 0 ? i : bins - 1 - i));
  const takeIn = ({ values }: HermitianMatrix): void => {
    for (let i = 0; i < tail.length; i++) tail[i] = decay * (tail[i] + values[i]);
  };
  // One lap gives what wraps round to the first bin. Earlier laps add a geometric series.
  for (const bin of order) takeIn(source[bin]);
  const laps = 1 / (1 - decay ** bins);
  for (let i = 0; i < tail.length; i++) tail[i] *= laps;
  for (const bin of order) {
    const { values } = target[bin];
    for (let i = 0; i < tail.length; i++) values[i] += peak * tail[i];
    takeIn(source[bin]);
  }
}
