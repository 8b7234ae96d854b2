import { type Compute, durationOf, type Pulse, type PulseAxes } from "./pulse.js";
import { add, type Complex, ONE, power, scale, ZERO } from "../../math/complex.js";
import { selectKernels } from "../../math/kernels/select.js";
import type { Samples } from "../../math/samples.js";
import { sequence, sum } from "../../math/scalar.js";
import { InputError } from "../../support/input-error.js";
import { stencil } from "../../math/numerics/interpolate.js";
import { demand } from "../../support/arguments.js";

/** Whether the fore and aft states take turns from pulse to pulse, or are both received on every pulse. */
export type Scheme = "alternating" | "simultaneous";

export const SCHEMES: readonly Scheme[] = ["alternating", "simultaneous"];

/** One term of a filter's output. */
export interface Tap {
  /** Pulses after the output's first. */
  offset: number;
  /** From 0. */
  channel: number;
  /** What that channel of that pulse is multiplied by. */
  weight: Complex;
}

/** A filter across pulses and channels. Output p of each stream is the sum of its taps from pulse p·step on. */
export interface PulseFilter {
  /** Pulses from one output to the next. */
  step: number;
  /** The taps of each output channel. */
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
  /** The aft state's weights on the channels. */
  aft?: readonly Complex[];
}

/** Refuses weights that are not complex numbers, or are all zero. Absent ones pass. */
export function checkWeights(name: string, weights: readonly Complex[] | undefined): void {
  if (weights === undefined) return;
  const powers = Array.isArray(weights) ? weights.map((weight) => power({ ...weight })) : [];
  if (!powers.every(Number.isFinite) || !powers.some((value) => value > 0))
    throw new InputError(`${name} must be a list of complex numbers that are not all zero, such as [{re: 1, im: 0}]`);
}

/**
 * The taps that take one beam from one pulse, for building a filter.
 *
 * @param weights - One for each channel, such as `beams.fore`.
 * @param offset - Pulses after the output's first.
 * @param gain - Multiplies every weight.
 * @returns A tap for each weight that is not zero.
 */
export function beamTaps(weights: readonly Complex[], offset = 0, gain = 1): Tap[] {
  demand(Array.isArray(weights), "weights", weights, "one beam's list, such as beams.fore");
  return weights
    .map((weight, channel) => ({ offset, channel, weight: scale(weight, gain) }))
    .filter((tap) => power(tap.weight) !== 0);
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
  if (!(lag > 0 && lag < Infinity))
    throw new InputError(`${lag} pairs nothing; use a lag above zero`, { key: "dpca.lag" });
  const aftWeights = aft ?? (alternating ? [ONE] : [ZERO, ONE]);
  const { first, weights } = Number.isInteger(lag) ? { first: lag, weights: [1] } : stencil(lag);
  const start = Math.max(0, -first);
  const delayed = weights.flatMap((gain, i) => beamTaps(aftWeights, start + first + i, gain));
  return { step: alternating ? 2 : 1, streams: [beamTaps(fore, start), delayed] };
}

/** The two-pulse canceller's pair: one beam at pulses n and n + lag. */
export function mtiPair(lag: number, beam: readonly Complex[] = [ONE]): PulseFilter {
  return pairFilter({ lag: Math.max(1, Math.round(lag)), scheme: "simultaneous", fore: beam, aft: beam });
}

/** A filter of one stream, scaled to pass white noise at unit gain. Taps on the same sample add in voltage. */
export function atUnitNoiseGain({ step, streams: [taps] }: PulseFilter): PulseFilter {
  const merged = new Map<string, Tap>();
  for (const tap of taps) {
    const sample = `${tap.offset} ${tap.channel}`;
    merged.set(sample, { ...tap, weight: add(tap.weight, merged.get(sample)?.weight ?? ZERO) });
  }
  const norm = Math.sqrt(sum([...merged.values()].map(({ weight }) => power(weight))));
  if (norm === 0)
    throw new InputError("the filter's taps cancel each other, so it passes nothing; check their offsets");
  return { step, streams: [[...merged.values()].map((tap) => ({ ...tap, weight: scale(tap.weight, 1 / norm) }))] };
}

/** (first − second)/√2, which passes noise at unit gain. */
export function difference({ step, streams: [first, second] }: PulseFilter): PulseFilter {
  const scaled = (taps: Tap[], gain: number): Tap[] => taps.map((tap) => ({ ...tap, weight: scale(tap.weight, gain) }));
  return { step, streams: [[...scaled(first, Math.SQRT1_2), ...scaled(second, -Math.SQRT1_2)]] };
}

export function outputAxes(filter: PulseFilter, { axes, channels }: Pulse): PulseAxes {
  const count = outputCount(filter, axes.count);
  if (count < 1)
    throw new InputError(
      `a CPI of ${axes.count} pulses is too short for a filter that spans ${filterSpan(filter) + 1}; use a smaller lag`,
    );
  const needed = 1 + Math.max(...filter.streams.flat().map((tap) => tap.channel));
  if (channels.length < needed)
    throw new InputError(
      `the filter needs ${needed} channels, but the pulses have ${channels.length}; check the scheme`,
    );
  return { ...axes, count, interval: axes.interval * filter.step, duration: durationOf(axes) };
}

export const isPassThrough = (taps: Tap[]): boolean =>
  taps.length === 1 && taps[0].weight.re === 1 && taps[0].weight.im === 0;

/** One stream's outputs, from a CPI's rows as [channel][pulse]. They are those rows themselves where it only picks pulses. */
export function outputRows(
  rows: readonly Samples[][],
  filter: PulseFilter,
  taps: Tap[],
  { kernels, workspace }: Compute,
): Samples[] {
  const weights = taps.map(({ weight }) => weight);
  return sequence(outputCount(filter, rows[0].length), (output) => {
    const inputs = taps.map(({ channel, offset }) => rows[channel][output * filter.step + offset]);
    return isPassThrough(taps) ? inputs[0] : selectKernels(kernels).combine(inputs, weights, workspace);
  });
}
