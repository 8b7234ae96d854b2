import { selectKernels } from "../../math/kernels/select.js";
import { smoothSize } from "../../math/linear/fft.js";
import { roomFor, type Samples, temporarily } from "../../math/samples.js";
import { cyclic, sequence, SPEED_OF_LIGHT } from "../../math/scalar.js";
import type { Compute } from "../stream/pulse.js";

/** Rows that are transposed together, so that each cache line that is written is filled. */
const STRIP_ROWS = 16;
/** Zeros after the last gate that keep a short filter's tails from wrapping round. */
const LEAST_PADDING = 16;

/** Splits an array into rows of equal length. */
export function rowsIn(samples: Samples, count: number): Samples[] {
  const width = samples.length / count;
  return sequence(count, (row) => samples.subarray(row * width, (row + 1) * width));
}

function transposeInto(output: Samples, rows: readonly Samples[]): Samples {
  const width = rows[0].length;
  const pitch = 2 * rows.length;
  for (let first = 0; first < rows.length; first += STRIP_ROWS) {
    const strip = rows.slice(first, first + STRIP_ROWS);
    for (let i = 0, start = 2 * first; i < width; i += 2, start += pitch) {
      for (let row = 0, p = start; row < strip.length; row++, p += 2) {
        output[p] = strip[row][i];
        output[p + 1] = strip[row][i + 1];
      }
    }
  }
  return output;
}

/** The transform of some rows along range, as one line across the rows for each frequency. Line size/2 is the carrier's. */
export function rangeSpectra(
  rows: readonly Samples[],
  window: Float32Array,
  size: number,
  { kernels, workspace }: Compute,
): Samples[] {
  const gates = transposeInto(roomFor(rows.length * rows[0].length, workspace), rows);
  return rowsIn(selectKernels(kernels).transformColumns(rowsIn(gates, window.length), window, size, workspace), size);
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
  const gates = sets[0][0].length / 2;
  const size = smoothSize(gates + LEAST_PADDING + Math.ceil(reach));
  const stepHz = SPEED_OF_LIGHT / (2 * gateSpacing * size);
  const results = filter.into ?? shape.map((rows) => roomFor(2 * rows * gates, workspace));
  temporarily(workspace, () => {
    const inputs = sets.map((rows) => rangeSpectra(rows, new Float32Array(gates).fill(1), size, filter));
    const outputs = shape.map((rows) => rowsIn(roomFor(2 * rows * size, workspace), size));
    const lineOf = (spectra: Samples[][], line: number): Samples[] => spectra.map((lines) => lines[line]);
    for (let line = 0; line < size; line++)
      filter.at((line - size / 2) * stepHz, lineOf(inputs, line), lineOf(outputs, line));
    const scale = new Float32Array(size).fill(1 / size);
    outputs.forEach((lines, set) => {
      // A forward transform of the frequencies in falling order is the inverse one.
      const falling = sequence(size, (i) => lines[cyclic(size / 2 - i, size)]);
      const delays = rowsIn(selectKernels(filter.kernels).transformColumns(falling, scale, size, workspace), size);
      transposeInto(
        results[set],
        sequence(gates, (gate) => delays[(gate + size / 2) % size]),
      );
    });
  });
  return results;
}
