import { GOLDEN_STEP, sequence } from "../scalar.js";

/** False position needs far fewer steps, unless the tolerance is finer than rounding. */
const MOST_STEPS = 200;

/** Root of f, whose sign must differ at the two ends, by the Illinois form of false position. */
export function findRoot(f: (x: number) => number, low: number, high: number, tolerance = 1e-10): number {
  let [a, fa] = [low, f(low)];
  let [b, fb] = [high, f(high)];
  if (fa === 0) return a;
  for (let step = 0; step < MOST_STEPS && fb !== 0 && Math.abs(b - a) > tolerance; step++) {
    const x = (a * fb - b * fa) / (fb - fa);
    const fx = f(x);
    if (fx * fb < 0) {
      a = b;
      fa = fb;
    } else {
      fa /= 2;
    }
    b = x;
    fb = fx;
  }
  return b;
}

/** The first root met on walking along `points`, or undefined if f keeps its sign. */
export function firstRoot(f: (x: number) => number, points: readonly number[], tolerance?: number): number | undefined {
  const start = f(points[0]);
  if (start === 0) return points[0];
  const past = points.findIndex((x, i) => i > 0 && f(x) * start <= 0);
  return past < 0 ? undefined : findRoot(f, points[past - 1], points[past], tolerance);
}

/** Minimum of f on an interval: a coarse scan, then golden-section search around its best point. */
export function minimise(f: (x: number) => number, low: number, high: number, tolerance: number, scan = 12): number {
  const step = (high - low) / scan;
  const values = sequence(scan + 1, (i) => f(low + i * step));
  const best = low + step * values.indexOf(Math.min(...values));
  let a = Math.max(low, best - step);
  let b = Math.min(high, best + step);
  let left = b - GOLDEN_STEP * (b - a);
  let right = a + GOLDEN_STEP * (b - a);
  let fLeft = f(left);
  let fRight = f(right);
  while (b - a > tolerance) {
    if (fLeft < fRight) {
      b = right;
      right = left;
      fRight = fLeft;
      left = b - GOLDEN_STEP * (b - a);
      fLeft = f(left);
    } else {
      a = left;
      left = right;
      fLeft = fRight;
      right = a + GOLDEN_STEP * (b - a);
      fRight = f(right);
    }
  }
  return (a + b) / 2;
}

/** The first whole number from `low` to `high` that passes a test which, once passed, stays so; or `high` + 1. */
export function firstPassing(low: number, high: number, passes: (value: number) => boolean): number {
  let first = low;
  for (let end = high + 1; first < end;) {
    const middle = Math.floor((first + end) / 2);
    if (passes(middle)) end = middle;
    else first = middle + 1;
  }
  return first;
}
