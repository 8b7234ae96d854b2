/** m/s */
export const SPEED_OF_LIGHT = 299_792_458;
/** Stands for zero power in decibels, so that results stay finite. */
export const FLOOR_DB = -200;
export const PERCENT = 100;
/** Steps of the golden ratio spread any number of samples evenly round a circle. */
export const GOLDEN_STEP = (Math.sqrt(5) - 1) / 2;

export const radians = (angleDeg: number): number => (angleDeg * Math.PI) / 180;
export const degrees = (angle: number): number => (angle * 180) / Math.PI;
export const toDb = (power: number): number => Math.max(FLOOR_DB, 10 * Math.log10(Math.max(power, 0)));
export const fromDb = (levelDb: number): number => 10 ** (levelDb / 10);
export const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));
export const modulo = (value: number, period: number): number => ((value % period) + period) % period;
/** `modulo` for whole numbers alone, which keeps it in integer arithmetic. */
export const cyclic = (index: number, count: number): number =>
  index >= 0 && index < count ? index : (((index | 0) % count) + count) % count;
/** Folds a value into [−period/2, period/2). */
export const wrap = (value: number, period: number): number => value - period * Math.floor(value / period + 0.5);
export const nextPowerOfTwo = (value: number): number => 2 ** Math.ceil(Math.log2(Math.max(1, value)));
/** Rounds for a message. */
export const significant = (value: number, digits = 3): number => Number(value.toPrecision(digits));

export function sequence<T>(count: number, make: (index: number) => T): T[] {
  const values: T[] = [];
  for (let index = 0; index < count; index++) values.push(make(index));
  return values;
}

export function linspace(first: number, last: number, count: number): number[] {
  return sequence(count, (index) => (count === 1 ? first : first + ((last - first) * index) / (count - 1)));
}

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

/** Σ a·b */
export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

export const mean = (values: ArrayLike<number>): number => sum(values) / values.length;

/** The value at that fraction of the sorted values, by Hoare's selection. It reorders them. */
export function selectQuantile(values: Float64Array, fraction: number): number {
  const rank = Math.floor(fraction * (values.length - 1));
  let low = 0;
  let high = values.length - 1;
  while (low < high) {
    const pivot = values[rank];
    let left = low;
    let right = high;
    while (left <= right) {
      while (values[left] < pivot) left++;
      while (values[right] > pivot) right--;
      if (left > right) break;
      const swapped = values[left];
      values[left] = values[right];
      values[right] = swapped;
      left++;
      right--;
    }
    if (right < rank) low = left;
    if (left > rank) high = right;
  }
  return values[rank];
}

export const quantile = (values: ArrayLike<number>, fraction: number): number =>
  selectQuantile(new Float64Array(values), fraction);

/** The mean of exponential powers, from their median, which a few strong ones do not move. */
export const meanFromMedian = (median: number): number => median / Math.LN2;
export const robustMean = (powers: ArrayLike<number>): number => meanFromMedian(quantile(powers, 1 / 2));

export function indexOfMax(values: ArrayLike<number>): number {
  let best = 0;
  for (let i = 1, greatest = values[0]; i < values.length; i++) {
    if (!(values[i] > greatest)) continue;
    greatest = values[i];
    best = i;
  }
  return best;
}

export const maximum = (values: ArrayLike<number>): number => values[indexOfMax(values)];

/** Vertex of the parabola through three equally spaced values: its offset in steps, and its height. */
export function parabolicPeak(before: number, at: number, after: number): { offset: number; value: number } {
  const curvature = before - 2 * at + after;
  const offset = curvature < 0 ? clamp((before - after) / (2 * curvature), -0.5, 0.5) : 0;
  return { offset, value: at - 0.25 * (before - after) * offset };
}
