import { currentScratch } from "../support/scratch.js";

/** Complex samples in single precision, I before Q: the layout of SigMF's `cf32_le`. */
export type Samples = Float32Array;

/** 64 KiB. A pulse that would take over a quarter of a slab gets its own buffer. */
const SLAB_FLOATS = 16_384;
const SLAB_DOUBLES = 4096;
/** V8 keeps an array this short inside its own object. */
const INLINE_DOUBLES = 8;
let slab = new Float32Array(0);
let used = 0;

/** Zeroed room for `count` samples. */
export const allocateSamples = (count: number): Samples => allocateFloats(2 * count);

export function copyOf(values: Float32Array): Float32Array {
  const copy = roomFor(values.length);
  copy.set(values);
  return copy;
}

export const allocateFloats = (floats: number): Float32Array =>
  currentScratch() ? roomFor(floats).fill(0) : roomFor(floats);

/** For a caller who writes every element. Short arrays share a slab, because an ArrayBuffer each costs more than an FFT. */
export function roomFor(floats: number): Float32Array {
  const scratch = currentScratch();
  if (scratch) return scratch.take(floats);
  if (floats > SLAB_FLOATS / 4) return new Float32Array(floats);
  if (used + floats > slab.length) {
    slab = new Float32Array(SLAB_FLOATS);
    used = 0;
  }
  const start = used;
  used += floats;
  return slab.subarray(start, used);
}

/** Zeroed, in double precision, for values that last no longer than samples do. */
export const workingDoubles = (count: number): Float64Array =>
  currentScratch()?.takeDoubles(count).fill(0) ?? allocateDoubles(count);

/** The same as bytes. */
export const workingBytes = (count: number): Uint8Array =>
  currentScratch()?.takeBytes(count).fill(0) ?? new Uint8Array(count);

let doubleSlab = new Float64Array(0);
let doublesUsed = 0;

/** Zeroed, in double precision, and never from a scratch. Never send one to another thread, which would copy its whole slab. */
export function allocateDoubles(count: number): Float64Array {
  if (count <= INLINE_DOUBLES || count > SLAB_DOUBLES / 4) return new Float64Array(count);
  if (doublesUsed + count > doubleSlab.length) {
    doubleSlab = new Float64Array(SLAB_DOUBLES);
    doublesUsed = 0;
  }
  const start = doublesUsed;
  doublesUsed += count;
  return doubleSlab.subarray(start, doublesUsed);
}
