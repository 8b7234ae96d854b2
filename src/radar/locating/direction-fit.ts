import { type ComplexArray, inner } from "../../math/complex.js";
import { allocateDoubles } from "../../math/samples.js";

/** Directions that are fitted from one that is looked up to the next. */
export const STEPS_BETWEEN = 12;

/** What an echo from one direction would be. */
export interface Direction {
  /** Its streams a, whitened. */
  signature: ComplexArray;
  /** |a|², which goes as the beam's two-way gain. */
  power: number;
}

/** For each direction and each step between. */
export interface DirectionFit {
  /** |aᴴR⁻¹x|²/(aᴴR⁻¹a): the log likelihood with the echo's amplitude fitted. Those of several CPIs add. */
  logLikelihoods: Float64Array;
  /**
   * What one CPI alone should multiply the likelihood by. Summing over every amplitude that might be received, in place of
   * fitting one, gives |a|²/(aᴴR⁻¹a). A further |a| is for an echo being likelier to be detected where the beam is strong.
   */
  priors: Float64Array;
  /** The same, if every decibel under the interference's power is as likely as the next. It allows for a faint echo. */
  faintPriors: Float64Array;
}

/** `leastGain` is the least that aᴴR⁻¹a/|a|² can be, which is one over the power of the strongest interference. */
export function fitDirections(directions: Direction[], echo: ComplexArray, leastGain: number): DirectionFit {
  const count = (directions.length - 1) * STEPS_BETWEEN + 1;
  const logLikelihoods = new Float64Array(count);
  const priors = allocateDoubles(count);
  const faintPriors = allocateDoubles(count);
  const matches = directions.map(({ signature }) => inner(signature, echo));
  const norms = directions.map(({ signature }) => inner(signature, signature).re);
  for (let near = 0, i = 0; near < directions.length - 1; near++) {
    const far = near + 1;
    const overlap = inner(directions[near].signature, directions[far].signature).re;
    const steps = far === directions.length - 1 ? STEPS_BETWEEN + 1 : STEPS_BETWEEN;
    for (let step = 0; step < steps; step++, i++) {
      // The signature is interpolated along a straight line.
      const along = step / STEPS_BETWEEN;
      const left = 1 - along;
      const re = left * matches[near].re + along * matches[far].re;
      const im = left * matches[near].im + along * matches[far].im;
      const norm = left * left * norms[near] + 2 * left * along * overlap + along * along * norms[far];
      const power = left * directions[near].power + along * directions[far].power;
      logLikelihoods[i] = norm > 0 ? (re * re + im * im) / norm : 0;
      const amplitude = Math.sqrt(power);
      priors[i] = norm > 0 ? (power * amplitude) / norm : 0;
      faintPriors[i] = Math.max(leastGain * priors[i], amplitude / (1 + logLikelihoods[i]));
    }
  }
  return { logLikelihoods, priors, faintPriors };
}
