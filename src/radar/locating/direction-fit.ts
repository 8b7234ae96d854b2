import type { ComplexArray } from "../../math/complex.js";

/** Directions that are fitted from one that is looked up to the next. */
export const STEPS_BETWEEN = 12;

/** What an echo from one direction would be. */
export interface Direction {
  /** Its streams a, whitened. */
  signature: ComplexArray;
  /** |a|², which goes as the beam's two-way gain. */
  power: number;
}

/** Natural logarithms, for each direction and each step between. */
export interface DirectionFit {
  /** |aᴴR⁻¹x|²/(aᴴR⁻¹a): the likelihood with the echo's amplitude fitted. Those of several CPIs add. */
  logLikelihoods: Float64Array;
  /**
   * What one CPI alone should believe. Summing over every amplitude that might be received, in place of fitting one, adds
   * |a|²/(aᴴR⁻¹a). A further |a| is for an echo being likelier to be detected where the beam is strong.
   */
  logBeliefs: Float64Array;
}

export function fitDirections(directions: Direction[], echo: ComplexArray): DirectionFit {
  const logLikelihoods = new Float64Array((directions.length - 1) * STEPS_BETWEEN + 1);
  const logBeliefs = new Float64Array(logLikelihoods.length);
  for (let i = 0; i < logLikelihoods.length; i++) {
    const below = Math.min(Math.floor(i / STEPS_BETWEEN), directions.length - 2);
    const along = i / STEPS_BETWEEN - below;
    const near = directions[below].signature;
    const far = directions[below + 1].signature;
    let re = 0;
    let im = 0;
    let norm = Number.MIN_VALUE;
    for (let p = 0; p < echo.length; p += 2) {
      const aRe = near[p] + along * (far[p] - near[p]);
      const aIm = near[p + 1] + along * (far[p + 1] - near[p + 1]);
      re += aRe * echo[p] + aIm * echo[p + 1];
      im += aRe * echo[p + 1] - aIm * echo[p];
      norm += aRe * aRe + aIm * aIm;
    }
    const power = directions[below].power + along * (directions[below + 1].power - directions[below].power);
    logLikelihoods[i] = (re * re + im * im) / norm;
    logBeliefs[i] = logLikelihoods[i] + Math.log((power * Math.sqrt(power)) / norm + Number.MIN_VALUE);
  }
  return { logLikelihoods, logBeliefs };
}
