import type { World } from "../world.js";

/** Wind-blown clutter: a steady part, and a moving part whose spectrum falls as exp(−|v|/spread). */
export interface Wind {
  /** Of the power. */
  movingFraction: number;
  /** Hertz. */
  spread: number;
}

/**
 * Billingsley's model for trees, with w in mph and f in GHz: steady over moving power is 489.8·w^−1.55·f^−1.21,
 * and the spread is 0.1048·(log₁₀ w + 0.4147) m/s. Undefined in air too calm for that to be positive.
 */
export function windOf({ scenario, wavelength }: World): Wind | undefined {
  const mph = (scenario.clutter?.wind ?? 0) / 0.44704;
  const spreadMps = 0.1048 * (Math.log10(mph) + 0.4147);
  if (!(spreadMps > 0)) return undefined;
  const steadyRatio = 489.8 * mph ** -1.55 * (scenario.frequency / 1e9) ** -1.21;
  return { movingFraction: 1 / (1 + steadyRatio), spread: (2 * spreadMps) / wavelength };
}

/** The correlation left after `delay` seconds: the transform of that spectrum. */
export function windCorrelation(wind: Wind | undefined, delay: number): number {
  return wind ? 1 - wind.movingFraction + wind.movingFraction / (1 + (2 * Math.PI * wind.spread * delay) ** 2) : 1;
}
