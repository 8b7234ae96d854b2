import type { Compiled, Heap } from "../heap.js";
import type { WaveKernel } from "./reference.js";

export type CompiledWaves = Compiled<"sumWaves">;

/** The kernel sums three rows at a time, so it may run this many past the last. */
const SPARE_ROWS = 2;

/** Copies rows `pitch` doubles apart, with zeros in the gaps and in the spare rows. */
function copyPadded(heap: Heap, rows: readonly Float64Array[], pitch: number): number {
  const length = pitch * (rows.length + SPARE_ROWS);
  const address = heap.reserve(2 * length);
  const first = address >>> 3;
  heap.doubles.fill(0, first, first + length);
  for (let row = 0; row < rows.length; row++) heap.doubles.set(rows[row], first + row * pitch);
  return address;
}

export const simdWaves =
  (wasm: CompiledWaves, heap: Heap): WaveKernel =>
  ({ positions, strengths }, waves) => {
    const pitch = 2 * Math.ceil(positions[0].length / 2);
    const count = waves.length / positions.length;
    const result = new Float64Array(2 * count * strengths.length);
    heap.begin();
    const places = copyPadded(heap, positions, pitch);
    const rows = copyPadded(heap, strengths, pitch);
    const vectors = heap.copyDoubles(waves);
    const phasors = heap.reserve(4 * pitch);
    const sums = heap.reserve(2 * result.length + 4 * SPARE_ROWS);
    wasm.sumWaves(places, positions.length, rows, strengths.length, 8 * pitch, vectors, count, phasors, sums);
    return heap.readDoubles(sums, result);
  };
