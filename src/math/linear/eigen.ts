import { type ComplexArray, inner, put } from "../complex.js";
import { sequence } from "../scalar.js";
import type { HermitianMatrix } from "./hermitian.js";

/** An eigenvalue and its unit vector. */
export interface Eigenpair {
  value: number;
  vector: ComplexArray;
}

/** A column and its squared length. */
interface Column {
  values: ComplexArray;
  power: number;
}

/** Two columns count as orthogonal below this squared cosine. */
const ORTHOGONAL = 1e-8;
const MOST_SWEEPS = 20;

const measured = (values: ComplexArray): Column => ({ values, power: inner(values, values).re });

/** Turns two columns in their plane until they are orthogonal. False if they were already. */
function rotate(a: Column, b: Column): boolean {
  const first = a.values;
  const second = b.values;
  const { re, im } = inner(first, second);
  const overlap = Math.sqrt(re * re + im * im);
  if (!(overlap * overlap > ORTHOGONAL * Math.abs(a.power * b.power))) return false;
  // tan 2θ = 2·|overlap|/(|b|² − |a|²), by the root that turns least.
  const cotangent = (b.power - a.power) / (2 * overlap);
  const tangent = (cotangent < 0 ? -1 : 1) / (Math.abs(cotangent) + Math.sqrt(1 + cotangent * cotangent));
  const cosine = 1 / Math.sqrt(1 + tangent * tangent);
  const sineRe = (cosine * tangent * re) / overlap;
  const sineIm = (cosine * tangent * im) / overlap;
  for (let i = 0; i < first.length; i += 2) {
    const xRe = first[i];
    const xIm = first[i + 1];
    const yRe = second[i];
    const yIm = second[i + 1];
    first[i] = cosine * xRe - (sineRe * yRe + sineIm * yIm);
    first[i + 1] = cosine * xIm - (sineRe * yIm - sineIm * yRe);
    second[i] = cosine * yRe + (sineRe * xRe - sineIm * xIm);
    second[i + 1] = cosine * yIm + (sineRe * xIm + sineIm * xRe);
  }
  a.power -= tangent * overlap;
  b.power += tangent * overlap;
  return true;
}

/**
 * The eigenpairs of L·Lᴴ, greatest first, for a Cholesky factor L, by Hestenes's one-sided Jacobi method. Rotating L's
 * columns leaves the product as it is, and once they are orthogonal each is √λ times an eigenvector.
 */
export function eigenpairs(factor: HermitianMatrix): Eigenpair[] {
  const { size } = factor;
  // Sorted columns need fewer sweeps.
  const sorted = (all: ComplexArray[]): Column[] => all.map(measured).sort((a, b) => b.power - a.power);
  const vectors = sequence(size, (column) => {
    const values = new Float64Array(2 * size);
    for (let row = column; row < size; row++) put(values, row, factor.element(row, column));
    return values;
  });
  for (let sweep = 0, hasTurned = true; hasTurned && sweep < MOST_SWEEPS; sweep++) {
    const columns = sorted(vectors);
    hasTurned = false;
    for (let i = 0; i < size; i++) {
      for (let j = i + 1; j < size; j++) hasTurned = rotate(columns[i], columns[j]) || hasTurned;
    }
  }
  return sorted(vectors).map(({ values, power }) => ({
    value: power,
    vector: values.map((part) => (power > 0 ? part / Math.sqrt(power) : 0)),
  }));
}
