// AssemblyScript. An element is 32 bytes: four real parts, then four imaginary parts. Each lane is its own transform.
import { pinned } from "./constants";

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

// Stockham passes. `run` is the bytes of elements that share a twiddle, and `part` the bytes between inputs.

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

function radix3(x: u32, y: u32, part: u32, run: u32, twiddles: u32): void {
  // The twiddle a third of a turn round is −1/2 − j·√3/2.
  const half = pinned(f32x4.neg(v128.load32_splat(twiddles + (part >> 2))));
  const sine = pinned(f32x4.neg(v128.load32_splat(twiddles + (part >> 2), 4)));
  for (let block: u32 = 0; block < part; block += run) {
    const turn = block >> 2;
    let o = y + 3 * block;
    for (let a = x + block, end = a + run; a < end; a += 32, o += 32) {
      const b = a + part;
      const c = b + part;
      const sumRe = add(re(b), re(c));
      const sumIm = add(im(b), im(c));
      const diffRe = mul(sine, sub(re(b), re(c)));
      const diffIm = mul(sine, sub(im(b), im(c)));
      const midRe = sub(re(a), mul(half, sumRe));
      const midIm = sub(im(a), mul(half, sumIm));
      put(o, add(re(a), sumRe), add(im(a), sumIm));
      if (block == 0) {
        put(o + run, add(midRe, diffIm), sub(midIm, diffRe));
        put(o + 2 * run, sub(midRe, diffIm), add(midIm, diffRe));
      } else {
        putTurned(o + run, add(midRe, diffIm), sub(midIm, diffRe), twiddles + turn);
        putTurned(o + 2 * run, sub(midRe, diffIm), add(midIm, diffRe), twiddles + 2 * turn);
      }
    }
  }
}

/** Stores centre ∓ j·side, turned, as outputs k and 5 − k. */
function putFifths(
  o: u32,
  k: u32,
  run: u32,
  twiddles: u32,
  turn: u32,
  centreRe: v128,
  centreIm: v128,
  sideRe: v128,
  sideIm: v128,
): void {
  if (turn == 0) {
    put(o + k * run, add(centreRe, sideIm), sub(centreIm, sideRe));
    put(o + (5 - k) * run, sub(centreRe, sideIm), add(centreIm, sideRe));
    return;
  }
  putTurned(o + k * run, add(centreRe, sideIm), sub(centreIm, sideRe), twiddles + k * turn);
  putTurned(o + (5 - k) * run, sub(centreRe, sideIm), add(centreIm, sideRe), twiddles + (5 - k) * turn);
}

function mix(a: v128, x: v128, b: v128, y: v128): v128 {
  return add(mul(a, x), mul(b, y));
}

function radix5(x: u32, y: u32, part: u32, run: u32, twiddles: u32): void {
  // Cosines and sines of one and two fifths of a turn.
  const c1 = v128.load32_splat(twiddles + (part >> 2));
  const c2 = v128.load32_splat(twiddles + (part >> 1));
  const s1 = pinned(f32x4.neg(v128.load32_splat(twiddles + (part >> 2), 4)));
  const s2 = pinned(f32x4.neg(v128.load32_splat(twiddles + (part >> 1), 4)));
  const minusS1 = pinned(f32x4.neg(s1));
  for (let block: u32 = 0; block < part; block += run) {
    const turn = block >> 2;
    for (let a = x + block, end = a + run, o = y + 5 * block; a < end; a += 32, o += 32) {
      const outerRe = add(re(a + part), re(a + 4 * part));
      const outerIm = add(im(a + part), im(a + 4 * part));
      const innerRe = add(re(a + 2 * part), re(a + 3 * part));
      const innerIm = add(im(a + 2 * part), im(a + 3 * part));
      const outerOddRe = sub(re(a + part), re(a + 4 * part));
      const outerOddIm = sub(im(a + part), im(a + 4 * part));
      const innerOddRe = sub(re(a + 2 * part), re(a + 3 * part));
      const innerOddIm = sub(im(a + 2 * part), im(a + 3 * part));
      put(o, add(re(a), add(outerRe, innerRe)), add(im(a), add(outerIm, innerIm)));
      putFifths(
        o,
        1,
        run,
        twiddles,
        turn,
        add(re(a), mix(c1, outerRe, c2, innerRe)),
        add(im(a), mix(c1, outerIm, c2, innerIm)),
        mix(s1, outerOddRe, s2, innerOddRe),
        mix(s1, outerOddIm, s2, innerOddIm),
      );
      putFifths(
        o,
        2,
        run,
        twiddles,
        turn,
        add(re(a), mix(c2, outerRe, c1, innerRe)),
        add(im(a), mix(c2, outerIm, c1, innerIm)),
        mix(s2, outerOddRe, minusS1, innerOddRe),
        mix(s2, outerOddIm, minusS1, innerOddIm),
      );
    }
  }
}

/** Only ever the last pass, which has no twiddles. */
function radix2(x: u32, y: u32, part: u32): void {
  for (let i: u32 = 0; i < part; i += 32) {
    const a = x + i;
    const b = a + part;
    put(y + i, add(re(a), re(b)), add(im(a), im(b)));
    put(y + i + part, sub(re(a), re(b)), sub(im(a), im(b)));
  }
}

/** Forward transform of `size` elements at x, with y as work space. Returns whichever holds the result. */
export function fft(x: u32, y: u32, size: u32, twiddles: u32): u32 {
  const bytes: u32 = 32 * size;
  let run: u32 = 32;
  while (run < bytes) {
    const left = bytes / run;
    const radix: u32 = left % 4 == 0 ? 4 : left % 3 == 0 ? 3 : left % 5 == 0 ? 5 : 2;
    if (radix == 4) radix4(x, y, bytes / 4, run, twiddles);
    else if (radix == 3) radix3(x, y, bytes / 3, run, twiddles);
    else if (radix == 5) radix5(x, y, bytes / 5, run, twiddles);
    else radix2(x, y, bytes / 2);
    run *= radix;
    const result = y;
    y = x;
    x = result;
  }
  return x;
}
