import { roomFor } from "../../samples.js";
import type { Compiled, Heap } from "../heap.js";
import { type MapKernels, neighbourCount, QUANTITIES } from "./reference.js";

export type CompiledMaps = Compiled<
  "squareRows" | "peaksOver" | "overClippedMean" | "median" | "peakedRows" | "clippedMean" | "censoredMeans"
>;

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

  clippedMeans(power, { runs, stride }, cells, ratio) {
    const columns = runs.length / 4;
    heap.begin();
    const data = heap.place(power);
    const table = heap.copyWords(runs);
    const work = heap.reserve(3 * columns);
    return cells.map((cell) => wasm.clippedMean(data, columns, table, stride, ratio, cell, work));
  },

  overClippedMean(power, neighbours, ratio, scale) {
    const { runs, stride } = neighbours;
    const columns = runs.length / 4;
    heap.begin();
    const data = heap.place(power);
    const table = heap.copyWords(runs);
    const lanes = heap.reserve(4 * (columns + stride));
    const running = heap.reserve(8 * (columns + stride));
    const work = heap.reserve(3 * columns);
    const found = heap.reserve(power.length);
    const rows = power.length / columns;
    const count = neighbourCount(neighbours);
    const listed = wasm.overClippedMean(
      data,
      rows,
      columns,
      table,
      stride,
      count,
      ratio,
      scale,
      lanes,
      running,
      work,
      found,
    );
    return heap.readList(found, listed).sort((a, b) => a - b);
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
    const addresses = heap.placeRows(maps);
    const target = heap.placeOutput(totals);
    const work = heap.reserve(2 * cells);
    const results = heap.reserve(2 * means.length);
    wasm.censoredMeans(addresses, maps.length, rows, groups, cells, ratio, target, work, results);
    return { totals: heap.read(target, totals), means: heap.readDoubles(results, means) };
  },

  median(row, stride) {
    heap.begin();
    return wasm.median(heap.place(row), row.length, stride, heap.reserve(2 * row.length));
  },
});
