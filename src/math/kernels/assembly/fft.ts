// AssemblyScript. An element is 32 bytes: four real parts, then four imaginary parts. Each lane is its own transform.
import { splat } from "./constants";

/** Of a third of a turn: √3/2. */
const SINE_OF_THIRD: f64 = 0.8660254037844386;

export function re(p: u32): v128 {
  return v128.load(p);
}

export function im(p: u32): v128 {
  return v128.load(p, 16);
}

export function put(p: u32, real: v128, imaginary: v128): void {
  v128.store(p, real);
  v128.store(p, imaginary, 16);
}

export function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}

/** Stores the value times the complex number at `twiddle`. */
function putTurned(p: u32, real: v128, imaginary: v128, twiddle: u32): void {
  const c = v128.load32_splat(twiddle);
  const s = v128.load32_splat(twiddle, 4);
  put(p, sub(mul(real, c), mul(imaginary, s)), add(mul(real, s), mul(imaginary, c)));
}

// Stockham passes, for the power of two. `run` is the bytes of elements that share a twiddle, and `part` the bytes between inputs.

function radix4(x: u32, y: u32, part: u32, run: u32, twiddles: u32): void {
  // One flat loop: the first pass has runs of a single element, where an inner loop would cost more than its work.
  let turn: u32 = 0;
  let runEnd = x + run;
  for (let a = x, end = x + part, o = y; a < end; a += 32, o += 32) {
    if (a == runEnd) {
      runEnd += run;
      turn += run >> 2;
      o += 3 * run;
    }
    const b = a + part;
    const c = b + part;
    const d = c + part;
    const aRe = re(a);
    const cRe = re(c);
    const sumRe = add(aRe, cRe);
    const diffRe = sub(aRe, cRe);
    const aIm = im(a);
    const cIm = im(c);
    const sumIm = add(aIm, cIm);
    const diffIm = sub(aIm, cIm);
    const bRe = re(b);
    const dRe = re(d);
    const oddSumRe = add(bRe, dRe);
    const oddDiffRe = sub(bRe, dRe);
    const bIm = im(b);
    const dIm = im(d);
    const oddSumIm = add(bIm, dIm);
    const oddDiffIm = sub(bIm, dIm);
    put(o, add(sumRe, oddSumRe), add(sumIm, oddSumIm));
    if (turn == 0) {
      put(o + 2 * run, sub(sumRe, oddSumRe), sub(sumIm, oddSumIm));
      put(o + run, add(diffRe, oddDiffIm), sub(diffIm, oddDiffRe));
      put(o + 3 * run, sub(diffRe, oddDiffIm), add(diffIm, oddDiffRe));
    } else {
      putTurned(o + 2 * run, sub(sumRe, oddSumRe), sub(sumIm, oddSumIm), twiddles + 2 * turn);
      putTurned(o + run, add(diffRe, oddDiffIm), sub(diffIm, oddDiffRe), twiddles + turn);
      putTurned(o + 3 * run, sub(diffRe, oddDiffIm), add(diffIm, oddDiffRe), twiddles + 3 * turn);
    }
  }
}

/** Only ever the last pass, which has no twiddles. */
function radix2(x: u32, y: u32, part: u32): void {
  for (let i: u32 = 0; i < part; i += 32) {
    const a = x + i;
    const b = a + part;
    const aRe = re(a);
    const aIm = im(a);
    const bRe = re(b);
    const bIm = im(b);
    put(y + i, add(aRe, bRe), add(aIm, bIm));
    put(y + i + part, sub(aRe, bRe), sub(aIm, bIm));
  }
}

// The odd factors are transformed in place, with no twiddles between them and the rest.

/** Of three elements `step` bytes apart, to three `stride` apart. Given a `twiddle`, output k is turned by its kth power. */
function thirds(a: u32, step: u32, o: u32, stride: u32, half: v128, sine: v128, twiddle: u32, twice: u32): void {
  const aRe = re(a);
  const aIm = im(a);
  const bRe = re(a + step);
  const bIm = im(a + step);
  const cRe = re(a + 2 * step);
  const cIm = im(a + 2 * step);
  const sumRe = add(bRe, cRe);
  const sumIm = add(bIm, cIm);
  const sideRe = mul(sine, sub(bRe, cRe));
  const sideIm = mul(sine, sub(bIm, cIm));
  const centreRe = sub(aRe, mul(half, sumRe));
  const centreIm = sub(aIm, mul(half, sumIm));
  put(o, add(aRe, sumRe), add(aIm, sumIm));
  if (twiddle == 0) {
    put(o + stride, add(centreRe, sideIm), sub(centreIm, sideRe));
    put(o + 2 * stride, sub(centreRe, sideIm), add(centreIm, sideRe));
  } else {
    putTurned(o + stride, add(centreRe, sideIm), sub(centreIm, sideRe), twiddle);
    putTurned(o + 2 * stride, sub(centreRe, sideIm), add(centreIm, sideRe), twice);
  }
}

