import {
  type Basis,
  composeField,
  cosine,
  ludwigBasis,
  ludwigFieldOf,
  sine,
  sphericalBasis,
  type Vector,
} from "../../../antenna/patterns/field-vector.js";
import { foldedSample, type PatternSample } from "../../../antenna/patterns/sampled-pattern.js";
import type { Complex } from "../../../math/complex.js";
import { anglesOf, azimuthOverElevation, elevationOverAzimuth, type Projection, vectorOf } from "../off-grid.js";

/** CST's three coordinate systems. Each names a pair of axes, and the components along them. */
export type CstSystem = "spherical" | "elevation-azimuth" | "alpha-epsilon";

/** Ludwig's third definition has components, but no axes of its own. */
export type CstBasis = CstSystem | "ludwig";

/** A row's two angles in degrees, which are θ and φ or the x and y of its projection, and its two linear components. */
export interface CstRow {
  a: number;
  b: number;
  first: Complex;
  second: Complex;
}

/** One of the two forms of Ludwig's second definition. */
interface LudwigTwo {
  projection: Projection;
  /** Unit vectors along rising x and y of the projection. */
  basisAt(x: number, y: number): Basis;
}

export const LUDWIG_TWO: Record<Exclude<CstSystem, "spherical">, LudwigTwo> = {
  // The direction is (sin az·cos el, sin el, cos az·cos el).
  "elevation-azimuth": {
    projection: elevationOverAzimuth(1),
    basisAt: (az, el) => [
      [cosine(az), 0, -sine(az)],
      [-sine(el) * sine(az), cosine(el), -sine(el) * cosine(az)],
    ],
  },
  // The direction is (sin α, cos α·sin ε, cos α·cos ε).
  "alpha-epsilon": {
    projection: azimuthOverElevation(1),
    basisAt: (alpha, epsilon) => [
      [cosine(alpha), -sine(alpha) * sine(epsilon), -sine(alpha) * cosine(epsilon)],
      [0, cosine(epsilon), -sine(epsilon)],
    ],
  },
};

/** A row as a sample. Components along the file's own axes follow its angles, even on a pole and past one. */
export function cstSample(axes: CstSystem, basis: CstBasis, { a, b, first, second }: CstRow): PatternSample {
  const direction = axes === "spherical" ? vectorOf(a, b) : (LUDWIG_TWO[axes].projection.toDirection(a, b) as Vector);
  const [thetaDeg, phiDeg] = axes === "spherical" ? [a, b] : anglesOf(direction);
  let units: Basis;
  if (basis === "ludwig") units = ludwigBasis(thetaDeg, phiDeg);
  else if (basis === "spherical") units = sphericalBasis(thetaDeg, phiDeg);
  else {
    const { projection, basisAt } = LUDWIG_TWO[basis];
    units = basis === axes ? basisAt(a, b) : basisAt(...projection.fromDirection(direction));
  }
  return foldedSample(thetaDeg, phiDeg, ludwigFieldOf(composeField(units, first, second), thetaDeg, phiDeg));
}
