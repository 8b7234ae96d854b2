import type { Compiled, Heap } from "../heap.js";
import { FIRST_ROUTE } from "../rules.js";
import type { ColouredField, Kernels } from "../types.js";
import { readTile, tileFloats } from "./tiles.js";
import { ELEMENT_BYTES, transformPlan } from "./transform-plan.js";
import { Memo, perObject } from "../../../support/memo.js";

export type CompiledField = Compiled<"drawBand">;

/** For each route: the byte that it reads, its row and its weight. The first to each row has `FIRST_ROUTE` added to that. */
function packRoutes({ routes, bins }: ColouredField): Float32Array {
  const { outputSlots } = transformPlan(bins);
  const table = new Float32Array(3 * routes.length);
  const words = new Uint32Array(table.buffer);
  const reached = new Set<number>();
  routes.forEach(({ series, time, row, weight }, i) => {
    // A forward transform read backwards is the inverse one.
    words[3 * i] = series * bins * ELEMENT_BYTES + outputSlots[(bins - time) % bins];
    words[3 * i + 1] = reached.has(row) ? row : row + FIRST_ROUTE;
    table[3 * i + 2] = weight;
    reached.add(row);
  });
  return table;
}

/** Fields that are drawn once may share their routes. */
const packedRoutes = perObject<ColouredField["routes"], Memo<Float32Array>>(() => new Memo(1));

export const simdField =
  (wasm: CompiledField, heap: Heap): Kernels["drawField"] =>
  (field, amplitudes, levels, states, output) => {
    const { bins, series, bands, routes } = field;
    const packed = packedRoutes(routes).get(bins, () => packRoutes(field));
    const tables = [transformPlan(bins).table, packed, ...bands.map((band) => band.factors)];
    heap.begin(tables);
    const [plan, routeTable, ...factors] = tables.map((table) => heap.addressOf(table));
    const gains = heap.copy(amplitudes);
    const toneTables = bands.map(({ tones }) => heap.copy(tones));
    const patchLevels = levels.map((values) => heap.copy(values));
    const generators = heap.copyWords(states);
    const work = heap.reserve(16 * bins * series);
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
        const target = data + 8 * column - 4 * start;
        const { columns, tones } = bands[band];
        wasm.drawBand(
          target,
          4 * tile,
          count,
          gains + 4 * column,
          bins,
          series,
          factors[band],
          toneTables[band],
          tones.byteLength,
          patchLevels[band] + 4 * (columns - left),
          4 * columns,
          routeTable,
          routes.length,
          generators,
          plan,
          work,
        );
        column += count;
        left -= count;
      }
      if (!isInPlace) readTile(heap, { address: data, pitch: tile }, end - start, output.subarray(start), width);
    }
  };
