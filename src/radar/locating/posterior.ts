import { indexOfMax, maximum } from "../../math/scalar.js";

/** One peak is taken alone if it holds this share of the belief. The rest is then a far-off fold or sidelobe. */
const DOMINANT = 0.8;
/** A peak ends where it has fallen to this share of its height. */
const PEAK_EDGE = 1e-4;

/** A mean and a standard deviation. */
export interface Spread {
  mean: number;
  sigma: number;
}

function momentsOf(weights: Float64Array, first: number, end: number): Spread & { mass: number } {
  let mass = 0;
  let sum = 0;
  let squares = 0;
  for (let i = first; i < end; i++) {
    mass += weights[i];
    sum += weights[i] * i;
    squares += weights[i] * i * i;
  }
  const mean = sum / mass;
  // A point of the grid stands for a cell, whose own variance is a twelfth.
  return { mass, mean, sigma: Math.sqrt(Math.max(0, squares / mass - mean * mean) + 1 / 12) };
}

/** The mean and spread, in steps of its grid, of the whole of a belief that is given as logarithms. */
export function momentsOfLogs(logs: Float64Array): Spread {
  const top = maximum(logs);
  const weights = logs.map((log) => Math.exp(log - top));
  return momentsOf(weights, 0, weights.length);
}

/** Those of the main peak, in steps of its grid, of a belief that is given as the logarithms of some alternatives. */
export function summarise(alternatives: readonly Float64Array[]): Spread {
  const top = maximum(alternatives.map(maximum));
  const weights = new Float64Array(alternatives[0].length);
  for (const logs of alternatives) for (let i = 0; i < logs.length; i++) weights[i] += Math.exp(logs[i] - top);
  const peak = indexOfMax(weights);
  let [first, end] = [peak, peak + 1];
  while (weights[first - 1] > PEAK_EDGE * weights[peak]) first--;
  while (weights[end] > PEAK_EDGE * weights[peak]) end++;
  const whole = momentsOf(weights, 0, weights.length);
  const main = momentsOf(weights, first, end);
  return main.mass >= DOMINANT * whole.mass ? main : whole;
}
