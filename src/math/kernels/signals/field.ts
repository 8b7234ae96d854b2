import type { Compiled, Heap } from "../heap.js";
import { FIRST_ROUTE } from "../rules.js";
import type { ColouredField, Kernels } from "../types.js";
import { fillTiles } from "./tiles.js";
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
    fillTiles(heap, output, amplitudes.length, heap.holds(output), ({ address, pitch, first, end }) => {
      for (let band = 0, start = 0; band < bands.length; start += bands[band++].columns) {
        const { columns, tones } = bands[band];
        const column = Math.max(first, start);
        const count = Math.min(end, start + columns) - column;
        if (count <= 0) continue;
        const rows = [address + 8 * (column - first), pitch, count, gains + 4 * column];
        const spectra = [bins, series, factors[band], toneTables[band], tones.byteLength];
        const scales = [patchLevels[band] + 4 * (column - start), 4 * columns];
        wasm.drawBand(...rows, ...spectra, ...scales, routeTable, routes.length, generators, plan, work);
      }
    });
  };
