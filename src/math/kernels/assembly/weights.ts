// AssemblyScript. ../training/reference.ts says what `filter` computes. Two blocks are solved at once, one in each lane, so
// an element is 32 bytes: two real parts, then two imaginary parts.
import { GAIN_SAMPLING, LEAST_LOADING, LEAST_PIVOT, LEAST_RELATIVE_LOADING } from "../rules";
import { add, mul, splatLower, sub } from "./doubles";
import { im, put, re } from "./fft";
import { mixRows } from "./vectors";

// What `trainOn` was last given.
let sums: u32 = 0;
let counts: u32 = 0;
let spans: u32 = 0;
let size: u32 = 0;
let columns: u32 = 0;
let blockColumns: u32 = 0;
let blocks: u32 = 0;
let pitch: u32 = 0;

export function trainOn(
  givenSums: u32,
  givenCounts: u32,
  givenSpans: u32,
  givenSize: u32,
  givenColumns: u32,
  givenBlockColumns: u32,
  givenPitch: u32,
): void {
  sums = givenSums;
  counts = givenCounts;
  spans = givenSpans;
  size = givenSize;
  columns = givenColumns;
  blockColumns = givenBlockColumns;
  blocks = (columns + blockColumns - 1) / blockColumns;
  pitch = givenPitch;
}

function boundOf(block: u32, which: u32): u32 {
  return load<u32>(spans + 16 * block + 4 * which);
}

function countAt(block: u32, which: u32): i32 {
  return load<i32>(counts + 4 * boundOf(block, which));
}

function columnsIn(block: u32): f64 {
  return <f64>max(1, countAt(block, 1) - countAt(block, 0) + countAt(block, 3) - countAt(block, 2));
}

/** Puts one block's covariance in one lane. */
function average(matrix: u32, block: u32, lane: u32): void {
  const n = size;
  const side = n + (n & 1);
  const square = 16 * side * side;
  const first = sums + square * boundOf(block, 0);
  const end = sums + square * boundOf(block, 1);
  const start = sums + square * boundOf(block, 2);
  const last = sums + square * boundOf(block, 3);
  const weight = f64x2.splat(1 / columnsIn(block));
  for (let row: u32 = 0; row < n; row++) {
    let p = matrix + 32 * row * n + 8 * lane;
    for (let i = 16 * row * side, stop = i + 16 * row; i <= stop; i += 16, p += 32) {
      const nearer = sub(v128.load(end + i), v128.load(first + i));
      const element = mul(weight, sub(add(nearer, v128.load(last + i)), v128.load(start + i)));
      v128.store64_lane(p, element, 0);
      v128.store64_lane(p + 16, element, 1);
    }
  }
}

/** Cholesky's method, on the loaded matrix. Each diagonal element becomes the inverse of its pivot. */
function factorise(matrix: u32, loading: f64): void {
  const n = size;
  const extra = add(f64x2.splat(loading + LEAST_LOADING), mul(f64x2.splat(LEAST_RELATIVE_LOADING), re(matrix)));
  const leastShare = f64x2.splat(LEAST_PIVOT);
  const one = f64x2.splat(1);
  // Column by column, so that the rows below a pivot do not wait for each other.
  for (let column: u32 = 0; column < n; column++) {
    const own = matrix + 32 * column * n;
    const bytes = 32 * column;
    const diagonal = add(re(own + bytes), extra);
    let left = diagonal;
    for (let a = own; a < own + bytes; a += 32) left = sub(left, add(mul(re(a), re(a)), mul(im(a), im(a))));
    const inverse = v128.and(f64x2.gt(left, mul(leastShare, diagonal)), f64x2.div(one, f64x2.sqrt(left)));
    v128.store(own + bytes, inverse);
    for (let row = own + 32 * n; row < matrix + 32 * n * n; row += 32 * n) {
      let real = re(row + bytes);
      let imaginary = im(row + bytes);
      for (let a = row, b = own; a < row + bytes; a += 32, b += 32) {
        real = sub(real, add(mul(re(a), re(b)), mul(im(a), im(b))));
        imaginary = sub(imaginary, sub(mul(im(a), re(b)), mul(re(a), im(b))));
      }
      put(row + bytes, mul(real, inverse), mul(imaginary, inverse));
    }
  }
}

/** Solves L·y = x in place, and returns |y|². */
function whiten(matrix: u32, vector: u32): v128 {
  const n = size;
  let length = f64x2.splat(0);
  for (let own = vector, row = matrix; own < vector + 32 * n; own += 32, row += 32 * n) {
    let real = re(own);
    let imaginary = im(own);
    let a = row;
    for (let y = vector; y < own; y += 32, a += 32) {
      real = sub(real, sub(mul(re(a), re(y)), mul(im(a), im(y))));
      imaginary = sub(imaginary, add(mul(re(a), im(y)), mul(im(a), re(y))));
    }
    real = mul(real, re(a));
    imaginary = mul(imaginary, re(a));
    put(own, real, imaginary);
    length = add(length, add(mul(real, real), mul(imaginary, imaginary)));
  }
  return length;
}

