import { allocateDoubles, roomFor } from "../../samples.js";
import type { Compiled, Heap } from "../heap.js";
import type { MapKernels } from "./reference.js";

export type CompiledMaps = Compiled<"squareRows" | "fitRows" | "poolRows" | "cellsOver" | "outranking" | "median">;

/** The greatest single-precision float. */
const GREATEST_FLOAT = 3.4e38;
/** Floats that the fit's three work rows may each be padded by. */
const PADDING = 4;

export const simdMaps = (wasm: CompiledMaps, heap: Heap): MapKernels => ({
  square(samples, columns) {
    const power = roomFor(samples.length / 2);
    const rows = power.length / columns;
    heap.begin();
    const data = heap.copy(samples);
    const means = heap.reserve(2 * rows);
    const peaks = heap.reserve(2 * rows);
    wasm.squareRows(data, rows, columns, means, peaks);
    return {
      power: heap.read(data, power),
      means: heap.readDoubles(means, allocateDoubles(rows)),
      peaks: heap.readDoubles(peaks, allocateDoubles(rows)),
    };
  },

  fitRows(power, stride, wanted, models) {
    const columns = models.profile.length;
    heap.begin();
    const data = heap.copy(power);
    const profile = heap.copy(models.profile);
    const kinds = heap.copyBytes(wanted);
    const floors = heap.copyDoubles(models.floors);
    const grounds = heap.copyDoubles(models.grounds);
    const work = heap.reserve(3 * (columns + PADDING));
    wasm.fitRows(data, wanted.length, columns, stride, profile, kinds, floors, grounds, work);
    heap.readDoubles(floors, models.floors);
    heap.readDoubles(grounds, models.grounds);
  },

  pool(power, models, clip) {
    const columns = models.profile.length;
    heap.begin();
    const data = heap.copy(power);
    const profile = heap.copy(models.profile);
    const floors = heap.copyDoubles(models.floors);
    const grounds = heap.copyDoubles(models.grounds);
    const weighted = heap.reserve(columns);
    const shares = heap.reserve(columns);
    const squares = heap.reserve(columns);
    const limit = Math.min(clip, GREATEST_FLOAT);
    wasm.poolRows(data, models.floors.length, columns, profile, floors, grounds, limit, weighted, shares, squares);
    return {
      weighted: heap.read(weighted, roomFor(columns)),
      shares: heap.read(shares, roomFor(columns)),
      squares: heap.read(squares, roomFor(columns)),
    };
  },

  cellsOver(power, models) {
    heap.begin();
    const data = heap.copy(power);
    const profile = heap.copy(models.profile);
    const floors = heap.copyDoubles(models.floors);
    const grounds = heap.copyDoubles(models.grounds);
    const found = heap.reserve(power.length);
    const count = wasm.cellsOver(data, models.floors.length, models.profile.length, profile, floors, grounds, found);
    return heap.readList(found, count);
  },

  outranking(power, { runs, stride, scale }, rank) {
    const columns = runs.length / 4;
    heap.begin();
    const data = heap.copy(power);
    const table = heap.copyWords(new Uint32Array(runs.buffer));
    const found = heap.reserve(power.length);
    return heap.readList(
      found,
      wasm.outranking(data, power.length / columns, columns, table, stride, scale, rank, found),
    );
  },

  median(row, stride) {
    heap.begin();
    const data = heap.copy(row);
    return wasm.median(data, row.length, stride, heap.reserve(row.length));
  },
});
