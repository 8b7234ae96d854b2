import { roomFor, workingDoubles } from "../../samples.js";
import type { Compiled, Heap } from "../heap.js";
import type { MapKernels } from "./reference.js";

export type CompiledMaps = Compiled<
  | "squareRows"
  | "fitRows"
  | "poolRows"
  | "sumRows"
  | "sumStretches"
  | "cellsOver"
  | "peaksOver"
  | "outranking"
  | "median"
>;

/** The greatest single-precision float. */
const GREATEST_FLOAT = 3.4e38;
/** Floats that the fit's three work rows may each be padded by. */
const PADDING = 4;

export const simdMaps = (wasm: CompiledMaps, heap: Heap): MapKernels => ({
  square(samples, columns) {
    const power = roomFor(samples.length / 2);
    const rows = power.length / columns;
    heap.begin();
    const data = heap.place(samples);
    const target = heap.holds(samples) || heap.holds(power) ? heap.placeOutput(power) : data;
    const means = heap.reserve(2 * rows);
    const peaks = heap.reserve(2 * rows);
    wasm.squareRows(data, rows, columns, target, means, peaks);
    return {
      power: heap.read(target, power),
      means: heap.readDoubles(means, workingDoubles(rows)),
      peaks: heap.readDoubles(peaks, workingDoubles(rows)),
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

  fitRows(power, stride, wanted, models) {
    const columns = models.profile.length;
    heap.begin();
    const data = heap.place(power);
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
    const data = heap.place(power);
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

  sumRows(power, grounds) {
    const columns = power.length / grounds.length;
    heap.begin();
    const totals = heap.reserve(2 * columns);
    wasm.sumRows(heap.place(power), grounds.length, columns, heap.copyDoubles(grounds), totals);
    return heap.readDoubles(totals, workingDoubles(columns));
  },

  sumStretches(power, models, { count, length, clip }) {
    const rows = models.floors.length;
    heap.begin();
    const data = heap.place(power);
    const profile = heap.copy(models.profile);
    const floors = heap.copyDoubles(models.floors);
    const grounds = heap.copyDoubles(models.grounds);
    const totals = heap.reserve(2 * rows * count);
    wasm.sumStretches(data, rows, models.profile.length, profile, floors, grounds, length, count, clip, totals);
    return heap.readDoubles(totals, workingDoubles(rows * count));
  },

  cellsOver(power, models) {
    heap.begin();
    const data = heap.place(power);
    const profile = heap.copy(models.profile);
    const floors = heap.copyDoubles(models.floors);
    const grounds = heap.copyDoubles(models.grounds);
    const found = heap.reserve(power.length);
    const count = wasm.cellsOver(data, models.floors.length, models.profile.length, profile, floors, grounds, found);
    return heap.readList(found, count);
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
