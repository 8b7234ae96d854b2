// AssemblyScript. ../maps/reference.ts says what each kernel computes.
import {
  FIT_CLIP,
  FIT_PROFILE,
  FIT_SETTLED,
  FLOOR_SHRINKAGE,
  KEEP_MODEL,
  LEAST_POWER,
  LEAST_SLOPE,
  MOST_FIT_PASSES,
} from "../rules";
import { add, mul, sub } from "./fft";
import { pinned, splat } from "./constants";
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

// One row's fit. Sums are about the profile's weighted mean, `centre`, or single precision would lose a faint slope.
let floor: f64 = 0;
let ground: f64 = 0;
let centre: f64 = 0;

/** One pass of weighted least squares. `present` is 1 for each cell, and 0 for padding. */
function refit(cells: u32, levels: u32, present: u32, bytes: u32): void {
  const unit = floor + ground * centre;
  const perUnit = splat(1 / unit);
  const floors = splat(floor / unit);
  const grounds = splat(ground / unit);
  const centres = splat(centre);
  const clip = splat(FIT_CLIP);
  let weightSum = f32x4.splat(0);
  let offsetSum = weightSum;
  let squareSum = weightSum;
  let powerSum = weightSum;
  let productSum = weightSum;
  for (let i: u32 = 0; i < bytes; i += 16) {
    const level = v128.load(levels + i);
    const expected = add(floors, mul(grounds, level));
    const inverse = f32x4.div(v128.load(present + i), expected);
    const weight = mul(inverse, inverse);
    const offset = sub(level, centres);
    const weighted = mul(weight, f32x4.pmin(mul(clip, expected), mul(perUnit, v128.load(cells + i))));
    weightSum = add(weightSum, weight);
    offsetSum = add(offsetSum, mul(weight, offset));
    squareSum = add(squareSum, mul(mul(weight, offset), offset));
    powerSum = add(powerSum, weighted);
    productSum = add(productSum, mul(weighted, offset));
  }
  const unclipped = unit / CLIPPED_MEAN;
  const weights = sumOfLanes(weightSum);
  const shift = sumOfLanes(offsetSum) / weights;
  const meanPower = (unclipped * sumOfLanes(powerSum)) / weights;
  const variance = sumOfLanes(squareSum) / weights - shift * shift;
  const covariance = (unclipped * sumOfLanes(productSum)) / weights - shift * meanPower;
  const slope = covariance / variance;
  centre += shift;
  if (ground == 0 || !(slope > 0 && slope < Infinity)) {
    floor = max(LEAST_POWER, meanPower);
    ground = 0;
    return;
  }
  const intercept = meanPower - slope * centre;
  if (intercept > floor / FLOOR_SHRINKAGE) {
    floor = intercept;
    ground = slope;
    return;
  }
  floor = max(LEAST_POWER, floor / FLOOR_SHRINKAGE);
  ground = max(LEAST_POWER, (covariance + centre * (meanPower - floor)) / (variance + centre * centre));
}

/** Clipping an exponential lowers its mean by this factor. */
const CLIPPED_MEAN = 1 - Math.exp(-FIT_CLIP);

function fitRow(cells: u32, levels: u32, present: u32, count: u32, meanLevel: f64, spread: f64): void {
  const centres = splat(meanLevel);
  let totals = f32x4.splat(0);
  let products = totals;
  let highest = totals;
  for (let i: u32 = 0; i < 4 * count; i += 16) {
    const power = v128.load(cells + i);
    totals = add(totals, power);
    products = add(products, mul(power, sub(v128.load(levels + i), centres)));
    highest = f32x4.pmax(highest, power);
  }
  const mean = max(LEAST_POWER, sumOfLanes(totals) / <f64>count);
  const holdsGround = spread > 0 && sumOfLanes(products) > LEAST_SLOPE * mean * spread;
  floor = holdsGround ? mean / 2 : mean;
  ground = holdsGround ? mean / (2 * meanLevel) : 0;
  centre = meanLevel;
  if (!holdsGround && greatestLane(highest) < 2 * FIT_CLIP * mean) return;
  for (let pass = 0; pass < <i32>MOST_FIT_PASSES; pass++) {
    const floorBefore = floor;
    const groundBefore = ground;
    refit(cells, levels, present, 4 * count);
    if (abs(floor - floorBefore) <= FIT_SETTLED * floor && abs(ground - groundBefore) <= FIT_SETTLED * ground) break;
  }
}

export function fitRows(
  data: u32,
  rows: u32,
  columns: u32,
  stride: u32,
  profile: u32,
  kinds: u32,
  floors: u32,
  grounds: u32,
  work: u32,
): void {
  const count = (columns + stride - 1) / stride;
  const span = 4 * count + 16;
  const levels = work + span;
  const present = levels + span;
  gather(profile, count, stride, levels);
  let total: f64 = 0;
  for (let i: u32 = 0; i < 4 * count; i += 4) total += <f64>load<f32>(levels + i);
  const meanLevel = total / <f64>count;
  let scatter: f64 = 0;
  for (let i: u32 = 0; i < 4 * count; i += 4) {
    const offset = <f64>load<f32>(levels + i) - meanLevel;
    scatter += offset * offset;
    store<f32>(present + i, 1);
  }
  v128.store(present + 4 * count, f32x4.splat(0));
  v128.store(levels + 4 * count, splat(meanLevel));
  for (let row: u32 = 0; row < rows; row++) {
    const kind = <f64>load<u8>(kinds + row);
    if (kind == KEEP_MODEL) continue;
    gather(data + 4 * row * columns, count, stride, work);
    fitRow(work, levels, present, count, meanLevel, kind == FIT_PROFILE ? sqrt(scatter) : 0);
    store<f64>(floors + 8 * row, floor);
    store<f64>(grounds + 8 * row, ground);
  }
}

