import { type Complex, ONE, power, scale } from "../../math/complex.js";
import { InputError } from "../../support/input-error.js";
import { stencil } from "../../math/numerics/interpolate.js";

export type Scheme = "alternating" | "simultaneous";

/** One term of an output: a weight on one channel of the pulse `offset` after the output's first. */
export interface Tap {
  offset: number;
  channel: number;
  weight: Complex;
}

/** A filter across pulses and channels. Output p of each stream is the sum of its taps from pulse p·step on. */
export interface PulseFilter {
  step: number;
  streams: Tap[][];
}

/** Which pulses and channels make the fore and aft states. */
export interface Pairing {
  /** In pulses. Odd when alternating; it may be fractional when simultaneous. */
  lag: number;
  /** `alternating` by default. */
  scheme?: Scheme;
  /** Weights on the channels. By default both states are on channel 0 when alternating, and on 0 and 1 otherwise. */
  fore?: readonly Complex[];
  aft?: readonly Complex[];
}

export function beamTaps(weights: readonly Complex[], offset = 0, gain = 1): Tap[] {
  return weights
    .map((weight, channel) => ({ offset, channel, weight: scale(weight, gain) }))
    .filter((tap) => power(tap.weight) > 0);
}

export const filterSpan = ({ streams }: PulseFilter): number => Math.max(...streams.flat().map((tap) => tap.offset));

export const outputCount = (filter: PulseFilter, pulses: number): number =>
  Math.floor((pulses - 1 - filterSpan(filter)) / filter.step) + 1;

/** Two streams, fore[n] and aft[n + lag]. A fractional lag interpolates aft over eight pulses. */
export function pairFilter({ lag, scheme = "alternating", fore = [ONE], aft }: Pairing): PulseFilter {
  const alternating = scheme === "alternating";
  if (alternating && lag % 2 !== 1) {
    const reason = `${lag} cannot pair a fore pulse with an aft one when the states alternate; use an odd lag such as 1 or 3, or scheme: simultaneous`;
    throw new InputError(reason, { key: "dpca.lag" });
  }
  if (!(lag > 0)) throw new InputError(`${lag} pairs nothing; use a lag above zero`, { key: "dpca.lag" });
  const aftWeights = aft ?? (alternating ? [ONE] : [{ re: 0, im: 0 }, ONE]);
  const { first, weights } = Number.isInteger(lag) ? { first: lag, weights: [1] } : stencil(lag);
  const start = Math.max(0, -first);
  const delayed = weights.flatMap((gain, i) => beamTaps(aftWeights, start + first + i, gain));
  return { step: alternating ? 2 : 1, streams: [beamTaps(fore, start), delayed] };
}

/** The two-pulse canceller's pair: one beam at pulses n and n + lag. */
export function mtiPair(lag: number, beam: readonly Complex[] = [ONE]): PulseFilter {
  return pairFilter({ lag: Math.max(1, Math.round(lag)), scheme: "simultaneous", fore: beam, aft: beam });
}

/** (first − second)/√2, which passes noise at unit gain. */
export function difference({ step, streams: [first, second] }: PulseFilter): PulseFilter {
  const scaled = (taps: Tap[], gain: number): Tap[] => taps.map((tap) => ({ ...tap, weight: scale(tap.weight, gain) }));
  return { step, streams: [[...scaled(first, Math.SQRT1_2), ...scaled(second, -Math.SQRT1_2)]] };
}
