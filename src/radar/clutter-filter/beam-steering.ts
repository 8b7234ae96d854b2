import { type Complex, multiply, polar, power } from "../../math/complex.js";
import { sequence, sum } from "../../math/scalar.js";
import type { Manifold, RadarSettings } from "../stream/settings.js";
import type { AntennaResponse, Beams, Nominal } from "../stream/dwell.js";

/** Beams of a fan, between one beam's axis and its first null. A target midway between two loses 0.9 dB. */
const BEAMS_PER_LOBE = 2;

/** A direction and the one this far from it, in sin(azimuth), give an array the same phases. */
export const gratingSine = (positions: readonly number[], wavelength: number): number =>
  wavelength / Math.abs(positions[0] - positions[1]);

/** From a beam's axis to its first null, in sin(azimuth). */
export const lobeSine = (positions: readonly number[], wavelength: number): number =>
  gratingSine(positions, wavelength) / positions.length;

/** The sines of evenly spaced beams, one of them broadside, that cover every direction an array can tell apart. */
export function fanSines(positions: readonly number[], wavelength: number): number[] {
  const reach = Math.min(1, gratingSine(positions, wavelength) / 2);
  const eachSide = Math.round((BEAMS_PER_LOBE * reach) / lobeSine(positions, wavelength));
  const count = 2 * eachSide + 1;
  return sequence(count, (i) => ((i - eachSide) * 2 * reach) / count);
}

export const nearestSine = (sines: readonly number[], wanted: number): number =>
  sines.reduce((best, sine) => (Math.abs(sine - wanted) < Math.abs(best - wanted) ? sine : best));

/**
 * Turns each beam by `slope` radians of phase for each metre along the array. Each turns about its own centre, so that
 * fore and aft stay copies of each other and still cancel the ground in every direction.
 */
export function turnBeams({ fore, aft, plain }: Beams, positions: readonly number[], slope: number): Beams {
  const turn = (weights: Complex[]): Complex[] => {
    const centre = sum(weights.map((weight, i) => power(weight) * positions[i])) / sum(weights.map(power));
    return weights.map((weight, i) => multiply(weight, polar(1, -slope * (positions[i] - centre))));
  };
  return { fore: turn(fore), aft: turn(aft), plain: turn(plain) };
}

/** The same patterns, about another axis. Its function lies on the prototype, where `structuredClone` passes over it. */
function aboutAxis(nominal: Nominal, axisSine: number): Nominal {
  const inherited = { steeringAt: nominal.steeringAt?.bind(nominal), ringAt: nominal.ringAt?.bind(nominal) };
  const { speed, halfPowerSine, foreshortening, scanRate, scanPhase } = nominal;
  const stated = { speed, halfPowerSine, foreshortening, scanRate, scanPhase, axisSine };
  return Object.assign(Object.create(inherited), stated);
}

/** What the channels hear from a direction that is `change` in sin(azimuth) ahead of the antenna's present axis. */
export function turnResponse(
  { steering, nominal }: AntennaResponse,
  positions: readonly number[],
  wavelength: number,
  change: number,
): AntennaResponse {
  const slope = (2 * Math.PI * change) / wavelength;
  return {
    steering: steering.map((cycle, i) => cycle.map((voltage) => multiply(voltage, polar(1, slope * positions[i])))),
    nominal: nominal && aboutAxis(nominal, nominal.axisSine + change * (nominal.foreshortening ?? 1)),
  };
}

/** The settings of one beam of an array. */
export function steeredTo(settings: RadarSettings, manifold: Manifold, sine: number): RadarSettings {
  const { positions, axisSine = 0 } = manifold;
  const change = sine - axisSine;
  if (change === 0) return settings;
  return {
    ...settings,
    ...turnResponse(settings, positions, settings.wavelength, change),
    beams: turnBeams(settings.beams, positions, (2 * Math.PI * change) / settings.wavelength),
    manifold: { ...manifold, axisSine: sine },
  };
}