function addTo(p: u32, value: v128): void {
  v128.store(p, add(v128.load(p), value));
}

export function poolRows(
  data: u32,
  rows: u32,
  columns: u32,
  profile: u32,
  floors: u32,
  grounds: u32,
  clip: f64,
  weighted: u32,
  shares: u32,
  squares: u32,
): void {
  const bytes: u32 = 4 * columns;
  memory.fill(weighted, 0, bytes);
  memory.fill(shares, 0, bytes);
  memory.fill(squares, 0, bytes);
  const limit = splat(clip);
  const one = splat(1);
  for (let row: u32 = 0; row < rows; row++, data += bytes) {
    const rowGround = load<f64>(grounds + 8 * row);
    if (!(rowGround > 0)) continue;
    const unit = load<f64>(floors + 8 * row) + rowGround;
    const perUnit = splat(1 / unit);
    const floorShare = splat(load<f64>(floors + 8 * row) / unit);
    const groundShare = splat(rowGround / unit);
    for (let i: u32 = 0; i < bytes; i += 16) {
      const clutter = mul(groundShare, v128.load(profile + i));
      const inverse = f32x4.div(one, add(floorShare, clutter));
      const share = mul(clutter, inverse);
      addTo(weighted + i, mul(share, f32x4.pmin(limit, mul(mul(perUnit, v128.load(data + i)), inverse))));
      addTo(shares + i, share);
      addTo(squares + i, mul(share, share));
    }
  }
}

export function sumRows(data: u32, rows: u32, columns: u32, grounds: u32, totals: u32): void {
  memory.fill(totals, 0, 8 * columns);
  for (let row: u32 = 0; row < rows; row++, data += 4 * columns) {
    if (load<f64>(grounds + 8 * row) == 0) continue;
    for (let p = data, q = totals; p < data + 4 * columns; p += 8, q += 16)
      v128.store(q, f64x2.add(v128.load(q), f64x2.promote_low_f32x4(v128.load64_zero(p))));
  }
}

export function sumStretches(
  data: u32,
  rows: u32,
  columns: u32,
  profile: u32,
  floors: u32,
  grounds: u32,
  length: u32,
  stretches: u32,
  clip: f64,
  totals: u32,
): void {
  const limit = splat(clip);
  const whole: u32 = 4 * (length & ~3);
  const tail = pinned(i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(length & 3)));
  for (let row: u32 = 0; row < rows; row++, data += 4 * columns) {
    const unit = load<f64>(floors + 8 * row) + load<f64>(grounds + 8 * row);
    const perUnit = splat(1 / unit);
    const floorShare = splat(load<f64>(floors + 8 * row) / unit);
    const groundShare = splat(load<f64>(grounds + 8 * row) / unit);
    for (let first: u32 = 0; first < 4 * length * stretches; first += 4 * length, totals += 8) {
      let total = f32x4.splat(0);
      for (let i = first; i < first + 4 * length; i += 16) {
        const expected = add(floorShare, mul(groundShare, v128.load(profile + i)));
        const ratio = f32x4.pmin(limit, f32x4.div(mul(perUnit, v128.load(data + i)), expected));
        total = add(total, i < first + whole ? ratio : v128.and(tail, ratio));
      }
      store<f64>(totals, sumOfLanes(total));
    }
  }
}

/** It may also count up to three floats beyond the `bytes`. */
function isAnyOver(data: u32, bytes: u32, level: v128): bool {
  const end = data + bytes;
  let low = level;
  let high = level;
  let p = data;
  for (; p + 64 <= end; p += 64) {
    low = f32x4.pmax(low, f32x4.pmax(v128.load(p), v128.load(p, 16)));
    high = f32x4.pmax(high, f32x4.pmax(v128.load(p, 32), v128.load(p, 48)));
  }
  for (; p < end; p += 16) low = f32x4.pmax(low, v128.load(p));
  return v128.any_true(f32x4.gt(f32x4.pmax(low, high), level));
}

/** Returns how many it has put in `found`. */
export function cellsOver(
  data: u32,
  rows: u32,
  columns: u32,
  profile: u32,
  floors: u32,
  grounds: u32,
  found: u32,
): u32 {
  let count: u32 = 0;
  for (let row: u32 = 0; row < rows; row++, data += 4 * columns) {
    const rowFloor = splat(load<f64>(floors + 8 * row));
    const rowGround = splat(load<f64>(grounds + 8 * row));
    const isLevel = load<f64>(grounds + 8 * row) == 0;
    if (isLevel && !isAnyOver(data, 4 * columns, rowFloor)) continue;
    const start = row * columns;
    for (let column: u32 = 0; column < columns; column += 4) {
      const model = add(rowFloor, mul(rowGround, v128.load(profile + 4 * column)));
      const isOver = f32x4.gt(v128.load(data + 4 * column), model);
      count = listLanes(isOver, start + column, start + columns, found, count);
    }
  }
  return count;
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
