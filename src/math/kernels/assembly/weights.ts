// AssemblyScript. ../training/reference.ts says what `filter` computes. Each lane holds one block, and an element is 32
// bytes: the real parts, then the imaginary parts. A covariance needs double precision, but its Cholesky factor spans only
// half as many decibels, so the weights are solved in single precision. Vectors go in pairs, element by element.
import { GAIN_SAMPLING, LEAST_LOADING, LEAST_PIVOT, LEAST_RELATIVE_LOADING } from "../rules";
import { splat } from "./constants";
import * as wide from "./doubles";
import { add, im, mul, put, re, sub } from "./fft";

/** Of the five words of a span. */
const SPAN_BYTES: u32 = 20;

/** Puts a span's loaded covariance in one lane. Its scale does not change the weights, so its first element is made one. */
function average(matrix: u32, size: u32, sums: u32, span: u32, loading: f64): void {
  const side = size + (size & 1);
  const square: u32 = 16 * side * side;
  const first = sums + square * load<u32>(span);
  const end = sums + square * load<u32>(span, 4);
  const start = sums + square * load<u32>(span, 8);
  const last = sums + square * load<u32>(span, 12);
  const level = load<f64>(end) - load<f64>(first) + load<f64>(last) - load<f64>(start);
  const extra = <f64>load<u32>(span, 16) * (loading + LEAST_LOADING) + LEAST_RELATIVE_LOADING * level;
  const weight = 1 / (level + extra);
  const weights = f64x2.splat(weight);
  for (let row: u32 = 0; row < size; row++) {
    let p = matrix + 32 * row * size;
    for (let i = 16 * row * side, stop = i + 16 * row; i <= stop; i += 16, p += 32) {
      const nearer = wide.sub(v128.load(end + i), v128.load(first + i));
      const element = wide.mul(weights, wide.sub(wide.add(nearer, v128.load(last + i)), v128.load(start + i)));
      v128.store64_lane(p, element, 0);
      v128.store64_lane(p + 16, element, 1);
    }
    store<f64>(p - 32, load<f64>(p - 32) + weight * extra);
  }
}

/** One column of Cholesky's method, which also goes to two lanes of `factor`. Its diagonal gets the pivot's inverse. */
function eliminate(matrix: u32, size: u32, column: u32, factor: u32): void {
  const pitch: u32 = 32 * size;
  const own = matrix + pitch * column;
  const pivot = own + 32 * column;
  let left = re(pivot);
  for (let a = own; a < pivot; a += 32) left = wide.sub(left, wide.add(wide.mul(re(a), re(a)), wide.mul(im(a), im(a))));
  const isSound = f64x2.gt(left, wide.mul(f64x2.splat(LEAST_PIVOT), re(pivot)));
  const inverse = v128.and(isSound, f64x2.div(f64x2.splat(1), f64x2.sqrt(left)));
  v128.store64_lane(factor + pivot - matrix, f32x4.demote_f64x2_zero(inverse), 0);
  for (let p = pivot + pitch; p < matrix + pitch * size; p += pitch) {
    let real = re(p);
    let imaginary = im(p);
    for (let a = p - 32 * column, b = own; a < p; a += 32, b += 32) {
      real = wide.sub(real, wide.add(wide.mul(re(a), re(b)), wide.mul(im(a), im(b))));
      imaginary = wide.sub(imaginary, wide.sub(wide.mul(im(a), re(b)), wide.mul(re(a), im(b))));
    }
    put(p, wide.mul(real, inverse), wide.mul(imaginary, inverse));
    v128.store64_lane(factor + p - matrix, f32x4.demote_f64x2_zero(re(p)), 0);
    v128.store64_lane(factor + p - matrix + 16, f32x4.demote_f64x2_zero(im(p)), 0);
  }
}

