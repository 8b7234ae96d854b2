import { put } from "../../complex.js";
import { roomFor } from "../../samples.js";
import type { Compiled, Heap } from "../heap.js";
import { portableKernels } from "../portable.js";
import { COLUMNS_IN_STRIP } from "../rules.js";
import type { Kernels } from "../types.js";
import { fillTiles } from "./tiles.js";
import { transformPlan } from "./transform-plan.js";

export type CompiledRows = Compiled<"mixRows" | "pickColumns" | "transformColumns">;

/** The kernels that work across rows. */
export function simdRows(
  wasm: CompiledRows,
  heap: Heap,
): Pick<Kernels, "combine" | "pickColumns" | "transformColumns"> {
  return {
    combine(inputs, weights, workspace) {
      const output = roomFor(inputs[0].length, workspace);
      heap.begin();
      const addresses = heap.placeRows(inputs);
      const factors = heap.reserve(2 * weights.length);
      const target = heap.placeOutput(output);
      weights.forEach((weight, k) => put(heap.floats, (factors >>> 3) + k, weight));
      wasm.mixRows(target, addresses, weights.length, factors, output.length / 2);
      return heap.read(target, output);
    },

    pickColumns(rows, columns, workspace) {
      // Copying whole rows into the heap would cost more than picking from them.
      if (!rows.every((row) => heap.holds(row))) return portableKernels.pickColumns(rows, columns, workspace);
      const output = roomFor(2 * rows.length * columns.length, workspace);
      heap.begin();
      const addresses = heap.placeRows(rows);
      const target = heap.placeOutput(output);
      wasm.pickColumns(addresses, rows.length, heap.copyWords(columns), columns.length, target);
      return heap.read(target, output);
    },

    transformColumns(rows, window, bins, workspace) {
      const width = rows[0].length;
      const output = roomFor(bins * width, workspace);
      const { table } = transformPlan(bins);
      heap.begin([table]);
      const plan = heap.addressOf(table);
      const taper = heap.copy(window);
      const addresses = heap.reserve(rows.length);
      const work = heap.reserve(4 * COLUMNS_IN_STRIP * (bins + 1));
      const isInPlace = heap.holds(output) && rows.every((row) => heap.holds(row));
      fillTiles(heap, output, width / 2, isInPlace, ({ address, pitch, first, end }) => {
        rows.forEach((row, time) => {
          const start = isInPlace ? row.byteOffset : address + time * pitch;
          heap.words[(addresses >>> 2) + time] = start;
          if (!isInPlace) heap.floats.set(row.subarray(2 * first, 2 * end), start >>> 2);
        });
        wasm.transformColumns(addresses, rows.length, end - first, address, pitch, bins, taper, plan, work);
      });
      return output;
    },
  };
}
