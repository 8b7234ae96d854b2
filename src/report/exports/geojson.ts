import geographiclib from "geographiclib-geodesic";
import { wrap } from "../../math/scalar.js";
import type { PlatformSection } from "../../scenario/scenario.js";
import type { ProcessorResults } from "../../sim/scoring/score.js";

type Origin = NonNullable<PlatformSection["origin"]>;

const { Geodesic } = geographiclib;
const DEGREES = { rightAngle: 90, turn: 360 };
/** Decimals of a degree: about a centimetre. */
const DECIMALS = 7;

/**
 * [longitude, latitude] on WGS 84: x along the geodesic of the track, and then y along the one square to it.
 * Longitudes run on past ±180°, so that a crossing of the antimeridian shows.
 */
export function positionOf({ latitude, longitude, heading, side }: Origin, xM: number, yM: number): [number, number] {
  const outputs = Geodesic.STANDARD | Geodesic.LONG_UNROLL;
  const abeam = Geodesic.WGS84.Direct(latitude, wrap(longitude, DEGREES.turn), heading, xM, outputs);
  const outward = Number(abeam.azi2) + (side === "right" ? DEGREES.rightAngle : -DEGREES.rightAngle);
  const { lat2, lon2 } = Geodesic.WGS84.Direct(Number(abeam.lat2), Number(abeam.lon2), outward, yM, outputs);
  return [Number(lon2?.toFixed(DECIMALS)), Number(lat2?.toFixed(DECIMALS))];
}

interface Vertex {
  longitude: number;
  latitude: number;
  timeS: number;
}

/** Whole turns by which a longitude lies outside ±180°. */
const turnsOf = (longitude: number): number => Math.round(longitude / DEGREES.turn);

/** Where a step meets the antimeridian, if its ends lie on opposite sides. */
function crossingOf(from: Vertex, to: Vertex): Vertex[] {
  const longitude = (DEGREES.turn * (turnsOf(from.longitude) + turnsOf(to.longitude))) / 2;
  const share = (longitude - from.longitude) / (to.longitude - from.longitude);
  if (turnsOf(from.longitude) === turnsOf(to.longitude) || share <= 0 || share >= 1) return [];
  const between = (key: keyof Vertex): number => from[key] + share * (to[key] - from[key]);
  return [{ longitude, latitude: between("latitude"), timeS: between("timeS") }];
}

/** The parts of a line on each side of the antimeridian, within ±180°, as RFC 7946 §3.1.9 asks. */
function cutAtAntimeridian(line: Vertex[]): Vertex[][] {
  const vertices = line.flatMap((vertex, i) => (i > 0 ? [...crossingOf(line[i - 1], vertex), vertex] : [vertex]));
  const parts: Vertex[][] = [];
  let lastTurns: number | undefined;
  for (const [i, to] of vertices.slice(1).entries()) {
    const from = vertices[i];
    const turns = turnsOf((from.longitude + to.longitude) / 2);
    const home = (vertex: Vertex): Vertex => ({ ...vertex, longitude: vertex.longitude - turns * DEGREES.turn });
    if (turns !== lastTurns) parts.push([home(from)]);
    parts[parts.length - 1].push(home(to));
    lastTurns = turns;
  }
  return parts;
}

function geometryOf(parts: Vertex[][]): object {
  const rounded = (angle: number): number => Number(angle.toFixed(DECIMALS));
  const lines = parts.map((part) => part.map(({ longitude, latitude }) => [longitude, latitude].map(rounded)));
  return lines.length > 1
    ? { type: "MultiLineString", coordinates: lines }
    : { type: "LineString", coordinates: lines[0] };
}

/** Each confirmed track as a line, with the time of each of its positions. */
export function tracksGeoJson(processors: ProcessorResults, origin: Origin): string {
  const features = Object.entries(processors).flatMap(([processor, { tracks = [] }]) =>
    tracks.map(({ id, target, points }) => {
      // A line needs two positions.
      const ends = points.length > 1 ? points : [points[0], points[0]];
      const line = ends.map(({ xM, yM, timeS }) => {
        const [longitude, latitude] = positionOf(origin, xM, yM);
        return { longitude, latitude, timeS };
      });
      const parts = cutAtAntimeridian(line);
      return {
        type: "Feature",
        geometry: geometryOf(parts),
        // A property named `id` would be taken for the feature's own, which must be unique.
        properties: { processor, track: id, target, timesS: parts.flat().map(({ timeS }) => timeS) },
      };
    }),
  );
  return `${JSON.stringify({ type: "FeatureCollection", features })}\n`;
}
