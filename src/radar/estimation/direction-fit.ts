import { type Complex, complex, type ComplexArray } from "../../math/complex.js";

/** Directions that are fitted from one that is looked up to the next. */
export const STEPS_BETWEEN = 12;

/** What an echo from each direction would be. */
export interface Directions {
  /** Its two streams a, whitened: four numbers for each direction. */
  signatures: ComplexArray;
  /** |a|², which goes as the beam's two-way gain. */
  powers: Float64Array;
}

/** Numbers in one signature. */
const PARTS = 4;

/** For each direction and each step between. */
export interface DirectionFit {
  /** |aᴴR⁻¹x|²/(aᴴR⁻¹a): the log likelihood with the echo's amplitude fitted. Those of several CPIs add. */
  logLikelihoods: Float64Array;
  /** The greatest of them. */
  best: number;
  /** 1/(aᴴR⁻¹a) */
  perNorms: Float64Array;
  /** |a|², for each direction that was looked up. */
  powers: Float64Array;
}

export function fitDirections({ signatures, powers }: Directions, echo: ComplexArray): DirectionFit {
  const count = (powers.length - 1) * STEPS_BETWEEN + 1;
  const logLikelihoods = new Float64Array(count);
  const perNorms = new Float64Array(count);
  let best = 0;
  for (let near = 0, i = 0; near < powers.length - 1; near++) {
    const far = near + 1;
    const nearMatch = innerAt(signatures, near, echo, 0);
    const farMatch = innerAt(signatures, far, echo, 0);
    const nearNorm = innerAt(signatures, near, signatures, near).re;
    const farNorm = innerAt(signatures, far, signatures, far).re;
    const overlap = innerAt(signatures, near, signatures, far).re;
    const steps = far === powers.length - 1 ? STEPS_BETWEEN + 1 : STEPS_BETWEEN;
    for (let step = 0; step < steps; step++, i++) {
      // The signature is interpolated along a straight line.
      const along = step * (1 / STEPS_BETWEEN);
      const left = 1 - along;
      const re = left * nearMatch.re + along * farMatch.re;
      const im = left * nearMatch.im + along * farMatch.im;
      const norm = left * left * nearNorm + 2 * left * along * overlap + along * along * farNorm;
      const perNorm = norm > 0 ? 1 / norm : 0;
      const log = (re * re + im * im) * perNorm;
      logLikelihoods[i] = log;
      perNorms[i] = perNorm;
      if (log > best) best = log;
    }
  }
  return { logLikelihoods, best, perNorms, powers };
}

/** |a|² at one step of a fit. */
export function powerAt({ powers }: DirectionFit, step: number): number {
  const near = (step / STEPS_BETWEEN) | 0;
  const along = (step - near * STEPS_BETWEEN) * (1 / STEPS_BETWEEN);
  return along === 0 ? powers[near] : (1 - along) * powers[near] + along * powers[near + 1];
}

/** aᴴ·b, for one signature of each list. */
function innerAt(a: ComplexArray, first: number, b: ComplexArray, second: number): Complex {
  const p = PARTS * first;
  const q = PARTS * second;
  return complex(
    a[p] * b[q] + a[p + 1] * b[q + 1] + a[p + 2] * b[q + 2] + a[p + 3] * b[q + 3],
    a[p] * b[q + 1] - a[p + 1] * b[q] + a[p + 2] * b[q + 3] - a[p + 3] * b[q + 2],
  );
}
