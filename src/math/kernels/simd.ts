import { SIMD_BASE64 } from "../../generated/simd.js";
import { at, multiply, put } from "../complex.js";
import { mixedRadixFft, smoothSize, twiddles } from "../linear/fft.js";
import { roomFor } from "../samples.js";
import { type CompiledEchoes, SimdEchoRows } from "./echoes/simd.js";
import { type Compiled, Heap, pitchFor } from "./heap.js";
import { type CompiledMaps, simdMaps } from "./maps/simd.js";
import { type CompiledTraining, simdTraining } from "./training/simd.js";
import { circularLength, type Extras, type FilterShape, type Kernels, type Route } from "./types.js";
import { type CompiledWaves, simdWaves } from "./waves/simd.js";
import { fromBase64 } from "../../support/base64.js";

type CompiledSignals = Compiled<"filter" | "transformColumns" | "addNoise" | "screenRow" | "drawBand">;
type Exports = CompiledSignals &
  CompiledEchoes &
  CompiledMaps &
  CompiledTraining &
  CompiledWaves & { memory: WebAssembly.Memory };

/** Cache lines, of 16 floats, that a tile may span: 375 KiB. */
const TILE_LINES = 6000;

/** Columns are worked a tile at a time, so that walking down one stays within the cache and the TLB. */
const tileFloats = (rows: number): number => 16 * Math.max(8, Math.floor(TILE_LINES / rows)) + 8;

/** Long arrays are combined this many floats at a time, which stay in the nearest cache. */
const COMBINED_FLOATS = 2048;

const partOf = (values: Float32Array, start: number, length: number): Float32Array =>
  length === values.length ? values : values.subarray(start, start + length);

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
    const work = heap.reserve(2 * count);
    if (noise) {
      const generator = heap.copyWords(noise);
      wasm.addNoise(address, count, generator, work);
      for (let i = 0; i < noise.length; i++) noise[i] = heap.words[(generator >>> 2) + i];
    }
    for (const { first, shape, weight } of echoes) {
      heap.floats.set(shape, work >>> 2);
      wasm.accumulate(address + 8 * first, work, shape.length / 2, weight.re, weight.im);
    }
  };

  return {
    name: "simd",
    sumWaves: simdWaves(wasm, heap),
    maps: simdMaps(wasm, heap),
    training: simdTraining(wasm, heap),
    echoRows: (rows, shapes) => new SimdEchoRows(wasm, heap, rows, shapes),

    filter(shape) {
      const size = smoothSize(Math.ceil(circularLength(shape) / 4));
      const tables = [singleTwiddles(size), polyphaseResponse(shape, size)];
      return (input, extras, output = roomFor(2 * shape.outputLength)) => {
        heap.begin(tables);
        const data = heap.reserve(8 * size);
        const work = heap.reserve(8 * size);
        heap.floats.set(input, data >>> 2);
        wasm.filter(data, input.length / 2, work, size, heap.addressOf(tables[0]), heap.addressOf(tables[1]));
        if (extras) addExtras(data + 8 * shape.first, shape.outputLength, extras);
        return heap.read(data + 8 * shape.first, output);
      };
    },

    combine(inputs, weights, output = roomFor(inputs[0].length)) {
      const tile = Math.min(output.length, COMBINED_FLOATS);
      const pitch = pitchFor(tile);
      heap.begin();
      const factors = heap.reserve(2 * weights.length);
      const data = heap.reserve(weights.length * pitch);
      for (let k = 0; k < weights.length; k++) put(heap.floats, (factors >>> 3) + k, weights[k]);
      for (let start = 0; start < output.length; start += tile) {
        for (let k = 0; k < weights.length; k++)
          heap.floats.set(partOf(inputs[k], start, tile), (data >>> 2) + k * pitch);
        wasm.mixRows(data, data, 4 * pitch, weights.length, factors, Math.min(tile, output.length - start) / 2);
        heap.read(data, partOf(output, start, tile));
      }
      return output;
    },

    transformColumns(rows, window, bins) {
      const width = rows[0].length;
      const tile = Math.min(width, tileFloats(bins));
      const pitch = pitchFor(tile);
      heap.begin([singleTwiddles(bins)]);
      const turns = heap.addressOf(singleTwiddles(bins));
      const taper = heap.copy(window);
      const data = heap.reserve(bins * pitch);
      const work = heap.reserve(16 * bins);
      const output = roomFor(bins * width);
      for (let start = 0; start < width; start += tile) {
        const end = Math.min(width, start + tile);
        for (let time = 0; time < rows.length; time++)
          heap.floats.set(partOf(rows[time], start, tile), (data >>> 2) + time * pitch);
        wasm.transformColumns(data, 4 * pitch, rows.length, (end - start) / 2, bins, taper, turns, work);
        readRows(data, pitch, end - start, output.subarray(start), width);
      }
      return output;
    },

    screen(map, { runs, stride, scale }) {
      const columns = runs.length / 4;
      heap.begin();
      const table = heap.copyWords(new Uint32Array(runs.buffer));
      const row = heap.reserve(2 * columns);
      const running = heap.reserve(2 * (columns + 2 * stride));
      const found = heap.reserve(columns + 1);
      heap.floats.fill(0, running / 4, running / 4 + 2 * stride);
      const power = roomFor(map.length / 2);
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
      return heap.read(data, roomFor(2 * count));
    },

    drawField(field, amplitudes, states, output) {
      const { bins, series, bands, routes } = field;
      const tables = [singleTwiddles(bins), packedRoutes(routes), ...bands.map((band) => band.factors)];
      heap.begin(tables);
      const [turns, routeTable, ...factors] = tables.map((table) => heap.addressOf(table));
      const gains = heap.copy(amplitudes);
      const generators = heap.copyWords(states);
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
