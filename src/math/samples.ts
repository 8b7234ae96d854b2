import type { Workspace } from "./workspace.js";

/** Complex samples in single precision, I before Q: the layout of SigMF's `cf32_le`. */
export type Samples = Float32Array;

/** Zeroed room for `count` samples. */
export const allocateSamples = (count: number): Samples => new Float32Array(2 * count);

/** For a caller who writes every element. */
export const roomFor = (floats: number, workspace?: Workspace): Float32Array =>
  workspace?.take(floats) ?? new Float32Array(floats);

export function copyOf(values: Float32Array, workspace?: Workspace): Float32Array {
  const copy = roomFor(values.length, workspace);
  copy.set(values);
  return copy;
}
