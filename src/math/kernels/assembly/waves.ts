// AssemblyScript. ../waves/reference.ts says what the kernel computes. Rows are `pitch` bytes long, two points to a vector.
import { doubleSplat } from "./constants";
import { add, mul, sub } from "./doubles";
import { im, put, re } from "./fft";

/** Adds one coordinate's share to the phase of each point, in turns. */
function addTurns(phasors: u32, coordinates: u32, pitch: u32, wavenumber: f64): void {
  const perUnit = doubleSplat(wavenumber / (2 * Math.PI));
  for (let i: u32 = 0; i < pitch; i += 16) {
    const p = phasors + 2 * i;
    v128.store(p, add(v128.load(p), mul(perUnit, v128.load(coordinates + i))));
  }
}

/** Makes each phase its cosine and sine, to 2e-13: the series of sin x for a quarter of the angle, then two doublings. */
function turnsToPhasors(phasors: u32, pitch: u32): void {
  const quarterTurn = doubleSplat(Math.PI / 2);
  const one = doubleSplat(1);
  // ±1/n!
  const s3 = doubleSplat(-1.0 / 6);
  const s5 = doubleSplat(1.0 / 120);
  const s7 = doubleSplat(-1.0 / 5040);
  const s9 = doubleSplat(1.0 / 362880);
  const s11 = doubleSplat(-1.0 / 39916800);
  const s13 = doubleSplat(1.0 / 6227020800);
  for (let p = phasors; p < phasors + 2 * pitch; p += 32) {
    const turns = v128.load(p);
    const x = mul(quarterTurn, sub(turns, f64x2.nearest(turns)));
    const x2 = mul(x, x);
    const x4 = mul(x2, x2);
    const high = add(add(s9, mul(x2, s11)), mul(x4, s13));
    const middle = add(add(s5, mul(x2, s7)), mul(x4, high));
    const sine = mul(x, add(add(one, mul(x2, s3)), mul(x4, middle)));
    const square = mul(sine, sine);
    const halfSine = mul(add(sine, sine), f64x2.sqrt(sub(one, square)));
    const halfCosine = sub(one, add(square, square));
    const twice = add(halfSine, halfSine);
    put(p, sub(one, mul(twice, halfSine)), mul(twice, halfCosine));
  }
}

function putSum(p: u32, real: v128, imaginary: v128): void {
  v128.store(p, add(v128.shuffle<f64>(real, imaginary, 0, 2), v128.shuffle<f64>(real, imaginary, 1, 3)));
}

/** Three rows share each load of a phasor. */
function sumThreeRows(phasors: u32, first: u32, pitch: u32, sums: u32): void {
  let re0 = f64x2.splat(0);
  let im0 = re0;
  let re1 = re0;
  let im1 = re0;
  let re2 = re0;
  let im2 = re0;
  for (let p = phasors, s = first; s < first + pitch; p += 32, s += 16) {
    const cosine = re(p);
    const sine = im(p);
    const strength0 = v128.load(s);
    re0 = add(re0, mul(strength0, cosine));
    im0 = add(im0, mul(strength0, sine));
    const strength1 = v128.load(s + pitch);
    re1 = add(re1, mul(strength1, cosine));
    im1 = add(im1, mul(strength1, sine));
    const strength2 = v128.load(s + 2 * pitch);
    re2 = add(re2, mul(strength2, cosine));
    im2 = add(im2, mul(strength2, sine));
  }
  putSum(sums, re0, im0);
  putSum(sums + 16, re1, im1);
  putSum(sums + 32, re2, im2);
}

/** It reads up to two rows past the last, and what it makes of those the next wave writes over. */
export function sumWaves(
  positions: u32,
  dimensions: u32,
  strengths: u32,
  rows: u32,
  pitch: u32,
  waves: u32,
  count: u32,
  phasors: u32,
  sums: u32,
): void {
  for (let wave: u32 = 0; wave < count; wave++, sums += 16 * rows) {
    memory.fill(phasors, 0, 2 * pitch);
    for (let axis: u32 = 0; axis < dimensions; axis++, waves += 8)
      addTurns(phasors, positions + axis * pitch, pitch, load<f64>(waves));
    turnsToPhasors(phasors, pitch);
    for (let row: u32 = 0; row < rows; row += 3) sumThreeRows(phasors, strengths + row * pitch, pitch, sums + 16 * row);
  }
}
