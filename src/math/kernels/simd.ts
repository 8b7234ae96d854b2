import { SIMD_BASE64 } from "../../generated/simd.js";
import { at, multiply } from "../complex.js";
import { mixedRadixFft, smoothSize, twiddles } from "../fft.js";
import { allocateSamples } from "../samples.js";
import { Heap } from "./heap.js";
import { circularLength, type Extras, type FilterShape, type Kernels, type Route } from "./types.js";
import { fromBase64 } from "../base64.js";

type Kernel = (...addressesAndCounts: number[]) => void;
type KernelName = "filter" | "accumulate" | "transformColumns" | "addNoise" | "drawBand";
type Exports = Record<KernelName, Kernel> & { memory: WebAssembly.Memory };

const twiddleTables = new Map<number, Float32Array>();

function singleTwiddles(size: number): Float32Array {
  if (!twiddleTables.has(size)) twiddleTables.set(size, Float32Array.from(twiddles(size)));
  return twiddleTables.get(size) as Float32Array;
}

/**
 * Sample 4i + l of a pulse sits in lane l of vector i, so each lane is one polyphase component. Tap phase d then
 * takes lane l − d to lane l, with one vector of delay where l < d. The table holds that response for each bin and d.
 */
function polyphaseResponse({ taps }: FilterShape, size: number): Float32Array {
  const table = new Float32Array(32 * size);
  for (let d = 0; d < 4; d++) {
    const component = new Float64Array(2 * size);
    for (let j = 0; 2 * (4 * j + d) < taps.length; j++) {
      component.set(taps.subarray(2 * (4 * j + d), 2 * (4 * j + d + 1)), 2 * j);
    }
    const spectrum = mixedRadixFft(component);
    for (let bin = 0; bin < size; bin++) {
      for (let lane = 0; lane < 4; lane++) {
        const value = lane < d ? multiply(at(spectrum, bin), at(twiddles(size), bin)) : at(spectrum, bin);
        table[32 * bin + 8 * d + lane] = value.re / size;
        table[32 * bin + 8 * d + 4 + lane] = value.im / size;
      }
    }
  }
  return table;
}

const routeTables = new WeakMap<readonly Route[], Float32Array>();

/** Three whole numbers and a float for each route. */
function packedRoutes(routes: readonly Route[]): Float32Array {
  let table = routeTables.get(routes);
  if (!table) {
    table = new Float32Array(
      Uint32Array.from(routes.flatMap(({ series, time, row }) => [series, time, row, 0])).buffer,
    );
    for (let i = 0; i < routes.length; i++) table[4 * i + 3] = routes[i].weight;
    routeTables.set(routes, table);
  }
  return table;
}

/** Starts the kernels of `assembly/`. Throws where WebAssembly SIMD is missing or cannot reserve its memory. */
export function createSimdKernels(): Kernels {
  const wasm = new WebAssembly.Instance(new WebAssembly.Module(fromBase64(SIMD_BASE64))).exports as Exports;
  const heap = new Heap(wasm.memory);

  const addExtras = (address: number, count: number, { noise, echoes }: Extras): void => {
    const [generator, work] = [heap.copy(noise), heap.reserve(2 * count)];
    wasm.addNoise(address, count, generator, work);
    heap.read(generator, noise);
    for (const { first, shape, weight } of echoes) {
      heap.floats.set(shape, work / 4);
      // The kernel takes samples in pairs, so an odd one needs a zero for company.
      heap.floats[work / 4 + shape.length] = heap.floats[work / 4 + shape.length + 1] = 0;
      wasm.accumulate(address + 8 * first, work, shape.length / 2, weight.re, weight.im);
    }
  };

  return {
    name: "simd",

    filter(shape) {
      const size = smoothSize(Math.ceil(circularLength(shape) / 4));
      const tables = [singleTwiddles(size), polyphaseResponse(shape, size)];
      return (input, extras) => {
        const [turns, response] = heap.begin(...tables);
        const data = heap.reserve(8 * size);
        const work = heap.reserve(8 * size);
        heap.floats.set(input, data / 4);
        heap.floats.fill(0, data / 4 + input.length, data / 4 + 8 * size);
        wasm.filter(data, work, size, turns, response);
        if (extras) addExtras(data + 8 * shape.first, shape.outputLength, extras);
        return heap.read(data + 8 * shape.first, allocateSamples(shape.outputLength));
      };
    },

    combine(inputs, weights) {
      const count = inputs[0].length / 2;
      heap.begin();
      const total = heap.reserve(2 * count);
      const term = heap.reserve(2 * count);
      heap.floats.fill(0, total / 4, total / 4 + 2 * count);
      weights.forEach(({ re, im }, k) => {
        heap.floats.set(inputs[k], term / 4);
        wasm.accumulate(total, term, count, re, im);
      });
      return heap.read(total, allocateSamples(count));
    },

    transformColumns(rows, window, bins) {
      const width = rows[0].length;
      // An odd number of cache lines between rows keeps a column from filling one cache set.
      const pitch = 16 * (Math.ceil(width / 16) | 1);
      const [turns, taper] = heap.begin(singleTwiddles(bins), window);
      const data = heap.reserve(bins * pitch);
      const work = heap.reserve(16 * bins);
      rows.forEach((row, time) => heap.floats.set(row, data / 4 + time * pitch));
      wasm.transformColumns(data, 4 * pitch, rows.length, width / 2, bins, taper, turns, work);
      const output = new Float32Array(bins * width);
      for (let bin = 0; bin < bins; bin++) {
        heap.read(data + 4 * bin * pitch, output.subarray(bin * width, (bin + 1) * width));
      }
      return output;
    },

    synthesise(count, extras) {
      heap.begin();
      const data = heap.reserve(2 * count);
      heap.floats.fill(0, data / 4, data / 4 + 2 * count);
      addExtras(data, count, extras);
      return heap.read(data, allocateSamples(count));
    },

    drawField(field, amplitudes, states, output) {
      const { bins, series, bands, routes } = field;
      const [turns, routeTable, ...factors] = heap.begin(
        singleTwiddles(bins),
        packedRoutes(routes),
        ...bands.map((b) => b.factors),
      );
      const gains = heap.copy(amplitudes);
      const generators = heap.copy(states);
      const work = heap.reserve(8 * bins * (series + 1));
      const data = heap.reserve(output.length);
      heap.floats.fill(0, data / 4, data / 4 + output.length);
      let first = 0;
      bands.forEach(({ columns }, band) => {
        const target = [data + 8 * first, 8 * amplitudes.length, columns, gains + 4 * first];
        wasm.drawBand(...target, bins, series, factors[band], routeTable, routes.length, generators, turns, work);
        first += columns;
      });
      heap.read(data, output);
    },
  };
}
