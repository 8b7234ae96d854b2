import { interpolatedMode } from "../../antenna/feeds/harmonics.js";
import { composeField, ludwigBasis, ludwigFieldOf, type Vector } from "../../antenna/patterns/field-vector.js";
import {
  foldedSample,
  type LudwigField,
  type OffGridField,
  type PatternSample,
  ringsOf,
  type SampledPattern,
  toLudwig,
} from "../../antenna/patterns/sampled-pattern.js";
import { multiply, polar } from "../../math/complex.js";
import { degrees, dot, radians, SPEED_OF_LIGHT } from "../../math/scalar.js";
import { InputError } from "../../support/input-error.js";
import { lazy } from "../../support/memo.js";
import { anglesOf, vectorOf } from "./off-grid.js";

/** Where a file places its pattern in the model that it came from. The position is in metres. */
export interface Frame {
  position: readonly number[];
  xAxis: readonly number[];
  zAxis: readonly number[];
}

/** What a file's rounding may leave in a coordinate, and in the cosine between two axes. */
const ROUNDING = { coordinate: 1e-9, cosine: 1e-2 };

const unit = (vector: readonly number[]): Vector => vector.map((part) => part / Math.hypot(...vector)) as Vector;
const isOnZ = ([x, y]: readonly number[]): boolean => Math.hypot(x, y) < ROUNDING.coordinate;

export const cross = ([ax, ay, az]: readonly number[], [bx, by, bz]: readonly number[]): Vector => [
  ay * bz - az * by,
  az * bx - ax * bz,
  ax * by - ay * bx,
];

/** The frame's x, y and z as unit vectors at exact right angles. */
function axesOf({ xAxis, zAxis }: Frame): Vector[] {
  const z = unit(zAxis);
  if (!(Math.abs(dot(unit(xAxis), z)) < ROUNDING.cosine))
    throw new InputError(
      `its x axis (${xAxis.join(", ")}) and z axis (${zAxis.join(", ")}) are not at right angles; correct them`,
    );
  const y = unit(cross(z, xAxis));
  return [cross(y, z), y, z];
}

/** A pattern's field between its samples, by its harmonics in φ. */
function interpolated(pattern: SampledPattern): OffGridField | undefined {
  const rings = ringsOf(pattern);
  if (rings.length < 2) return undefined;
  const [first, last] = [rings[0].thetaDeg, rings[rings.length - 1].thetaDeg];
  const fitted = lazy(() => interpolatedMode(rings));
  const stepDeg = (last - first) / (rings.length - 1);
  const fieldAt = (thetaDeg: number, phiDeg: number): LudwigField | undefined => {
    if (thetaDeg < first - stepDeg || thetaDeg > last + ROUNDING.coordinate) return undefined;
    return toLudwig(fitted()(radians(thetaDeg), radians(phiDeg)), phiDeg);
  };
  return { stepDeg, fieldAt };
}

/**
 * A pattern in the model's frame, from one in its own: E(r̂) = R·E′(Rᵀr̂)·exp(+jk·r̂·p), where the columns of R are the
 * frame's axes and p is its position.
 */
export function placed(pattern: SampledPattern, frame: Frame): SampledPattern {
  const axes = axesOf(frame);
  const [xAxis, , zAxis] = axes;
  const isUpright = isOnZ(zAxis) && zAxis[2] > 0;
  const rollDeg = degrees(Math.atan2(xAxis[1], xAxis[0]));
  const isShifted = Math.hypot(...frame.position) > ROUNDING.coordinate;
  if (isUpright && rollDeg === 0 && !isShifted) return pattern;
  if (isShifted && pattern.frequencyHz === null)
    throw new InputError("it states an origin but no frequency, so its phase cannot be moved there; add the frequency");
  const wavenumber = (2 * Math.PI * (pattern.frequencyHz ?? 0)) / SPEED_OF_LIGHT;
  const rows = axes.map((_, i) => axes.map((axis) => axis[i]));
  const rotated = (own: Vector): Vector => rows.map((row) => dot(own, row)) as Vector;

  const fieldOf = (own: PatternSample, thetaDeg: number, phiDeg: number): LudwigField => {
    const [first, second] = ludwigBasis(own.thetaDeg, own.phiDeg).map(rotated);
    const shift = polar(1, wavenumber * dot(vectorOf(thetaDeg, phiDeg), frame.position));
    const field = composeField([first, second], multiply(own.x, shift), multiply(own.y, shift));
    return ludwigFieldOf(field, thetaDeg, phiDeg);
  };
  const samples = pattern.samples.map((own) => {
    const [thetaDeg, phiDeg] = isUpright
      ? [own.thetaDeg, own.phiDeg + rollDeg]
      : anglesOf(rotated(vectorOf(own.thetaDeg, own.phiDeg)));
    return foldedSample(thetaDeg, phiDeg, fieldOf(own, thetaDeg, phiDeg));
  });

  // A tilt takes the samples off their rings, and a sideways shift varies faster in φ than they may be spaced.
  const ownField = isUpright && isOnZ(frame.position) ? undefined : interpolated(pattern);
  if (!ownField) return { ...pattern, samples };
  const fieldAt = (thetaDeg: number, phiDeg: number): LudwigField | undefined => {
    const ownAngles = anglesOf(axes.map((axis) => dot(axis, vectorOf(thetaDeg, phiDeg))) as Vector);
    const field = ownField.fieldAt(...ownAngles);
    return field && fieldOf(foldedSample(...ownAngles, field), thetaDeg, phiDeg);
  };
  return { ...pattern, samples, offGrid: { ...ownField, fieldAt } };
}
