import { roomFor } from "../../samples.js";
import type { Compiled, Heap } from "../heap.js";
import type { MapKernels } from "./reference.js";

export type CompiledMaps = Compiled<"squareRows" | "peaksOver" | "outranking" | "median">;

export const simdMaps = (wasm: CompiledMaps, heap: Heap): MapKernels => ({
  square(samples, columns, workspace) {
    const power = roomFor(samples.length / 2, workspace);
    const rows = power.length / columns;
    heap.begin();
    const data = heap.place(samples);
    const target = heap.holds(samples) || heap.holds(power) ? heap.placeOutput(power) : data;
    const means = heap.reserve(2 * rows);
    const peaks = heap.reserve(2 * rows);
    wasm.squareRows(data, rows, columns, target, means, peaks);
    return {
      power: heap.read(target, power),
      means: heap.readDoubles(means, new Float64Array(rows)),
      peaks: heap.readDoubles(peaks, new Float64Array(rows)),
    };
  },

  squareInto(samples, target) {
    heap.begin();
    const data = heap.place(samples);
    const powers = heap.placeOutput(target);
    const unused = heap.reserve(2);
    wasm.squareRows(data, 1, target.length, powers, unused, unused);
    return heap.read(powers, target);
  },

  peaksOver(row, level) {
    heap.begin();
    const before = heap.reserve(row.length + 2) >>> 2;
    const found = heap.reserve(row.length);
    const first = before + 1;
    heap.floats[before] = -Infinity;
    heap.floats.set(row, first);
    heap.floats[first + row.length] = -Infinity;
    return heap.readList(found, wasm.peaksOver(4 * first, row.length, level, found));
  },

  outranking(power, { runs, stride, scale }, rank) {
    const columns = runs.length / 4;
    heap.begin();
    const data = heap.place(power);
    const table = heap.copyWords(new Uint32Array(runs.buffer));
    const found = heap.reserve(power.length);
    return heap.readList(
      found,
      wasm.outranking(data, power.length / columns, columns, table, stride, scale, rank, found),
    );
  },

  median(row, stride) {
    heap.begin();
    return wasm.median(heap.place(row), row.length, stride, heap.reserve(row.length), heap.reserve(row.length));
  },
});
