// AssemblyScript. ../echoes/reference.ts says what each kernel computes.
import { add, mul, sub } from "./fft";
import { splat } from "./constants";
import { sumOfLanes, swapParts } from "./vectors";

/** Stores Σ conj(shape)·row / Σ|shape|² at `amplitude`, as doubles, and returns the power that this explains. */
export function project(shape: u32, row: u32, count: u32, amplitude: u32): f64 {
  let direct = f32x4.splat(0);
  let crossed = direct;
  let energies = direct;
  let i: u32 = 0;
  // Two vectors a turn, so that each sum is waited for half as often.
  for (; i + 32 <= 8 * count; i += 32) {
    const low = v128.load(shape + i);
    const high = v128.load(shape + i, 16);
    const x = v128.load(row + i);
    const y = v128.load(row + i, 16);
    direct = add(direct, add(mul(low, x), mul(high, y)));
    crossed = add(crossed, add(mul(low, swapParts(x)), mul(high, swapParts(y))));
    energies = add(energies, add(mul(low, low), mul(high, high)));
  }
  for (; i < 8 * count; i += 8) {
    const one = v128.load64_zero(shape + i);
    const x = v128.load64_zero(row + i);
    direct = add(direct, mul(one, x));
    crossed = add(crossed, mul(one, swapParts(x)));
    energies = add(energies, mul(one, one));
  }
  const energy = sumOfLanes(energies);
  const inverse = energy > 0 ? 1 / energy : 0;
  const real = inverse * sumOfLanes(direct);
  const imaginary = inverse * sumOfLanes(mul(crossed, f32x4(1, -1, 1, -1)));
  store<f64>(amplitude, real);
  store<f64>(amplitude, imaginary, 8);
  return (real * real + imaginary * imaginary) * energy;
}

export function blend(output: u32, first: u32, second: u32, count: u32, share: f64): void {
  const along = splat(share);
  for (let i: u32 = 0; i < 8 * count; i += 16) {
    const start = v128.load(first + i);
    v128.store(output + i, add(start, mul(along, sub(v128.load(second + i), start))));
  }
}
