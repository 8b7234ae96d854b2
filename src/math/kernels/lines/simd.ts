import type { Compiled, Heap } from "../heap.js";
import { TAPS } from "../rules.js";
import { type LineKernels, referenceLines } from "./reference.js";

export type CompiledLines = Compiled<"transpose" | "resample">;

export const simdLines = (wasm: CompiledLines, heap: Heap): LineKernels => ({
  transpose(rows, output) {
    // Copying to and from the heap would cost more than it saves.
    if (![output, ...rows].every((each) => heap.holds(each))) return referenceLines.transpose(rows, output);
    heap.begin();
    wasm.transpose(heap.placeRows(rows), rows.length, rows[0].length / 2, output.byteOffset);
  },

  resample(input, { weights, origins, slopes, before, after }, stretch, output) {
    const tables = [weights, origins, slopes, before, after];
    heap.begin(tables);
    const addresses = tables.map((table) => heap.addressOf(table));
    const source = heap.place(input);
    const work = heap.reserve(input.length + 2 * TAPS);
    const target = heap.placeOutput(output);
    wasm.resample(source, input.length / 2, ...addresses, stretch, work, target, origins.length);
    heap.read(target, output);
  },
});
