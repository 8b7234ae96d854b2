// Views are plain data, so that a worker can compute what a page draws.

export type Extent = [low: number, high: number];

/** The middles of so many equal cells between two edges. */
export const cellMiddles = ([low, high]: readonly number[], count: number): number[] =>
  Array.from({ length: count }, (_, i) => low + ((i + 1 / 2) * (high - low)) / count);

/** Values on a grid, row by row from the bottom. NaN is left blank. The extents are the grid's outer edges. */
export interface Raster {
  values: Float32Array;
  columns: number;
  rows: number;
  x: Extent;
  y: Extent;
}

/** A raster of some rows of values, from the bottom. */
export function rasterFrom(x: Extent, y: Extent, rows: readonly ArrayLike<number>[]): Raster {
  const columns = rows[0].length;
  const values = new Float32Array(columns * rows.length);
  rows.forEach((row, i) => values.set(row, i * columns));
  return { values, columns, rows: rows.length, x, y };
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

export const isOnRaster = (raster: Raster, { x, y }: Marker): boolean =>
  x >= raster.x[0] && x <= raster.x[1] && y >= raster.y[0] && y <= raster.y[1];
