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
import { anglesOf, azimuthOverElevation, elevationOverAzimuth, type Projection } from "../off-grid.js";

/** CST's three coordinate systems. Each names a pair of axes, and the components along them. */
export type CstSystem = "spherical" | "elevation-azimuth" | "alpha-epsilon";

/** Ludwig's third definition has components, but no axes of its own. */
export type CstBasis = CstSystem | "ludwig";

/** A row's two angles in degrees, in the file's order, and its two linear components. */
export interface CstRow {
  a: number;
  b: number;
  first: Complex;
  second: Complex;
}

/** One of the two forms of Ludwig's second definition. */
interface LudwigTwo {
  projection: Projection;
  /** The projection's x and y, from the file's two angles; or those angles from x and y. */
  reorder(a: number, b: number): [number, number];
  /** Unit vectors along rising x and y of the projection. */
  basisAt(x: number, y: number): Basis;
}

export const LUDWIG_TWO: Record<Exclude<CstSystem, "spherical">, LudwigTwo> = {
  // The direction is (sin az·cos el, sin el, cos az·cos el).
  "elevation-azimuth": {
    projection: elevationOverAzimuth(1),
    reorder: (elevation, azimuth) => [azimuth, elevation],
    basisAt: (az, el) => [
      [cosine(az), 0, -sine(az)],
      [-sine(el) * sine(az), cosine(el), -sine(el) * cosine(az)],
    ],
  },
  // The direction is (sin α, cos α·sin ε, cos α·cos ε).
  "alpha-epsilon": {
    projection: azimuthOverElevation(1),
    reorder: (alpha, epsilon) => [alpha, epsilon],
    basisAt: (alpha, epsilon) => [
      [cosine(alpha), -sine(alpha) * sine(epsilon), -sine(alpha) * cosine(epsilon)],
      [0, cosine(epsilon), -sine(epsilon)],
    ],
  },
};

function directionOf(axes: CstSystem, { a, b }: CstRow): Vector {
  if (axes === "spherical") return [sine(a) * cosine(b), sine(a) * sine(b), cosine(a)];
  const { projection, reorder } = LUDWIG_TWO[axes];
  return projection.toDirection(...reorder(a, b)) as Vector;
}

/** A row as a sample. Components along the file's own axes follow its angles, even on a pole and past one. */
export function cstSample(axes: CstSystem, basis: CstBasis, row: CstRow): PatternSample {
  const direction = directionOf(axes, row);
  const [thetaDeg, phiDeg] = axes === "spherical" ? [row.a, row.b] : anglesOf(direction);
  let units: Basis;
  if (basis === "ludwig") units = ludwigBasis(thetaDeg, phiDeg);
  else if (basis === "spherical") units = sphericalBasis(thetaDeg, phiDeg);
  else {
    const { projection, reorder, basisAt } = LUDWIG_TWO[basis];
    units = basisAt(...(basis === axes ? reorder(row.a, row.b) : projection.fromDirection(direction)));
  }
  const field = composeField(units, row.first, row.second);
  return foldedSample(thetaDeg, phiDeg, ludwigFieldOf(field, thetaDeg, phiDeg));
}
