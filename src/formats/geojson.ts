import geographiclib from "geographiclib-geodesic";
import { wrap } from "../math/scalar.js";
import type { PlatformSection } from "../scenario/scenario.js";
import type { ProcessorResults } from "../sim/scoring/score.js";

type Origin = NonNullable<PlatformSection["origin"]>;

const { Geodesic } = geographiclib;
const DEGREES = { rightAngle: 90, turn: 360 };
/** Decimals of a degree: about a centimetre. */
const DECIMALS = 7;

/**
 * [longitude, latitude] on WGS 84: x along the geodesic of the track, and then y along the one square to it.
 * Longitudes run on past ±180°, so that a line over the antimeridian stays whole.
 */
export function positionOf({ latitude, longitude, heading, side }: Origin, xM: number, yM: number): [number, number] {
  const outputs = Geodesic.STANDARD | Geodesic.LONG_UNROLL;
  const abeam = Geodesic.WGS84.Direct(latitude, wrap(longitude, DEGREES.turn), heading, xM, outputs);
  const outward = Number(abeam.azi2) + (side === "right" ? DEGREES.rightAngle : -DEGREES.rightAngle);
  const { lat2, lon2 } = Geodesic.WGS84.Direct(Number(abeam.lat2), Number(abeam.lon2), outward, yM, outputs);
  return [Number(lon2?.toFixed(DECIMALS)), Number(lat2?.toFixed(DECIMALS))];
}

/** The same line, with its first longitude within ±180°. */
function turnedHome(line: [number, number][]): [number, number][] {
  const turns = DEGREES.turn * Math.round(line[0][0] / DEGREES.turn);
  return line.map(([longitude, latitude]) => [Number((longitude - turns).toFixed(DECIMALS)), latitude]);
}

/** Each confirmed track as a line, with the time of each of its points. */
export function tracksGeoJson(processors: ProcessorResults, origin: Origin): string {
  const features = Object.entries(processors).flatMap(([processor, { tracks = [] }]) =>
    tracks.map(({ id, target, points }) => {
      // A line needs two positions.
      const ends = points.length > 1 ? points : [points[0], points[0]];
      return {
        type: "Feature",
        geometry: { type: "LineString", coordinates: turnedHome(ends.map(({ xM, yM }) => positionOf(origin, xM, yM))) },
        // A property named `id` would be taken for the feature's own, which must be unique.
        properties: { processor, track: id, target, timesS: ends.map(({ timeS }) => timeS) },
      };
    }),
  );
  return `${JSON.stringify({ type: "FeatureCollection", features })}\n`;
}
