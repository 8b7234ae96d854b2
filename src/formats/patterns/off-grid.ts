import {
  cosine,
  type FieldVector,
  fieldVectorOf,
  ludwigFieldOf,
  sine,
  type Vector,
} from "../../antenna/patterns/field-vector.js";
import type { LudwigField, PatternSample, SampledPattern } from "../../antenna/patterns/sampled-pattern.js";
import { add, scale, ZERO } from "../../math/complex.js";
import { stencil } from "../../math/numerics/interpolate.js";
import { clamp, degrees } from "../../math/scalar.js";

/** What rounding may leave in a unit vector, and in a position on a grid. */
const VECTOR_ROUNDING = 1e-9;
const GRID_ROUNDING = 1e-6;

/** An axis with one value has no step, so it is given a fine one. */
const LONE_STEPS_PER_UNIT = 1e3;
const FINEST_STEP_DEG = 1e-3;

const CUBIC_POINTS = 4;

/** Two coordinates for a direction, other than θ and φ. */
export interface Projection {
  /** Undefined where the coordinates name no direction. */
  toDirection(x: number, y: number): Vector | undefined;
  fromDirection(direction: Vector): [number, number];
  /** The other coordinates of the same direction, in a grid that runs on past its poles. */
  pastPole?(x: number, y: number): [number, number];
  degreesPerUnit: number;
}

export const directionCosines: Projection = {
  toDirection: (u, v) =>
    u * u + v * v <= 1 + VECTOR_ROUNDING ? [u, v, Math.sqrt(Math.max(0, 1 - u * u - v * v))] : undefined,
  fromDirection: ([u, v, w]) => (w >= 0 ? [u, v] : [NaN, NaN]),
  degreesPerUnit: degrees(1),
};

const arcsineDeg = (value: number): number => degrees(Math.asin(clamp(value, -1, 1)));

/** Poles on the y axis. `side` is the sign of x at positive azimuth. */
export const elevationOverAzimuth = (side: number): Projection => ({
  toDirection: (az, el) => [side * sine(az) * cosine(el), sine(el), cosine(az) * cosine(el)],
  fromDirection: ([x, y, z]) => [degrees(Math.atan2(side * x, z)), arcsineDeg(y)],
  pastPole: (az, el) => [az + 180, 180 - el],
  degreesPerUnit: 1,
});

/** Poles on the x axis. */
export const azimuthOverElevation = (side: number): Projection => ({
  toDirection: (az, el) => [side * sine(az), cosine(az) * sine(el), cosine(az) * cosine(el)],
  fromDirection: ([x, y, z]) => [arcsineDeg(side * x), degrees(Math.atan2(y, z))],
  pastPole: (az, el) => [180 - az, el + 180],
  degreesPerUnit: 1,
});

export const vectorOf = (thetaDeg: number, phiDeg: number): Vector => [
  sine(thetaDeg) * cosine(phiDeg),
  sine(thetaDeg) * sine(phiDeg),
  cosine(thetaDeg),
];

/** θ and φ in degrees. On the axis φ is 0, whatever rounding left in x and y. */
export function anglesOf([x, y, z]: Vector): [number, number] {
  const across = Math.hypot(x, y);
  return [degrees(Math.atan2(across, z)), across < VECTOR_ROUNDING ? 0 : degrees(Math.atan2(y, x))];
}

/** Az = −θ·cos φ and El = θ·sin φ. */
export const trueView: Projection = {
  toDirection: (az, el) => vectorOf(Math.hypot(az, el), degrees(Math.atan2(el, -az))),
  fromDirection(direction) {
    const [theta, phi] = anglesOf(direction);
    return [-theta * cosine(phi), theta * sine(phi)];
  },
  degreesPerUnit: 1,
};

export interface GridAxis {
  first: number;
  step: number;
  count: number;
}

export type GridSamples = Pick<SampledPattern, "samples" | "offGrid">;

const isWholeTurn = ({ count, step }: GridAxis): boolean => Math.abs(Math.abs(count * step) - 360) < GRID_ROUNDING;

/**
 * Cubic interpolation in the file's own grid. `cells` runs x fastest, and is undefined where the file has no sample.
 * The field's x, y and z are interpolated, because Ludwig's components spin round the −z axis.
 */
export function offGridOf(
  projection: Projection,
  xAxis: GridAxis,
  yAxis: GridAxis,
  cells: readonly (PatternSample | undefined)[],
): SampledPattern["offGrid"] {
  /** Where a coordinate falls on an axis, trying a whole turn either way. */
  const locate = (value: number, axis: GridAxis): number | undefined => {
    const { first, step, count } = axis;
    const turns = projection === directionCosines ? [0] : [0, 360, -360];
    const last = isWholeTurn(axis) ? count : count - 1;
    return turns
      .map((turn) => value + turn - first)
      .map((offset) => (count === 1 ? Math.abs(offset) * LONE_STEPS_PER_UNIT : offset / step))
      .find((position) => position > -GRID_ROUNDING && position < last + GRID_ROUNDING);
  };
  const vectors: FieldVector[] = [];
  const interpolate = (x: number, y: number): FieldVector | undefined => {
    const column = locate(x, xAxis);
    const row = locate(y, yAxis);
    if (column === undefined || row === undefined) return undefined;
    const around = (position: number, axis: GridAxis): ReturnType<typeof stencil> =>
      stencil(position, isWholeTurn(axis) ? undefined : axis.count, CUBIC_POINTS);
    const across = around(column, xAxis);
    const up = around(row, yAxis);
    let field = [ZERO, ZERO, ZERO];
    for (const [j, rowWeight] of up.weights.entries()) {
      for (const [i, columnWeight] of across.weights.entries()) {
        const cellRow = (up.first + j + yAxis.count) % yAxis.count;
        const cellColumn = (across.first + i + xAxis.count) % xAxis.count;
        const index = cellRow * xAxis.count + cellColumn;
        const cell = cells[index];
        if (!cell) return undefined;
        vectors[index] ??= fieldVectorOf(cell);
        field = field.map((total, axis) => add(total, scale(vectors[index][axis], rowWeight * columnWeight)));
      }
    }
    return field;
  };
  const fieldAt = (thetaDeg: number, phiDeg: number): LudwigField | undefined => {
    const place = projection.fromDirection(vectorOf(thetaDeg, phiDeg));
    const field = interpolate(...place) ?? (projection.pastPole && interpolate(...projection.pastPole(...place)));
    return field && ludwigFieldOf(field, thetaDeg, phiDeg);
  };
  const finerStep = Math.min(Math.abs(xAxis.step), Math.abs(yAxis.step));
  return { stepDeg: Math.max(FINEST_STEP_DEG, projection.degreesPerUnit * finerStep), fieldAt };
}
