// AssemblyScript. Order statistics of powers. ../maps/reference.ts says what each kernel computes.
import { splat } from "./constants";
import { add } from "./fft";
import { greatestLane, sumOfLanes } from "./vectors";

/** Fills the rest of a list's last vector with values that no comparison counts. */
export function padAfter(values: u32, count: u32): void {
  v128.store(values + 4 * count, f32x4.splat(NaN));
}

/** Copies every `stride`th of `length` floats, pads them, and returns their count. */
function gather(source: u32, length: u32, stride: u32, target: u32): u32 {
  const count = (length + stride - 1) / stride;
  const end = target + 4 * count;
  if (stride == 2) {
    for (let p = source, q = target; q < end; p += 32, q += 16)
      v128.store(q, v128.shuffle<f32>(v128.load(p), v128.load(p, 16), 0, 2, 4, 6));
  } else {
    for (let p = source, q = target; q < end; p += 4 * stride, q += 4) store<f32>(q, load<f32>(p));
  }
  padAfter(target, count);
  return count;
}

/** Of a padded list. */
function greatest(values: u32, count: u32): f64 {
  let highest = f32x4.splat(0);
  for (let p = values; p < values + 4 * count; p += 16) highest = f32x4.pmax(highest, v128.load(p));
  return greatestLane(highest);
}

/** Whether the median of a padded list is at least some level. Counting is far quicker than selecting. */
function medianReaches(values: u32, count: u32, level: f64): bool {
  const levels = splat(level);
  let below = i32x4.splat(0);
  for (let p = values; p < values + 4 * count; p += 16) below = i32x4.sub(below, f32x4.lt(v128.load(p), levels));
  return <u32>sumOfLanes(f32x4.convert_i32x4_s(below)) <= (count - 1) / 2;
}

/**
 * Quickselect with no branch on the data. Each pass keeps the smaller values where they are, and moves the greater.
 * `work` has room for twice the values.
 */
export function median(data: u32, length: u32, stride: u32, work: u32): f32 {
  let count = gather(data, length, stride, work);
  let rank = (count - 1) / 2;
  let values = work;
  let other = work + 4 * count;
  while (true) {
    const pivot = load<f32>(values + 4 * rank);
    let below = values;
    let above = other;
    for (let p = values, end = values + 4 * count; p < end; p += 4) {
      const value = load<f32>(p);
      store<f32>(below, value);
      store<f32>(above, value);
      below += (<u32>(value < pivot)) << 2;
      above += (<u32>(value > pivot)) << 2;
    }
    const smaller = (below - values) >> 2;
    const greater = (above - other) >> 2;
    if (rank < smaller) count = smaller;
    else if (rank < count - greater) return pivot;
    else {
      rank -= count - greater;
      count = greater;
      const swapped = values;
      values = other;
      other = swapped;
    }
  }
}

/** `ratio` times the median of a padded list, or its greatest value if that is surely less. */
export function censoringLimit(values: u32, count: u32, ratio: f64, work: u32): f64 {
  const peak = greatest(values, count);
  return medianReaches(values, count, peak / ratio) ? peak : ratio * median(values, count, 1, work);
}

/** Returns how many rows it has put in `found`. `spare` has room for a row. */
export function peakedRows(data: u32, rows: u32, columns: u32, stride: u32, ratio: f64, spare: u32, found: u32): u32 {
  let count: u32 = 0;
  for (let row: u32 = 0; row < rows; row++, data += 4 * columns) {
    memory.copy(spare, data, 4 * columns);
    padAfter(spare, columns);
    const level = greatest(spare, columns) / ratio;
    if (medianReaches(spare, gather(data, columns, stride, spare), level)) continue;
    store<u32>(found + 4 * count, row);
    count++;
  }
  return count;
}

/** Of one cell's neighbours. `work` has room for three rows. */
export function clippedMean(data: u32, columns: u32, runs: u32, stride: u32, ratio: f64, cell: u32, work: u32): f64 {
  const column = cell % columns;
  const row = data + 4 * (cell - column);
  let count: u32 = 0;
  for (let run = runs + 16 * column; run < runs + 16 * (column + 1); run += 8)
    count += gather(row + 4 * load<u32>(run), load<u32>(run, 4) - load<u32>(run), stride, work + 4 * count);
  const limits = splat(censoringLimit(work, count, ratio, work + 4 * count + 16));
  let totals = f32x4.splat(0);
  v128.store(work + 4 * count, totals);
  for (let p = work; p < work + 4 * count; p += 16) totals = add(totals, f32x4.pmin(v128.load(p), limits));
  return sumOfLanes(totals) / <f64>count;
}
