import { sequence } from "../scalar.js";

/** Root of f, whose sign must differ at the two ends, by the Illinois form of false position. */
export function findRoot(f: (x: number) => number, low: number, high: number, tolerance = 1e-10): number {
  let [a, b, fa, fb] = [low, high, f(low), f(high)];
  if (fa === 0) return a;
  for (let step = 0; step < 200 && fb !== 0 && Math.abs(b - a) > tolerance; step++) {
    const x = (a * fb - b * fa) / (fb - fa);
    const fx = f(x);
    if (fx * fb < 0) [a, fa] = [b, fb];
    else fa /= 2;
    [b, fb] = [x, fx];
  }
  return b;
}

/** The first root met on walking along `points`, or undefined if f keeps its sign. */
export function firstRoot(f: (x: number) => number, points: readonly number[], tolerance?: number): number | undefined {
  const start = f(points[0]);
  if (start === 0) return points[0];
  for (let i = 1; i < points.length; i++) {
    if (f(points[i]) * start <= 0) return findRoot(f, points[i - 1], points[i], tolerance);
  }
  return undefined;
}

/** Minimum of f on an interval: a coarse scan, then golden-section search around its best point. */
export function minimise(f: (x: number) => number, low: number, high: number, tolerance: number, scan = 12): number {
  const step = (high - low) / scan;
  const values = sequence(scan + 1, (i) => f(low + i * step));
  const best = low + step * values.indexOf(Math.min(...values));
  const ratio = (Math.sqrt(5) - 1) / 2;
  let [a, b] = [Math.max(low, best - step), Math.min(high, best + step)];
  let [left, right] = [b - ratio * (b - a), a + ratio * (b - a)];
  let [fLeft, fRight] = [f(left), f(right)];
  while (b - a > tolerance) {
    if (fLeft < fRight) {
      [b, right, fRight] = [right, left, fLeft];
      fLeft = f((left = b - ratio * (b - a)));
    } else {
      [a, left, fLeft] = [left, right, fRight];
      fRight = f((right = a + ratio * (b - a)));
    }
  }
  return (a + b) / 2;
}
