import type { LudwigField, PatternSample, SampledPattern } from "../../antenna/patterns/sampled-pattern.js";
import { add, scale, ZERO } from "../../math/complex.js";
import { stencil } from "../../math/numerics/interpolate.js";
import { degrees, radians } from "../../math/scalar.js";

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
  toDirection: (u, v) => (u * u + v * v <= 1 + 1e-9 ? [u, v, Math.sqrt(Math.max(0, 1 - u * u - v * v))] : undefined),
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
  return [degrees(Math.atan2(across, z)), across < 1e-9 ? 0 : degrees(Math.atan2(y, x))];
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

/** Cubic interpolation in the file's own grid. `cells` runs x fastest, and is undefined where the file has no sample. */
export function offGridOf(
  projection: Projection,
  xAxis: GridAxis,
  yAxis: GridAxis,
  cells: readonly (PatternSample | undefined)[],
): SampledPattern["offGrid"] {
  /** Where a coordinate falls on an axis, trying a whole turn either way. */
  const locate = (value: number, { first, step, count }: GridAxis): number | undefined => {
    const turns = projection === directionCosines ? [0] : [0, 360, -360];
    const closes = Math.abs(Math.abs(count * step) - 360) < 1e-6;
    return turns
      .map((turn) => (count === 1 ? Math.abs(value + turn - first) * 1e3 : (value + turn - first) / step))
      .find((position) => position > -1e-6 && position < count - (closes ? 0 : 1) + 1e-6);
  };
  const fieldAt = (thetaDeg: number, phiDeg: number): LudwigField | undefined => {
    const [x, y] = projection.fromDirection(vectorOf(thetaDeg, phiDeg));
    const [column, row] = [locate(x, xAxis), locate(y, yAxis)];
    if (column === undefined || row === undefined) return undefined;
    const around = (position: number, { step, count }: GridAxis): ReturnType<typeof stencil> =>
      stencil(position, Math.abs(Math.abs(count * step) - 360) < 1e-6 ? undefined : count, 4);
    const [across, up] = [around(column, xAxis), around(row, yAxis)];
    let field = { x: ZERO, y: ZERO };
    for (const [j, rowWeight] of up.weights.entries()) {
      for (const [i, columnWeight] of across.weights.entries()) {
        const cell =
          cells[
            ((up.first + j + yAxis.count) % yAxis.count) * xAxis.count +
              ((across.first + i + xAxis.count) % xAxis.count)
          ];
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
    stepDeg: Math.max(1e-3, projection.degreesPerUnit * Math.min(Math.abs(xAxis.step), Math.abs(yAxis.step))),
    fieldAt,
  };
}
