// AssemblyScript. Finds the cells that stand over the clipped mean of their neighbours. Each lane is one row of the map.
// If the neighbours' median reaches some level ℓ, they are clipped no lower than ratio·ℓ, which bounds their mean from below.
import { splat, whole } from "./constants";
import { add, mul, sub } from "./fft";
import { clippedMean } from "./ranks";

/** A row's first ℓ, over its geometric mean. Three cells in ten of exponential power lie below it. */
const LOW: f64 = 0.65;
/** The most that one sum of floats is out by. */
const ROUNDING: f64 = 1.2e-7;

/** Copies four rows into lanes. It returns their geometric means, roughly, as a float's bits follow its logarithm. */
function interleave(data: u32, lastRow: u32, columns: u32, lanes: u32): v128 {
  const second = min(data + 4 * columns, lastRow);
  const third = min(second + 4 * columns, lastRow);
  const fourth = min(third + 4 * columns, lastRow);
  let logarithms = f32x4.splat(0);
  for (let i: u32 = 0; i < 4 * columns; i += 4, lanes += 16) {
    const half = v128.load32_lane(second + i, v128.load32_zero(data + i), 1);
    const cells = v128.load32_lane(fourth + i, v128.load32_lane(third + i, half, 2), 3);
    v128.store(lanes, cells);
    logarithms = add(logarithms, f32x4.convert_i32x4_s(cells));
  }
  return i32x4.trunc_sat_f32x4_s(mul(logarithms, splat(1 / <f64>columns)));
}

/** Entry i + stride of `running` is for cells i, i − stride, and so on: the count below `low`, and their clipped sum. */
function accumulateAlong(lanes: u32, columns: u32, stride: u32, low: v128, clip: v128, running: u32): void {
  for (let first: u32 = 0; first < stride; first++) {
    let below = i32x4.splat(0);
    let total = below;
    for (let i = first; i < columns + stride; i += stride) {
      v128.store(running + 32 * i, below);
      v128.store(running + 32 * i, total, 16);
      const cells = v128.load(lanes + 16 * i);
      below = i32x4.sub(below, f32x4.lt(cells, low));
      total = add(total, f32x4.pmin(cells, clip));
    }
  }
}

/** The lanes in which one column's neighbours surely sum to `least`, by a level ℓ that suits that sum. */
function sumsReach(lanes: u32, runs: u32, stride: u32, count: u32, ratio: f64, least: v128): v128 {
  const low = mul(least, f32x4.splat(<f32>(2 / (Math.sqrt(ratio) * <f64>count))));
  const clip = mul(low, f32x4.splat(<f32>ratio));
  let below = i32x4.splat(0);
  let total = below;
  for (let run = runs; run < runs + 16; run += 8) {
    for (let p = lanes + 16 * load<u32>(run), end = lanes + 16 * load<u32>(run, 4); p < end; p += 16 * stride) {
      below = i32x4.sub(below, f32x4.lt(v128.load(p), low));
      total = add(total, f32x4.pmin(v128.load(p), clip));
    }
  }
  return v128.and(i32x4.le_s(below, i32x4.splat((count - 1) / 2)), f32x4.ge(total, least));
}

/**
 * Returns how many cells it has put in `found`, in no order. Running sums with one ℓ for the row rule out nearly all,
 * and the cell's own ℓ most of the rest. `lanes` has room for columns + stride vectors, and `running` for twice that.
 */
export function overClippedMean(
  data: u32,
  rows: u32,
  columns: u32,
  runs: u32,
  stride: u32,
  count: u32,
  ratio: f64,
  scale: f64,
  lanes: u32,
  running: u32,
  work: u32,
  found: u32,
): u32 {
  const perScale = splat((<f64>count / scale) * (1 + ROUNDING * <f64>count));
  const mostBelow = whole((count - 1) / 2);
  let listed: u32 = 0;
  for (let row: u32 = 0; row < rows; row += 4) {
    const low = mul(splat(LOW), interleave(data + 4 * row * columns, data + 4 * (rows - 1) * columns, columns, lanes));
    const clip = mul(splat(ratio), low);
    const slack = mul(splat(ROUNDING * <f64>count * <f64>columns), clip);
    accumulateAlong(lanes, columns, stride, low, clip, running);
    for (let column: u32 = 0, own = runs; column < columns; column++, own += 16) {
      const nearStart = running + 32 * load<u32>(own);
      const nearEnd = running + 32 * load<u32>(own, 4);
      const farStart = running + 32 * load<u32>(own, 8);
      const farEnd = running + 32 * load<u32>(own, 12);
      const nearBelow = i32x4.sub(v128.load(nearEnd), v128.load(nearStart));
      const farBelow = i32x4.sub(v128.load(farEnd), v128.load(farStart));
      const nearSum = sub(v128.load(nearEnd, 16), v128.load(nearStart, 16));
      const farSum = sub(v128.load(farEnd, 16), v128.load(farStart, 16));
      const least = mul(perScale, v128.load(lanes + 16 * column));
      const reachesLow = i32x4.le_s(i32x4.add(nearBelow, farBelow), mostBelow);
      let isOut = v128.and(reachesLow, f32x4.ge(add(nearSum, farSum), add(least, slack)));
      if (i32x4.all_true(isOut)) continue;
      isOut = v128.or(isOut, sumsReach(lanes, own, stride, count, ratio, least));
      for (let open = i32x4.bitmask(v128.not(isOut)); open != 0; open &= open - 1) {
        const cell = (row + <u32>ctz(open)) * columns + column;
        if (cell >= rows * columns) break;
        if (<f64>load<f32>(data + 4 * cell) <= scale * clippedMean(data, columns, runs, stride, ratio, cell, work))
          continue;
        store<u32>(found + 4 * listed, cell);
        listed++;
      }
    }
  }
  return listed;
}
