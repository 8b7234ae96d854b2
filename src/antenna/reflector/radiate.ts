import type { ComplexArray } from "../../math/complex.js";
import { selectKernels } from "../../math/kernels/select.js";

/** Σ current·exp(j·k·position) for some wave vectors k: a complex number for each pair of rows of the currents, wave by wave. */
export type RadiationIntegral = (waves: readonly number[][]) => ComplexArray;

/** `positions` has a row for each coordinate of the points, and `currents` a real row and then an imaginary one for each part. */
export function radiationIntegral(positions: Float64Array[], currents: readonly Float64Array[]): RadiationIntegral {
  // A model feed's modes are wholly real or wholly imaginary, so half of the rows need no sum.
  const live = [...currents.keys()].filter((row) => currents[row].some((value) => value !== 0));
  const strengths = live.map((row) => currents[row]);
  return (waves) => {
    const vectors = new Float64Array(waves.length * positions.length);
    for (let i = 0; i < vectors.length; i++) vectors[i] = waves[Math.floor(i / positions.length)][i % positions.length];
    const sums = selectKernels().sumWaves({ positions, strengths }, vectors);
    const integrals = new Float64Array(currents.length * waves.length);
    for (let first = 0, s = 0; first < integrals.length; first += currents.length) {
      for (let i = 0; i < live.length; i++, s += 2) {
        const isImaginary = live[i] % 2 === 1;
        const p = first + live[i] - Number(isImaginary);
        integrals[p] += isImaginary ? -sums[s + 1] : sums[s];
        integrals[p + 1] += isImaginary ? sums[s] : sums[s + 1];
      }
    }
    return integrals;
  };
}
