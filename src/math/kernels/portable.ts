import { at, type Complex, product } from "../complex.js";
import { fft, inverseFft, mixedRadixFft } from "../linear/fft.js";
import { BULK_STATE_WORDS } from "../random.js";
import { allocateSamples, roomFor, type Samples } from "../samples.js";
import { nextPowerOfTwo, sequence } from "../scalar.js";
import { ReferenceEchoRows } from "./echoes/reference.js";
import { referenceLines } from "./lines/reference.js";
import { referenceMaps } from "./maps/reference.js";
import { TONE_HEADER } from "./rules.js";
import { referenceTraining } from "./training/reference.js";
import { circularLength, type ColouredField, type Extras, type Kernels } from "./types.js";
import { referenceWaves } from "./waves/reference.js";

function padded(values: ArrayLike<number>, size: number): Float64Array {
  const result = new Float64Array(2 * size);
  result.set(values);
  return result;
}

/** One step of xoshiro128+ in one lane. Word w of the lane lies at base + 4·w. */
function nextWord(state: Uint32Array, base: number): number {
  const result = (state[base] + state[base + 12]) >>> 0;
  const shifted = state[base + 4] << 9;
  state[base + 8] ^= state[base];
  state[base + 12] ^= state[base + 4];
  state[base + 4] ^= state[base + 8];
  state[base] ^= state[base + 12];
  state[base + 8] ^= shifted;
  state[base + 12] = (state[base + 12] << 11) | (state[base + 12] >>> 21);
  return result;
}

/** Box–Muller: adds one complex Gaussian sample of unit power at `index`. */
function addGaussian(output: Float32Array | Float64Array, index: number, state: Uint32Array, base: number): void {
  const radius = Math.sqrt(-Math.log(Math.fround((nextWord(state, base) >>> 1) | 1) / 2 ** 31));
  const angle = ((nextWord(state, base) | 0) * Math.PI) / 2 ** 31;
  output[2 * index] += radius * Math.cos(angle);
  output[2 * index + 1] += radius * Math.sin(angle);
}

function accumulate(output: Samples, offset: number, input: Samples, { re, im }: Complex): void {
  for (let i = 0, o = 2 * offset; i < input.length; i += 2, o += 2) {
    output[o] += re * input[i] - im * input[i + 1];
    output[o + 1] += re * input[i + 1] + im * input[i];
  }
}

function addExtras(output: Samples, { noise, echoes, pulse }: Extras): Samples {
  // Whole groups of four are drawn, as the SIMD lanes do; a typed array ignores writes past its end.
  for (let i = 0; noise && i < 4 * Math.ceil(output.length / 8); i++) addGaussian(output, i, noise, i % 4);
  for (const { first, shape, weights } of echoes) accumulate(output, first, shape, at(weights, pulse));
  return output;
}

function drawColumn(
  field: ColouredField,
  { factors, tones }: ColouredField["bands"][number],
  levelOf: (patch: number) => number,
  states: Uint32Array,
  lane: number,
): Float64Array[] {
  const white = sequence(field.series, (series) => {
    const draws = new Float64Array(2 * field.bins);
    for (let bin = 0; bin < field.bins; bin++) addGaussian(draws, bin, states, series * BULK_STATE_WORDS + lane);
    return draws;
  });
  const spectra = sequence(field.series, () => new Float64Array(2 * field.bins));
  for (let i = 0, f = 0; i < 2 * field.bins; i += 2) {
    for (let row = 0; row < field.series; row++) {
      for (let column = 0; column <= row; column++, f += 2) {
        spectra[row][i] += factors[f] * white[column][i] - factors[f + 1] * white[column][i + 1];
        spectra[row][i + 1] += factors[f] * white[column][i + 1] + factors[f + 1] * white[column][i];
      }
    }
  }
  const speckle = new Float64Array(2);
  for (let t = 0; t < tones.length; t += TONE_HEADER + 2 * field.series) {
    const i = 2 * tones[t];
    const level = levelOf(tones[t + 1]);
    addGaussian(speckle.fill(0), 0, states, lane);
    for (let row = 0, v = t + TONE_HEADER; row < field.series; row++, v += 2) {
      spectra[row][i] += level * (tones[v] * speckle[0] - tones[v + 1] * speckle[1]);
      spectra[row][i + 1] += level * (tones[v] * speckle[1] + tones[v + 1] * speckle[0]);
    }
  }
  return spectra.map(mixedRadixFft);
}

/** Plain JavaScript on fft.js: the reference for the SIMD kernels, and the fallback where WebAssembly cannot start. */
export const portableKernels: Kernels = {
  name: "portable",
  ...referenceLines,
  sumWaves: referenceWaves,
  maps: referenceMaps,
  training: referenceTraining,
  echoRows: (rows, shapes) => new ReferenceEchoRows(rows, shapes),

  filter(shape) {
    const size = nextPowerOfTwo(Math.max(2, circularLength(shape)));
    const response = fft(padded(shape.taps, size));
    return (input, _workspace, extras) => {
      const output = allocateSamples(shape.outputLength);
      const full = inverseFft(product(fft(padded(input, size)), response));
      output.set(full.subarray(2 * shape.first, 2 * (shape.first + shape.outputLength)));
      return extras ? addExtras(output, extras) : output;
    };
  },

  combine(inputs, weights) {
    const output = allocateSamples(inputs[0].length / 2);
    weights.forEach((weight, k) => accumulate(output, 0, inputs[k], weight));
    return output;
  },

  pickColumns(rows, columns, workspace) {
    const output = roomFor(2 * rows.length * columns.length, workspace);
    rows.forEach((row, time) => {
      for (let i = 0, p = 2 * time * columns.length; i < columns.length; i++, p += 2) {
        output[p] = row[2 * columns[i]];
        output[p + 1] = row[2 * columns[i] + 1];
      }
    });
    return output;
  },

  transformColumns(rows, window, bins) {
    const width = rows[0].length;
    const output = new Float32Array(bins * width);
    const series = new Float64Array(2 * bins);
    for (let c = 0; c < width; c += 2) {
      rows.forEach((row, time) => {
        series[2 * time] = window[time] * row[c];
        series[2 * time + 1] = window[time] * row[c + 1];
      });
      const spectrum = mixedRadixFft(series);
      for (let bin = 0; bin < bins; bin++) {
        const target = ((bin + bins / 2) % bins) * width + c;
        output[target] = spectrum[2 * bin];
        output[target + 1] = spectrum[2 * bin + 1];
      }
    }
    return output;
  },

  synthesise: (count, extras) => addExtras(allocateSamples(count), extras),

  drawField(field, amplitudes, levels, states, output) {
    const { routes, bins } = field;
    output.fill(0);
    let column = 0;
    for (const [index, band] of field.bands.entries()) {
      for (let i = 0; i < band.columns; i++, column++) {
        const levelOf = (patch: number): number => levels[index][patch * band.columns + i];
        const drawn = drawColumn(field, band, levelOf, states, column % 4);
        for (const { series, time, row, weight } of routes) {
          // A forward transform read backwards is the inverse one.
          const source = 2 * ((bins - time) % bins);
          const target = 2 * (row * amplitudes.length + column);
          output[target] += weight * amplitudes[column] * drawn[series][source];
          output[target + 1] += weight * amplitudes[column] * drawn[series][source + 1];
        }
      }
    }
  },
};
