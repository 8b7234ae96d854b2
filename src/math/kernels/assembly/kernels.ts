// AssemblyScript. src/math/kernels/types.ts says what each kernel computes; simd.ts beside it lays out the memory.
import { COLUMNS_IN_STRIP, FIRST_ROUTE, TONE_HEADER } from "../rules";
import { splat } from "./constants";
import { add, fft, im, inputSlots, mul, outputSlots, put, re, sub } from "./fft";
import { fillGaussian } from "./gaussian";
import { imaginaryParts, realParts } from "./vectors";

export { sumProducts, whitenRows } from "./covariance";
export { blend, project } from "./echoes";
export { resample, transpose } from "./lines";
export { censoredMeans, peaksOver, squareRows } from "./maps";
export { clippedMean, median, peakedRows } from "./ranks";
export { overClippedMean } from "./screen";
export { accumulate, mixRows, pickColumns } from "./vectors";
export { sumWaves } from "./waves";
export { applyBlocks, scaleWeights, solveBlocks } from "./weights";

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

/** Copies `count` samples to a transform's slots, and pads them with zeros. */
function takeIn(source: u32, count: u32, data: u32, slots: u32, size: u32): void {
  const partial = slots + (count & ~3);
  for (let s = slots; s < partial; s += 4, source += 32)
    put(data + load<u32>(s), realParts(source), imaginaryParts(source));
  const zero = splat(0);
  for (let s = partial; s < slots + 4 * size; s += 4) put(data + load<u32>(s), zero, zero);
  for (let lane: u32 = 0; lane < (count & 3); lane++) {
    const p = data + load<u32>(partial) + 4 * lane;
    store<f32>(p, load<f32>(source + 8 * lane));
    store<f32>(p, load<f32>(source + 8 * lane, 4), 16);
  }
}

/** `data` has room for two transforms, and `first` is a multiple of 4. With a `generator` it adds noise. */
export function filter(
  source: u32,
  count: u32,
  data: u32,
  size: u32,
  plan: u32,
  response: u32,
  first: u32,
  outputs: u32,
  generator: u32,
  target: u32,
): void {
  const bytes: u32 = 32 * size;
  const work = data + bytes;
  const slots = inputSlots(plan, size);
  takeIn(source, count, data, slots, size);
  const spectrum = fft(data, work, size, plan);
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
  const result = fft(spectrum, spectrum == data ? work : data, size, plan);
  const end = target + 8 * outputs;
  if (generator == 0) {
    for (let o = target, s = slots + first; o < end; o += 32, s += 4) {
      const p = result + load<u32>(s);
      putInterleaved(o, im(p), re(p));
    }
    return;
  }
  const noise = result == data ? work : data;
  fillGaussian(noise, (outputs + 3) >> 2, generator);
  for (let o = target, s = slots + first, n = noise; o < end; o += 32, s += 4, n += 32) {
    const p = result + load<u32>(s);
    putInterleaved(o, add(im(p), re(n)), add(re(p), im(n)));
  }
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
  plan: u32,
  work: u32,
): void {
  const half = bins >> 1;
  const inputs = inputSlots(plan, bins);
  const outputs = outputSlots(plan, bins);
  const zero = splat(0);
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
      for (let p = row + start, q = work + load<u32>(inputs + 4 * time); p < row + end; p += 32, q += span)
        put(q, mul(taper, realParts(p)), mul(taper, imaginaryParts(p)));
    }
    let resultOffset: u32 = 0;
    for (let i = start, q = work; i < end; i += 32, q += span) {
      for (let time = rows; time < bins; time++) put(q + load<u32>(inputs + 4 * time), zero, zero);
      resultOffset = fft(q, q + 32 * bins, bins, plan) - q;
    }
    for (let row: u32 = 0, o = target; row < bins; row++, o += pitch) {
      const bin = row < half ? row + half : row - half;
      for (let p = o + start, q = work + resultOffset + load<u32>(outputs + 4 * bin); p < o + end; p += 32, q += span)
        putInterleaved(p, re(q), im(q));
    }
  }
}

