import { product } from "../../complex.js";
import type { Samples } from "../../samples.js";
import { cyclic } from "../../scalar.js";
import { PHASES, ROWS_IN_STRIP, TAPS } from "../rules.js";

/** Polyphase interpolation round a circle. Output i is read from sample origins[i] + stretch·slopes[i] on. */
export interface Resampler {
  /** The taps of each phase. Each is given twice, for a sample's two parts. */
  weights: Float32Array;
  /** An even number of each. */
  origins: Float32Array;
  slopes: Float32Array;
  /** They multiply the input and the output, sample by sample. */
  before: Samples;
  after: Samples;
}

/** The kernels that work on lines: the columns of some rows. They write `output`, and nothing past its end. */
export interface LineKernels {
  /** Each column of the rows in turn. */
  transpose(rows: readonly Samples[], output: Samples): void;
  resample(input: Samples, resampler: Resampler, stretch: number, output: Samples): void;
}

export const referenceLines: LineKernels = {
  transpose(rows, output) {
    for (let first = 0; first < rows.length; first += ROWS_IN_STRIP) {
      const strip = rows.slice(first, first + ROWS_IN_STRIP);
      for (let i = 0; i < rows[0].length; i += 2) {
        for (let row = 0, p = i * rows.length + 2 * first; row < strip.length; row++, p += 2) {
          output[p] = strip[row][i];
          output[p + 1] = strip[row][i + 1];
        }
      }
    }
  },

  resample(input, { weights, origins, slopes, before, after }, stretch, output) {
    const turned = product(input, Float64Array.from(before));
    const sums = new Float64Array(output.length);
    origins.forEach((origin, i) => {
      const steps = Math.round(PHASES * (origin + stretch * slopes[i]));
      const first = 2 * Math.floor(steps / PHASES);
      for (let k = 0, w = 2 * TAPS * cyclic(steps, PHASES); k < 2 * TAPS; k++, w++)
        sums[2 * i + (k % 2)] += weights[w] * turned[cyclic(first + k, turned.length)];
    });
    output.set(product(after, sums));
  },
};
