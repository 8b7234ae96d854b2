import type { Heap } from "../heap.js";

/** Cache lines, of 16 floats, that a tile may span: 375 KiB. */
const TILE_LINES = 6000;

/** Columns are worked a tile at a time, so that walking down one stays within the cache and the TLB. */
export const tileFloats = (rows: number): number => 16 * Math.max(8, Math.floor(TILE_LINES / rows)) + 8;

/** Rows of floats in the heap. */
export interface Tile {
  address: number;
  /** Floats from one row to the next. */
  pitch: number;
}

/** Copies the first `length` floats of each row of a tile to rows that lie `targetPitch` floats apart. */
export function readTile(
  heap: Heap,
  { address, pitch }: Tile,
  length: number,
  target: Float32Array,
  targetPitch: number,
): void {
  for (let from = address >>> 2, to = 0; to < target.length; from += pitch, to += targetPitch)
    target.set(heap.floats.subarray(from, from + length), to);
}
