import { currentScratch } from "../support/scratch.js";

/** Complex samples in single precision, I before Q: the layout of SigMF's `cf32_le`. */
export type Samples = Float32Array;

/** Zeroed room for `count` samples. */
export const allocateSamples = (count: number): Samples => allocateFloats(2 * count);

export function copyOf(values: Float32Array): Float32Array {
  const copy = roomFor(values.length);
  copy.set(values);
  return copy;
}

export const allocateFloats = (floats: number): Float32Array =>
  currentScratch() ? roomFor(floats).fill(0) : roomFor(floats);

/** For a caller who writes every element. */
export const roomFor = (floats: number): Float32Array => currentScratch()?.take(floats) ?? new Float32Array(floats);

/** Zeroed, in double precision, for values that last no longer than samples do. */
export const workingDoubles = (count: number): Float64Array =>
  currentScratch()?.takeDoubles(count).fill(0) ?? new Float64Array(count);

/** The same as bytes. */
export const workingBytes = (count: number): Uint8Array =>
  currentScratch()?.takeBytes(count).fill(0) ?? new Uint8Array(count);
