import type { GeoTIFFImage } from "geotiff";
import proj4 from "proj4";
import type { Bounds } from "../../geometry/site-data.js";
import { linspace, wrap } from "../../math/scalar.js";
import { InputError } from "../../support/input-error.js";
import { LONGITUDE_LATITUDE, projectionOf } from "./projections.js";

/** Values of GeoTIFF's keys (OGC 19-008). */
const KEYS = { projected: 1, pixelIsPoint: 2, userDefined: 32767, metre: 9001 };
const TURN_DEG = 360;
/** Cells kept beyond the bounds, for interpolation. */
const MARGIN = 2;
/** Points along each side of a rectangle that follow its curve in another projection. */
const SIDE_POINTS = 17;
/** Cells by which a whole turn of longitude may miss a whole number of them. */
const SEAM_TOLERANCE = 0.01;
const DEGREE_DECIMALS = 4;
const WARP = "convert it with `gdalwarp -t_srs EPSG:4326 <file> out.tif`";

type Pair = [number, number];

/** Where a whole file's cells lie. Pairs are [across, down]. */
export interface Grid {
  crs: string;
  /** The middle of the first cell. */
  first: Pair;
  step: Pair;
  size: Pair;
}

/** The first and last cell that are needed along an axis. With a `period`, they may run over the file's seam. */
export interface Span {
  low: number;
  high: number;
  period?: number;
}

const notPlaced = (): InputError =>
  new InputError(
    "this TIFF has no georeferencing; export it as a GeoTIFF, or add that with `gdal_translate -a_srs EPSG:<code> -a_ullr <west> <north> <east> <south> <file> out.tif`",
  );

function crsOf(image: GeoTIFFImage): string {
  const keys = image.getGeoKeys() ?? {};
  const isProjected = keys.GTModelTypeGeoKey === KEYS.projected || keys.ProjectedCSTypeGeoKey !== undefined;
  const code: number | undefined = isProjected
    ? (keys.ProjectedCSTypeGeoKey ?? KEYS.userDefined)
    : keys.GeographicTypeGeoKey;
  if (code === undefined && keys.GTModelTypeGeoKey === undefined) throw notPlaced();
  const crs = projectionOf(code ?? KEYS.userDefined);
  const isMetric = !isProjected || (keys.ProjLinearUnitsGeoKey ?? KEYS.metre) === KEYS.metre;
  if (crs && isMetric) return crs;
  const name = code === undefined || code === KEYS.userDefined ? "which has no EPSG code" : `EPSG:${code}`;
  throw new InputError(
    `its projection, ${name}, is not longitude and latitude or UTM in metres on WGS 84, NAD83 or ETRS89; ${WARP}`,
  );
}

export async function gridOf(image: GeoTIFFImage): Promise<Grid> {
  const matrix = await image.fileDirectory.loadValue("ModelTransformation");
  const scale = await image.fileDirectory.loadValue("ModelPixelScale");
  const [tie] = await image.getTiePoints();
  let step: Pair;
  let origin: Pair;
  if (tie && scale) {
    step = [scale[0], -scale[1]];
    origin = [tie.x - tie.i * step[0], tie.y - tie.j * step[1]];
  } else if (matrix) {
    const [xByColumn, xByRow, , x, yByColumn, yByRow, , y] = matrix;
    if (xByRow !== 0 || yByColumn !== 0) throw new InputError(`its grid is rotated; ${WARP}`);
    step = [xByColumn, yByRow];
    origin = [x, y];
  } else throw tie ? new InputError(`it is placed by control points, not on a grid; ${WARP}`) : notPlaced();
  if (![...origin, ...step].every(Number.isFinite) || step.includes(0)) throw notPlaced();
  const toMiddle = image.getGeoKeys()?.GTRasterTypeGeoKey === KEYS.pixelIsPoint ? 0 : 1 / 2;
  const first: Pair = [origin[0] + toMiddle * step[0], origin[1] + toMiddle * step[1]];
  return { crs: crsOf(image), first, step, size: [image.getWidth(), image.getHeight()] };
}

/** The rectangle round the image of another. */
function mapped({ west, south, east, north }: Bounds, map: (point: number[]) => number[]): Bounds {
  const points = linspace(west, east, SIDE_POINTS).flatMap((x) =>
    linspace(south, north, SIDE_POINTS).map((y) => map([x, y])),
  );
  const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
  return { west: Math.min(...xs), south: Math.min(...ys), east: Math.max(...xs), north: Math.max(...ys) };
}

/** What the file covers, in degrees. */
function coverOf({ crs, first, step, size }: Grid): Bounds {
  const cells = { west: -1 / 2, south: -1 / 2, east: size[0] - 1 / 2, north: size[1] - 1 / 2 };
  const own = mapped(cells, (cell) => cell.map((index, axis) => first[axis] + index * step[axis]));
  if (crs === LONGITUDE_LATITUDE) return own;
  const projection = proj4(crs);
  const [reference] = projection.inverse([own.west, own.south]);
  return mapped(own, (point) => {
    const [longitude, latitude] = projection.inverse(point);
    return [reference + wrap(longitude - reference, TURN_DEG), latitude];
  });
}

function inWords({ west, south, east, north }: Bounds): string {
  const angle = (value: number): string => `${Number(value.toFixed(DEGREE_DECIMALS))}°`;
  return `longitude ${angle(west)} to ${angle(east)} and latitude ${angle(south)} to ${angle(north)}`;
}

/** The columns and the rows that `bounds` needs. */
export function windowOf(grid: Grid, bounds: Bounds): Span[] {
  const { crs, first, step, size } = grid;
  const cover = coverOf(grid);
  const outside = (): InputError =>
    new InputError(
      `the file does not cover the site: it has ${inWords(cover)}, but ${inWords(bounds)} is needed; use a file of that area, or check the site's position`,
    );
  const isAngular = crs === LONGITUDE_LATITUDE;
  const turn = TURN_DEG / Math.abs(step[0]);
  const goesRound = isAngular && size[0] >= Math.round(turn) && Math.abs(wrap(turn, 1)) < SEAM_TOLERANCE;
  // Whole turns bring the bounds to the file's own longitudes, which may run from 0° to 360°.
  const shift = TURN_DEG * Math.round((cover.west + cover.east - bounds.west - bounds.east) / 2 / TURN_DEG);
  // UTM fails far from its zone, so only the overlap is projected.
  const overlap = {
    west: Math.max(bounds.west + shift, goesRound ? -Infinity : cover.west),
    south: Math.max(bounds.south, cover.south),
    east: Math.min(bounds.east + shift, goesRound ? Infinity : cover.east),
    north: Math.min(bounds.north, cover.north),
  };
  if (!(overlap.west <= overlap.east && overlap.south <= overlap.north)) throw outside();
  const own = isAngular ? overlap : mapped(overlap, proj4(crs).forward);
  const cells = mapped(own, (point) => point.map((value, axis) => (value - first[axis]) / step[axis]));
  const ends = [
    [cells.west, cells.east],
    [cells.south, cells.north],
  ];
  return ends.map(([from, to], axis) => {
    const low = Math.round(from) - MARGIN;
    const high = Math.round(to) + MARGIN;
    if (axis === 0 && goesRound) return { low, high, period: Math.round(turn) };
    if (to < -1 / 2 || from > size[axis] - 1 / 2) throw outside();
    return { low: Math.max(low, 0), high: Math.min(high, size[axis] - 1) };
  });
}