export function addNoise(data: u32, count: u32, state: u32, work: u32): void {
  const groups = (count + 3) >> 2;
  fillGaussian(work, groups, state);
  for (let i: u32 = 0; i < 32 * groups; i += 32) addInterleaved(data + i, re(work + i), im(work + i));
}

/** Multiplies each bin's draws by its lower triangular factor, and leaves the products in the transforms' slots. */
function colour(draws: u32, spectra: u32, bins: u32, series: u32, factors: u32, slots: u32): void {
  const span: u32 = 32 * bins;
  const step = 4 * series * (series + 1);
  for (let row: u32 = 0; row < series; row++, spectra += span) {
    for (let column: u32 = 0; column <= row; column++, factors += 8) {
      for (let s = slots, f = factors, z = draws + column * span; s < slots + 4 * bins; s += 4, f += step, z += 32) {
        const factorRe = v128.load32_splat(f);
        const factorIm = v128.load32_splat(f, 4);
        const real = productRe(factorRe, factorIm, z);
        const imaginary = productIm(factorRe, factorIm, z);
        const p = spectra + load<u32>(s);
        if (column == 0) put(p, real, imaginary);
        else put(p, add(re(p), real), add(im(p), imaginary));
      }
    }
  }
}

/** Adds each tone to its bin, with speckle of its own. `draws` has room for `bins` elements. */
function addTones(
  tones: u32,
  end: u32,
  levels: u32,
  levelPitch: u32,
  spectra: u32,
  bins: u32,
  series: u32,
  slots: u32,
  state: u32,
  draws: u32,
): void {
  const span: u32 = 32 * bins;
  const header: u32 = 4 * <u32>TONE_HEADER;
  const step = header + 8 * series;
  while (tones < end) {
    const count = min(bins, (end - tones) / step);
    fillGaussian(draws, count, state);
    for (let z = draws; z < draws + 32 * count; z += 32, tones += step) {
      const level = v128.load(levels + <u32>load<f32>(tones, 4) * levelPitch);
      const speckleRe = mul(level, re(z));
      const speckleIm = mul(level, im(z));
      let p = spectra + load<u32>(slots + 4 * <u32>load<f32>(tones));
      for (let v = tones + header; v < tones + step; v += 8, p += span) {
        const voltageRe = v128.load32_splat(v);
        const voltageIm = v128.load32_splat(v, 4);
        const real = sub(mul(voltageRe, speckleRe), mul(voltageIm, speckleIm));
        const imaginary = add(mul(voltageRe, speckleIm), mul(voltageIm, speckleRe));
        put(p, add(re(p), real), add(im(p), imaginary));
      }
    }
  }
}

/** `work` has room for two transforms of each series. */
export function drawBand(
  data: u32,
  pitch: u32,
  columns: u32,
  amplitudes: u32,
  bins: u32,
  series: u32,
  factors: u32,
  tones: u32,
  toneBytes: u32,
  levels: u32,
  levelPitch: u32,
  routes: u32,
  routeCount: u32,
  states: u32,
  plan: u32,
  work: u32,
): void {
  const span: u32 = 32 * bins;
  const spectra = work + series * span;
  for (let column: u32 = 0; column < columns; column += 4) {
    for (let k: u32 = 0; k < series; k++) fillGaussian(work + k * span, bins, states + 64 * k);
    const slots = inputSlots(plan, bins);
    colour(work, spectra, bins, series, factors, slots);
    addTones(tones, tones + toneBytes, levels + 4 * column, levelPitch, spectra, bins, series, slots, states, work);
    let results = work;
    for (let i: u32 = 0; i < series * span; i += span) results = fft(spectra + i, work + i, bins, plan) - i;
    const amplitude = v128.load(amplitudes + 4 * column);
    for (let r = routes; r < routes + 12 * routeCount; r += 12) {
      const source = results + load<u32>(r);
      const weight = mul(amplitude, v128.load32_splat(r, 8));
      const real = mul(weight, re(source));
      const imaginary = mul(weight, im(source));
      const row = load<u32>(r, 4);
      if (row < <u32>FIRST_ROUTE) addInterleaved(data + row * pitch + 8 * column, real, imaginary);
      else putInterleaved(data + (row - <u32>FIRST_ROUTE) * pitch + 8 * column, real, imaginary);
    }
  }
}