/** For a pair of vectors y, which end at `end`, sets the pair of elements at `own` to scale·(own − Σ a·y). */
function takeProducts(own: u32, a: u32, along: i32, y: u32, end: u32, step: i32, scale: v128): void {
  let firstRe = re(own);
  let firstIm = im(own);
  let secondRe = re(own + 32);
  let secondIm = im(own + 32);
  for (; y != end; y += step, a += along) {
    const real = re(a);
    const imaginary = im(a);
    let yRe = v128.load(y);
    let yIm = v128.load(y, 16);
    firstRe = sub(firstRe, sub(mul(real, yRe), mul(imaginary, yIm)));
    firstIm = sub(firstIm, add(mul(real, yIm), mul(imaginary, yRe)));
    yRe = v128.load(y, 32);
    yIm = v128.load(y, 48);
    secondRe = sub(secondRe, sub(mul(real, yRe), mul(imaginary, yIm)));
    secondIm = sub(secondIm, add(mul(real, yIm), mul(imaginary, yRe)));
  }
  put(own, mul(scale, firstRe), mul(scale, firstIm));
  put(own + 32, mul(scale, secondRe), mul(scale, secondIm));
}

/**
 * Solves L·y = x in place for a pair of vectors. L's rows lie `down` bytes apart and its columns `along`, and the vectors'
 * elements `step`. From the far corner, with negative strides, it solves with Lᵀ.
 */
export function substitute(corner: u32, down: i32, along: i32, vectors: u32, step: i32, size: u32): void {
  for (let row: u32 = 0, own = vectors; row < size; row++, own += step, corner += down)
    takeProducts(own, corner, along, vectors, own, step, re(corner + row * along));
}

/** |y|², for one vector of a pair. */
export function lengthOf(vector: u32, size: u32): v128 {
  let total = f32x4.splat(0);
  for (let p = vector; p < vector + 64 * size; p += 64) total = add(total, add(mul(re(p), re(p)), mul(im(p), im(p))));
  return total;
}

/** The conjugates of R⁻¹s/(sᴴR⁻¹s), for a pair of steering vectors. */
function solvePair(factor: u32, size: u32, steerings: u32, vectors: u32): void {
  const end = vectors + 64 * size;
  for (let p = vectors, s = steerings; p < end; p += 64, s += 8) {
    put(p, v128.load32_splat(s), v128.load32_splat(s, 4));
    put(p + 32, v128.load32_splat(s + 8 * size), v128.load32_splat(s + 8 * size, 4));
  }
  substitute(factor, 32 * size, 32, vectors, 64, size);
  for (let look: u32 = 0; look < 2; look++) {
    const response = lengthOf(vectors + 32 * look, size);
    const scale = v128.and(f32x4.gt(response, f32x4.splat(0)), f32x4.div(splat(1), response));
    for (let p = vectors + 32 * look; p < end; p += 64) put(p, mul(scale, re(p)), mul(f32x4.neg(scale), im(p)));
  }
  substitute(factor + 32 * (size * size - 1), -32, -32 * size, end - 64, -64, size);
}

/** For each four blocks, stores the weights of each pair of looks. `work` has room for three matrices. */
export function solveBlocks(
  sums: u32,
  spans: u32,
  blocks: u32,
  size: u32,
  loading: f64,
  steerings: u32,
  pairs: u32,
  work: u32,
  weights: u32,
): void {
  const square: u32 = 32 * size * size;
  const factor = work + 2 * square;
  for (let block: u32 = 0; block < blocks; block += 4) {
    for (let lane: u32 = 0; lane < 4; lane++) {
      const span = spans + SPAN_BYTES * min(block + lane, blocks - 1);
      average(work + square * (lane >> 1) + 8 * (lane & 1), size, sums, span, loading);
    }
    // The two halves take turns, so that one works while the other waits for its pivot.
    for (let turn: u32 = 0; turn < 2 * size; turn++)
      eliminate(work + square * (turn & 1), size, turn >> 1, factor + 8 * (turn & 1));
    for (let pair: u32 = 0; pair < pairs; pair++, weights += 64 * size)
      solvePair(factor, size, steerings + 16 * size * pair, weights);
  }
}

