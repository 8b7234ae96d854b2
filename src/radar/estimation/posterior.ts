import { maximum } from "../../math/scalar.js";
import { type DirectionFit, powerAt } from "./direction-fit.js";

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

/** The belief that lies before each step of a grid, under each of two priors. */
interface Beliefs {
  ifStrong: Float64Array;
  ifFaint: Float64Array;
}

/**
 * Adds the belief in each direction of a fit, on a scale where the log likelihood `top` is one. Summing over every
 * amplitude that might be received, in place of fitting one, gives the prior |a|²/(aᴴR⁻¹a). A further |a| is for an echo
 * being likelier to be detected where the beam is strong. For a faint echo, every decibel under the interference's power
 * is as likely as the next.
 */
function addBeliefs({ ifStrong, ifFaint }: Beliefs, fit: DirectionFit, top: number, leastGain: number): void {
  const { logLikelihoods, perNorms } = fit;
  for (let i = 0; i < logLikelihoods.length; i++) {
    const log = logLikelihoods[i];
    if (!(log > top - NEGLIGIBLE)) continue;
    const likelihood = Math.exp(log - top);
    const power = powerAt(fit, i);
    const amplitude = Math.sqrt(power);
    const prior = power * amplitude * perNorms[i];
    const faintPrior = Math.max(leastGain * prior, amplitude / (1 + log));
    ifStrong[i + 1] += likelihood * prior + Number.MIN_VALUE;
    ifFaint[i + 1] += likelihood * faintPrior + Number.MIN_VALUE;
  }
}

function beliefsIn(alternatives: readonly DirectionFit[], leastGain: number): Beliefs {
  const count = alternatives[0].logLikelihoods.length + 1;
  const ifStrong = new Float64Array(count);
  const ifFaint = new Float64Array(count);
  const top = Math.max(...alternatives.map(({ best }) => best));
  for (const fit of alternatives) addBeliefs({ ifStrong, ifFaint }, fit, top, leastGain);
  for (let i = 1, strong = 0, faint = 0; i < count; i++) {
    strong += ifStrong[i];
    faint += ifFaint[i];
    ifStrong[i] = strong;
    ifFaint[i] = faint;
  }
  return { ifStrong, ifFaint };
}

/** The first place at which some values that never fall are over a level. The last must be. */
function firstOver(values: Float64Array, level: number): number {
  let low = 0;
  let high = values.length - 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (values[middle] > level) high = middle;
    else low = middle + 1;
  }
  return low;
}

/**
 * The Gaussian with the same median and the same middle two thirds, in steps of its grid, as the belief that lies
 * `before` each step. In clutter a belief has a long faint tail, which would rule its moments.
 */
function middleOf(before: Float64Array): Spread {
  const placeOf = (share: number): number => {
    const wanted = share * before[before.length - 1];
    const cell = firstOver(before, wanted) - 1;
    return cell - 1 / 2 + (wanted - before[cell]) / (before[cell + 1] - before[cell]);
  };
  return { mean: placeOf(1 / 2), sigma: (placeOf(1 - TAIL.share) - placeOf(TAIL.share)) / (2 * TAIL.sigmas) };
}

/**
 * An echo that the ground outshines may be a strong one beside the notch, or a faint one anywhere in the beam. One CPI
 * cannot tell. The first is taken, and the sigma is widened to cover the second. `leastGain` is the least that
 * aᴴR⁻¹a/|a|² can be, which is one over the power of the strongest interference.
 */
export function summarise(alternatives: readonly DirectionFit[], leastGain: number): Spread {
  const beliefs = beliefsIn(alternatives, leastGain);
  const { mean, sigma } = middleOf(beliefs.ifStrong);
  const ifFaint = middleOf(beliefs.ifFaint);
  return { mean, sigma: Math.max(sigma, Math.hypot(ifFaint.sigma, ifFaint.mean - mean)) };
}
