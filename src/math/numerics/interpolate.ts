import type { ComplexArray } from "../complex.js";
import { clamp, maximum } from "../scalar.js";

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

/**
 * The same for the nodes 0 to count − 1, in one pass each way, written from `start` on. Weight i is Π (x − j)/(i − j)
 * over the other nodes j.
 */
function putUniformWeights(weights: number[] | Float64Array, start: number, count: number, x: number): void {
  for (let i = 0, lower = 1; i < count; i++) {
    weights[start + i] = lower;
    lower *= (x - i) / (i + 1);
  }
  for (let i = count - 1, upper = 1; i >= 0; i--) {
    weights[start + i] *= upper;
    upper *= (i - x) / (count - i);
  }
}

/** The first of the samples that interpolate a position. They stay inside 0…count − 1 if `count` is given. */
function firstSample(position: number, size: number, count?: number): number {
  const centred = Math.floor(position - size / 2 + 1);
  return count === undefined ? centred : clamp(centred, 0, count - size);
}

/** The samples that interpolate one position on a uniform grid. `position` counts samples. */
export function stencil(position: number, count?: number, points = STENCIL): { first: number; weights: number[] } {
  const size = Math.min(points, count ?? points);
  const first = firstSample(position, size, count);
  const weights: number[] = [];
  putUniformWeights(weights, 0, size, position - first);
  return { first, weights };
}

/** For each of many positions: its first sample, and the weights of that one and the next few. */
export interface Stencils {
  firsts: Int32Array;
  weights: Float64Array;
}

/** On a grid of `count` samples, which they stay inside. A position of NaN gives zero. */
export function stencilsAt(positions: readonly number[], count: number, points = STENCIL): Stencils {
  const size = Math.min(points, count);
  const firsts = new Int32Array(positions.length);
  const weights = new Float64Array(size * positions.length);
  for (let i = 0; i < positions.length; i++) {
    if (Number.isNaN(positions[i])) continue;
    firsts[i] = firstSample(positions[i], size, count);
    putUniformWeights(weights, size * i, size, positions[i] - firsts[i]);
  }
  return { firsts, weights };
}

export function resample(values: ArrayLike<number>, { firsts, weights }: Stencils): ComplexArray {
  const size = weights.length / firsts.length;
  const result = new Float64Array(2 * firsts.length);
  for (let i = 0; i < firsts.length; i++) {
    let re = 0;
    let im = 0;
    for (let w = size * i, p = 2 * firsts[i]; w < size * (i + 1); w++, p += 2) {
      re += weights[w] * values[p];
      im += weights[w] * values[p + 1];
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
  stencils: Stencils,
): ComplexArray {
  const { firsts, weights } = stencils;
  const summed = new Float64Array(rows[0].length);
  const start = 2 * firsts.reduce((least, first) => Math.min(least, first), summed.length);
  const end = 2 * (maximum(firsts) + weights.length / firsts.length);
  for (let row = 0; row < rows.length; row++) {
    const values = rows[row];
    const weight = rowWeights[row];
    for (let i = start; i < end; i++) summed[i] += weight * values[i];
  }
  return resample(summed, stencils);
}
