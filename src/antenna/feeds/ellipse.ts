import { conjugate, multiply } from "../../math/complex.js";
import { toDb } from "../../math/scalar.js";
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

/** With Stokes's V/I = 2·Im(x*·y)/|E|² = sin 2χ, the minor axis over the major is tan χ. Right-hand has y = −jx. */
export function polarisationEllipse(field: LudwigField): PolarisationEllipse {
  const circularity = (2 * multiply(conjugate(field.x), field.y).im) / totalPower(field);
  const minorOverMajor = Math.tan(Math.asin(Math.min(1, Math.abs(circularity))) / 2);
  const axialRatioDb = Math.abs(toDb(minorOverMajor ** 2));
  if (axialRatioDb > AXIAL_RATIO_DB.linear) return { kind: "linear", hand: null, axialRatioDb: null };
  const kind = axialRatioDb < AXIAL_RATIO_DB.circular ? "circular" : "elliptical";
  return { kind, hand: circularity < 0 ? "right" : "left", axialRatioDb };
}
