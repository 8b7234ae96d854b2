import { type Compiled, type Heap, pitchFor } from "../heap.js";
import { sideOf, type Span, type TrainingKernels } from "./reference.js";

export type CompiledTraining = Compiled<"sumProducts" | "whitenRows" | "solveBlocks" | "scaleWeights" | "applyBlocks">;

/** Blocks that are solved at once. */
const LANES = 4;
/** Floats in one complex double, and in one complex float for each lane. */
const DOUBLE = 4;
const ELEMENT = 2 * LANES;
const SPAN_WORDS = 5;

/** The same bytes, which the heap can then use where they lie. */
const asFloats = ({ buffer, byteOffset, length }: Float64Array): Float32Array =>
  new Float32Array(buffer, byteOffset, 2 * length);

function placeSpans(heap: Heap, spans: readonly Span[]): number {
  const list = heap.reserve(SPAN_WORDS * spans.length);
  const { words } = heap;
  let i = list >>> 2;
  for (const { first, end, start, last, columns } of spans) {
    words[i++] = first;
    words[i++] = end;
    words[i++] = start;
    words[i++] = last;
    words[i++] = columns;
  }
  return list;
}

export const simdTraining = (wasm: CompiledTraining, heap: Heap): TrainingKernels => ({
  sumProducts(rows, leftOut, { size, blockColumns, sums }, firstRow) {
    const columns = leftOut.length;
    const floats = asFloats(sums);
    heap.begin();
    const totals = firstRow > 0 ? heap.place(floats) : heap.placeOutput(floats);
    const work = heap.reserve(DOUBLE * sideOf(size) * columns);
    wasm.sumProducts(
      heap.placeRows(rows),
      size,
      firstRow,
      columns,
      heap.copyBytes(leftOut),
      blockColumns,
      work,
      totals,
    );
    heap.read(totals, floats);
  },

  whiten(rows, { size, values }, limit, lengths) {
    const columns = lengths.length;
    heap.begin();
    const data = heap.placeRows(rows);
    const lower = heap.copyDoubles(values);
    const factor = heap.reserve(ELEMENT * size * size);
    const vectors = heap.reserve(2 * ELEMENT * size);
    const list = heap.reserve(columns);
    const totals = heap.reserve(columns);
    const count = wasm.whitenRows(data, size, columns, lower, limit, factor, vectors, list, totals);
    heap.read(totals, lengths);
    return heap.readList(list, count);
  },

  filter({ training: { size, blockColumns, sums, loading }, spans, looks, sets, outputs }) {
    const blocks = spans.length;
    const groups = Math.ceil(blocks / LANES);
    const pairs = Math.ceil(looks.length / 2);
    const pairFloats = 2 * ELEMENT * size;
    const pitch = pitchFor(2 * LANES * groups * blockColumns);
    heap.begin();
    const data = sets.map((rows) => heap.placeRows(rows));
    const steerings = heap.reserve(2 * size * 2 * pairs);
    looks.forEach(({ steering }, i) => heap.floats.set(steering, (steerings >>> 2) + 2 * size * i));
    const weights = heap.reserve(pairFloats * pairs * groups);
    const work = heap.reserve(ELEMENT * size * Math.max(3 * size, blockColumns + 2));
    const filtered = heap.reserve(2 * pairs * pitch);
    const totals = heap.place(asFloats(sums));
    wasm.solveBlocks(totals, placeSpans(heap, spans), blocks, size, loading, steerings, pairs, work, weights);
    let placed = 0;
    looks.forEach(({ noise }, i) => {
      if (i === 0 || noise !== looks[i - 1].noise) placed = heap.copyDoubles(noise.values);
      const own = weights + 4 * (pairFloats * Math.floor(i / 2) + ELEMENT * (i % 2));
      wasm.scaleWeights(own, 4 * pairFloats * pairs, blocks, size, placed);
    });
    data.forEach((rows, set) => {
      wasm.applyBlocks(rows, size, blocks, blockColumns, weights, pairs, work, filtered, 4 * pitch);
      outputs.forEach((own, i) => heap.read(filtered + 4 * pitch * i, own[set]));
    });
  },
});