/** Solves Lᴴ·x = y in place, and stores scale·x. */
function solveBack(matrix: u32, vector: u32, scale: v128): void {
  const n = size;
  for (let row = <i32>n - 1; row >= 0; row--) {
    const own = vector + 32 * <u32>row;
    let a = matrix + 32 * <u32>row * n;
    const inverse = re(a + 32 * <u32>row);
    const real = mul(re(own), inverse);
    const imaginary = mul(im(own), inverse);
    put(own, mul(scale, real), mul(scale, imaginary));
    for (let x = vector; x < own; x += 32, a += 32) {
      const lessReal = add(mul(re(a), real), mul(im(a), imaginary));
      const lessImaginary = sub(mul(re(a), imaginary), mul(im(a), real));
      put(x, sub(re(x), lessReal), sub(im(x), lessImaginary));
    }
  }
}

/** For each look and each pair of blocks, stores the weights R⁻¹s/(sᴴR⁻¹s). */
export function solveBlocks(loading: f64, steerings: u32, looks: u32, weights: u32, work: u32): void {
  const n = size;
  const pairBytes = 32 * n;
  const lookBytes = pairBytes * ((blocks + 1) >> 1);
  for (let block: u32 = 0; block < blocks; block += 2, weights += pairBytes) {
    average(work, block, 0);
    average(work, min(block + 1, blocks - 1), 1);
    factorise(work, loading);
    for (let look: u32 = 0, s = steerings; look < looks; look++) {
      const vector = weights + look * lookBytes;
      for (let k: u32 = 0; k < n; k++, s += 16) put(vector + 32 * k, v128.load64_splat(s), v128.load64_splat(s, 8));
      const response = whiten(work, vector);
      solveBack(work, vector, v128.and(f64x2.gt(response, f64x2.splat(0)), f64x2.div(f64x2.splat(1), response)));
    }
  }
}

/** wᴴ·N·w, of the first lane. */
function noiseGainOf(weights: u32, noise: u32): f64 {
  const n = size;
  let total = f64x2.splat(0);
  for (let row: u32 = 0; row < n; row++) {
    const a = weights + 32 * row;
    let real = f64x2.splat(0);
    let imaginary = real;
    for (let column: u32 = 0, b = weights; column < row; column++, b += 32) {
      const noiseRe = splatLower(noise, n, row, column, 0);
      const noiseIm = splatLower(noise, n, row, column, 1);
      real = add(real, sub(mul(noiseRe, re(b)), mul(noiseIm, im(b))));
      imaginary = add(imaginary, add(mul(noiseRe, im(b)), mul(noiseIm, re(b))));
    }
    const crossed = add(mul(re(a), real), mul(im(a), imaginary));
    const own = mul(splatLower(noise, n, row, row, 0), add(mul(re(a), re(a)), mul(im(a), im(a))));
    total = add(total, add(own, add(crossed, crossed)));
  }
  return f64x2.extract_lane(total, 0);
}

/** Filters each set of rows with one look's weights. */
export function applyBlocks(weights: u32, noise: u32, data: u32, sets: u32, work: u32, outputs: u32): void {
  const n = size;
  const pairBytes = 32 * n;
  let noiseGain: f64 = 0;
  for (let block: u32 = 0; block < blocks; block += <u32>GAIN_SAMPLING)
    noiseGain += noiseGainOf(weights + pairBytes * (block >> 1), noise);
  noiseGain /= ceil(<f64>blocks / GAIN_SAMPLING);
  const scale = noiseGain > 0 ? 1 / sqrt(noiseGain) : 0;
  for (let block: u32 = 0; block < blocks; block++) {
    const own = weights + pairBytes * (block >> 1);
    const lane = block & 1;
    for (let k: u32 = 0, p = own + 8 * lane; k < n; k++, p += 32) {
      store<f32>(work + 8 * k, <f32>(scale * load<f64>(p)));
      store<f32>(work + 8 * k, <f32>(-scale * load<f64>(p, 16)), 4);
    }
    const first = block * blockColumns;
    const count = min(blockColumns, columns - first);
    // What a block writes past its end, the next writes over.
    for (let set: u32 = 0; set < sets; set++)
      mixRows(outputs + set * pitch + 8 * first, data + set * n * pitch + 8 * first, pitch, n, work, count);
  }
}
