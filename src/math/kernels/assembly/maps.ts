// AssemblyScript. ../maps/reference.ts says what each kernel computes.
import { add } from "./fft";
import { splat } from "./constants";
import { greatestLane, listLanes, powersAt, sumOfLanes } from "./vectors";

/** `powers` may be `data` itself. */
export function squareRows(data: u32, rows: u32, columns: u32, powers: u32, means: u32, peaks: u32): void {
  let p = powers;
  for (let row: u32 = 0; row < rows; row++) {
    const end = p + 4 * columns;
    let totals = f32x4.splat(0);
    let highest = totals;
    for (; p + 16 <= end; p += 16, data += 32) {
      const power = powersAt(data);
      v128.store(p, power);
      totals = add(totals, power);
      highest = f32x4.pmax(highest, power);
    }
    let total = sumOfLanes(totals);
    let peak = greatestLane(highest);
    for (; p < end; p += 4, data += 8) {
      const power = load<f32>(data) * load<f32>(data) + load<f32>(data, 4) * load<f32>(data, 4);
      store<f32>(p, power);
      total += <f64>power;
      if (<f64>power > peak) peak = <f64>power;
    }
    store<f64>(means + 8 * row, total / <f64>columns);
    store<f64>(peaks + 8 * row, peak);
  }
}

/** Copies every `stride`th of `count` floats, and pads them with zeros to whole vectors. */
function gather(source: u32, count: u32, stride: u32, target: u32): void {
  const end = target + 4 * count;
  if (stride == 2) {
    for (let p = source, q = target; q < end; p += 32, q += 16)
      v128.store(q, v128.shuffle<f32>(v128.load(p), v128.load(p, 16), 0, 2, 4, 6));
  } else {
    for (let p = source, q = target; q < end; p += 4 * stride, q += 4) store<f32>(q, load<f32>(p));
  }
  v128.store(end, f32x4.splat(0));
}

/** The row has a float on each side of it. Returns how many columns it has put in `found`. */
export function peaksOver(row: u32, columns: u32, level: f64, found: u32): u32 {
  const least = splat(level);
  let count: u32 = 0;
  for (let column: u32 = 0; column < columns; column += 4) {
    const p = row + 4 * column;
    const power = v128.load(p);
    const isPeak = v128.and(f32x4.ge(power, v128.load(p - 4)), f32x4.gt(power, v128.load(p, 4)));
    count = listLanes(v128.and(isPeak, f32x4.gt(power, least)), column, columns, found, count);
  }
  return count;
}

/** Quickselect with no branch on the data. Each pass keeps the smaller values where they are, and moves the greater. */
export function median(data: u32, length: u32, stride: u32, spare: u32, other: u32): f32 {
  let count = (length + stride - 1) / stride;
  let rank = (count - 1) / 2;
  gather(data, count, stride, spare);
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
