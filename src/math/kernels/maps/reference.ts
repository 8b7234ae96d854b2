import { type Samples } from "../../samples.js";
import { quantile } from "../../scalar.js";
import type { Workspace } from "../../workspace.js";

/** Compares each cell of a row with a sum over two runs of its neighbours, which lie `stride` apart. */
export interface Screen {
  /** For each column: the first and past-the-end columns of one run, then of the other. */
  runs: Int32Array;
  stride: number;
  scale: number;
}

/** The loops of a detector, over a map of exponential power that is stored row by row. */
export interface MapKernels {
  /** |x|² of each sample, with each row's mean and peak. */
  square(
    samples: Samples,
    columns: number,
    workspace?: Workspace,
  ): { power: Float32Array; means: Float64Array; peaks: Float64Array };
  /** |x|² of each sample, into `target`, which it returns. */
  squareInto(samples: Samples, target: Float32Array): Float32Array;
  /** The columns of a row's local maxima over `level`, in order. The last column of a flat top stands for it. */
  peaksOver(row: Float32Array, level: number): number[];
  /** The cells that are over `scale` times at least `rank` of their neighbours, in order. */
  outranking(power: Float32Array, screen: Screen, rank: number): number[];
  /** Of every `stride`th value; the lower one of an even count. */
  median(row: Float32Array, stride: number): number;
}

export const referenceMaps: MapKernels = {
  square(samples, columns) {
    const power = referenceMaps.squareInto(samples, new Float32Array(samples.length / 2));
    const means = new Float64Array(power.length / columns);
    const peaks = new Float64Array(means.length);
    for (let cell = 0; cell < power.length; cell++) {
      const row = Math.floor(cell / columns);
      means[row] += power[cell] / columns;
      peaks[row] = Math.max(peaks[row], power[cell]);
    }
    return { power, means, peaks };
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

  outranking(power, { runs, stride, scale }, rank) {
    const columns = runs.length / 4;
    const cells = [];
    for (let cell = 0; cell < power.length; cell++) {
      const column = cell % columns;
      let below = 0;
      for (let run = 4 * column; run < 4 * column + 4; run += 2) {
        for (let other = runs[run]; other < runs[run + 1]; other += stride)
          below += Number(scale * power[cell - column + other] < power[cell]);
      }
      if (below >= rank) cells.push(cell);
    }
    return cells;
  },

  median: (row, stride) =>
    quantile(
      row.filter((_, i) => i % stride === 0),
      1 / 2,
    ),
};
