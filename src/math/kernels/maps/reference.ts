import { at, conjugate, multiply, power } from "../../complex.js";
import type { Samples } from "../../samples.js";
import { maximum, mean, quantile, selectQuantile, sequence, sum } from "../../scalar.js";
import type { Workspace } from "../../workspace.js";

/** Each cell of a row has two runs of neighbours, which lie `stride` apart. */
export interface Neighbours {
  /** For each column: the first and past-the-end columns of one run, then of the other. */
  runs: Int32Array;
  stride: number;
}

/** Each row of a map has so many groups, of so many cells. */
export interface Groups {
  rows: number;
  groups: number;
  cells: number;
}

export interface CensoredMeans {
  totals: Float32Array;
  means: Float64Array;
}

/** The quantities that `censoredMeans` gives for a group. */
export const QUANTITIES = { shared: 2, perStream: 3 };

/** The loops of a detector, over a map of exponential power that is stored row by row. */
export interface MapKernels {
  /** |x|² of each sample, with each row's mean. */
  square(samples: Samples, columns: number, workspace?: Workspace): { power: Float32Array; means: Float64Array };
  /** |x|² of each sample, into `target`, which it returns. */
  squareInto(samples: Samples, target: Float32Array): Float32Array;
  /** The columns of a row's local maxima over `level`, in order. The last column of a flat top stands for it. */
  peaksOver(row: Float32Array, level: number): number[];
  /** The Winsorised mean of some cells' neighbours: none counts for more than `ratio` times their median. */
  clippedMeans(power: Float32Array, neighbours: Neighbours, cells: readonly number[], ratio: number): number[];
  /** The cells that are over `scale` times that mean, in order. */
  overClippedMean(power: Float32Array, neighbours: Neighbours, ratio: number, scale: number): number[];
  /** Of every `stride`th value; the lower one of an even count. */
  median(row: Float32Array, stride: number): number;
  /** The rows whose peak is over `ratio` times that median. */
  peakedRows(power: Float32Array, columns: number, stride: number, ratio: number): number[];
  /**
   * Splits each row of some streams' maps into groups of cells. A cell is censored if its `totals`, the power of all
   * the streams, is over `ratio` times its group's median. `means` is as [quantity][group][row]. The quantities are the
   * cells that are kept and the power that is censored, and then for each stream, over the cells that are kept, its
   * mean power and the two parts of mean(xᵢ·xᵢ₋₁*).
   */
  censoredMeans(maps: readonly Samples[], shape: Groups, ratio: number, workspace?: Workspace): CensoredMeans;
}

export const neighbourCount = ({ runs, stride }: Neighbours): number =>
  (runs[1] - runs[0] + runs[3] - runs[2]) / stride;

/** Copies the neighbours of one cell of a map, in order. */
export function gatherNeighbours(
  power: Float32Array,
  neighbours: Neighbours,
  cell: number,
  values: Float64Array,
): Float64Array {
  const { runs, stride } = neighbours;
  const column = cell % (runs.length / 4);
  for (let run = 4 * column, filled = 0; run < 4 * column + 4; run += 2)
    for (let other = runs[run]; other < runs[run + 1]; other += stride) values[filled++] = power[cell - column + other];
  return values;
}

const rowsOf = (power: Float32Array, columns: number): Float32Array[] =>
  sequence(power.length / columns, (row) => power.subarray(row * columns, (row + 1) * columns));

export const referenceMaps: MapKernels = {
  square(samples, columns) {
    const power = referenceMaps.squareInto(samples, new Float32Array(samples.length / 2));
    return { power, means: Float64Array.from(rowsOf(power, columns), mean) };
  },

  squareInto(samples, target) {
    for (let cell = 0; cell < target.length; cell++) target[cell] = samples[2 * cell] ** 2 + samples[2 * cell + 1] ** 2;
    return target;
  },

  peaksOver(row, level) {
    const peaks = [];
    for (let column = 0; column < row.length; column++) {
      const power = row[column];
      const isOverLeft = column === 0 || power >= row[column - 1];
      const isOverRight = column === row.length - 1 || power > row[column + 1];
      if (power > level && isOverLeft && isOverRight) peaks.push(column);
    }
    return peaks;
  },

  overClippedMean(power, neighbours, ratio, scale) {
    const cells = sequence(power.length, (cell) => cell);
    const levels = referenceMaps.clippedMeans(power, neighbours, cells, ratio);
    return cells.filter((cell) => power[cell] > scale * levels[cell]);
  },

  clippedMeans(power, neighbours, cells, ratio) {
    const values = new Float64Array(neighbourCount(neighbours));
    return cells.map((cell) => {
      const limit = ratio * selectQuantile(gatherNeighbours(power, neighbours, cell, values), 1 / 2);
      return values.reduce((total, value) => total + Math.min(value, limit), 0) / values.length;
    });
  },

  median: (row, stride) =>
    quantile(
      row.filter((_, i) => i % stride === 0),
      1 / 2,
    ),

  peakedRows: (power, columns, stride, ratio) =>
    rowsOf(power, columns).flatMap((row, i) => (maximum(row) > ratio * referenceMaps.median(row, stride) ? i : [])),

  censoredMeans(maps, { rows, groups, cells }, ratio) {
    const totalAt = (_: number, cell: number): number => sum(maps.map((map) => power(at(map, cell))));
    const totals = new Float32Array(rows * groups * cells).map(totalAt);
    const means = new Float64Array(rows * groups * (QUANTITIES.shared + QUANTITIES.perStream * maps.length));
    rowsOf(totals, cells).forEach((own, place) => {
      const limit = ratio * quantile(own, 1 / 2);
      const kept = sequence(cells, (i) => place * cells + i).filter((cell) => totals[cell] <= limit);
      const moments = maps.flatMap((map, stream) => {
        const before = maps[Math.max(0, stream - 1)];
        const products = kept.map((cell) => multiply(at(map, cell), conjugate(at(before, cell))));
        return [kept.map((cell) => power(at(map, cell))), products.map(({ re }) => re), products.map(({ im }) => im)];
      });
      const quantities = [kept.length, sum(own.filter((total) => total > limit)), ...moments.map(mean)];
      quantities.forEach(
        (value, i) => (means[(i * groups + (place % groups)) * rows + Math.floor(place / groups)] = value),
      );
    });
    return { totals, means };
  },
};
