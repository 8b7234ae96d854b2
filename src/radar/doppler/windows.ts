import { twiddles } from "../../math/linear/fft.js";
import { Memo } from "../../support/memo.js";
import { sequence } from "../../math/scalar.js";
import { demand, demandOneOf, demandWhole } from "../arguments.js";

export const WINDOW_NAMES = ["rectangular", "hann", "hamming", "blackman", "chebyshev", "taylor"] as const;
export type WindowName = (typeof WINDOW_NAMES)[number];

/** A taper. */
export interface WindowChoice {
  /** `blackman` by default. */
  window?: "rectangular" | "hann" | "hamming" | "blackman" | "chebyshev" | "taylor";
  /** For `chebyshev` and `taylor`: how far the sidelobes lie below the peak. The sign is ignored. */
  sidelobeDb?: number;
  /** Taylor's n̄. By default the least that the sidelobe level allows. */
  taylorTerms?: number;
}

const cosineSum =
  (...terms: number[]) =>
  (count: number): number[] =>
    sequence(count, (n) =>
      terms.reduce((total, term, k) => total + term * Math.cos((2 * Math.PI * k * n) / (count - 1)), 0),
    );

/** The inverse transform of a Chebyshev polynomial, whose ripples are all `ratio` below its peak. */
function chebyshev(count: number, ratio: number): number[] {
  const order = count - 1;
  const stretch = Math.cosh(Math.acosh(ratio) / order);
  const response = sequence(count, (k) => {
    const x = stretch * Math.cos((Math.PI * k) / count);
    return Math.abs(x) <= 1
      ? Math.cos(order * Math.acos(x))
      : Math.sign(x) ** order * Math.cosh(order * Math.acosh(Math.abs(x)));
  });
  const turns = twiddles(2 * count);
  return sequence(count, (n) =>
    response.reduce((total, value, k) => total + value * turns[2 * ((k * Math.abs(2 * n - order)) % (2 * count))], 0),
  );
}

/** Taylor's line source: the first n̄ − 1 zeros are moved to those of an equal-ripple pattern. */
function taylor(count: number, ratio: number, terms?: number): number[] {
  const a2 = (Math.acosh(ratio) / Math.PI) ** 2;
  const nBar = terms ?? Math.ceil(2 * a2 + 0.5);
  const dilation2 = nBar ** 2 / (a2 + (nBar - 0.5) ** 2);
  const orders = sequence(nBar - 1, (i) => i + 1);
  const coefficients = orders.map((m) =>
    orders.reduce(
      (value, n) => (value * (1 - m ** 2 / (dilation2 * (a2 + (n - 0.5) ** 2)))) / (n === m ? 1 : 1 - (m / n) ** 2),
      (-1) ** (m + 1),
    ),
  );
  return sequence(count, (n) =>
    coefficients.reduce(
      (total, value, i) => total + value * Math.cos((2 * Math.PI * (i + 1) * (n - (count - 1) / 2)) / count),
      1,
    ),
  );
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
