import { at, type ComplexArray, multiply, polar, put } from "../../math/complex.js";
import { selectKernels } from "../../math/kernels/select.js";
import { sequence } from "../../math/scalar.js";

/** Numbers in a complex vector: the real and imaginary parts of x, then of y and of z. */
export const VECTOR_PARTS = 6;

/** One of those numbers, of every point's current. */
function partOf(currents: Float64Array, part: number): Float64Array {
  const row = new Float64Array(currents.length / VECTOR_PARTS);
  for (let point = 0; point < row.length; point++) row[point] = currents[VECTOR_PARTS * point + part];
  return row;
}

/** The length of the sum of some complex vectors. */
export function lengthOfSum(currents: Float64Array): number {
  const total = sequence(VECTOR_PARTS, () => 0);
  for (let i = 0; i < currents.length; i++) total[i % VECTOR_PARTS] += currents[i];
  return Math.hypot(...total);
}

/** Turns each point's current by its own phase, in radians. */
export function turnCurrents(currents: Float64Array, phases: readonly number[]): void {
  const axes = VECTOR_PARTS / 2;
  phases.forEach((angle, point) => {
    const turn = polar(1, angle);
    for (let i = axes * point; i < axes * (point + 1); i++) put(currents, i, multiply(at(currents, i), turn));
  });
}

/** Each mode's current at some points of a surface. */
export class SampledCurrents {
  private readonly modes: number;
  /** The parts that are not zero everywhere. A model feed's modes are wholly real or wholly imaginary. */
  private readonly strengths: Float64Array[] = [];
  /** For each of those: VECTOR_PARTS·mode + part. */
  private readonly places: number[] = [];

  /** `positions` are the points' x, y and z. */
  constructor(
    private readonly positions: readonly Float64Array[],
    currents: readonly Float64Array[],
  ) {
    this.modes = currents.length;
    for (let place = 0; place < VECTOR_PARTS * this.modes; place++) {
      const row = partOf(currents[Math.floor(place / VECTOR_PARTS)], place % VECTOR_PARTS);
      if (row.every((value) => value === 0)) continue;
      this.strengths.push(row);
      this.places.push(place);
    }
  }

  /** Σ current·exp(j·k·position), as a complex vector for each [wave][mode]. `waves` holds the vectors k. */
  radiate(waves: Float64Array): ComplexArray {
    const { positions, strengths, places } = this;
    const sums = selectKernels().sumWaves({ positions, strengths }, waves);
    const perWave = VECTOR_PARTS * this.modes;
    const integrals = new Float64Array((perWave * waves.length) / positions.length);
    for (let first = 0, s = 0; first < integrals.length; first += perWave) {
      for (let row = 0; row < places.length; row++, s += 2) {
        const isImaginary = places[row] % 2 === 1;
        const p = first + places[row] - Number(isImaginary);
        integrals[p] += isImaginary ? -sums[s + 1] : sums[s];
        integrals[p + 1] += isImaginary ? sums[s] : sums[s + 1];
      }
    }
    return integrals;
  }
}
