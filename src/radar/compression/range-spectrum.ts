import { type Complex, multiply, polar } from "../../math/complex.js";
import { selectKernels } from "../../math/kernels/select.js";
import { smoothSize } from "../../math/linear/fft.js";
import { roomFor, type Samples, temporarily } from "../../math/samples.js";
import { cyclic, sequence, SPEED_OF_LIGHT } from "../../math/scalar.js";
import type { Compute } from "../stream/pulse.js";

/** Zeros after the last gate that keep a short filter's tails from wrapping round. */
const LEAST_PADDING = 16;

/** Splits an array into rows of equal length. */
export function rowsIn(samples: Samples, count: number): Samples[] {
  const width = samples.length / count;
  return sequence(count, (row) => samples.subarray(row * width, (row + 1) * width));
}

/** The transform of some rows along range, as one line across the rows for each frequency. Line size/2 is the carrier's. */
export function rangeSpectra(
  rows: readonly Samples[],
  window: Float32Array,
  size: number,
  { kernels, workspace }: Compute,
): Samples {
  const { transpose, transformColumns } = selectKernels(kernels);
  const gates = roomFor(rows.length * rows[0].length, workspace);
  transpose(rows, gates);
  return transformColumns(rowsIn(gates, window.length), window, size, workspace);
}

/** Multiplies one frequency's pulses by `factors` in turn, and turns them `step` radians a pulse about their middle. */
export function turnPulses(input: Samples, output: Samples, step: number, factors: readonly Complex[]): void {
  const stride = polar(1, step * factors.length);
  factors.forEach((factor, first) => {
    let { re, im } = multiply(factor, polar(1, step * (first - (input.length / 2 - 1) / 2)));
    for (let p = 2 * first; p < input.length; p += 2 * factors.length) {
      output[p] = input[p] * re - input[p + 1] * im;
      output[p + 1] = input[p] * im + input[p + 1] * re;
      const next = re * stride.re - im * stride.im;
      im = re * stride.im + im * stride.re;
      re = next;
    }
  });
}

/** For `acrossBand`. */
export interface BandFilter extends Compute {
  /** Metres. */
  gateSpacing: number;
  /** The farthest that it moves an echo, in gates. */
  reach?: number;
  /** The rows in each set of its output. By default they are those of its input. */
  shape?: number[];
  /** Where to write those sets. */
  into?: Samples[];
  /** Fills one frequency's line of each output from those of the inputs. The offset is hertz from the carrier. */
  at(offsetHz: number, inputs: readonly Samples[], outputs: readonly Samples[]): void;
}

/** Transforms sets of rows along range, works on each frequency of the band, and transforms back. Each result is one set's rows. */
export function acrossBand(sets: readonly (readonly Samples[])[], filter: BandFilter): Samples[] {
  const { gateSpacing, reach = 0, shape = sets.map((rows) => rows.length), workspace } = filter;
  const { transpose, transformColumns } = selectKernels(filter.kernels);
  const gates = sets[0][0].length / 2;
  const size = smoothSize(gates + LEAST_PADDING + Math.ceil(reach));
  const stepHz = SPEED_OF_LIGHT / (2 * gateSpacing * size);
  const results = filter.into ?? shape.map((rows) => roomFor(2 * rows * gates, workspace));
  temporarily(workspace, () => {
    const inputs = sets.map((rows) => rowsIn(rangeSpectra(rows, new Float32Array(gates).fill(1), size, filter), size));
    const outputs = shape.map((rows) => rowsIn(roomFor(2 * rows * size, workspace), size));
    const lineOf = (spectra: Samples[][], line: number): Samples[] => spectra.map((lines) => lines[line]);
    for (let line = 0; line < size; line++)
      filter.at((line - size / 2) * stepHz, lineOf(inputs, line), lineOf(outputs, line));
    const scale = new Float32Array(size).fill(1 / size);
    outputs.forEach((lines, set) => {
      // A forward transform of the frequencies in falling order is the inverse one.
      const falling = sequence(size, (i) => lines[cyclic(size / 2 - i, size)]);
      const delays = rowsIn(transformColumns(falling, scale, size, workspace), size);
      const inWindow = sequence(gates, (gate) => delays[(gate + size / 2) % size]);
      transpose(inWindow, results[set]);
    });
  });
  return results;
}
