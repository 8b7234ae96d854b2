import { allocateFloats, type Samples, workingDoubles } from "../../samples.js";
import { quantile } from "../../scalar.js";
import { FIT_PROFILE, KEEP_MODEL } from "../rules.js";
import { fitRow } from "./fit-row.js";

/** Compares each cell of a row with a sum over two runs of its neighbours, which lie `stride` apart. */
export interface Screen {
  /** For each column: the first and past-the-end columns of one run, then of the other. */
  runs: Int32Array;
  stride: number;
  scale: number;
}

/** Row r of a map is expected to have the power floors[r] + grounds[r]·profile[column]. */
export interface RowModels {
  profile: Float64Array;
  floors: Float64Array;
  grounds: Float64Array;
}

/** For each column: Σ c·z, Σ c and Σ c² over the rows, where z is power over the model and c the ground's share of it. */
export interface Pooled {
  weighted: Float32Array;
  shares: Float32Array;
  squares: Float32Array;
}

/** Runs of columns that follow each other from the first. In them z, which is power over the model, counts up to `clip`. */
export interface Stretches {
  count: number;
  length: number;
  clip: number;
}

/** The loops of a detector, over a map of exponential power that is stored row by row. */
export interface MapKernels {
  /** |x|² of each sample, with each row's mean and peak. */
  square(samples: Samples, columns: number): { power: Float32Array; means: Float64Array; peaks: Float64Array };
  /** |x|² of each sample, into `target`, which it returns. */
  squareInto(samples: Samples, target: Float32Array): Float32Array;
  /** Fits the models to every `stride`th column. `wanted` says for each row what to fit, in the codes of `rules.ts`. */
  fitRows(power: Float32Array, stride: number, wanted: Uint8Array, models: RowModels): void;
  /** z counts up to `clip`. */
  pool(power: Float32Array, models: RowModels, clip: number): Pooled;
  /** For each column, the power in the rows whose ground is not zero. */
  sumRows(power: Float32Array, grounds: Float64Array): Float64Array;
  /** Σ z over each stretch, as [row][stretch]. */
  sumStretches(power: Float32Array, models: RowModels, stretches: Stretches): Float64Array;
  /** The cells whose power is over their model's, in order. */
  cellsOver(power: Float32Array, models: RowModels): number[];
  /** The columns of a row's local maxima over `level`, in order. The last column of a flat top stands for it. */
  peaksOver(row: Float32Array, level: number): number[];
  /** The cells that are over `scale` times at least `rank` of their neighbours, in order. */
  outranking(power: Float32Array, screen: Screen, rank: number): number[];
  /** Of every `stride`th value; the lower one of an even count. */
  median(row: Float32Array, stride: number): number;
}

export const modelsFor = (rows: number, profile: Float64Array): RowModels => ({
  profile,
  floors: workingDoubles(rows),
  grounds: workingDoubles(rows),
});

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

  fitRows(power, stride, wanted, { profile, floors, grounds }) {
    const columns = profile.length;
    const level = new Float64Array(columns);
    wanted.forEach((kind, row) => {
      if (kind === KEEP_MODEL) return;
      const cells = power.subarray(row * columns, (row + 1) * columns);
      const { floor, ground } = fitRow(cells, kind === FIT_PROFILE ? profile : level, stride);
      floors[row] = floor;
      grounds[row] = ground;
    });
  },

  pool(power, { profile, floors, grounds }, clip) {
    const columns = profile.length;
    const [weighted, shares, squares] = [columns, columns, columns].map(allocateFloats);
    grounds.forEach((ground, row) => {
      for (let column = 0; ground > 0 && column < columns; column++) {
        const expected = floors[row] + ground * profile[column];
        const share = (ground * profile[column]) / expected;
        weighted[column] += share * Math.min(clip, power[row * columns + column] / expected);
        shares[column] += share;
        squares[column] += share * share;
      }
    });
    return { weighted, shares, squares };
  },

  sumRows(power, grounds) {
    const columns = power.length / grounds.length;
    const totals = new Float64Array(columns);
    grounds.forEach((ground, row) => {
      for (let column = 0; ground !== 0 && column < columns; column++) totals[column] += power[row * columns + column];
    });
    return totals;
  },

  sumStretches(power, { profile, floors, grounds }, { count, length, clip }) {
    const totals = new Float64Array(floors.length * count);
    floors.forEach((floor, row) => {
      for (let column = 0; column < count * length; column++) {
        const ratio = power[row * profile.length + column] / (floor + grounds[row] * profile[column]);
        totals[row * count + Math.floor(column / length)] += ratio < clip ? ratio : clip;
      }
    });
    return totals;
  },

  cellsOver(power, { profile, floors, grounds }) {
    const cells: number[] = [];
    floors.forEach((floor, row) => {
      for (let column = 0, cell = row * profile.length; column < profile.length; column++, cell++)
        if (power[cell] > floor + grounds[row] * profile[column]) cells.push(cell);
    });
    return cells;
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
