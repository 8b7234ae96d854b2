// AssemblyScript. Complex samples here are interleaved, two to a vector.
import { pinned, splat } from "./constants";
import { add, im, mul, put, re } from "./fft";

export function sumOfLanes(v: v128): f64 {
  const halves = add(v, v128.shuffle<f32>(v, v, 2, 3, 0, 1));
  return <f64>(f32x4.extract_lane(halves, 0) + f32x4.extract_lane(halves, 1));
}

export function greatestLane(v: v128): f64 {
  const halves = f32x4.pmax(v, v128.shuffle<f32>(v, v, 2, 3, 0, 1));
  return <f64>f32x4.extract_lane(f32x4.pmax(halves, swapParts(halves)), 0);
}

/** Adds `first` + lane to a list of `count`, for each lane of the mask that is set and below `end`. Returns the new count. */
export function listLanes(mask: v128, first: u32, end: u32, list: u32, count: u32): u32 {
  for (let lanes = i32x4.bitmask(mask); lanes != 0; lanes &= lanes - 1) {
    const index = first + <u32>ctz(lanes);
    if (index >= end) break;
    store<u32>(list + 4 * count, index);
    count++;
  }
  return count;
}

/** Exchanges real and imaginary parts. */
export function swapParts(v: v128): v128 {
  return v128.shuffle<f32>(v, v, 1, 0, 3, 2);
}

export function realParts(p: u32): v128 {
  return v128.shuffle<f32>(re(p), im(p), 0, 2, 4, 6);
}

export function imaginaryParts(p: u32): v128 {
  return v128.shuffle<f32>(re(p), im(p), 1, 3, 5, 7);
}

/** Of four samples. */
export function powersAt(p: u32): v128 {
  const real = realParts(p);
  const imaginary = imaginaryParts(p);
  return add(mul(real, real), mul(imaginary, imaginary));
}

/** total += weight·term, for exactly `count` samples. */
export function accumulate(total: u32, term: u32, count: u32, weightRe: f32, weightIm: f32): void {
  const direct = splat(weightRe);
  const crossed = pinned(f32x4(-weightIm, weightIm, -weightIm, weightIm));
  let i: u32 = 0;
  for (; i + 16 <= 8 * count; i += 16) {
    const x = v128.load(term + i);
    v128.store(total + i, add(v128.load(total + i), add(mul(direct, x), mul(crossed, swapParts(x)))));
  }
  if (i == 8 * count) return;
  const last = v128.load64_zero(term + i);
  const sum = add(v128.load64_zero(total + i), add(mul(direct, last), mul(crossed, swapParts(last))));
  v128.store64_lane(total + i, sum, 0);
}

/** Σ weights[k]·rows[k] for `count` samples, rounded up to four. `rows` lists where they start. */
export function mixRows(output: u32, rows: u32, size: u32, weights: u32, count: u32): void {
  const signs = pinned(f32x4(-1, 1, -1, 1));
  for (let i: u32 = 0; i < 8 * count; i += 32) {
    let lowDirect = f32x4.splat(0);
    let highDirect = lowDirect;
    let lowCrossed = lowDirect;
    let highCrossed = lowDirect;
    for (let w = weights, row = rows; w < weights + 8 * size; w += 8, row += 4) {
      const p = load<u32>(row) + i;
      const weightRe = v128.load32_splat(w);
      const weightIm = v128.load32_splat(w, 4);
      const low = v128.load(p);
      const high = v128.load(p, 16);
      lowDirect = add(lowDirect, mul(weightRe, low));
      highDirect = add(highDirect, mul(weightRe, high));
      lowCrossed = add(lowCrossed, mul(weightIm, low));
      highCrossed = add(highCrossed, mul(weightIm, high));
    }
    const lowSum = add(lowDirect, mul(signs, swapParts(lowCrossed)));
    const highSum = add(highDirect, mul(signs, swapParts(highCrossed)));
    put(output + i, lowSum, highSum);
  }
}

/** `rows` lists where `count` rows start, and `columns` the `width` columns to take from each. */
export function pickColumns(rows: u32, count: u32, columns: u32, width: u32, target: u32): void {
  for (let r = rows; r < rows + 4 * count; r += 4) {
    const row = load<u32>(r);
    for (let c = columns; c < columns + 4 * width; c += 4, target += 8)
      store<u64>(target, load<u64>(row + 8 * load<u32>(c)));
  }
}
