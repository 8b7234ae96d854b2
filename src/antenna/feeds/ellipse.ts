import { type Complex, conjugate, multiply, power, scale } from "../../math/complex.js";
import { radians, toDb } from "../../math/scalar.js";
import { type LudwigField, totalPower } from "../patterns/sampled-pattern.js";

/** The polarisation of a field that travels along +z. */
export interface PolarisationEllipse {
  /** `linear` above an axial ratio of 40 dB, and `circular` below 0.1 dB. */
  kind: "linear" | "elliptical" | "circular";
  /** The sense of rotation, by the IEEE's definition. Null if linear. */
  hand: "right" | "left" | null;
  /** The major axis over the minor, in decibels. Null if linear. */
  axialRatioDb: number | null;
}

const AXIAL_RATIO_DB = { linear: 40, circular: 0.1 };

/** Radians. A polarisation this near to an axis is taken to be on it. */
const AXIS_SNAP = radians(3);

/** Radians from a toward b, from −45° to 135°, of the major axis of the ellipse that the vector (a, b) traces. */
export function majorAxis(a: Complex, b: Complex): number {
  const angle = Math.atan2(2 * multiply(a, conjugate(b)).re, power(a) - power(b)) / 2;
  return angle < -Math.PI / 4 ? angle + Math.PI : angle;
}

/** The nearest multiple of 90° if that is `within` so many radians, or else the angle itself. */
export function snapped(angle: number, within: number): number {
  const square = (Math.round(angle / (Math.PI / 2)) * Math.PI) / 2 || 0;
  return Math.abs(angle - square) < within ? square : angle;
}

/** δ11 of the nearest linear polarisation. */
export const polarisationAngle = ({ x, y }: LudwigField): number => snapped(majorAxis(y, scale(x, -1)), AXIS_SNAP);

/** Stokes's V/I = 2·Im(x*·y)/|E|² = sin 2χ. Right-hand has y = −jx, and so −1. */
export const circularity = (field: LudwigField): number =>
  (2 * multiply(conjugate(field.x), field.y).im) / totalPower(field);

/** The minor axis over the major is tan χ. */
export function polarisationEllipse(field: LudwigField): PolarisationEllipse {
  const minorOverMajor = Math.tan(Math.asin(Math.min(1, Math.abs(circularity(field)))) / 2);
  const axialRatioDb = Math.abs(toDb(minorOverMajor ** 2));
  if (axialRatioDb > AXIAL_RATIO_DB.linear) return { kind: "linear", hand: null, axialRatioDb: null };
  const kind = axialRatioDb < AXIAL_RATIO_DB.circular ? "circular" : "elliptical";
  return { kind, hand: circularity(field) < 0 ? "right" : "left", axialRatioDb };
}