/** Brings one look's weights to a mean wᴴ·N·w of one. Each four blocks lie `pitch` bytes after the last. */
export function scaleWeights(weights: u32, pitch: u32, blocks: u32, size: u32, noise: u32): void {
  let total: f64 = 0;
  for (let row: u32 = 0; row < size; row++) {
    for (let column: u32 = 0; column <= row; column++) {
      const element = noise + 16 * ((size - 1) * (row + 1) + column);
      // Most pairs of channels share no noise.
      if (!v128.any_true(v128.load(element))) continue;
      for (let block: u32 = 0; block < blocks; block += <u32>GAIN_SAMPLING) {
        const own = weights + pitch * (block >> 2) + 4 * (block & 3);
        const aRe = <f64>load<f32>(own + 64 * row);
        const aIm = <f64>load<f32>(own + 64 * row, 16);
        const bRe = <f64>load<f32>(own + 64 * column);
        const bIm = <f64>load<f32>(own + 64 * column, 16);
        const term = load<f64>(element) * (aRe * bRe + aIm * bIm) - load<f64>(element, 8) * (aIm * bRe - aRe * bIm);
        total += column < row ? 2 * term : term;
      }
    }
  }
  const scale = splat(total > 0 ? sqrt(ceil(<f64>blocks / GAIN_SAMPLING) / total) : 0);
  for (let block: u32 = 0; block < blocks; block += 4, weights += pitch)
    for (let p = weights; p < weights + 64 * size; p += 64) put(p, mul(scale, re(p)), mul(scale, im(p)));
}

/** Takes four samples that lie `apart` bytes from each other into the lanes of one element. */
function gather(p: u32, apart: u32, target: u32): void {
  const low = v128.load64_lane(p + apart, v128.load64_zero(p), 1);
  const high = v128.load64_lane(p + 3 * apart, v128.load64_zero(p + 2 * apart), 1);
  put(target, v128.shuffle<f32>(low, high, 0, 2, 4, 6), v128.shuffle<f32>(low, high, 1, 3, 5, 7));
}

function scatter(source: u32, p: u32, apart: u32): void {
  const low = v128.shuffle<f32>(re(source), im(source), 0, 4, 1, 5);
  const high = v128.shuffle<f32>(re(source), im(source), 2, 6, 3, 7);
  v128.store64_lane(p, low, 0);
  v128.store64_lane(p + apart, low, 1);
  v128.store64_lane(p + 2 * apart, high, 0);
  v128.store64_lane(p + 3 * apart, high, 1);
}

/** `rows` lists where the rows start. They are read, and the outputs written, up to a whole four blocks. */
export function applyBlocks(
  rows: u32,
  size: u32,
  blocks: u32,
  blockColumns: u32,
  weights: u32,
  pairs: u32,
  work: u32,
  outputs: u32,
  pitch: u32,
): void {
  const apart: u32 = 8 * blockColumns;
  const sums = work + 32 * size * blockColumns;
  const zero = splat(0);
  const minusOne = splat(-1);
  for (let first: u32 = 0; first < apart * blocks; first += 4 * apart) {
    for (let row: u32 = 0; row < size; row++) {
      const start = load<u32>(rows + 4 * row) + first;
      for (let p = start, x = work + 32 * row; p < start + apart; p += 8, x += 32 * size) gather(p, apart, x);
    }
    for (let pair: u32 = 0; pair < pairs; pair++, weights += 64 * size) {
      const start = outputs + 2 * pair * pitch + first;
      for (let p = start, x = work; p < start + apart; p += 8, x += 32 * size) {
        put(sums, zero, zero);
        put(sums + 32, zero, zero);
        takeProducts(sums, x, 32, weights, weights + 64 * size, 64, minusOne);
        scatter(sums, p, apart);
        scatter(sums + 32, p + pitch, apart);
      }
    }
  }
}
