import { type Compiled, type Heap, pitchFor } from "../heap.js";
import { sideOf, type TrainingKernels } from "./reference.js";

export type CompiledTraining = Compiled<"sumProducts" | "whitenRows" | "trainOn" | "solveBlocks" | "applyBlocks">;

/** Floats in one complex double, and in one for each of two lanes. */
const COMPLEX = 4;
const PAIR = 8;

export const simdTraining = (wasm: CompiledTraining, heap: Heap): TrainingKernels => ({
  sumProducts(rows, leftOut, { size, blockColumns, sums }) {
    const columns = leftOut.length;
    const pitch = pitchFor(2 * columns);
    heap.begin();
    const data = heap.copyRows(rows, pitch);
    const marks = heap.copyBytes(leftOut);
    const work = heap.reserve(COMPLEX * sideOf(size) * columns);
    const totals = heap.reserve(2 * sums.length);
    wasm.sumProducts(data, 4 * pitch, size, columns, marks, blockColumns, work, totals);
    heap.readDoubles(totals, sums);
  },

  whiten(rows, factor, limit, lengths) {
    const { size } = factor;
    const columns = lengths.length;
    const pitch = pitchFor(2 * columns);
    heap.begin();
    const data = heap.copyRows(rows, pitch);
    const lower = heap.copyDoubles(factor.values);
    const inverse = heap.reserve(COMPLEX * size * (size + 1));
    const work = heap.reserve(pitch);
    const totals = heap.reserve(columns);
    const count = wasm.whitenRows(data, 4 * pitch, size, columns, lower, limit, inverse, work, totals);
    heap.read(totals, lengths);
    return heap.readList(work, count);
  },

  filter({ training, spans, looks, sets, outputs }) {
    const { size, blockColumns, counts, loading } = training;
    const columns = sets[0][0].length / 2;
    const pitch = pitchFor(2 * columns);
    const pairs = Math.ceil((counts.length - 1) / 2);
    heap.begin();
    const sums = heap.copyDoubles(training.sums);
    wasm.trainOn(sums, heap.copyWords(counts), heap.copyWords(spans), size, columns, blockColumns, 4 * pitch);
    // Each set, and each look's weights, lies a fixed step after the last.
    const data = heap.copyRows(sets.length === 1 ? sets[0] : sets.flat(), pitch);
    const steerings = heap.reserve(COMPLEX * size * looks.length);
    for (let i = 0; i < looks.length; i++) heap.doubles.set(looks[i].steering, (steerings >>> 3) + 2 * size * i);
    const lookFloats = PAIR * size * pairs;
    const weights = heap.reserve(lookFloats * looks.length);
    const work = heap.reserve(PAIR * size * size);
    const filtered = heap.reserve(pitch * sets.length);
    wasm.solveBlocks(loading, steerings, looks.length, weights, work);
    for (let i = 0; i < looks.length; i++) {
      const noise = heap.copyDoubles(looks[i].noise.values);
      wasm.applyBlocks(weights + 4 * lookFloats * i, noise, data, sets.length, work, filtered);
      for (let set = 0; set < sets.length; set++) heap.read(filtered + 4 * pitch * set, outputs[i][set]);
    }
  },
});
