import { constant, whole } from "./constants";
import { add, mul, put, sub } from "./fft";

/** Four lanes of xoshiro128+. */
function fillWords(output: u32, end: u32, state: u32): void {
  let s0 = v128.load(state);
  let s1 = v128.load(state, 16);
  let s2 = v128.load(state, 32);
  let s3 = v128.load(state, 48);
  for (let p = output; p < end; p += 16) {
    v128.store(p, i32x4.add(s0, s3));
    const shifted = i32x4.shl(s1, 9);
    s2 = v128.xor(s2, s0);
    s3 = v128.xor(s3, s1);
    s1 = v128.xor(s1, s2);
    s0 = v128.xor(s0, s3);
    s2 = v128.xor(s2, shifted);
    s3 = v128.or(i32x4.shl(s3, 11), i32x4.shr_u(s3, 21));
  }
  put(state, s0, s1);
  put(state + 32, s2, s3);
}

/** Turns each element's first word into √(−ln u), from the float's exponent and the series of atanh. */
function wordsToRadii(output: u32, end: u32): void {
  const odd = whole(1);
  // The bits of √½ as a float, and the mask of a float's fraction.
  const rootHalf = whole(0x3f3504f3);
  const fraction = whole(0x7fffff);
  const top = whole(31);
  const one = constant(1);
  // ln m = 2t + 2t³/3 + 2t⁵/5 + 2t⁷/7, with t = (m − 1)/(m + 1).
  const c1 = constant(2);
  const c3 = constant(0.6666667);
  const c5 = constant(0.4);
  const c7 = constant(0.2857143);
  const ln2 = constant(0.6931472);
  for (let p = output; p < end; p += 32) {
    const bits = i32x4.sub(f32x4.convert_i32x4_s(v128.or(i32x4.shr_u(v128.load(p), 1), odd)), rootHalf);
    const octaves = f32x4.convert_i32x4_s(i32x4.sub(top, i32x4.shr_s(bits, 23)));
    const mantissa = i32x4.add(v128.and(bits, fraction), rootHalf);
    const t = f32x4.div(sub(mantissa, one), add(mantissa, one));
    const t2 = mul(t, t);
    const series = add(add(c1, mul(t2, c3)), mul(mul(t2, t2), add(c5, mul(t2, c7))));
    v128.store(p, f32x4.sqrt(sub(mul(octaves, ln2), mul(t, series))));
  }
}

/** Turns each radius by the second word's angle: polynomials in a quarter of it, then two doublings. */
function turnRadii(output: u32, end: u32): void {
  // π/2³³: a signed word becomes a quarter of an angle within ±π.
  const quarter = constant(3.6572952e-10);
  const one = constant(1);
  // Coefficients of the powers of x in sin x and cos x, for |x| ≤ π/4.
  const s3 = constant(-0.16666667);
  const s5 = constant(0.008333333);
  const s7 = constant(-0.00019841);
  const c2 = constant(-0.5);
  const c4 = constant(0.041661921);
  const c6 = constant(-0.001366615);
  for (let p = output; p < end; p += 32) {
    const x = mul(f32x4.convert_i32x4_s(v128.load(p, 16)), quarter);
    const x2 = mul(x, x);
    const x4 = mul(x2, x2);
    const sine = mul(x, add(add(one, mul(x2, s3)), mul(x4, add(s5, mul(x2, s7)))));
    const cosine = add(add(one, mul(x2, c2)), mul(x4, add(c4, mul(x2, c6))));
    const twice = add(sine, sine);
    const halfSine = mul(twice, cosine);
    const radius = v128.load(p);
    const scaled = mul(add(radius, radius), halfSine);
    put(p, sub(radius, mul(scaled, halfSine)), mul(scaled, sub(one, mul(twice, sine))));
  }
}

/** Writes `count` elements of unit-power complex Gaussian noise, by Box and Muller's method. */
export function fillGaussian(output: u32, count: u32, state: u32): void {
  const end = output + 32 * count;
  fillWords(output, end, state);
  wordsToRadii(output, end);
  turnRadii(output, end);
}
