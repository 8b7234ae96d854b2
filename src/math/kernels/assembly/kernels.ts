// AssemblyScript. src/math/kernels/types.ts says what each kernel computes; simd.ts beside it lays out the memory.
import { add, fft, im, mul, put, re, sub } from "./fft";
import { fillGaussian } from "./gaussian";
import { imaginaryParts, powersAt, realParts } from "./vectors";

export { setZero } from "./constants";
export { sumProducts, whitenRows } from "./covariance";
export { blend, project } from "./echoes";
export { cellsOver, fitRows, median, poolRows, squareRows } from "./maps";
export { outranking } from "./ranks";
export { accumulate, mixRows } from "./vectors";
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

export function filter(data: u32, count: u32, work: u32, size: u32, twiddles: u32, response: u32): void {
  const bytes: u32 = 32 * size;
  memory.fill(data + 8 * count, 0, bytes - 8 * count);
  for (let p = data; p < data + bytes; p += 32) put(p, realParts(p), imaginaryParts(p));
  const spectrum = fft(data, work, size, twiddles);
  for (let p = spectrum, h = response; p < spectrum + bytes; p += 32, h += 128) {
    const re0 = re(p);
    const im0 = im(p);
    const re1 = nextLane(re0);
    const im1 = nextLane(im0);
    const re2 = nextLane(re1);
    const im2 = nextLane(im1);
    const re3 = nextLane(re2);
    const im3 = nextLane(im2);
    // Swapping real and imaginary parts on both sides turns the forward transform into the inverse.
    put(
      p,
      add(
        add(productIm(re0, im0, h), productIm(re1, im1, h + 32)),
        add(productIm(re2, im2, h + 64), productIm(re3, im3, h + 96)),
      ),
      add(
        add(productRe(re0, im0, h), productRe(re1, im1, h + 32)),
        add(productRe(re2, im2, h + 64), productRe(re3, im3, h + 96)),
      ),
    );
  }
  const result = fft(spectrum, spectrum == data ? work : data, size, twiddles);
  for (let i: u32 = 0; i < bytes; i += 32) putInterleaved(data + i, im(result + i), re(result + i));
}

export function transformColumns(
  data: u32,
  pitch: u32,
  rows: u32,
  columns: u32,
  bins: u32,
  window: u32,
  twiddles: u32,
  work: u32,
): void {
  const half = bins >> 1;
  for (let column = data; column < data + 8 * columns; column += 32) {
    for (let time: u32 = 0; time < rows; time++) {
      const taper = v128.load32_splat(window + 4 * time);
      const p = column + time * pitch;
      put(work + 32 * time, mul(taper, realParts(p)), mul(taper, imaginaryParts(p)));
    }
    memory.fill(work + 32 * rows, 0, 32 * (bins - rows));
    const spectrum = fft(work, work + 32 * bins, bins, twiddles);
    for (let bin: u32 = 0; bin < bins; bin++) {
      putInterleaved(
        column + (bin < half ? bin + half : bin - half) * pitch,
        re(spectrum + 32 * bin),
        im(spectrum + 32 * bin),
      );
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
      addInterleaved(data + load<u32>(r, 8) * pitch + 8 * column, mul(weight, re(source)), mul(weight, im(source)));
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
