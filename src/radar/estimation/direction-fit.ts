import { type Complex, inner, power } from "../../math/complex.js";
import { sum } from "../../math/scalar.js";
import { matchOf, type SignalSpace } from "./signal-space.js";

/** Directions that are fitted from one that is looked up to the next. */
export const STEPS_BETWEEN = 12;

/** For each direction and each step between, where the streams' voltages are a. */
export interface DirectionFit {
  /** |aᴴR⁻¹x|²/(aᴴR⁻¹a): the log likelihood with the echo's amplitude fitted. Those of several CPIs add. */
  logLikelihoods: Float64Array;
  /** 1/(aᴴR⁻¹a) */
  perNorms: Float64Array;
  /** |a|², which goes as the beam's two-way gain. */
  powers: Float64Array;
}

/** `directions` are the streams' voltages. Between two, they are interpolated along a straight line. */
export function fitDirections(space: SignalSpace, directions: readonly Complex[][]): DirectionFit {
  const count = (directions.length - 1) * STEPS_BETWEEN + 1;
  const logLikelihoods = new Float64Array(count);
  const perNorms = new Float64Array(count);
  const powers = new Float64Array(count);
  const known = directions.map((voltages) => matchOf(space, voltages));
  const gains = directions.map((voltages) => sum(voltages.map(power)));
  known.slice(1).forEach((far, place) => {
    const near = known[place];
    const overlap = inner(near.vector, far.vector).re;
    for (let step = 0, i = place * STEPS_BETWEEN; step <= STEPS_BETWEEN; step++, i++) {
      const along = step * (1 / STEPS_BETWEEN);
      const left = 1 - along;
      const re = left * near.match.re + along * far.match.re;
      const im = left * near.match.im + along * far.match.im;
      const norm = left * left * near.norm + 2 * left * along * overlap + along * along * far.norm;
      perNorms[i] = norm > 0 ? 1 / norm : 0;
      logLikelihoods[i] = (re * re + im * im) * perNorms[i];
      powers[i] = left * gains[place] + along * gains[place + 1];
    }
  });
  return { logLikelihoods, perNorms, powers };
}
