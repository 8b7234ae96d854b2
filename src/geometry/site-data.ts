/** A rectangle of the earth, in degrees on WGS 84. Across the antimeridian, `east` runs on past 180. */
export interface Bounds {
  /** Longitude of the western edge. */
  west: number;
  /** Latitude of the southern edge. */
  south: number;
  /** Longitude of the eastern edge. */
  east: number;
  /** Latitude of the northern edge. */
  north: number;
}

/** The part of a GeoTIFF that a flight needs, in the file's own projection. */
export interface RasterData {
  /** Name of the file that it came from. */
  file: string;
  /** The projection, as proj4 reads it. */
  crs: string;
  /** [easting, northing], or [longitude, latitude], of the middle of the first cell. */
  first: [number, number];
  /** Their change from one column, and from one row, to the next. */
  step: [number, number];
  /** Cells in a row. */
  columns: number;
  /** Rows of cells. */
  rows: number;
  /** Packed 32-bit floats, row by row: metres above sea level, or classes of land cover. NaN is no data. */
  values: string;
}

/** What a navigation log may hold. Times are seconds from its first row, angles are degrees, and the rest is SI. */
export const LOG_COLUMNS = [
  "time",
  "latitude",
  "longitude",
  "altitude",
  "speed",
  "track",
  "climb",
  "heading",
  "pitch",
  "roll",
] as const;

/** A navigation log. */
export interface LogData {
  /** Name of the file that it came from. */
  file: string;
  /** The first row's time in ISO 8601, where the log gives dates. */
  utc?: string;
  /** The columns that it has: time, latitude, longitude and altitude, and then any of the rest. */
  columns: (typeof LOG_COLUMNS)[number][];
  /** Packed 64-bit floats, row by row, in rising time. */
  values: string;
}

/** A road map. */
export interface RoadData {
  /** Name of the file that it came from. */
  file: string;
  /** Each road's [longitude, latitude] positions. Roads meet where they share one. */
  lines: [number, number][][];
}
