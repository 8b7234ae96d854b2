import type { LudwigField, PatternSample, SampledPattern } from "../../antenna/patterns/sampled-pattern.js";
import { add, scale, ZERO } from "../../math/complex.js";
import { stencil } from "../../math/numerics/interpolate.js";
import { degrees, radians } from "../../math/scalar.js";

/** What rounding may leave in a unit vector, and in a position on a grid. */
const VECTOR_ROUNDING = 1e-9;
const GRID_ROUNDING = 1e-6;

/** An axis with one value has no step, so it is given a fine one. */
const LONE_STEPS_PER_UNIT = 1e3;
const FINEST_STEP_DEG = 1e-3;

const CUBIC_POINTS = 4;

/** A unit vector. */
export type Vector = [number, number, number];

/** Two coordinates for a direction, other than θ and φ. */
export interface Projection {
  /** Undefined where the coordinates name no direction. */
  toDirection(x: number, y: number): Vector | undefined;
  fromDirection(direction: Vector): [number, number];
  degreesPerUnit: number;
}

export const directionCosines: Projection = {
  toDirection: (u, v) =>
    u * u + v * v <= 1 + VECTOR_ROUNDING ? [u, v, Math.sqrt(Math.max(0, 1 - u * u - v * v))] : undefined,
  fromDirection: ([u, v, w]) => (w >= 0 ? [u, v] : [NaN, NaN]),
  degreesPerUnit: degrees(1),
};

const sine = (angleDeg: number): number => Math.sin(radians(angleDeg));
const cosine = (angleDeg: number): number => Math.cos(radians(angleDeg));

/** Poles on the y axis. `side` is the sign of x at positive azimuth. */
export const elevationOverAzimuth = (side: number): Projection => ({
  toDirection: (az, el) => [side * sine(az) * cosine(el), sine(el), cosine(az) * cosine(el)],
  fromDirection: ([x, y, z]) => [degrees(Math.atan2(side * x, z)), degrees(Math.asin(y))],
  degreesPerUnit: 1,
});

/** Poles on the x axis. */
export const azimuthOverElevation = (side: number): Projection => ({
  toDirection: (az, el) => [side * sine(az), cosine(az) * sine(el), cosine(az) * cosine(el)],
  fromDirection: ([x, y, z]) => [degrees(Math.asin(side * x)), degrees(Math.atan2(y, z))],
  degreesPerUnit: 1,
});

const vectorOf = (thetaDeg: number, phiDeg: number): Vector => [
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

const isWholeTurn = ({ count, step }: GridAxis): boolean => Math.abs(Math.abs(count * step) - 360) < GRID_ROUNDING;

/** Cubic interpolation in the file's own grid. `cells` runs x fastest, and is undefined where the file has no sample. */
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
    const closes = isWholeTurn(axis);
    return turns
      .map((turn) =>
        count === 1 ? Math.abs(value + turn - first) * LONE_STEPS_PER_UNIT : (value + turn - first) / step,
      )
      .find((position) => position > -GRID_ROUNDING && position < count - (closes ? 0 : 1) + GRID_ROUNDING);
  };
  const fieldAt = (thetaDeg: number, phiDeg: number): LudwigField | undefined => {
    const [x, y] = projection.fromDirection(vectorOf(thetaDeg, phiDeg));
    const column = locate(x, xAxis);
    const row = locate(y, yAxis);
    if (column === undefined || row === undefined) return undefined;
    const around = (position: number, axis: GridAxis): ReturnType<typeof stencil> =>
      stencil(position, isWholeTurn(axis) ? undefined : axis.count, CUBIC_POINTS);
    const across = around(column, xAxis);
    const up = around(row, yAxis);
    let field = { x: ZERO, y: ZERO };
    for (const [j, rowWeight] of up.weights.entries()) {
      for (const [i, columnWeight] of across.weights.entries()) {
        const cellRow = (up.first + j + yAxis.count) % yAxis.count;
        const cellColumn = (across.first + i + xAxis.count) % xAxis.count;
        const cell = cells[cellRow * xAxis.count + cellColumn];
        if (!cell) return undefined;
        field = {
          x: add(field.x, scale(cell.x, rowWeight * columnWeight)),
          y: add(field.y, scale(cell.y, rowWeight * columnWeight)),
        };
      }
    }
    return field;
  };
  return {
    stepDeg: Math.max(
      FINEST_STEP_DEG,
      projection.degreesPerUnit * Math.min(Math.abs(xAxis.step), Math.abs(yAxis.step)),
    ),
    fieldAt,
  };
}
