import { handedness, northAt, type Origin } from "../../geometry/geodesy.js";
import type { Place } from "../../geometry/pose.js";

/** The unit vectors, on the ground's axes, that point to a map's right and to its top. */
export type MapAxes = [right: Place, up: Place];

/** The least and the greatest corner of a rectangle on a map's axes, in metres. */
export type Box = [Place, Place];

const unitAt = (angle: number): Place => [Math.cos(angle), Math.sin(angle)];

/** East and north at a place, or x and y without an origin. */
export function mapAxesAt(origin: Origin | undefined, place: Place): MapAxes {
  if (!origin) return [unitAt(0), unitAt(Math.PI / 2)];
  const north = northAt(origin, place);
  return [unitAt(north + (handedness(origin) * Math.PI) / 2), unitAt(north)];
}

export const toMap = (axes: MapAxes, [xM, yM]: Place): Place => axes.map(([x, y]) => x * xM + y * yM) as Place;

export const toGround = ([right, up]: MapAxes, [across, along]: Place): Place => [
  right[0] * across + up[0] * along,
  right[1] * across + up[1] * along,
];

export const sizeOf = ([low, high]: Box): Place => [high[0] - low[0], high[1] - low[1]];

/** The point at these shares of a box's width and height. */
export const pointIn = (box: Box, ...shares: Place): Place =>
  sizeOf(box).map((length, axis) => box[0][axis] + shares[axis] * length) as Place;

/** Anticlockwise from the least. */
export const cornersOf = (box: Box): Place[] => [box[0], pointIn(box, 1, 0), box[1], pointIn(box, 0, 1)];

export const overlap = (a: Box, b: Box): boolean =>
  [0, 1].every((axis) => a[0][axis] <= b[1][axis] && b[0][axis] <= a[1][axis]);
