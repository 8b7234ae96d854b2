import { at, type ComplexArray, inner, pack, put } from "../../complex.js";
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
  /** For each of those sums, how many columns are in it. */
  counts: Uint32Array;
  /** Added to each covariance's diagonal. */
  loading: number;
}

/** A span is four block numbers: the start and the end of two runs. */
export const SPAN_LENGTH = 4;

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
  spans: Uint32Array;
  looks: readonly Look[];
  /** Sets of rows that take the same weights. */
  sets: readonly (readonly Samples[])[];
  /** For each look, a row for each set. */
  outputs: readonly (readonly Samples[])[];
}

/** The loops of sample matrix inversion. */
export interface TrainingKernels {
  /** Fills the lower triangles of `training.sums`, without the columns that are marked 1. */
  sumProducts(rows: readonly Samples[], leftOut: Uint8Array, training: Training): void;
  /** Fills `lengths` with xᴴR⁻¹x, and returns the columns where that is over `limit`. */
  whiten(rows: readonly Samples[], factor: HermitianMatrix, limit: number, lengths: Float32Array): number[];
  /** Applies each block's distortionless weights, at unit noise gain. */
  filter(job: FilterJob): void;
}

export function columnsIn({ counts }: Training, spans: ArrayLike<number>, p: number): number {
  return Math.max(1, counts[spans[p + 1]] - counts[spans[p]] + counts[spans[p + 3]] - counts[spans[p + 2]]);
}

/** Fills `estimate` with the factorised, loaded covariance of the span that starts at `p`. */
export function covarianceOf(
  training: Training,
  spans: ArrayLike<number>,
  p: number,
  estimate: HermitianMatrix,
): HermitianMatrix {
  const { size, sums, loading } = training;
  const side = sideOf(size);
  const square = 2 * side * side;
  const first = square * spans[p];
  const end = square * spans[p + 1];
  const start = square * spans[p + 2];
  const last = square * spans[p + 3];
  const weight = 1 / columnsIn(training, spans, p);
  for (let row = 0; row < size; row++) {
    const target = estimate.offset(row, 0);
    for (let k = 0, i = 2 * row * side; k < 2 * (row + 1); k++, i++)
      estimate.values[target + k] = weight * (sums[end + i] - sums[first + i] + sums[last + i] - sums[start + i]);
  }
  const level = estimate.values[estimate.offset(0, 0)];
  estimate.addToDiagonal(loading + LEAST_RELATIVE_LOADING * level + LEAST_LOADING);
  return estimate.factorise();
}

const columnOf = (rows: readonly Samples[], column: number): ComplexArray => pack(rows.map((row) => at(row, column)));

function filterLook({ training, spans, sets }: FilterJob, look: Look, outputs: readonly Samples[]): void {
  const { size, blockColumns, counts } = training;
  const columns = outputs[0].length / 2;
  const noiseGains = [];
  for (let block = 0; block < counts.length - 1; block++) {
    const covariance = covarianceOf(training, spans, SPAN_LENGTH * block, new HermitianMatrix(size));
    // w = R⁻¹s/(sᴴR⁻¹s), which passes the target alike in every block.
    const solved = covariance.solve(look.steering);
    const response = inner(look.steering, solved).re;
    const weights = solved.map((value) => (response > 0 ? value / response : 0));
    if (block % GAIN_SAMPLING === 0) noiseGains.push(inner(weights, look.noise.times(weights)).re);
    for (let column = block * blockColumns; column < Math.min(columns, (block + 1) * blockColumns); column++)
      sets.forEach((rows, set) => put(outputs[set], column, inner(weights, columnOf(rows, column))));
  }
  const gain = mean(noiseGains);
  for (const output of outputs) output.set(output.map((value) => (gain > 0 ? value / Math.sqrt(gain) : 0)));
}

export const referenceTraining: TrainingKernels = {
  sumProducts(rows, leftOut, { size, blockColumns, sums, counts }) {
    const side = sideOf(size);
    const total = new HermitianMatrix(size);
    for (let block = 1; block < counts.length; block++) {
      for (let column = (block - 1) * blockColumns; column < block * blockColumns; column++)
        if (leftOut[column] === 0) total.addOuterProduct(columnOf(rows, column));
      for (let row = 0; row < size; row++)
        sums.set(
          total.values.subarray(total.offset(row, 0), total.offset(row, row + 1)),
          2 * side * (side * block + row),
        );
    }
  },

  whiten(rows, factor, limit, lengths) {
    for (let column = 0; column < lengths.length; column++) {
      const whitened = factor.whiten(columnOf(rows, column));
      lengths[column] = inner(whitened, whitened).re;
    }
    return sequence(lengths.length, (column) => column).filter((column) => lengths[column] > limit);
  },

  filter: (job) => job.looks.forEach((look, i) => filterLook(job, look, job.outputs[i])),
};
