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

/** The same for the two runs of a row that are listed at `runs`. */
function gatherRuns(row: u32, runs: u32, stride: u32, target: u32): u32 {
  let count: u32 = 0;
  for (let run = runs; run < runs + 16; run += 8)
    count += gather(row + 4 * load<u32>(run), load<u32>(run, 4) - load<u32>(run), stride, target + 4 * count);
  return count;
}

/** Of a padded list. */
function greatest(values: u32, count: u32): f64 {
  let highest = f32x4.splat(0);
  for (let p = values; p < values + 4 * count; p += 16) highest = f32x4.pmax(highest, v128.load(p));
  return greatestLane(highest);
}

/** Of a padded list. */
function countBelow(values: u32, count: u32, limit: f64): u32 {
  const limits = splat(limit);
  let counts = i32x4.splat(0);
  for (let p = values; p < values + 4 * count; p += 16) counts = i32x4.sub(counts, f32x4.lt(v128.load(p), limits));
  return <u32>sumOfLanes(f32x4.convert_i32x4_s(counts));
}

/** Whether the median of a padded list is at least some level. Counting is far quicker than selecting. */
function medianReaches(values: u32, count: u32, level: f64): bool {
  return countBelow(values, count, level) <= (count - 1) / 2;
}

/** Quickselect with no branch on the data. Each pass keeps the smaller values where they are, and moves the greater. */
export function median(data: u32, length: u32, stride: u32, spare: u32, other: u32): f32 {
  let count = gather(data, length, stride, spare);
  let rank = (count - 1) / 2;
  let values = spare;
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
export function censoringLimit(values: u32, count: u32, ratio: f64, spare: u32, other: u32): f64 {
  const peak = greatest(values, count);
  return medianReaches(values, count, peak / ratio) ? peak : ratio * median(values, count, 1, spare, other);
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

/** `cells` lists `count` cells. `values`, `spare` and `other` each have room for a row. */
export function clippedMeans(
  data: u32,
  columns: u32,
  runs: u32,
  stride: u32,
  ratio: f64,
  cells: u32,
  count: u32,
  values: u32,
  spare: u32,
  other: u32,
  means: u32,
): void {
  for (let i: u32 = 0; i < count; i++) {
    const cell = load<u32>(cells + 4 * i);
    const column = cell % columns;
    const length = gatherRuns(data + 4 * (cell - column), runs + 16 * column, stride, values);
    const limits = splat(censoringLimit(values, length, ratio, spare, other));
    let totals = f32x4.splat(0);
    v128.store(values + 4 * length, totals);
    for (let p = values; p < values + 4 * length; p += 16) totals = add(totals, f32x4.pmin(v128.load(p), limits));
    store<f64>(means + 8 * i, sumOfLanes(totals) / <f64>length);
  }
}

/** Roughly. The bits of a float are linear in its logarithm, to within 6%. */
function geometricMean(row: u32, columns: u32): f32 {
  const whole = columns & ~3;
  let totals = f32x4.splat(0);
  for (let p = row; p < row + 4 * whole; p += 16) totals = add(totals, f32x4.convert_i32x4_s(v128.load(p)));
  return reinterpret<f32>(<i32>(sumOfLanes(totals) / <f64>whole));
}

/** Element i + stride of `running` counts the cells below `limit` among i, i − stride, and so on. */
function countRunning(row: u32, columns: u32, stride: u32, limit: f32, running: u32): void {
  for (let first: u32 = 0; first < 4 * stride; first += 4) {
    let count: u32 = 0;
    store<u32>(running + first, count);
    for (let i = first; i < 4 * columns; i += 4 * stride) {
      count += <u32>(load<f32>(row + i) < limit);
      store<u32>(running + 4 * stride + i, count);
    }
  }
}

function countInRun(running: u32, run: u32): u32 {
  return load<u32>(running + 4 * load<u32>(run, 4)) - load<u32>(running + 4 * load<u32>(run));
}

/**
 * Returns how many it has put in `found`. A running count gives each cell's neighbours below one low level: `lowness`
 * times the row's geometric mean. If they are too few, so are those below any lesser limit, and the cell is passed over.
 */
export function outranking(
  data: u32,
  rows: u32,
  columns: u32,
  runs: u32,
  stride: u32,
  scale: f64,
  rank: u32,
  lowness: f32,
  running: u32,
  values: u32,
  found: u32,
): u32 {
  const perScale = <f32>(1 / scale);
  let count: u32 = 0;
  for (let row: u32 = 0; row < rows; row++, data += 4 * columns) {
    const low = lowness * geometricMean(data, columns);
    countRunning(data, columns, stride, low, running);
    for (let column: u32 = 0, own = runs; column < columns; column++, own += 16) {
      const limit = perScale * load<f32>(data + 4 * column);
      if (limit <= low && countInRun(running, own) + countInRun(running, own + 8) < rank) continue;
      if (countBelow(values, gatherRuns(data, own, stride, values), limit) < rank) continue;
      store<u32>(found + 4 * count, row * columns + column);
      count++;
    }
  }
  return count;
}
