import { firstPassing } from "../../math/numerics/search.js";
import { maximum } from "../../math/scalar.js";
import type { DirectionFit } from "./direction-fit.js";

/** A Gaussian leaves this share beyond so many standard deviations on each side. */
const TAIL = { share: 0.1587, sigmas: 1 };

/** A mean and a standard deviation. */
export interface Spread {
  mean: number;
  sigma: number;
}

/** A point of a grid stands for a cell, whose own variance is this. */
const CELL_VARIANCE = 1 / 12;

/** The mean and spread, in steps of its grid, of a belief that is given as logarithms. */
export function momentsOfLogs(logs: Float64Array): Spread {
  const top = maximum(logs);
  let mass = 0;
  let sum = 0;
  let squares = 0;
  for (let i = 0; i < logs.length; i++) {
    const weight = Math.exp(logs[i] - top);
    mass += weight;
    sum += weight * i;
    squares += weight * i * i;
  }
  const mean = sum / mass;
  return { mean, sigma: Math.sqrt(Math.max(0, squares / mass - mean * mean) + CELL_VARIANCE) };
}

/** A direction whose log likelihood is this far below the best is ruled out, whatever its prior. */
const NEGLIGIBLE = 60;

/**
 * The Gaussian with the same median and the same middle two thirds, in steps of its grid, as the belief that lies
 * `before` each step. In clutter a belief has a long faint tail, which would rule its moments.
 */
function middleOf(before: Float64Array): Spread {
  const placeOf = (share: number): number => {
    const wanted = share * before[before.length - 1];
    const cell = firstPassing(1, before.length - 2, (step) => before[step] > wanted) - 1;
    return cell - 1 / 2 + (wanted - before[cell]) / (before[cell + 1] - before[cell]);
  };
  return { mean: placeOf(1 / 2), sigma: (placeOf(1 - TAIL.share) - placeOf(TAIL.share)) / (2 * TAIL.sigmas) };
}

/**
 * The belief in each direction, where `best` is the greatest log likelihood. Summing over every amplitude that might be
 * received, in place of fitting one, gives the prior |a|²/(aᴴR⁻¹a). A further |a| is for an echo being likelier to be
 * detected where the beam is strong. For a faint echo, every decibel under the interference's power is as likely as the next.
 *
 * An echo that the ground outshines may be a strong one beside the notch, or a faint one anywhere in the beam. One CPI
 * cannot tell. The first is taken, and the sigma is widened to cover the second. `leastGain` is the least that
 * aᴴR⁻¹a/|a|² can be, which is one over the power of the strongest interference.
 */
export function summarise(alternatives: readonly DirectionFit[], best: number, leastGain: number): Spread {
  const count = alternatives[0].powers.length;
  const ifStrong = new Float64Array(count + 1);
  const ifFaint = new Float64Array(count + 1);
  for (let i = 0; i < count; i++) {
    ifStrong[i + 1] = ifStrong[i];
    ifFaint[i + 1] = ifFaint[i];
    for (const { logLikelihoods, perNorms, powers } of alternatives) {
      const log = logLikelihoods[i];
      if (!(log > best - NEGLIGIBLE)) continue;
      const likelihood = Math.exp(log - best);
      const amplitude = Math.sqrt(powers[i]);
      const prior = powers[i] * amplitude * perNorms[i];
      ifStrong[i + 1] += likelihood * prior + Number.MIN_VALUE;
      ifFaint[i + 1] += likelihood * Math.max(leastGain * prior, amplitude / (1 + log)) + Number.MIN_VALUE;
    }
  }
  const { mean, sigma } = middleOf(ifStrong);
  const faint = middleOf(ifFaint);
  return { mean, sigma: Math.max(sigma, Math.hypot(faint.sigma, faint.mean - mean)) };
}
