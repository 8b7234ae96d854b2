import {
  type Basis,
  composeField,
  cosine,
  ludwigBasis,
  ludwigFieldOf,
  sine,
  sphericalBasis,
} from "../../../antenna/patterns/field-vector.js";
import { foldedSample, type PatternSample } from "../../../antenna/patterns/sampled-pattern.js";
import type { Complex } from "../../../math/complex.js";
import { anglesOf, azimuthOverElevation, elevationOverAzimuth, type Projection, vectorOf } from "../off-grid.js";

/** The two forms of Ludwig's second definition have axes of their own. His third has only components. */
export type CstBasis = "spherical" | "ludwig" | "elevation-azimuth" | "alpha-epsilon";

/** A row's two angles in degrees, which are θ and φ or the x and y of its projection, and its two linear components. */
export interface CstRow {
  a: number;
  b: number;
  first: Complex;
  second: Complex;
}

/** Of the bases whose angles are not θ and φ. */
export const PROJECTIONS: Partial<Record<CstBasis, Projection>> = {
  "elevation-azimuth": elevationOverAzimuth(1),
  "alpha-epsilon": azimuthOverElevation(1),
};

/** Each basis's unit vectors, at its own two angles. */
const UNITS: Record<CstBasis, (a: number, b: number) => Basis> = {
  spherical: sphericalBasis,
  ludwig: ludwigBasis,
  // The direction is (sin az·cos el, sin el, cos az·cos el).
  "elevation-azimuth": (az, el) => [
    [cosine(az), 0, -sine(az)],
    [-sine(el) * sine(az), cosine(el), -sine(el) * cosine(az)],
  ],
  // The direction is (sin α, cos α·sin ε, cos α·cos ε).
  "alpha-epsilon": (alpha, epsilon) => [
    [cosine(alpha), -sine(alpha) * sine(epsilon), -sine(alpha) * cosine(epsilon)],
    [0, cosine(epsilon), -sine(epsilon)],
  ],
};

/** A row as a sample. Components along the file's own axes follow its angles, even on a pole and past one. */
export function cstSample(axes: CstBasis, basis: CstBasis, { a, b, first, second }: CstRow): PatternSample {
  const direction = PROJECTIONS[axes]?.toDirection(a, b) ?? vectorOf(a, b);
  const [thetaDeg, phiDeg] = axes === "spherical" ? [a, b] : anglesOf(direction);
  const [x, y] = basis === axes ? [a, b] : (PROJECTIONS[basis]?.fromDirection(direction) ?? [thetaDeg, phiDeg]);
  const field = composeField(UNITS[basis](x, y), first, second);
  return foldedSample(thetaDeg, phiDeg, ludwigFieldOf(field, thetaDeg, phiDeg));
}