/** Of each three neighbours. */
function radix3(x: u32, bytes: u32): void {
  const half = splat(0.5);
  const sine = splat(SINE_OF_THIRD);
  for (let a = x; a < x + bytes; a += 96) thirds(a, 32, a, 32, half, sine, 0, 0);
}

/** Of each nine neighbours, by way of y. */
function radix9(x: u32, y: u32, bytes: u32, twiddles: u32): void {
  const half = splat(0.5);
  const sine = splat(SINE_OF_THIRD);
  // A twiddle takes a quarter of an element's bytes.
  const ninth = bytes / 36;
  for (let a = x, o = y; a < x + bytes; a += 288, o += 288) {
    thirds(a, 96, o, 32, half, sine, 0, 0);
    thirds(a + 32, 96, o + 96, 32, half, sine, twiddles + ninth, twiddles + 2 * ninth);
    thirds(a + 64, 96, o + 192, 32, half, sine, twiddles + 2 * ninth, twiddles + 4 * ninth);
  }
  for (let a = y, o = x; a < y + bytes; a += 288, o += 288) {
    thirds(a, 96, o, 96, half, sine, 0, 0);
    thirds(a + 32, 96, o + 32, 96, half, sine, 0, 0);
    thirds(a + 64, 96, o + 64, 96, half, sine, 0, 0);
  }
}

/** Stores centre − j·side at `near`, and centre + j·side at `far`. */
function putPair(near: u32, far: u32, centreRe: v128, centreIm: v128, sideRe: v128, sideIm: v128): void {
  put(near, add(centreRe, sideIm), sub(centreIm, sideRe));
  put(far, sub(centreRe, sideIm), add(centreIm, sideRe));
}

/** Of each five elements that are `step` bytes apart. */
function radix5(x: u32, bytes: u32, step: u32): void {
  // The cosines of one and two fifths of a turn are −1/4 ± √5/4. Their sines follow.
  const quarter = splat(0.25);
  const spread = splat(0.5590169943749475);
  const s1 = splat(0.9510565162951535);
  const s2 = splat(0.5877852522924731);
  let runEnd = x + step;
  for (let a = x; a < x + bytes;) {
    const b = a + step;
    const c = b + step;
    const d = c + step;
    const e = d + step;
    const outerRe = add(re(b), re(e));
    const outerOddRe = sub(re(b), re(e));
    const innerRe = add(re(c), re(d));
    const innerOddRe = sub(re(c), re(d));
    const sumRe = add(outerRe, innerRe);
    const gapRe = mul(spread, sub(outerRe, innerRe));
    const outerIm = add(im(b), im(e));
    const outerOddIm = sub(im(b), im(e));
    const innerIm = add(im(c), im(d));
    const innerOddIm = sub(im(c), im(d));
    const sumIm = add(outerIm, innerIm);
    const gapIm = mul(spread, sub(outerIm, innerIm));
    const aRe = re(a);
    const aIm = im(a);
    put(a, add(aRe, sumRe), add(aIm, sumIm));
    const midRe = sub(aRe, mul(quarter, sumRe));
    const midIm = sub(aIm, mul(quarter, sumIm));
    const firstRe = add(mul(s1, outerOddRe), mul(s2, innerOddRe));
    const firstIm = add(mul(s1, outerOddIm), mul(s2, innerOddIm));
    putPair(b, e, add(midRe, gapRe), add(midIm, gapIm), firstRe, firstIm);
    const secondRe = sub(mul(s2, outerOddRe), mul(s1, innerOddRe));
    const secondIm = sub(mul(s2, outerOddIm), mul(s1, innerOddIm));
    putPair(c, d, sub(midRe, gapRe), sub(midIm, gapIm), secondRe, secondIm);
    a += 32;
    if (a == runEnd) {
      a += 4 * step;
      runEnd = a + step;
    }
  }
}

/** The list of the bytes at which a transform takes each input. See ../signals/transform-plan.ts. */
export function inputSlots(plan: u32, size: u32): u32 {
  return plan + 8 * size;
}

/** The same for where it leaves each output. */
export function outputSlots(plan: u32, size: u32): u32 {
  return plan + 12 * size;
}

/** Forward transform of `size` elements at x, with y as work space. Returns whichever holds the result. */
export function fft(x: u32, y: u32, size: u32, plan: u32): u32 {
  const bytes: u32 = 32 * size;
  const odd = size >> ctz(size);
  const threes = odd % 5 == 0 ? odd / 5 : odd;
  if (threes == 3) radix3(x, bytes);
  if (threes == 9) radix9(x, y, bytes, plan);
  if (threes < odd) radix5(x, bytes, 32 * threes);
  for (let run: u32 = 32 * odd; run < bytes; run *= 4) {
    if (2 * run == bytes) radix2(x, y, run);
    else radix4(x, y, bytes / 4, run, plan);
    const result = y;
    y = x;
    x = result;
  }
  return x;
}
