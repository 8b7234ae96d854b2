import { type Origin, positionOf, TURN_DEG } from "../../geometry/geodesy.js";
import { DEGREE_DECIMALS } from "../../sim/scoring/stamps.js";

/** A longitude and a latitude, with any other values that vary along a line. */
type Vertex = Record<string, number>;

/** Whole turns by which a longitude lies outside ±180°. */
const turnsOf = (longitude: number): number => Math.round(longitude / TURN_DEG);

/** Where a step meets the antimeridian, if its ends lie on opposite sides. */
function crossingOf(from: Vertex, to: Vertex): Vertex[] {
  const longitude = (TURN_DEG * (turnsOf(from.longitude) + turnsOf(to.longitude))) / 2;
  const share = (longitude - from.longitude) / (to.longitude - from.longitude);
  if (turnsOf(from.longitude) === turnsOf(to.longitude) || share <= 0 || share >= 1) return [];
  const between = Object.keys(from).map((key) => [key, from[key] + share * (to[key] - from[key])]);
  return [{ ...Object.fromEntries(between), longitude }];
}

/** The parts of a line on each side of the antimeridian, within ±180°, as RFC 7946 §3.1.9 asks. */
function cutAtAntimeridian(line: Vertex[]): Vertex[][] {
  const vertices = line.flatMap((vertex, i) => (i > 0 ? [...crossingOf(line[i - 1], vertex), vertex] : [vertex]));
  const parts: Vertex[][] = [];
  let lastTurns: number | undefined;
  for (const [i, to] of vertices.slice(1).entries()) {
    const from = vertices[i];
    const turns = turnsOf((from.longitude + to.longitude) / 2);
    const home = (vertex: Vertex): Vertex => ({ ...vertex, longitude: vertex.longitude - turns * TURN_DEG });
    if (turns !== lastTurns) parts.push([home(from)]);
    parts[parts.length - 1].push(home(to));
    lastTurns = turns;
  }
  return parts;
}

/** A place on the ground's axes, and its entry in each list that runs beside a line's positions. */
export type LinePoint = { xM: number; yM: number } & Record<string, number>;

/** A GeoJSON line through places on the ground's axes. */
export function lineFeature(origin: Origin, points: readonly LinePoint[], properties: object): object {
  // A line needs two positions.
  const ends = points.length > 1 ? points : [points[0], points[0]];
  const vertices = ends.map(({ xM, yM, ...values }) => {
    const [longitude, latitude] = positionOf(origin, [xM, yM]);
    return { ...values, longitude, latitude };
  });
  const parts = cutAtAntimeridian(vertices);
  const rounded = (angle: number): number => Number(angle.toFixed(DEGREE_DECIMALS));
  const lines = parts.map((part) => part.map(({ longitude, latitude }) => [longitude, latitude].map(rounded)));
  const names = Object.keys(points[0]).filter((name) => name in vertices[0]);
  const lists = names.map((name) => [name, parts.flat().map((vertex) => vertex[name])]);
  const geometry =
    lines.length > 1 ? { type: "MultiLineString", coordinates: lines } : { type: "LineString", coordinates: lines[0] };
  return { type: "Feature", geometry, properties: { ...properties, ...Object.fromEntries(lists) } };
}
