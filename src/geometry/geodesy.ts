import geographiclib from "geographiclib-geodesic";
import { degrees, radians, wrap } from "../math/scalar.js";
import type { Place } from "./pose.js";

/** What ties the ground's axes to the earth. Angles are degrees. */
export interface Origin {
  latitude: number;
  longitude: number;
  /** Of the x axis, clockwise from true north. */
  heading: number;
  /** The side of it on which y lies. */
  side: "right" | "left";
}

/** [longitude, latitude] in degrees on WGS 84. */
export type Position = [number, number];

const { Geodesic } = geographiclib;
const { WGS84 } = Geodesic;
export const TURN_DEG = 360;
/** Metres to which a position is placed on the axes, and the most steps that it may take. */
const PLACING = { tolerance: 1e-3, steps: 20 };

/** 1 where a turn toward the look side is clockwise, and else −1. */
export const handedness = ({ side }: Pick<Origin, "side">): number => (side === "right" ? 1 : -1);

/** A place's position, and the direction of y there in degrees from north. */
function reach(origin: Origin, [xM, yM]: Place): { position: Position; outward: number } {
  const outputs = Geodesic.STANDARD | Geodesic.LONG_UNROLL;
  const abeam = WGS84.Direct(origin.latitude, wrap(origin.longitude, TURN_DEG), origin.heading, xM, outputs);
  const square = Number(abeam.azi2) + handedness(origin) * degrees(Math.PI / 2);
  const { lat2, lon2, azi2 } = WGS84.Direct(Number(abeam.lat2), Number(abeam.lon2), square, yM, outputs);
  return { position: [Number(lon2), Number(lat2)], outward: Number(azi2) };
}

/**
 * Cassini's projection about the track: x along its geodesic, and then y along the one square to it. Longitudes run on
 * past ±180°, so that a crossing of the antimeridian shows.
 */
export const positionOf = (origin: Origin, place: Place): Position => reach(origin, place).position;

/** The inverse, by Newton's method. */
export function placeOf(origin: Origin, [longitude, latitude]: Position): Place {
  const place: Place = [0, 0];
  for (let step = 0, miss = Infinity; step < PLACING.steps && miss > PLACING.tolerance; step++) {
    const { position, outward } = reach(origin, place);
    const { s12, azi1 } = WGS84.Inverse(position[1], position[0], latitude, longitude);
    const bearing = handedness(origin) * radians(outward - Number(azi1));
    miss = Number(s12);
    place[0] += miss * Math.sin(bearing);
    place[1] += miss * Math.cos(bearing);
  }
  return place;
}

/** Radians from the x axis toward y, of true north at a place. */
export const northAt = (origin: Origin, place: Place): number =>
  Math.PI / 2 - handedness(origin) * radians(reach(origin, place).outward);
