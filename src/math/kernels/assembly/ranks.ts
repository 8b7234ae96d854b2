// AssemblyScript. ../maps/reference.ts says what `outranking` computes.
import { splat } from "./constants";
import { listLanes } from "./vectors";

/** For four cells side by side, less the number of one column's neighbours that lie below each one's limit. */
function countBelow(row: u32, runs: u32, stride: u32, limits: v128): v128 {
  let counts = i32x4.splat(0);
  for (let run = runs; run < runs + 16; run += 8) {
    const end = row + 4 * load<u32>(run, 4);
    for (let p = row + 4 * load<u32>(run); p < end; p += 4 * stride)
      counts = i32x4.add(counts, f32x4.lt(v128.load(p), limits));
  }
  return counts;
}

/** Returns how many it has put in `found`. Four columns are judged at once where their windows slide together. */
export function outranking(
  data: u32,
  rows: u32,
  columns: u32,
  runs: u32,
  stride: u32,
  scale: f64,
  rank: i32,
  found: u32,
): u32 {
  const perScale = splat(1 / scale);
  const enough = i32x4.splat(-rank);
  let count: u32 = 0;
  for (let row: u32 = 0; row < rows; row++, data += 4 * columns) {
    for (let column: u32 = 0; column < columns;) {
      const own = runs + 16 * column;
      const slid = i32x4.add(v128.load(own), i32x4.splat(3));
      const width: u32 = column + 4 <= columns && i32x4.all_true(i32x4.eq(slid, v128.load(own, 48))) ? 4 : 1;
      const counts = countBelow(data, own, stride, f32x4.mul(perScale, v128.load(data + 4 * column)));
      const cell = row * columns + column;
      count = listLanes(i32x4.le_s(counts, enough), cell, cell + width, found, count);
      column += width;
    }
  }
  return count;
}
