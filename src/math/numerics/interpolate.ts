import type { ComplexArray } from "../complex.js";
import { clamp } from "../scalar.js";

/** Points in the stencil. Eight hold a signal sampled at four times its Nyquist rate to about −90 dB. */
export const STENCIL = 8;

/** Weights of the polynomial through `nodes`, evaluated at x. */
export function lagrangeWeights(nodes: readonly number[], x: number): number[] {
  const weights = [];
  for (let i = 0; i < nodes.length; i++) {
    let above = 1;
    let below = 1;
    for (let j = 0; j < nodes.length; j++) {
      if (j === i) continue;
      above *= x - nodes[j];
      below *= nodes[i] - nodes[j];
    }
    weights.push(above / below);
  }
  return weights;
}

/** The same for the nodes 0 to count − 1, in one pass each way. Weight i is Π (x − j)/(i − j) over the other nodes j. */
function uniformWeights(count: number, x: number): number[] {
  const weights = [];
  for (let i = 0, lower = 1; i < count; i++) {
    weights.push(lower);
    lower = (lower * (x - i)) / (i + 1);
  }
  for (let i = count - 1, upper = 1; i >= 0; i--) {
    weights[i] *= upper;
    upper = (upper * (i - x)) / (count - i);
  }
  return weights;
}

/** The samples that interpolate one position on a uniform grid. */
export interface Stencil {
  first: number;
  weights: number[];
}

/** `position` counts samples. The stencil stays inside 0…count − 1 if `count` is given. */
export function stencil(position: number, count?: number, points = STENCIL): Stencil {
  const size = Math.min(points, count ?? points);
  const centred = Math.floor(position - size / 2 + 1);
  const first = count === undefined ? centred : clamp(centred, 0, count - size);
  return { first, weights: uniformWeights(size, position - first) };
}

export function resample(values: ArrayLike<number>, stencils: readonly Stencil[]): ComplexArray {
  const result = new Float64Array(2 * stencils.length);
  for (let i = 0; i < stencils.length; i++) {
    const { first, weights } = stencils[i];
    let re = 0;
    let im = 0;
    for (let j = 0; j < weights.length; j++) {
      re += weights[j] * values[2 * (first + j)];
      im += weights[j] * values[2 * (first + j) + 1];
    }
    result[2 * i] = re;
    result[2 * i + 1] = im;
  }
  return result;
}

/** The same for a weighted sum of rows, of which only the stretch that the stencils reach is formed. */
export function resampleBetween(
  rows: readonly ComplexArray[],
  rowWeights: readonly number[],
  stencils: readonly Stencil[],
): ComplexArray {
  const summed = new Float64Array(rows[0].length);
  let start = summed.length;
  let end = 0;
  for (let i = 0; i < stencils.length; i++) {
    const { first, weights } = stencils[i];
    if (weights.length === 0) continue;
    start = Math.min(start, 2 * first);
    end = Math.max(end, 2 * (first + weights.length));
  }
  for (let row = 0; row < rows.length; row++) {
    const values = rows[row];
    const weight = rowWeights[row];
    for (let i = start; i < end; i++) summed[i] += weight * values[i];
  }
  return resample(summed, stencils);
}
