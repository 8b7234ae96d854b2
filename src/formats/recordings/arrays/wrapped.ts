import type { ReadElements } from "../../arrays/stored-array.js";

const SPAN = 2 ** 16;
export const UNSIGNED_MIDDLE = SPAN / 2;
/** Of the values, the share that must lie near each end of the span. */
const LEAST_AT_EACH_END = 0.1;

export const WRAPPED_WARNING =
  "The values are whole numbers near 0 and near 65535, with none between. They are signed 16-bit samples that were saved as unsigned, and are read as signed.";

/** Whether some values are two's complement that was read as unsigned, so that −1 became 65535. `centre` has been taken off them. */
export function areWrapped(values: ArrayLike<number>, centre: number): boolean {
  const all = Array.from(values, (value) => value + centre);
  const whole = all.filter((value) => Number.isInteger(value) && value >= 0 && value < SPAN);
  const low = whole.filter((value) => value < SPAN / 4).length;
  const high = whole.filter((value) => value >= (3 * SPAN) / 4).length;
  return low + high === all.length && Math.min(low, high) > LEAST_AT_EACH_END * all.length;
}

export const unwrapping =
  (read: ReadElements, centre: number): ReadElements =>
  (first, count) =>
    Int16Array.from(read(first, count), (value) => value + centre);
