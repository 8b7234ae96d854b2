import { twiddles } from "../linear/fft.js";
import { Memo } from "../../support/memo.js";
import { sequence } from "../scalar.js";
import { demand, demandOneOf, demandWhole } from "../../support/arguments.js";

export const WINDOW_NAMES = ["rectangular", "hann", "hamming", "blackman", "chebyshev", "taylor"] as const;
type WindowName = (typeof WINDOW_NAMES)[number];

/** A taper. */
export interface WindowChoice {
  /** `blackman` by default. */
  window?: "rectangular" | "hann" | "hamming" | "blackman" | "chebyshev" | "taylor";
  /** For `chebyshev` and `taylor`: how far the sidelobes lie below the peak. The sign is ignored. */
  sidelobeDb?: number;
  /** Taylor's n̄. By default the least that the sidelobe level allows. */
  taylorTerms?: number;
}

/** w[n] = Σ aₖ·cos(2π·k·n/(N − 1)), for N points and the terms aₖ. */
const cosineSum =
  (...terms: number[]) =>
  (count: number): number[] =>
    sequence(count, (n) =>
      terms.reduce((total, term, k) => total + term * Math.cos((2 * Math.PI * k * n) / (count - 1)), 0),
    );

/** Tₘ(x), for m = `order`: cos(m·acos x) within ±1, and ±cosh(m·acosh |x|) beyond. */
function chebyshevPolynomial(order: number, x: number): number {
  if (Math.abs(x) <= 1) return Math.cos(order * Math.acos(x));
  return Math.sign(x) ** order * Math.cosh(order * Math.acosh(Math.abs(x)));
}

/**
 * The inverse transform of a Chebyshev polynomial, whose ripples are all `ratio` below its peak. For N points and
 * m = N − 1, w[n] = Σ Tₘ(x₀·cos(π·k/N))·cos(π·k·(2n − m)/N), where the stretch x₀ makes Tₘ(x₀) the ratio.
 */
function chebyshev(count: number, ratio: number): number[] {
  const order = count - 1;
  const stretch = Math.cosh(Math.acosh(ratio) / order);
  const response = sequence(count, (k) => chebyshevPolynomial(order, stretch * Math.cos((Math.PI * k) / count)));
  const turns = twiddles(2 * count);
  return sequence(count, (n) => {
    const offset = Math.abs(2 * n - order);
    const cosine = (k: number): number => turns[2 * ((k * offset) % (2 * count))];
    return response.reduce((total, value, k) => total + value * cosine(k), 0);
  });
}

/**
 * Taylor's line source: the first n̄ − 1 zeros are moved to those of an equal-ripple pattern, zₙ² = σ²·(A² + (n − ½)²).
 * Here cosh πA is the `ratio` of peak to sidelobe, and the dilation σ leaves zero n̄ in place. At x lengths from the
 * middle, w = 1 + Σ Fₘ·cos(2π·m·x), where Fₘ = (−1)^(m + 1)·Π (1 − m²/zₙ²) / Π (1 − m²/n²), the last over n ≠ m.
 */
export function taylorShape(ratio: number, terms?: number): (x: number) => number {
  const a2 = (Math.acosh(ratio) / Math.PI) ** 2;
  const nBar = terms ?? Math.ceil(2 * a2 + 0.5);
  const dilation2 = nBar ** 2 / (a2 + (nBar - 0.5) ** 2);
  const orders = sequence(nBar - 1, (i) => i + 1);
  const coefficients = orders.map((m) => {
    let coefficient = (-1) ** (m + 1);
    for (const n of orders) {
      const zero2 = dilation2 * (a2 + (n - 0.5) ** 2);
      coefficient *= 1 - m ** 2 / zero2;
      if (n !== m) coefficient /= 1 - (m / n) ** 2;
    }
    return coefficient;
  });
  return (x) => coefficients.reduce((total, value, i) => total + value * Math.cos(2 * Math.PI * (i + 1) * x), 1);
}

function taylor(count: number, ratio: number, terms?: number): number[] {
  const shape = taylorShape(ratio, terms);
  return sequence(count, (n) => shape((n - (count - 1) / 2) / count));
}

const SHAPES: Record<WindowName, (count: number, ratio: number, terms?: number) => number[]> = {
  rectangular: cosineSum(1),
  hann: cosineSum(0.5, -0.5),
  hamming: cosineSum(0.54, -0.46),
  blackman: cosineSum(0.42, -0.5, 0.08),
  chebyshev,
  taylor,
};

const made = new Memo<Float32Array>(16);

/** A symmetric taper of unit energy, so that it passes noise at unit gain. Under four points it is flat. */
export function makeWindow(
  { window = "blackman", sidelobeDb = 60, taylorTerms }: WindowChoice,
  count: number,
): Float32Array {
  return made.get([window, sidelobeDb, taylorTerms, count], () => {
    const values =
      count < 4 ? sequence(count, () => 1) : SHAPES[window](count, 10 ** (Math.abs(sidelobeDb) / 20), taylorTerms);
    const norm = Math.sqrt(values.reduce((total, value) => total + value * value, 0));
    return Float32Array.from(values, (value) => value / norm);
  });
}

export const WINDOW_KEYS = ["window", "sidelobeDb", "taylorTerms"] as const;

/** Refuses a choice that names no window. `what` is its name in a message. */
export function checkWindow(choice: WindowChoice, what: string): void {
  demand(typeof choice === "object" && choice !== null, what, choice, 'an object such as {window: "hann"}');
  const { window, sidelobeDb, taylorTerms } = choice;
  demandOneOf("window", window, WINDOW_NAMES);
  demand(
    sidelobeDb === undefined || (Number.isFinite(sidelobeDb) && sidelobeDb !== 0),
    "sidelobeDb",
    sidelobeDb,
    "a level such as 60",
  );
  demandWhole("taylorTerms", taylorTerms, 1);
}
