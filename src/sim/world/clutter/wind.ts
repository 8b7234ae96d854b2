import type { World } from "../world.js";
import { UNITS } from "../../../scenario/quantities/units.js";
import { typicalCover } from "../../../scenario/land-cover.js";

/** Metres a second in one mile an hour. */
const MPH = UNITS.speed.mph;
/** Hertz in a gigahertz. */
const GHZ = 1e9;
/** Billingsley's fits, as `windOf` writes them out. */
const STEADY_FIT = { scale: 489.8, windPower: -1.55, frequencyPower: -1.21 };
const SPREAD_FIT = { scaleMps: 0.1048, offset: 0.4147 };

/** Wind-blown clutter: a steady part, and a moving part whose spectrum falls as exp(−|v|/spread). */
export interface Wind {
  /** Of the power. */
  movingFraction: number;
  /** Hertz. */
  spread: number;
}

/**
 * Billingsley's model for trees, for a wind of w mph and a carrier of f GHz: steady over moving power is
 * 489.8·w^−1.55·f^−1.21, and the spread is 0.1048·(log₁₀ w + 0.4147) m/s.
 * Other cover moves as trees would in a `share` of the wind. Undefined in air too calm for that to be positive.
 */
export function windOf(
  { scenario, wavelength }: World,
  share = typicalCover(scenario)?.windShare ?? 1,
): Wind | undefined {
  const mph = (share * (scenario.clutter?.wind ?? 0)) / MPH;
  const spreadMps = SPREAD_FIT.scaleMps * (Math.log10(mph) + SPREAD_FIT.offset);
  if (!(spreadMps > 0)) return undefined;
  const gigahertz = scenario.frequency / GHZ;
  const steadyRatio = STEADY_FIT.scale * mph ** STEADY_FIT.windPower * gigahertz ** STEADY_FIT.frequencyPower;
  return { movingFraction: 1 / (1 + steadyRatio), spread: (2 * spreadMps) / wavelength };
}

/**
 * The correlation left after a `delay` of τ seconds, which is the transform of that spectrum:
 * 1 − m + m/(1 + (2π·s·τ)²), for the moving fraction m and the spread s.
 */
export function windCorrelation(wind: Wind | undefined, delay: number): number {
  if (!wind) return 1;
  const steady = 1 - wind.movingFraction;
  const moving = wind.movingFraction / (1 + (2 * Math.PI * wind.spread * delay) ** 2);
  return steady + moving;
}
