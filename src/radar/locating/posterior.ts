import { allocateDoubles } from "../../math/samples.js";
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

/** Each alternative's likelihoods over the best of all. They are zero for a direction that is ruled out. */
function likelihoodsOf(alternatives: readonly DirectionFit[]): Float64Array[] {
  const top = maximum(alternatives.map(({ logLikelihoods }) => maximum(logLikelihoods)));
  return alternatives.map(({ logLikelihoods }) => {
    const likelihoods = allocateDoubles(logLikelihoods.length);
    for (let i = 0; i < likelihoods.length; i++)
      likelihoods[i] = logLikelihoods[i] > top - NEGLIGIBLE ? Math.exp(logLikelihoods[i] - top) : 0;
    return likelihoods;
  });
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
 * The Gaussian with the same median and the same middle two thirds, in steps of its grid, as the belief in some
 * alternatives. In clutter a belief has a long faint tail, which would rule its moments.
 */
function middleOf(likelihoods: readonly Float64Array[], priors: readonly Float64Array[]): Spread {
  const before = allocateDoubles(priors[0].length + 1);
  likelihoods.forEach((likelihood, alternative) => {
    const prior = priors[alternative];
    for (let i = 0, mass = 0; i < prior.length; i++) {
      if (likelihood[i] > 0) mass += likelihood[i] * prior[i] + Number.MIN_VALUE;
      before[i + 1] += mass;
    }
  });
  const placeOf = (share: number): number => {
    const wanted = share * before[before.length - 1];
    const cell = firstOver(before, wanted) - 1;
    return cell - 1 / 2 + (wanted - before[cell]) / (before[cell + 1] - before[cell]);
  };
  return { mean: placeOf(1 / 2), sigma: (placeOf(1 - TAIL.share) - placeOf(TAIL.share)) / (2 * TAIL.sigmas) };
}

/**
 * An echo that the ground outshines may be a strong one beside the notch, or a faint one anywhere in the beam. One CPI
 * cannot tell. The first is taken, and the sigma is widened to cover the second.
 */
export function summarise(alternatives: readonly DirectionFit[]): Spread {
  const likelihoods = likelihoodsOf(alternatives);
  const priors = alternatives.map((fit) => fit.priors);
  const faintPriors = alternatives.map((fit) => fit.faintPriors);
  const { mean, sigma } = middleOf(likelihoods, priors);
  const ifFaint = middleOf(likelihoods, faintPriors);
  return { mean, sigma: Math.max(sigma, Math.hypot(ifFaint.sigma, ifFaint.mean - mean)) };
}
