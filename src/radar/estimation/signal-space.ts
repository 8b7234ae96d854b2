import { addScaled, combine, type Complex, complex, type ComplexArray, inner, put, scale } from "../../math/complex.js";
import type { HermitianMatrix } from "../../math/linear/hermitian.js";

/** The few dimensions of a snapshot in which an echo can lie, on axes along which the interference is white. */
export interface SignalSpace {
  echo: ComplexArray;
  /** What a unit tone in each channel gives. The kth is zero beyond its element k, which is real. */
  tones: ComplexArray[];
}

/** Whitens by the Cholesky factor of R, and takes orthogonal axes through the tones by Gram and Schmidt's method. */
export function signalSpace(factor: HermitianMatrix, echo: ComplexArray, tones: readonly ComplexArray[]): SignalSpace {
  const rests = [...tones, echo].map((vector) => factor.whiten(vector));
  const parts = rests.map(() => new Float64Array(2 * tones.length));
  for (let k = 0; k < tones.length; k++) {
    const length = Math.sqrt(inner(rests[k], rests[k]).re) || 1;
    put(parts[k], k, complex(length));
    for (let later = k + 1; later < rests.length; later++) {
      const along = scale(inner(rests[k], rests[later]), 1 / length);
      put(parts[later], k, along);
      addScaled(rests[later], rests[k], scale(along, -1 / length));
    }
  }
  return { echo: parts[tones.length], tones: parts.slice(0, -1) };
}

/** How an echo x matches the channels' voltages a from one direction. */
export interface Match {
  /** a, whitened. */
  vector: ComplexArray;
  /** aᴴR⁻¹x */
  match: Complex;
  /** aᴴR⁻¹a */
  norm: number;
}

export function matchOf({ echo, tones }: SignalSpace, voltages: readonly Complex[]): Match {
  const vector = combine(tones, voltages);
  return { vector, match: inner(vector, echo), norm: inner(vector, vector).re };
}
