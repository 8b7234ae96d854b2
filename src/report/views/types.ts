// Views are plain data, so that a worker can compute what a page draws.

/** The middles of so many equal cells between two edges. */
export const cellMiddles = ([low, high]: readonly number[], count: number): number[] =>
  Array.from({ length: count }, (_, i) => low + ((i + 1 / 2) * (high - low)) / count);

/** Values on a grid, row by row from the bottom. NaN is left blank. The extents are the grid's outer edges. */
export interface Raster {
  values: Float32Array;
  columns: number;
  rows: number;
  x: [number, number];
  y: [number, number];
}

export interface Curve {
  label: string;
  x: readonly number[];
  /** Null leaves a gap. */
  y: readonly (number | null)[];
  /** Curves with the same key share a colour. The label by default. */
  key?: string;
  style?: "line" | "dashed" | "dots";
  /** Error bars. */
  low?: readonly number[];
  high?: readonly number[];
}

export interface Marker {
  x: number;
  y: number;
  label?: string;
}
