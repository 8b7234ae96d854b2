// AssemblyScript. The polynomials are minimax fits, good to 10⁻⁶. Short loops let the processor overlap many turns.
import { splat, whole } from "./constants";
import { add, im, mul, put, re, sub } from "./fft";

function rotated(word: v128): v128 {
  return v128.or(i32x4.shl(word, 11), i32x4.shr_u(word, 21));
}

/**
 * Takes two steps of xoshiro128+, in four lanes, for each element. It stores 2·√(−ln u) for the first word, from the
 * float's exponent and a polynomial for atanh, and the second word as it is. The generator would leave the processor idle
 * in a loop of its own, since each step waits for the last.
 */
function fillDiameters(output: u32, end: u32, state: u32): void {
  let s0 = v128.load(state);
  let s1 = v128.load(state, 16);
  let s2 = v128.load(state, 32);
  let s3 = v128.load(state, 48);
  const odd = whole(1);
  // The bits of √½ as a float, those of 2³¹·√½, and the mask of a float's fraction.
  const rootHalf = whole(0x3f3504f3);
  const scaledRootHalf = whole(0x4eb504f3);
  const fraction = whole(0x7fffff);
  const one = splat(1);
  // 4·ln m = 8·atanh t, with t = (m − 1)/(m + 1). These are the coefficients of t, t³ and t⁵.
  const c1 = splat(8);
  const c3 = splat(4 * 0.666555995);
  const c5 = splat(4 * 0.412029159);
  const perOctave = splat(-4 * Math.LN2);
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

    const bits = i32x4.sub(f32x4.convert_i32x4_s(v128.or(i32x4.shr_u(word, 1), odd)), scaledRootHalf);
    const octaves = f32x4.convert_i32x4_s(i32x4.shr_s(bits, 23));
    const mantissa = i32x4.add(v128.and(bits, fraction), rootHalf);
    const t = f32x4.div(sub(mantissa, one), add(mantissa, one));
    const square = mul(t, t);
    const series = add(c1, mul(square, add(c3, mul(square, c5))));
    v128.store(p, f32x4.sqrt(sub(mul(octaves, perOctave), mul(t, series))));
  }
  put(state, s0, s1);
  put(state + 32, s2, s3);
}

/** The second word is an angle θ, and becomes √2·sin(θ/4). */
function takeSines(output: u32, end: u32): void {
  // π/2³³: a signed word becomes a quarter of an angle within ±π.
  const quarter = splat(3.6572952e-10);
  // Coefficients of the powers of x in √2·sin x, for |x| ≤ π/4.
  const s1 = splat(1.414206488);
  const s3 = splat(-0.2356102704);
  const s5 = splat(0.01148561741);
  for (let p = output; p < end; p += 32) {
    const x = mul(f32x4.convert_i32x4_s(im(p)), quarter);
    const square = mul(x, x);
    v128.store(p, mul(x, add(s1, mul(square, add(s3, mul(square, s5))))), 16);
  }
}

/** Doubles the angle twice, and turns the radius by it. */
function turnRadii(output: u32, end: u32): void {
  const half = splat(0.5);
  const one = splat(1);
  const two = splat(2);
  for (let p = output; p < end; p += 32) {
    const diameter = re(p);
    const scaledSine = im(p);
    // 1 − cos(θ/2) and 1 + cos(θ/2).
    const below = mul(scaledSine, scaledSine);
    const above = sub(two, below);
    const halfSine = mul(scaledSine, f32x4.sqrt(above));
    put(p, mul(diameter, sub(half, mul(below, above))), mul(mul(diameter, sub(one, below)), halfSine));
  }
}

/** Writes `count` elements of unit-power complex Gaussian noise, by Box and Muller's method. */
export function fillGaussian(output: u32, count: u32, state: u32): void {
  const end = output + 32 * count;
  fillDiameters(output, end, state);
  takeSines(output, end);
  turnRadii(output, end);
}
