import FFT from "fft.js";
import type { ComplexArray } from "../complex.js";

/** Σ x[n]·exp(−j2πkn/N), for N a power of two. */
export function fft(values: ComplexArray): ComplexArray {
  const result = new Float64Array(values.length);
  new FFT(values.length / 2).transform(result, values);
  return result;
}

/** The inverse of `fft`, with its factor 1/N. */
export function inverseFft(values: ComplexArray): ComplexArray {
  const result = new Float64Array(values.length);
  new FFT(values.length / 2).inverseTransform(result, values);
  return result;
}

/** Transform of any length with factors 2, 3 and 5: the odd ones are split off until fft.js can take the rest. */
export function mixedRadixFft(values: ComplexArray): ComplexArray {
  const size = values.length / 2;
  if (size === 1) return values.slice();
  const radix = [3, 5].find((factor) => size % factor === 0);
  if (!radix) return fft(values);
  const length = size / radix;
  const turns = twiddles(size);
  const result = new Float64Array(2 * size);
  for (let offset = 0; offset < radix; offset++) {
    const decimated = new Float64Array(2 * length);
    for (let i = 0; i < length; i++) {
      decimated[2 * i] = values[2 * (radix * i + offset)];
      decimated[2 * i + 1] = values[2 * (radix * i + offset) + 1];
    }
    const part = mixedRadixFft(decimated);
    for (let k = 0; k < size; k++) {
      const t = 2 * ((offset * k) % size);
      const p = 2 * (k % length);
      result[2 * k] += turns[t] * part[p] - turns[t + 1] * part[p + 1];
      result[2 * k + 1] += turns[t] * part[p + 1] + turns[t + 1] * part[p];
    }
  }
  return result;
}

/** exp(−j2πk/size) for k below size. */
export function twiddles(size: number): ComplexArray {
  const table = new Float64Array(2 * size);
  for (let k = 0; k < size; k++) {
    const angle = (-2 * Math.PI * k) / size;
    table[2 * k] = Math.cos(angle);
    table[2 * k + 1] = Math.sin(angle);
  }
  return table;
}

/** The least even length that holds `count` and is a power of two times 1, 3, 5, 9, 15 or 45. */
export function smoothSize(count: number): number {
  return Math.min(...[1, 3, 5, 9, 15, 45].map((odd) => odd * 2 ** Math.max(1, Math.ceil(Math.log2(count / odd)))));
}
