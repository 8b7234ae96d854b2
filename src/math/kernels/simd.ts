import { SIMD_BASE64 } from "../../generated/simd.js";
import { at, multiply } from "../complex.js";
import { mixedRadixFft, smoothSize, twiddles } from "../linear/fft.js";
import { allocateSamples } from "../samples.js";
import { Heap } from "./heap.js";
import { circularLength, type Extras, type FilterShape, type Kernels, type Route } from "./types.js";
import { fromBase64 } from "../../support/base64.js";

type Kernel = (...addressesAndCounts: number[]) => void;
type KernelName = "filter" | "accumulate" | "transformColumns" | "addNoise" | "screenRow" | "drawBand";
type Exports = Record<KernelName, Kernel> & { memory: WebAssembly.Memory };

/** Cache lines, of 16 floats, that a tile may span: 375 KiB. */
const TILE_LINES = 6000;

/** Columns are worked a tile at a time, so that walking down one stays within the cache and the TLB. */
const tileFloats = (rows: number): number => 16 * Math.max(8, Math.floor(TILE_LINES / rows)) + 8;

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

  const readRows = (
    address: number,
    pitch: number,
    length: number,
    target: Float32Array,
    targetPitch: number,
  ): void => {
    for (let from = address / 4, to = 0; to < target.length; from += pitch, to += targetPitch)
      target.set(heap.floats.subarray(from, from + length), to);
  };

  const addExtras = (address: number, count: number, { noise, echoes }: Extras): void => {
    const generator = heap.copy(noise);
    const work = heap.reserve(2 * count);
    wasm.addNoise(address, count, generator, work);
    heap.read(generator, noise);
    for (const { first, shape, weight } of echoes) {
      heap.floats.set(shape, work / 4);
      // The kernel takes samples in pairs, so an odd one needs a zero for company.
      heap.floats[work / 4 + shape.length] = 0;
      heap.floats[work / 4 + shape.length + 1] = 0;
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
      const tile = Math.min(width, tileFloats(bins));
      // An odd number of cache lines between rows keeps a column from filling one cache set.
      const pitch = 16 * (Math.ceil(tile / 16) | 1);
      const [turns, taper] = heap.begin(singleTwiddles(bins), window);
      const data = heap.reserve(bins * pitch);
      const work = heap.reserve(16 * bins);
      const output = new Float32Array(bins * width);
      for (let start = 0; start < width; start += tile) {
        const end = Math.min(width, start + tile);
        rows.forEach((row, time) =>
          heap.floats.set(tile === width ? row : row.subarray(start, end), data / 4 + time * pitch),
        );
        wasm.transformColumns(data, 4 * pitch, rows.length, (end - start) / 2, bins, taper, turns, work);
        readRows(data, pitch, end - start, output.subarray(start), width);
      }
      return output;
    },

    screen(map, { runs, stride, scale }) {
      const columns = runs.length / 4;
      heap.begin();
      const table = heap.copy(new Uint32Array(runs.buffer));
      const row = heap.reserve(2 * columns);
      const running = heap.reserve(2 * (columns + 2 * stride));
      const found = heap.reserve(columns + 1);
      heap.floats.fill(0, running / 4, running / 4 + 2 * stride);
      const power = new Float32Array(map.length / 2);
      const passed: number[] = [];
      for (let start = 0; start < power.length; start += columns) {
        heap.floats.set(map.subarray(2 * start, 2 * (start + columns)), row / 4);
        wasm.screenRow(row, columns, table, stride, scale, running, found);
        power.set(heap.floats.subarray(row / 4, row / 4 + columns), start);
        for (let i = 1; i <= heap.words[found / 4]; i++) passed.push(start + heap.words[found / 4 + i]);
      }
      return { power, passed };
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
      const width = 2 * amplitudes.length;
      const rows = output.length / width;
      const tile = Math.min(width, tileFloats(rows));
      const data = heap.reserve(rows * tile);
      let band = 0;
      let left = bands[0].columns;
      for (let start = 0; start < width; start += tile) {
        const end = Math.min(width, start + tile);
        heap.floats.fill(0, data / 4, data / 4 + rows * tile);
        let column = start / 2;
        while (column < end / 2) {
          if (left === 0) {
            band++;
            left = bands[band].columns;
          }
          const count = Math.min(left, end / 2 - column);
          const target = [data + 8 * column - 4 * start, 4 * tile, count, gains + 4 * column];
          wasm.drawBand(...target, bins, series, factors[band], routeTable, routes.length, generators, turns, work);
          column += count;
          left -= count;
        }
        readRows(data, tile, end - start, output.subarray(start), width);
      }
    },
  };
}
