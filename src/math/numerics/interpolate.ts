import type { ComplexArray } from "../complex.js";
import { allocateDoubles } from "../samples.js";
import { clamp, scratch } from "../scalar.js";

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
  const nodes: number[] = [];
  for (let i = 0; i < size; i++) nodes.push(i);
  return { first, weights: lagrangeWeights(nodes, position - first) };
}

export function resample(values: ArrayLike<number>, stencils: readonly Stencil[]): ComplexArray {
  const result = allocateDoubles(2 * stencils.length);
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
  const summed = scratch(rows[0].length);
  let start = summed.length;
  let end = 0;
  for (const { first, weights } of stencils) {
    if (weights.length === 0) continue;
    start = Math.min(start, 2 * first);
    end = Math.max(end, 2 * (first + weights.length));
  }
  for (let i = start; i < end; i++) {
    let total = 0;
    for (let row = 0; row < rows.length; row++) total += rowWeights[row] * rows[row][i];
    summed[i] = total;
  }
  return resample(summed, stencils);
}
