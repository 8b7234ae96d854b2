import { type ComplexArray, inner, put } from "../complex.js";
import { sequence } from "../scalar.js";
import type { HermitianMatrix } from "./hermitian.js";

/** An eigenvalue and its unit vector. */
export interface Eigenpair {
  value: number;
  vector: ComplexArray;
}

/** Two columns count as orthogonal below this squared cosine. */
const ORTHOGONAL = 1e-8;
const MOST_SWEEPS = 20;

/** Turns two columns in their plane until they are orthogonal. False if they were already. */
function rotate(first: ComplexArray, second: ComplexArray): boolean {
  const a = inner(first, first).re;
  const b = inner(second, second).re;
  const { re, im } = inner(first, second);
  const overlap = Math.sqrt(re * re + im * im);
  if (!(overlap * overlap > ORTHOGONAL * a * b)) return false;
  // tan 2θ = 2·|overlap|/(b − a), by the root that turns least.
  const cotangent = (b - a) / (2 * overlap);
  const tangent = (cotangent < 0 ? -1 : 1) / (Math.abs(cotangent) + Math.sqrt(1 + cotangent * cotangent));
  const cosine = 1 / Math.sqrt(1 + tangent * tangent);
  const sineRe = (cosine * tangent * re) / overlap;
  const sineIm = (cosine * tangent * im) / overlap;
  for (let i = 0; i < first.length; i += 2) {
    const xRe = first[i];
    const xIm = first[i + 1];
    first[i] = cosine * xRe - (sineRe * second[i] + sineIm * second[i + 1]);
    first[i + 1] = cosine * xIm - (sineRe * second[i + 1] - sineIm * second[i]);
    second[i] = cosine * second[i] + (sineRe * xRe - sineIm * xIm);
    second[i + 1] = cosine * second[i + 1] + (sineRe * xIm + sineIm * xRe);
  }
  return true;
}

/**
 * The eigenpairs of L·Lᴴ, for a Cholesky factor L, by Hestenes's one-sided Jacobi method. Rotating L's columns leaves
 * the product as it is, and once they are orthogonal each is √λ times an eigenvector.
 */
export function eigenpairs(factor: HermitianMatrix): Eigenpair[] {
  const { size } = factor;
  const columns = sequence(size, (column) => {
    const values = new Float64Array(2 * size);
    for (let row = column; row < size; row++) put(values, row, factor.element(row, column));
    return values;
  });
  for (let sweep = 0, hasTurned = true; hasTurned && sweep < MOST_SWEEPS; sweep++) {
    hasTurned = false;
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < i; j++) hasTurned = rotate(columns[j], columns[i]) || hasTurned;
    }
  }
  return columns.map((column) => {
    const value = inner(column, column).re;
    return { value, vector: column.map((part) => (value > 0 ? part / Math.sqrt(value) : 0)) };
  });
}
