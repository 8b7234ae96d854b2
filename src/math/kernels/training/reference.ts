import { type ComplexArray, inner, put, scale } from "../../complex.js";
import { HermitianMatrix } from "../../linear/hermitian.js";
import type { Samples } from "../../samples.js";
import { mean, sequence } from "../../scalar.js";
import { GAIN_SAMPLING, LEAST_LOADING, LEAST_RELATIVE_LOADING } from "../rules.js";

/** What is known of the interference in some rows. Each column is a vector x, and columns go in blocks. */
export interface Training {
  /** Elements of x. */
  size: number;
  blockColumns: number;
  /** For each block and one more: Σ x·xᴴ over the kept columns before it, as a square whose side is `sideOf(size)`. */
  sums: Float64Array;
  /** Added to each covariance's diagonal. */
  loading: number;
}

/** Two runs of blocks, from `first` up to `end` and from `start` up to `last`. */
export interface Span {
  first: number;
  end: number;
  start: number;
  last: number;
  /** How many are kept in them, but at least one. */
  columns: number;
}

/** The SIMD kernels take rows in pairs. */
export const sideOf = (size: number): number => size + (size % 2);

/** One way of reading the rows. */
export interface Look {
  steering: ComplexArray;
  /** The covariance of unit noise. */
  noise: HermitianMatrix;
}

export interface FilterJob {
  training: Training;
  /** For each block, the span that it trains on. */
  spans: readonly Span[];
  looks: readonly Look[];
  /** Sets of rows that take the same weights. */
  sets: readonly (readonly Samples[])[];
  /** For each look, a row for each set. */
  outputs: readonly (readonly Samples[])[];
}

/** The loops of sample matrix inversion. */
export interface TrainingKernels {
  /** Fills the lower triangles of the sums, without the columns that are marked 1. Rows before `firstRow` are there already. */
  sumProducts(rows: readonly Samples[], leftOut: Uint8Array, training: Training, firstRow: number): void;
  /** Fills `lengths` with xᴴR⁻¹x, and returns the columns where that is over `limit`. */
  whiten(rows: readonly Samples[], factor: HermitianMatrix, limit: number, lengths: Float32Array): number[];
  /** Applies each block's distortionless weights, at unit noise gain. */
  filter(job: FilterJob): void;
}

/** The Cholesky factor of a span's loaded covariance. */
export function covarianceOf({ size, sums, loading }: Training, span: Span): HermitianMatrix {
  const side = sideOf(size);
  const [first, end, start, last] = [span.first, span.end, span.start, span.last].map((block) => 2 * side ** 2 * block);
  const weight = 1 / span.columns;
  const estimate = new HermitianMatrix(size);
  for (let row = 0; row < size; row++) {
    const target = estimate.offset(row, 0);
    for (let k = 0, i = 2 * row * side; k < 2 * (row + 1); k++, i++)
      estimate.values[target + k] = weight * (sums[end + i] - sums[first + i] + sums[last + i] - sums[start + i]);
  }
  estimate.addToDiagonal(loading + LEAST_RELATIVE_LOADING * estimate.element(0, 0).re + LEAST_LOADING);
  return estimate.factorise();
}

/** The vector x. */
export function columnOf(rows: readonly Samples[], column: number): ComplexArray {
  const x = new Float64Array(2 * rows.length);
  for (let i = 0; i < x.length; i++) x[i] = rows[i >> 1][2 * column + (i & 1)];
  return x;
}

function filterLook({ training, spans, sets }: FilterJob, look: Look, outputs: readonly Samples[]): void {
  // w = R⁻¹s/(sᴴR⁻¹s), which passes the target alike in every block.
  const weights = spans.map((span) => {
    const solved = covarianceOf(training, span).solve(look.steering);
    const response = inner(look.steering, solved).re;
    return solved.map((value) => (response > 0 ? value / response : 0));
  });
  const sampled = weights.filter((_, block) => block % GAIN_SAMPLING === 0);
  const gain = mean(sampled.map((own) => inner(own, look.noise.times(own)).re));
  outputs.forEach((output, set) => {
    for (let column = 0; column < output.length / 2; column++) {
      const sum = inner(weights[Math.floor(column / training.blockColumns)], columnOf(sets[set], column));
      put(output, column, scale(sum, gain > 0 ? 1 / Math.sqrt(gain) : 0));
    }
  });
}

export const referenceTraining: TrainingKernels = {
  sumProducts(rows, leftOut, { size, blockColumns, sums }, firstRow) {
    const side = sideOf(size);
    const total = new HermitianMatrix(size);
    for (let block = 0; block < sums.length / (2 * side * side); block++) {
      for (let row = firstRow; row < size; row++) sums.set(total.row(row), 2 * side * (side * block + row));
      for (let column = block * blockColumns; column < (block + 1) * blockColumns; column++)
        if (leftOut[column] === 0) total.addOuterProduct(columnOf(rows, column));
    }
  },

  whiten(rows, factor, limit, lengths) {
    for (let column = 0; column < lengths.length; column++)
      lengths[column] = factor.inverseForm(columnOf(rows, column));
    return sequence(lengths.length, (column) => column).filter((column) => lengths[column] > limit);
  },

  filter: (job) => job.looks.forEach((look, i) => filterLook(job, look, job.outputs[i])),
};
