import {
  add,
  at,
  type Complex,
  type ComplexArray,
  conjugate,
  multiply,
  pack,
  power,
  ZERO,
} from "../../math/complex.js";
import { linspace, maximum, cyclic, sequence, sum } from "../../math/scalar.js";
import type { PulseFilter, Tap } from "../stream/taps.js";
import { dopplerResponse } from "../../math/windows/response.js";
import { tapResponse } from "../stream/wiring.js";
import type { Nominal, RingPoint } from "../stream/dwell.js";
import type { MapAxes } from "../stream/maps.js";

/** The ground in each Doppler bin of some streams. */
export interface GroundSpectrum {
  /** As [stream][bin]. */
  powers: Float64Array[];
  /** In each bin: each stream after the first, times the conjugate of the one before it. */
  crosses: ComplexArray[];
}

export type DopplerAxes = Pick<MapAxes, "bins" | "window" | "velocityAmbiguity">;

/** Directions across the half-power half of the beam: to find where it lies, and then to sum it. */
const STEPS_PER_BEAM = { rough: 2, fine: 6 };
/** Directions for each Doppler bin, which is enough to sum under a taper's main lobe. */
const STEPS_PER_BIN = 1.25;
/** Beyond where the two-way pattern last has this share of its peak, the ground is left out. */
const FAINTEST = 1e-7;
/** Bins each way that a direction leaks into. */
const LEAK_BINS = 24;
/** Times through a CPI at which a scanning beam is sampled. */
const SCAN_TIMES = 7;

export type Patterns = Required<Pick<Nominal, "ringAt">> & Nominal;

/** Radians of azimuth, at least, from the beam's axis to its half-power edge. */
export const halfWidthOf = ({ halfPowerSine, foreshortening = 1 }: Nominal): number => halfPowerSine / foreshortening;

/** The azimuths between which the antenna hears the ground at a range. Undefined if it hears none. */
function audibleSpan(patterns: Patterns, range: number): [number, number] | undefined {
  const half = Math.ceil((STEPS_PER_BEAM.rough * Math.PI) / 2 / halfWidthOf(patterns));
  const azimuths = linspace(-Math.PI / 2, Math.PI / 2, 2 * half + 1);
  const levels = patterns.ringAt(range, azimuths).map(({ steering }) => sum(steering.flat().map(power)));
  const strongest = maximum(levels);
  const isHeard = (level: number): boolean => level > FAINTEST * strongest;
  const [first, last] = [levels.findIndex(isHeard), levels.findLastIndex(isHeard)];
  return first < 0 ? undefined : [azimuths[Math.max(0, first - 1)], azimuths[Math.min(2 * half, last + 1)]];
}

/** Seconds from the middle of the CPI, each with its share of the taper's energy. */
function scanTimes({ scanRate }: Patterns, window: Float32Array, interval: number): { time: number; share: number }[] {
  if (!scanRate) return [{ time: 0, share: 1 }];
  const outputs = sequence(SCAN_TIMES, (i) => Math.floor(((i + 0.5) * window.length) / SCAN_TIMES));
  const total = sum(outputs.map((output) => window[output] ** 2));
  return outputs.map((output) => ({
    time: (output - (window.length - 1) / 2) * interval,
    share: window[output] ** 2 / total,
  }));
}

/** Adds one direction to the bins from `first` on, each with its weight. */
function addDirection(
  { powers, crosses }: GroundSpectrum,
  voltages: ComplexArray,
  first: number,
  weights: Float64Array,
): void {
  powers.forEach((own, stream) => {
    const level = power(at(voltages, stream));
    for (let i = 0; i < weights.length; i++) own[cyclic(first + i, own.length)] += weights[i] * level;
  });
  crosses.forEach((cross, pair) => {
    const { re, im } = multiply(at(voltages, pair + 1), conjugate(at(voltages, pair)));
    for (let i = 0; i < weights.length; i++) {
      const p = cyclic(2 * (first + i), cross.length);
      cross[p] += weights[i] * re;
      cross[p + 1] += weights[i] * im;
    }
  });
}

/** One direction of still ground. */
export interface ClutterPatch {
  /** In bins from the one at rest, before it is folded. */
  doppler: number;
  /** Of the CPI, which is less than one only under a scan. */
  share: number;
  /** What each stream makes of it. */
  voltages: ComplexArray;
}

/** The clutter ridge at one range: evenly spaced directions, each with its Doppler f = 2·v·sine/λ and its steering vector. */
export function clutterRidge(
  patterns: Patterns,
  { streams, step: pulsesPerOutput }: PulseFilter,
  { bins, window, velocityAmbiguity, prf }: DopplerAxes & { prf: number },
  range: number,
): ClutterPatch[] {
  const span = audibleSpan(patterns, range);
  if (!span) return [];
  const binsPerSine = (patterns.speed * bins) / velocityAmbiguity;
  const step = Math.min(halfWidthOf(patterns) / STEPS_PER_BEAM.fine, 1 / (STEPS_PER_BIN * binsPerSine));
  const count = Math.ceil((span[1] - span[0]) / step);
  const azimuths = sequence(count, (i) => span[0] + ((i + 0.5) * (span[1] - span[0])) / count);
  const { scanRate = 0 } = patterns;
  return scanTimes(patterns, window, pulsesPerOutput / prf).flatMap(({ time, share }) => {
    const rings: RingPoint[][] = [];
    const ringAfter = (offset: number): RingPoint[] =>
      (rings[scanRate ? offset : 0] ??= patterns.ringAt(range, azimuths, scanRate * (time + offset / prf)));
    return ringAfter(0).map(({ sine }, i) => {
      const doppler = sine * binsPerSine;
      const turn = (2 * Math.PI * doppler) / (bins * pulsesPerOutput);
      const voltageOf = (tap: Tap): Complex => tapResponse([tap], ringAfter(tap.offset)[i].steering, turn);
      return { doppler, share, voltages: pack(streams.map((taps) => taps.map(voltageOf).reduce(add, ZERO))) };
    });
  });
}

/**
 * What even, still ground at one range puts into each bin of a filter's streams, up to a scale. A bin holds
 * Σ |W(f − bin)|²·a·aᴴ along the clutter ridge, where W is the taper's response.
 */
export function expectedGround(
  patterns: Patterns,
  filter: PulseFilter,
  axes: DopplerAxes & { prf: number },
  range: number,
): GroundSpectrum {
  const { bins, window } = axes;
  const spectrum = {
    powers: filter.streams.map(() => new Float64Array(bins)),
    crosses: filter.streams.slice(1).map(() => new Float64Array(2 * bins)),
  };
  const { fillGains } = dopplerResponse(window, bins);
  const reach = Math.min(LEAK_BINS, bins / 2);
  const weights = new Float64Array(2 * reach);
  for (const { doppler, share, voltages } of clutterRidge(patterns, filter, axes, range)) {
    const first = Math.ceil(doppler - reach);
    fillGains(weights, first - doppler, share);
    addDirection(spectrum, voltages, cyclic(first + bins / 2, bins), weights);
  }
  return spectrum;
}
