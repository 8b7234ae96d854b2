import proj4 from "proj4";
import type { RoadData } from "../../geometry/site-data.js";
import { describeValue, refuseOptions } from "../../support/arguments.js";
import { InputError } from "../../support/input-error.js";
import { parseJson, readContent } from "../text.js";
import { LONGITUDE_LATITUDE, projectionOf } from "./projections.js";

/** The largest road map that `readRoads` takes. */
export const ROAD_LIMITS = { bytes: 64 << 20, positions: 1_000_000 };

const ROAD_FILE = { kind: "road map", bytes: ROAD_LIMITS.bytes, key: "file", example: "roads.geojson" };

/** Values of OpenStreetMap's `highway` tag that cars cannot drive. */
const NOT_FOR_CARS =
  /^(footway|path|cycleway|steps|pedestrian|bridleway|corridor|platform|elevator|via_ferrata|proposed|planned|construction|abandoned|razed)$/;
/** OpenStreetMap's tags for lines that are not roads, unless they have `highway` too. */
const OTHER_WAYS = ["waterway", "railway", "aerialway", "barrier", "power"];

const GEOMETRIES = ["LineString", "MultiLineString", "Point", "MultiPoint", "Polygon", "MultiPolygon"];
/** The member that holds each collection's items. */
const COLLECTIONS: Record<string, string> = { FeatureCollection: "features", GeometryCollection: "geometries" };
const TYPES = ["Feature", ...Object.keys(COLLECTIONS), ...GEOMETRIES];

/** Degrees. Longitudes may run from 0 to 360. */
const RANGE = { west: -180, east: 360, pole: 90 };
const CONVERT = "convert it with `ogr2ogr -f GeoJSON -t_srs EPSG:4326 out.geojson <file>`";

type Position = [number, number];
type Members = Record<string, unknown>;

const membersOf = (value: unknown): Members => (typeof value === "object" && value !== null ? (value as Members) : {});

function listOf(value: unknown, key: string): unknown[] {
  if (Array.isArray(value)) return value;
  throw new InputError(`got ${describeValue(value)} where GeoJSON has a list; export the file again`, { key });
}

/** The projection in the `crs` member of GeoJSON from before RFC 7946. */
function projectionIn(crs: unknown): string {
  if (crs === undefined || crs === null) return LONGITUDE_LATITUDE;
  const { name, code, href } = membersOf(membersOf(crs).properties);
  const written = typeof crs === "string" ? crs : String(name ?? href ?? `EPSG:${code}`);
  if (/CRS:?8[34]$/i.test(written)) return LONGITUDE_LATITUDE;
  const epsg = Number(/EPSG.*?(\d+)$/i.exec(written)?.[1]);
  const projection = projectionOf(epsg) ?? `EPSG:${epsg}`;
  if (proj4.defs(projection)) return projection;
  throw new InputError(`the projection ${describeValue(written)} is not known; ${CONVERT}`, { key: "crs" });
}

function isDrivable(properties: Members): boolean {
  const tags = { ...properties, ...membersOf(properties.tags) };
  if (tags.highway) return !NOT_FOR_CARS.test(String(tags.highway).trim().toLowerCase());
  return !OTHER_WAYS.some((tag) => tags[tag]);
}

/** The coordinates of each line that may be a road, and the path to them. */
function* linesIn(root: unknown): Generator<{ positions: unknown[]; key: string }> {
  // The list grows as it is walked, so deep nesting cannot overflow the stack.
  const objects = [{ value: root, path: "" }];
  for (const { value, path } of objects) {
    if (value === null || value === undefined) continue;
    const members = membersOf(value);
    const { type, coordinates } = members;
    // A misspelt type must not pass for something other than a line, which would lose a road unnoticed.
    if (!TYPES.includes(type as string))
      throw new InputError(
        `got ${describeValue(type)}, which is not a GeoJSON type; write one of ${TYPES.join(", ")}, or ${CONVERT}`,
        { key: `${path}type` },
      );
    const key = `${path}coordinates`;
    const list = COLLECTIONS[type as string];
    if (list)
      for (const [i, item] of listOf(members[list], path + list).entries())
        objects.push({ value: item, path: `${path}${list}[${i}].` });
    if (type === "Feature" && isDrivable(membersOf(members.properties)))
      objects.push({ value: members.geometry, path: `${path}geometry.` });
    if (type === "LineString") yield { positions: listOf(coordinates, key), key };
    if (type === "MultiLineString")
      for (const [i, part] of listOf(coordinates, key).entries())
        yield { positions: listOf(part, `${key}[${i}]`), key: `${key}[${i}]` };
  }
}

function readPosition(value: unknown, projection: proj4.Converter | undefined, key: string): Position {
  const fail = (reason: string): never => {
    throw new InputError(`${describeValue(value)} ${reason}`, { key });
  };
  const [x, y] = Array.isArray(value) ? value : [];
  if (!Number.isFinite(x) || !Number.isFinite(y)) fail("is not a position; write two numbers, [longitude, latitude]");
  const [longitude, latitude] = projection ? projection.inverse([x, y]) : [x, y];
  const isOnEarth = longitude >= RANGE.west && longitude <= RANGE.east && Math.abs(latitude) <= RANGE.pole;
  if (!isOnEarth)
    fail(
      "is out of range; write [longitude, latitude] in degrees, in that order, or convert a projected file with `ogr2ogr -s_srs EPSG:<code> -t_srs EPSG:4326 out.geojson <file>`",
    );
  return [longitude, latitude];
}

function roadsIn(root: unknown): Position[][] {
  const crs = projectionIn(membersOf(root).crs);
  const projection = crs === LONGITUDE_LATITUDE ? undefined : proj4(crs);
  const roads: Position[][] = [];
  let count = 0;
  for (const { positions, key } of linesIn(root)) {
    count += positions.length;
    if (count > ROAD_LIMITS.positions)
      throw new InputError(
        `the roads have over ${ROAD_LIMITS.positions} positions, which is the limit; cut out the site with \`ogr2ogr -clipsrc <west> <south> <east> <north> out.geojson <file>\``,
      );
    const read = positions.map((position, i) => readPosition(position, projection, `${key}[${i}]`));
    const road = read.filter(([x, y], i) => i === 0 || x !== read[i - 1][0] || y !== read[i - 1][1]);
    if (road.length > 1) roads.push(road);
  }
  if (roads.length > 0) return roads;
  throw new InputError(
    "the file has no road; give GeoJSON with a LineString or MultiLineString that is not tagged as a footway, a path or the like",
  );
}

/**
 * Reads the lines of a GeoJSON file as roads. Points, polygons and OpenStreetMap ways that cars cannot drive are left out.
 *
 * @param content - The file's text or bytes: a FeatureCollection, a Feature or a bare geometry.
 * @param file - The file's name, for errors.
 * @returns Each road's longitudes and latitudes. A file whose `crs` is UTM or web Mercator is converted.
 * @throws `InputError` if the file is not JSON, is too large, or has an unknown projection, a bad position or no road.
 * @example
 * ```ts
 * import { readRoads } from "dpca";
 *
 * const { lines } = readRoads('{"type": "LineString", "coordinates": [[8, 46.3], [8.01, 46.3]]}');
 * console.log(lines[0].length); // 2
 * ```
 */
export function readRoads(content: Uint8Array | string, file = "roads"): RoadData {
  refuseOptions(arguments[2]);
  return readContent(content, file, ROAD_FILE, () => ({ file, lines: roadsIn(parseJson(content, CONVERT)) }));
}
