// AssemblyScript. src/math/kernels/types.ts says what each kernel computes; simd.ts beside it lays out the memory.
import { COLUMNS_IN_STRIP, FIRST_ROUTE } from "../rules";
import { add, fft, im, mul, put, re, sub } from "./fft";
import { fillGaussian } from "./gaussian";
import { imaginaryParts, powersAt, realParts } from "./vectors";

export { sumProducts, whitenRows } from "./covariance";
export { blend, project } from "./echoes";
export { cellsOver, fitRows, median, poolRows, squareRows, sumRows, sumStretches } from "./maps";
export { outranking } from "./ranks";
export { accumulate, mixPair, mixRows } from "./vectors";
export { sumWaves } from "./waves";
export { applyBlocks, solveBlocks, trainOn } from "./weights";

function putInterleaved(p: u32, real: v128, imaginary: v128): void {
  put(p, v128.shuffle<f32>(real, imaginary, 0, 4, 1, 5), v128.shuffle<f32>(real, imaginary, 2, 6, 3, 7));
}

function addInterleaved(p: u32, real: v128, imaginary: v128): void {
  const low = v128.shuffle<f32>(real, imaginary, 0, 4, 1, 5);
  const high = v128.shuffle<f32>(real, imaginary, 2, 6, 3, 7);
  put(p, add(re(p), low), add(im(p), high));
}

function nextLane(v: v128): v128 {
  return v128.shuffle<f32>(v, v, 3, 0, 1, 2);
}

function productRe(real: v128, imaginary: v128, p: u32): v128 {
  return sub(mul(real, re(p)), mul(imaginary, im(p)));
}

function productIm(real: v128, imaginary: v128, p: u32): v128 {
  return add(mul(real, im(p)), mul(imaginary, re(p)));
}

/** Copies `count` samples as elements, and pads them with zeros to `bytes`. */
function takeIn(source: u32, count: u32, data: u32, bytes: u32): void {
  const whole: u32 = 8 * (count & ~3);
  for (let i: u32 = 0; i < whole; i += 32) put(data + i, realParts(source + i), imaginaryParts(source + i));
  for (let i = whole; i < bytes; i += 32) put(data + i, f32x4.splat(0), f32x4.splat(0));
  for (let lane: u32 = 0; lane < (count & 3); lane++) {
    store<f32>(data + whole + 4 * lane, load<f32>(source + whole + 8 * lane));
    store<f32>(data + whole + 4 * lane, load<f32>(source + whole + 8 * lane, 4), 16);
  }
}

/** `data` has room for two transforms, and `first` is a multiple of 4. With a `generator` it adds noise. */
export function filter(
  source: u32,
  count: u32,
  data: u32,
  size: u32,
  twiddles: u32,
  response: u32,
  first: u32,
  outputs: u32,
  generator: u32,
  target: u32,
): void {
  const bytes: u32 = 32 * size;
  const work = data + bytes;
  takeIn(source, count, data, bytes);
  const spectrum = fft(data, work, size, twiddles);
  for (let p = spectrum, h = response; p < spectrum + bytes; p += 32, h += 128) {
    const real = re(p);
    const imaginary = im(p);
    // Horner's rule: the product with tap phase d moves on by d lanes.
    const re3 = productRe(real, imaginary, h + 96);
    const im3 = productIm(real, imaginary, h + 96);
    const re2 = add(nextLane(re3), productRe(real, imaginary, h + 64));
    const im2 = add(nextLane(im3), productIm(real, imaginary, h + 64));
    const re1 = add(nextLane(re2), productRe(real, imaginary, h + 32));
    const im1 = add(nextLane(im2), productIm(real, imaginary, h + 32));
    // Swapping real and imaginary parts on both sides turns the forward transform into the inverse.
    put(p, add(nextLane(im1), productIm(real, imaginary, h)), add(nextLane(re1), productRe(real, imaginary, h)));
  }
  const result = fft(spectrum, spectrum == data ? work : data, size, twiddles);
  const kept = result + 8 * first;
  if (generator == 0) {
    for (let i: u32 = 0; i < 8 * outputs; i += 32) putInterleaved(target + i, im(kept + i), re(kept + i));
    return;
  }
  const noise = result == data ? work : data;
  fillGaussian(noise, (outputs + 3) >> 2, generator);
  for (let i: u32 = 0; i < 8 * outputs; i += 32)
    putInterleaved(target + i, add(im(kept + i), re(noise + i)), add(re(kept + i), im(noise + i)));
}

