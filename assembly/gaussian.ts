import { add, mul, put, sub } from "./fft";

function constant(value: f32): v128 {
  return f32x4.splat(value);
}

/** −ln(word / 2³¹), from the float's exponent and the series of atanh. */
function negativeLog(word: v128): v128 {
  const bits = i32x4.sub(f32x4.convert_i32x4_s(word), i32x4.splat(0x3f3504f3));
  const octaves = f32x4.convert_i32x4_s(i32x4.sub(i32x4.splat(31), i32x4.shr_s(bits, 23)));
  const mantissa = i32x4.add(v128.and(bits, i32x4.splat(0x7fffff)), i32x4.splat(0x3f3504f3));
  const t = f32x4.div(sub(mantissa, constant(1)), add(mantissa, constant(1)));
  const t2 = mul(t, t);
  const series = add(
    constant(2),
    mul(t2, add(constant(0.6666667), mul(t2, add(constant(0.4), mul(t2, constant(0.2857143)))))),
  );
  return sub(mul(octaves, constant(0.6931472)), mul(t, series));
}

/** Writes `count` elements of unit-power complex Gaussian noise: four lanes of xoshiro128+, then Box–Muller. */
export function fillGaussian(output: u32, count: u32, state: u32): void {
  let s0 = v128.load(state);
  let s1 = v128.load(state, 16);
  let s2 = v128.load(state, 32);
  let s3 = v128.load(state, 48);
  const end = output + 32 * count;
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

  // Radius and angle are separate loops, so that each one's constants stay in registers.
  for (let p = output; p < end; p += 32) {
    v128.store(p, f32x4.sqrt(negativeLog(v128.or(i32x4.shr_u(v128.load(p), 1), i32x4.splat(1)))));
  }
  for (let p = output; p < end; p += 32) {
    // Taylor series of a quarter of the angle, then two doublings.
    const x = mul(f32x4.convert_i32x4_s(v128.load(p, 16)), constant(3.6572952e-10));
    const x2 = mul(x, x);
    const s = mul(
      x,
      add(
        constant(1),
        mul(x2, add(constant(-0.16666667), mul(x2, add(constant(0.008333333), mul(x2, constant(-0.00019841)))))),
      ),
    );
    const s2 = mul(s, s);
    const halfSine = mul(add(s, s), f32x4.sqrt(sub(constant(1), s2)));
    const halfCosine = sub(constant(1), add(s2, s2));
    const radius = v128.load(p);
    const twice = mul(add(radius, radius), halfSine);
    put(p, sub(radius, mul(twice, halfSine)), mul(twice, halfCosine));
  }
}
