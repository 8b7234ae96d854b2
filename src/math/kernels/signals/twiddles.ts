import { twiddles } from "../../linear/fft.js";

const twiddleTables = new Map<number, Float32Array>();

export function singleTwiddles(size: number): Float32Array {
  if (!twiddleTables.has(size)) twiddleTables.set(size, Float32Array.from(twiddles(size)));
  return twiddleTables.get(size) as Float32Array;
}