/** `addresses` lists where the rows start. The target may be those rows themselves, or rows with no gaps between them. */
export function transformColumns(
  addresses: u32,
  rows: u32,
  columns: u32,
  target: u32,
  pitch: u32,
  bins: u32,
  window: u32,
  twiddles: u32,
  work: u32,
): void {
  const half = bins >> 1;
  const stripBytes: u32 = 8 * <u32>COLUMNS_IN_STRIP;
  // Each four columns have room for two transforms. A spare cache line keeps them in different cache sets.
  const span: u32 = 64 * (bins + 1);
  // A last partial vector runs into the start of the next row. So the last strip goes first, and the rows go in order.
  for (let strip = (8 * columns + stripBytes - 1) / stripBytes; strip > 0; strip--) {
    const start = (strip - 1) * stripBytes;
    const end = min(8 * columns, start + stripBytes);
    for (let time: u32 = 0; time < rows; time++) {
      const taper = v128.load32_splat(window + 4 * time);
      const row = load<u32>(addresses + 4 * time);
      for (let p = row + start, q = work + 32 * time; p < row + end; p += 32, q += span)
        put(q, mul(taper, realParts(p)), mul(taper, imaginaryParts(p)));
    }
    let resultOffset: u32 = 0;
    for (let i = start, q = work; i < end; i += 32, q += span) {
      if (rows < bins) memory.fill(q + 32 * rows, 0, 32 * (bins - rows));
      resultOffset = fft(q, q + 32 * bins, bins, twiddles) - q;
    }
    for (let row: u32 = 0, o = target; row < bins; row++, o += pitch) {
      const bin = row < half ? row + half : row - half;
      for (let p = o + start, q = work + resultOffset + 32 * bin; p < o + end; p += 32, q += span)
        putInterleaved(p, re(q), im(q));
    }
  }
}

export function addNoise(data: u32, count: u32, state: u32, work: u32): void {
  const groups = (count + 3) >> 2;
  fillGaussian(work, groups, state);
  for (let i: u32 = 0; i < 32 * groups; i += 32) addInterleaved(data + i, re(work + i), im(work + i));
}

/** Multiplies each bin's draws by its lower triangular factor, last row first so that it can work in place. */
function colour(work: u32, bins: u32, series: u32, factors: u32): void {
  const span: u32 = 32 * bins;
  const step = 4 * series * (series + 1);
  for (let row = <i32>series - 1; row >= 0; row--) {
    let first = factors + 4 * row * (row + 1);
    for (let p = work; p < work + span; p += 32, first += step) {
      let real = f32x4.splat(0);
      let imaginary = real;
      let z = p;
      for (let f = first; f <= first + 8 * row; f += 8, z += span) {
        const c = v128.load32_splat(f);
        const s = v128.load32_splat(f, 4);
        real = add(real, productRe(c, s, z));
        imaginary = add(imaginary, productIm(c, s, z));
      }
      put(p + row * span, real, imaginary);
    }
  }
}

export function drawBand(
  data: u32,
  pitch: u32,
  columns: u32,
  amplitudes: u32,
  bins: u32,
  series: u32,
  factors: u32,
  routes: u32,
  routeCount: u32,
  states: u32,
  twiddles: u32,
  work: u32,
): void {
  const span: u32 = 32 * bins;
  const spare = work + series * span;
  for (let column: u32 = 0; column < columns; column += 4) {
    for (let k: u32 = 0; k < series; k++) fillGaussian(work + k * span, bins, states + 64 * k);
    colour(work, bins, series, factors);
    for (let k: u32 = 0; k < series; k++) {
      if (fft(work + k * span, spare, bins, twiddles) == spare) memory.copy(work + k * span, spare, span);
    }
    const amplitude = v128.load(amplitudes + 4 * column);
    for (let r = routes; r < routes + 16 * routeCount; r += 16) {
      const time = load<u32>(r, 4);
      // A forward transform read backwards is the inverse one.
      const source = work + load<u32>(r) * span + (time == 0 ? 0 : span - 32 * time);
      const weight = mul(amplitude, v128.load32_splat(r, 12));
      const real = mul(weight, re(source));
      const imaginary = mul(weight, im(source));
      const row = load<u32>(r, 8);
      if (row < <u32>FIRST_ROUTE) addInterleaved(data + row * pitch + 8 * column, real, imaginary);
      else putInterleaved(data + (row - <u32>FIRST_ROUTE) * pitch + 8 * column, real, imaginary);
    }
  }
}

/** Squares a row in place. `found` gets a count and then the columns that pass. The running sums are double precision. */
export function screenRow(row: u32, columns: u32, runs: u32, stride: u32, scale: f64, running: u32, found: u32): void {
  for (let i: u32 = 0; i < 4 * columns; i += 16) v128.store(row + i, powersAt(row + 2 * i));
  for (let first: u32 = 0; first < stride; first++) {
    let total: f64 = 0;
    for (let i = first; i < columns; i += stride) {
      total += <f64>load<f32>(row + 4 * i);
      store<f64>(running + 8 * (i + stride), total);
    }
  }
  let count: u32 = 0;
  for (let i: u32 = 0; i < columns; i++, runs += 16) {
    const near = load<f64>(running + 8 * load<u32>(runs, 4)) - load<f64>(running + 8 * load<u32>(runs));
    const far = load<f64>(running + 8 * load<u32>(runs, 12)) - load<f64>(running + 8 * load<u32>(runs, 8));
    if (<f64>load<f32>(row + 4 * i) > scale * (near + far)) {
      count++;
      store<u32>(found + 4 * count, i);
    }
  }
  store<u32>(found, count);
}
