import { splat, whole } from "./constants";
import { add, mul, put, sub } from "./fft";

function rotated(word: v128): v128 {
  return v128.or(i32x4.shl(word, 11), i32x4.shr_u(word, 21));
}

/**
 * Takes two steps of xoshiro128+, in four lanes, for each element. It stores √(−ln u) for the first word, from the
 * float's exponent and the series of atanh, and the second word as it is. The generator would leave the processor idle
 * in a loop of its own, since each step waits for the last.
 */
function fillRadii(output: u32, end: u32, state: u32): void {
  let s0 = v128.load(state);
  let s1 = v128.load(state, 16);
  let s2 = v128.load(state, 32);
  let s3 = v128.load(state, 48);
  const odd = whole(1);
  // The bits of √½ as a float, and the mask of a float's fraction.
  const rootHalf = whole(0x3f3504f3);
  const fraction = whole(0x7fffff);
  const top = whole(31);
  const one = splat(1);
  // ln m = 2t + 2t³/3 + 2t⁵/5 + 2t⁷/7, with t = (m − 1)/(m + 1).
  const c1 = splat(2);
  const c3 = splat(0.6666667);
  const c5 = splat(0.4);
  const c7 = splat(0.2857143);
  const ln2 = splat(0.6931472);
  for (let p = output; p < end; p += 32) {
    const word = i32x4.add(s0, s3);
    // The state between the two steps.
    const t0 = v128.xor(s0, v128.xor(s3, s1));
    const t1 = v128.xor(s1, v128.xor(s2, s0));
    const t2 = v128.xor(i32x4.shl(s1, 9), v128.xor(s2, s0));
    const t3 = rotated(v128.xor(s3, s1));
    v128.store(p, i32x4.add(t0, t3), 16);
    s0 = v128.xor(t0, v128.xor(t3, t1));
    s1 = v128.xor(t1, v128.xor(t2, t0));
    s2 = v128.xor(i32x4.shl(t1, 9), v128.xor(t2, t0));
    s3 = rotated(v128.xor(t3, t1));

    const bits = i32x4.sub(f32x4.convert_i32x4_s(v128.or(i32x4.shr_u(word, 1), odd)), rootHalf);
    const octaves = f32x4.convert_i32x4_s(i32x4.sub(top, i32x4.shr_s(bits, 23)));
    const mantissa = i32x4.add(v128.and(bits, fraction), rootHalf);
    const t = f32x4.div(sub(mantissa, one), add(mantissa, one));
    const square = mul(t, t);
    const series = add(add(c1, mul(square, c3)), mul(mul(square, square), add(c5, mul(square, c7))));
    v128.store(p, f32x4.sqrt(sub(mul(octaves, ln2), mul(t, series))));
  }
  put(state, s0, s1);
  put(state + 32, s2, s3);
}

/** Turns each radius by the second word's angle: polynomials in a quarter of it, then two doublings. */
function turnRadii(output: u32, end: u32): void {
  // π/2³³: a signed word becomes a quarter of an angle within ±π.
  const quarter = splat(3.6572952e-10);
  const one = splat(1);
  // Coefficients of the powers of x in sin x and cos x, for |x| ≤ π/4.
  const s3 = splat(-0.16666667);
  const s5 = splat(0.008333333);
  const s7 = splat(-0.00019841);
  const c2 = splat(-0.5);
  const c4 = splat(0.041661921);
  const c6 = splat(-0.001366615);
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
  fillRadii(output, end, state);
  turnRadii(output, end);
}
