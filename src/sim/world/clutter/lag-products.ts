import type { ComplexArray } from "../../../math/complex.js";
import { selectKernels } from "../../../math/kernels/select.js";
import { sequence } from "../../../math/scalar.js";
import { evenChunks } from "../../../support/groups.js";

/** Pairs of series that are summed at once, which bounds the memory that a large array takes. */
const PAIRS_AT_ONCE = 24;

/** The real and the imaginary part, in each patch, of series a times the conjugate of series b, over all the terms. */
function productOf(terms: readonly ComplexArray[][], a: number, b: number): Float64Array[] {
  const real = new Float64Array(terms[0][0].length / 2);
  const imaginary = new Float64Array(real.length);
  for (const series of terms) {
    const first = series[a];
    const second = series[b];
    for (let patch = 0, p = 0; patch < real.length; patch++, p += 2) {
      real[patch] += first[p] * second[p] + first[p + 1] * second[p + 1];
      imaginary[patch] += first[p + 1] * second[p] - first[p] * second[p + 1];
    }
  }
  return [real, imaginary];
}

/**
 * Adds weights[lag]·Σ a·conj(b)·exp(j·turn·lag), over the patches and the terms, to `lags[lag][a][b]`. `terms` are the
 * patches' voltages as [term][series], and `turns` their phase advances in radians for each pulse.
 */
export function addLagProducts(
  lags: ComplexArray,
  terms: readonly ComplexArray[][],
  turns: Float64Array,
  weights: readonly number[],
): void {
  const count = terms[0].length;
  const everyLag = new Float64Array(sequence(weights.length, (lag) => lag));
  const everyPair = sequence(count, (a) => sequence(a + 1, (b) => ({ a, b }))).flat();
  for (const pairs of evenChunks(everyPair, PAIRS_AT_ONCE)) {
    const strengths = pairs.flatMap(({ a, b }) => productOf(terms, a, b));
    const sums = selectKernels().sumWaves({ positions: [turns], strengths }, everyLag);
    for (let lag = 0, s = 0; lag < weights.length; lag++) {
      // The real part's sum R and the imaginary part's I give R + j·I for a with b, and R − j·I for b with a.
      for (let pair = 0; pair < pairs.length; pair++, s += 4) {
        const { a, b } = pairs[pair];
        const p = 2 * ((lag * count + a) * count + b);
        lags[p] += weights[lag] * (sums[s] - sums[s + 3]);
        lags[p + 1] += weights[lag] * (sums[s + 1] + sums[s + 2]);
        if (a === b) continue;
        const mirrored = 2 * ((lag * count + b) * count + a);
        lags[mirrored] += weights[lag] * (sums[s] + sums[s + 3]);
        lags[mirrored + 1] += weights[lag] * (sums[s + 1] - sums[s + 2]);
      }
    }
  }
}
