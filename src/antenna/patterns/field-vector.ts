import { add, type Complex, power, scale, subtract, ZERO } from "../../math/complex.js";
import { radians, sum } from "../../math/scalar.js";
import type { LudwigField, PatternSample } from "./sampled-pattern.js";

/** A unit vector. */
export type Vector = [number, number, number];

/** Two unit vectors across a direction, along which a file gives its two components. */
export type Basis = [Vector, Vector];

/** A far field along x, y and z. Unlike any two components, these are smooth over the whole sphere. */
export type FieldVector = Complex[];

export const sine = (angleDeg: number): number => Math.sin(radians(angleDeg));
export const cosine = (angleDeg: number): number => Math.cos(radians(angleDeg));

/** θ̂ and φ̂. */
export function sphericalBasis(thetaDeg: number, phiDeg: number): Basis {
  return [
    [cosine(thetaDeg) * cosine(phiDeg), cosine(thetaDeg) * sine(phiDeg), -sine(thetaDeg)],
    [-sine(phiDeg), cosine(phiDeg), 0],
  ];
}

/** Ludwig's third definition: θ̂·cos φ − φ̂·sin φ and θ̂·sin φ + φ̂·cos φ. */
export function ludwigBasis(thetaDeg: number, phiDeg: number): Basis {
  const [theta, phi] = sphericalBasis(thetaDeg, phiDeg);
  const mix = (ofTheta: number, ofPhi: number): Vector =>
    theta.map((part, axis) => ofTheta * part + ofPhi * phi[axis]) as Vector;
  return [mix(cosine(phiDeg), -sine(phiDeg)), mix(sine(phiDeg), cosine(phiDeg))];
}

export function composeField([firstUnit, secondUnit]: Basis, first: Complex, second: Complex): FieldVector {
  return firstUnit.map((part, axis) => add(scale(first, part), scale(second, secondUnit[axis])));
}

export const fieldVectorOf = ({ thetaDeg, phiDeg, x, y }: PatternSample): FieldVector =>
  composeField(ludwigBasis(thetaDeg, phiDeg), x, y);

export function ludwigFieldOf(field: FieldVector, thetaDeg: number, phiDeg: number): LudwigField {
  const along = (unit: Vector): Complex =>
    field.reduce((total, part, axis) => add(total, scale(part, unit[axis])), ZERO);
  const [x, y] = ludwigBasis(thetaDeg, phiDeg).map(along);
  return { x, y };
}

/** |a − b|². */
export const differencePower = (a: FieldVector, b: FieldVector): number =>
  sum(a.map((part, axis) => power(subtract(part, b[axis]))));
