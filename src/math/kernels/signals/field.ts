import type { Compiled, Heap } from "../heap.js";
import { FIRST_ROUTE } from "../rules.js";
import type { Kernels, Route } from "../types.js";
import { readTile, tileFloats } from "./tiles.js";
import { singleTwiddles } from "./twiddles.js";

export type CompiledField = Compiled<"drawBand">;

const routeTables = new WeakMap<readonly Route[], Float32Array>();

/** Three whole numbers and a float for each route. The first route to each row has `FIRST_ROUTE` added to its row. */
function packedRoutes(routes: readonly Route[]): Float32Array {
  let table = routeTables.get(routes);
  if (!table) {
    const reached = new Set<number>();
    const words = routes.flatMap(({ series, time, row }) => {
      const mark = reached.has(row) ? 0 : FIRST_ROUTE;
      reached.add(row);
      return [series, time, row + mark, 0];
    });
    table = new Float32Array(Uint32Array.from(words).buffer);
    for (let i = 0; i < routes.length; i++) table[4 * i + 3] = routes[i].weight;
    routeTables.set(routes, table);
  }
  return table;
}

export const simdField =
  (wasm: CompiledField, heap: Heap): Kernels["drawField"] =>
  (field, amplitudes, states, output) => {
    const { bins, series, bands, routes } = field;
    const tables = [singleTwiddles(bins), packedRoutes(routes), ...bands.map((band) => band.factors)];
    heap.begin(tables);
    const [turns, routeTable, ...factors] = tables.map((table) => heap.addressOf(table));
    const gains = heap.copy(amplitudes);
    const generators = heap.copyWords(states);
    const work = heap.reserve(8 * bins * (series + 1));
    const width = 2 * amplitudes.length;
    const rows = output.length / width;
    const isInPlace = heap.holds(output);
    const tile = isInPlace ? width : Math.min(width, tileFloats(rows));
    const data = isInPlace ? output.byteOffset : heap.reserve(rows * tile);
    let band = 0;
    let left = bands[0].columns;
    for (let start = 0; start < width; start += tile) {
      const end = Math.min(width, start + tile);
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
      if (!isInPlace) readTile(heap, { address: data, pitch: tile }, end - start, output.subarray(start), width);
    }
  };
