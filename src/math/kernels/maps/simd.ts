import { roomFor } from "../../samples.js";
import { sequence } from "../../scalar.js";
import type { Compiled, Heap } from "../heap.js";
import { type MapKernels, neighbourCount, QUANTITIES } from "./reference.js";

export type CompiledMaps = Compiled<
  "squareRows" | "peaksOver" | "outranking" | "median" | "peakedRows" | "clippedMeans" | "censoredMeans"
>;

/** An exponential's mean over its geometric mean: exp(γ), for Euler's γ. */
const OVER_GEOMETRIC = 1.781;
/** `outranking` is quickest if its low level has this share of `rank` neighbours below it. Its result is the same with any. */
const LOW_SHARE = 0.7;

export const simdMaps = (wasm: CompiledMaps, heap: Heap): MapKernels => ({
  square(samples, columns, workspace) {
    const power = roomFor(samples.length / 2, workspace);
    const rows = power.length / columns;
    heap.begin();
    const data = heap.place(samples);
    const target = heap.holds(samples) || heap.holds(power) ? heap.placeOutput(power) : data;
    const means = heap.reserve(2 * rows);
    wasm.squareRows(data, rows, columns, target, means);
    return { power: heap.read(target, power), means: heap.readDoubles(means, new Float64Array(rows)) };
  },

  squareInto(samples, target) {
    heap.begin();
    const data = heap.place(samples);
    const powers = heap.placeOutput(target);
    wasm.squareRows(data, 1, target.length, powers, heap.reserve(2));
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

  outranking(power, neighbours, scale, rank) {
    const { runs, stride } = neighbours;
    const columns = runs.length / 4;
    heap.begin();
    const data = heap.place(power);
    const table = heap.copyWords(runs);
    const lowness = -OVER_GEOMETRIC * Math.log1p((-LOW_SHARE * rank) / neighbourCount(neighbours));
    const running = heap.reserve(columns + stride);
    const values = heap.reserve(columns);
    const found = heap.reserve(power.length);
    const rows = power.length / columns;
    return heap.readList(
      found,
      wasm.outranking(data, rows, columns, table, stride, scale, rank, lowness, running, values, found),
    );
  },

  clippedMeans(power, { runs, stride }, cells, ratio) {
    const columns = runs.length / 4;
    heap.begin();
    const data = heap.place(power);
    const table = heap.copyWords(runs);
    const list = heap.copyWords(cells);
    const [values, spare, other] = sequence(3, () => heap.reserve(columns));
    const means = heap.reserve(2 * cells.length);
    wasm.clippedMeans(data, columns, table, stride, ratio, list, cells.length, values, spare, other, means);
    return cells.map((_, i) => heap.doubles[(means >>> 3) + i]);
  },

  peakedRows(power, columns, stride, ratio) {
    const rows = power.length / columns;
    heap.begin();
    const data = heap.place(power);
    const found = heap.reserve(rows);
    return heap.readList(found, wasm.peakedRows(data, rows, columns, stride, ratio, heap.reserve(columns), found));
  },

  censoredMeans(maps, { rows, groups, cells }, ratio, workspace) {
    const totals = roomFor(rows * groups * cells, workspace);
    const means = new Float64Array(rows * groups * (QUANTITIES.shared + QUANTITIES.perStream * maps.length));
    heap.begin();
    const addresses = heap.copyWords(maps.map((map) => heap.place(map)));
    const target = heap.placeOutput(totals);
    const spare = heap.reserve(cells);
    const other = heap.reserve(cells);
    const results = heap.reserve(2 * means.length);
    wasm.censoredMeans(addresses, maps.length, rows, groups, cells, ratio, target, spare, other, results);
    return { totals: heap.read(target, totals), means: heap.readDoubles(results, means) };
  },

  median(row, stride) {
    heap.begin();
    return wasm.median(heap.place(row), row.length, stride, heap.reserve(row.length), heap.reserve(row.length));
  },
});
