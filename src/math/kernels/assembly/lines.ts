// AssemblyScript. ../lines/reference.ts says what each kernel computes.
import { PHASES, ROWS_IN_STRIP, TAPS } from "../rules";
import { pinned } from "./constants";
import { add, im, mul, re } from "./fft";
import { swapParts } from "./vectors";

/** `rows` lists where `count` rows of `width` samples start. */
export function transpose(rows: u32, count: u32, width: u32, target: u32): void {
  for (let first: u32 = 0; first < count; first += <u32>ROWS_IN_STRIP) {
    const end = rows + 4 * min(count, first + <u32>ROWS_IN_STRIP);
    for (let i: u32 = 0, line = target + 8 * first; i < 8 * width; i += 8, line += 8 * count) {
      for (let r = rows + 4 * first, p = line; r < end; r += 4, p += 8) store<u64>(p, load<u64>(load<u32>(r) + i));
    }
  }
}

/** target = a·b, for `count` samples rounded up to two. */
function multiply(target: u32, a: u32, b: u32, count: u32): void {
  const signs = pinned(f32x4(-1, 1, -1, 1));
  for (let i: u32 = 0; i < 8 * count; i += 16) {
    const x = v128.load(a + i);
    const y = v128.load(b + i);
    const crossed = mul(swapParts(x), v128.shuffle<f32>(y, y, 1, 1, 3, 3));
    v128.store(target + i, add(mul(x, v128.shuffle<f32>(y, y, 0, 0, 2, 2)), mul(signs, crossed)));
  }
}

/** It is written for six taps. `work` has room for the input and those. */
export function resample(
  source: u32,
  count: i32,
  weights: u32,
  origins: u32,
  slopes: u32,
  before: u32,
  after: u32,
  stretch: f64,
  work: u32,
  target: u32,
  outputs: u32,
): void {
  multiply(work, source, before, count);
  for (let p = work; p < work + 8 * <u32>TAPS; p += 8) store<u64>(p + 8 * count, load<u64>(p));
  for (let i: u32 = 0; i < 4 * outputs; i += 4) {
    const position = <f64>load<f32>(origins + i) + stretch * <f64>load<f32>(slopes + i);
    const steps = <i32>floor(PHASES * position + 0.5);
    let first = steps >> ctz(<i32>PHASES);
    if (first < 0 || first >= count) first = ((first % count) + count) % count;
    const x = work + 8 * first;
    const w = weights + 8 * <u32>TAPS * (steps & (<i32>PHASES - 1));
    const sums = add(add(mul(re(w), re(x)), mul(im(w), im(x))), mul(re(w + 32), re(x + 32)));
    v128.store64_lane(target + 2 * i, add(sums, v128.shuffle<f32>(sums, sums, 2, 3, 2, 3)), 0);
  }
  multiply(target, target, after, outputs);
}
