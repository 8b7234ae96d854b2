import { type Heap, pitchFor } from "../heap.js";

/** Cache lines, of 16 floats, that a tile may span: 375 KiB. */
const TILE_LINES = 6000;

/** Some columns of an output's rows, in the heap. */
export interface Tile {
  address: number;
  /** Bytes from one row to the next. */
  pitch: number;
  /** Its first and past-the-end columns. */
  first: number;
  end: number;
}

/**
 * Fills the rows of an output: where they lie, or else a tile at a time. Walking down a tile's column stays within the
 * cache and the TLB.
 */
export function fillTiles(
  heap: Heap,
  output: Float32Array,
  columns: number,
  isInPlace: boolean,
  fill: (tile: Tile) => void,
): void {
  if (isInPlace) return fill({ address: output.byteOffset, pitch: 8 * columns, first: 0, end: columns });
  const rows = output.length / (2 * columns);
  const width = Math.min(columns, 8 * Math.max(8, Math.floor(TILE_LINES / rows)) + 4);
  const pitch = pitchFor(2 * width);
  const address = heap.reserve(rows * pitch);
  for (let first = 0; first < columns; first += width) {
    const end = Math.min(columns, first + width);
    fill({ address, pitch: 4 * pitch, first, end });
    for (let row = 0, from = address >>> 2; row < rows; row++, from += pitch)
      output.set(heap.floats.subarray(from, from + 2 * (end - first)), 2 * (row * columns + first));
  }
}
