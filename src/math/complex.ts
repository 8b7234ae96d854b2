/** A complex number, re + j·im. */
export interface Complex {
  /** The real part. */
  readonly re: number;
  /** The imaginary part. */
  readonly im: number;
}

/** Interleaved real and imaginary parts: number i is `[2 * i]` + j·`[2 * i + 1]`. */
export type ComplexArray = Float64Array;

export const complex = (re: number, im = 0): Complex => ({ re, im });
export const ZERO = complex(0);
export const ONE = complex(1);

export function isFiniteComplex(value: unknown): value is Complex {
  const parts = value as Partial<Complex> | null | undefined;
  return Number.isFinite(parts?.re) && Number.isFinite(parts?.im);
}

export const polar = (magnitude: number, phase: number): Complex =>
  complex(magnitude * Math.cos(phase), magnitude * Math.sin(phase));
export const add = (a: Complex, b: Complex): Complex => complex(a.re + b.re, a.im + b.im);
export const subtract = (a: Complex, b: Complex): Complex => complex(a.re - b.re, a.im - b.im);
export const multiply = (a: Complex, b: Complex): Complex =>
  complex(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re);
export const scale = (a: Complex, factor: number): Complex => complex(a.re * factor, a.im * factor);
export const conjugate = (a: Complex): Complex => complex(a.re, -a.im);
export const power = (a: Complex): number => a.re * a.re + a.im * a.im;
export const magnitude = (a: Complex): number => Math.hypot(a.re, a.im);
export const phase = (a: Complex): number => Math.atan2(a.im, a.re);
export const divide = (a: Complex, b: Complex): Complex => scale(multiply(a, conjugate(b)), 1 / power(b));

export const at = (values: ArrayLike<number>, index: number): Complex =>
  complex(values[2 * index], values[2 * index + 1]);

export function put(values: Float64Array | Float32Array, index: number, value: Complex): void {
  values[2 * index] = value.re;
  values[2 * index + 1] = value.im;
}

export function pack(values: readonly Complex[]): ComplexArray {
  const packed = new Float64Array(2 * values.length);
  values.forEach((value, index) => put(packed, index, value));
  return packed;
}

export function powers(values: ArrayLike<number>): Float64Array {
  const result = new Float64Array(values.length / 2);
  for (let i = 0; i < result.length; i++) result[i] = values[2 * i] ** 2 + values[2 * i + 1] ** 2;
  return result;
}

/** Σ conj(a)·b */
export function inner(a: ArrayLike<number>, b: ArrayLike<number>): Complex {
  let re = 0;
  let im = 0;
  for (let i = 0; i < a.length; i += 2) {
    re += a[i] * b[i] + a[i + 1] * b[i + 1];
    im += a[i] * b[i + 1] - a[i + 1] * b[i];
  }
  return complex(re, im);
}

/** target += weight·source */
export function addScaled(target: ComplexArray, source: ComplexArray, { re, im }: Complex): void {
  for (let i = 0; i < target.length; i += 2) {
    target[i] += re * source[i] - im * source[i + 1];
    target[i + 1] += re * source[i + 1] + im * source[i];
  }
}

/** Σ weights[k]·arrays[k]. Arrays beyond the last weight count for nothing. */
export function combine(arrays: readonly ComplexArray[], weights: readonly Complex[]): ComplexArray {
  const result = new Float64Array(arrays[0].length);
  weights.forEach((weight, k) => {
    if (power(weight) > 0) addScaled(result, arrays[k], weight);
  });
  return result;
}

/** Element by element. */
export function product(
  a: ArrayLike<number>,
  b: ComplexArray,
  result: ComplexArray = new Float64Array(a.length),
): ComplexArray {
  for (let i = 0; i < a.length; i += 2) {
    result[i] = a[i] * b[i] - a[i + 1] * b[i + 1];
    result[i + 1] = a[i] * b[i + 1] + a[i + 1] * b[i];
  }
  return result;
}

/** Each value times amplitude·exp(j·(start + step·n)), where n is its index. */
export function modulated(values: ArrayLike<number>, amplitude: number, start: number, step: number): ComplexArray {
  const result = new Float64Array(values.length);
  const cosine = Math.cos(step);
  const sine = Math.sin(step);
  let re = amplitude * Math.cos(start);
  let im = amplitude * Math.sin(start);
  for (let i = 0; i < values.length; i += 2) {
    result[i] = values[i] * re - values[i + 1] * im;
    result[i + 1] = values[i] * im + values[i + 1] * re;
    const next = re * cosine - im * sine;
    im = re * sine + im * cosine;
    re = next;
  }
  return result;
}

/** amplitude·exp(j·(start + step·n)) for n below `count`. */
export function tone(amplitude: number, start: number, step: number, count: number): ComplexArray {
  const values = new Float64Array(2 * count);
  const { re, im } = polar(1, step);
  put(values, 0, polar(amplitude, start));
  for (let i = 2; i < values.length; i += 2) {
    values[i] = values[i - 2] * re - values[i - 1] * im;
    values[i + 1] = values[i - 2] * im + values[i - 1] * re;
  }
  return values;
}
