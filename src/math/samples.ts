/** Complex samples in single precision, I before Q: the layout of SigMF's `cf32_le`. */
export type Samples = Float32Array;

const SLAB_FLOATS = 16_384;
let slab = new Float32Array(0);
let used = 0;

/** Zeroed room for `count` samples. Short pulses share a slab, because an ArrayBuffer each costs more than an FFT. */
export function allocateSamples(count: number): Samples {
  const floats = 2 * count;
  if (floats > SLAB_FLOATS / 4) return new Float32Array(floats);
  if (used + floats > slab.length) [slab, used] = [new Float32Array(SLAB_FLOATS), 0];
  return slab.subarray(used, (used += floats));
}
