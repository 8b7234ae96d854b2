import { add, type Complex, type ComplexArray, power, put, ZERO } from "../../math/complex.js";
import { linspace, maximum, cyclic, sequence, sum } from "../../math/scalar.js";
import type { PulseFilter } from "../stream/taps.js";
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

function powerOf(steering: readonly Complex[][]): number {
  let total = 0;
  for (const cycle of steering) for (const gain of cycle) total += power(gain);
  return total;
}

/** The azimuths between which the antenna hears the ground at a range. Undefined if it hears none. */
function audibleSpan(patterns: Patterns, range: number): [number, number] | undefined {
  const half = Math.ceil((STEPS_PER_BEAM.rough * Math.PI) / 2 / halfWidthOf(patterns));
  const azimuths = linspace(-Math.PI / 2, Math.PI / 2, 2 * half + 1);
  const levels = patterns.ringAt(range, azimuths).map(({ steering }) => powerOf(steering));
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

/** What each stream makes of one direction, whose phase advances by `turn` radians a pulse. */
function streamVoltages(
  { streams }: PulseFilter,
  rings: readonly RingPoint[][],
  direction: number,
  turn: number,
  voltages: Float64Array,
): void {
  for (let stream = 0; stream < streams.length; stream++) {
    let total = ZERO;
    for (const tap of streams[stream])
      total = add(total, tapResponse([tap], rings[tap.offset][direction].steering, turn));
    put(voltages, stream, total);
  }
}

/** Adds one direction to the bins from `first` on, each with its weight. */
function addDirection(
  { powers, crosses }: GroundSpectrum,
  voltages: Float64Array,
  first: number,
  weights: Float64Array,
): void {
  const bins = powers[0].length;
  for (let stream = 0, p = 0; stream < powers.length; stream++, p += 2) {
    const own = powers[stream];
    const level = voltages[p] * voltages[p] + voltages[p + 1] * voltages[p + 1];
    for (let i = 0, bin = first; i < weights.length; i++, bin = bin + 1 < bins ? bin + 1 : 0)
      own[bin] += weights[i] * level;
    if (stream === 0) continue;
    const cross = crosses[stream - 1];
    const re = voltages[p] * voltages[p - 2] + voltages[p + 1] * voltages[p - 1];
    const im = voltages[p + 1] * voltages[p - 2] - voltages[p] * voltages[p - 1];
    for (let i = 0, bin = first; i < weights.length; i++, bin = bin + 1 < bins ? bin + 1 : 0) {
      cross[2 * bin] += weights[i] * re;
      cross[2 * bin + 1] += weights[i] * im;
    }
  }
}

export const emptySpectrum = (streams: number, bins: number): GroundSpectrum => ({
  powers: sequence(streams, () => new Float64Array(bins)),
  crosses: sequence(streams - 1, () => new Float64Array(2 * bins)),
});

/**
 * What even, still ground at one range puts into each bin of a filter's streams, up to a scale. A bin holds
 * Σ |W(f − bin)|²·a·aᴴ over the directions, where W is the taper's response, f a direction's Doppler, and a the streams'
 * response to it.
 */
export function expectedGround(
  patterns: Patterns,
  filter: PulseFilter,
  { bins, window, velocityAmbiguity, prf }: DopplerAxes & { prf: number },
  range: number,
): GroundSpectrum {
  const spectrum = emptySpectrum(filter.streams.length, bins);
  const span = audibleSpan(patterns, range);
  if (!span) return spectrum;
  const binsPerSine = (patterns.speed * bins) / velocityAmbiguity;
  const step = Math.min(halfWidthOf(patterns) / STEPS_PER_BEAM.fine, 1 / (STEPS_PER_BIN * binsPerSine));
  const count = Math.ceil((span[1] - span[0]) / step);
  const azimuths = sequence(count, (i) => span[0] + ((i + 0.5) * (span[1] - span[0])) / count);
  const { fillGains } = dopplerResponse(window, bins);
  const reach = Math.min(LEAK_BINS, bins / 2);
  const { scanRate = 0 } = patterns;
  const offsets = [...new Set(filter.streams.flat().map(({ offset }) => offset))];
  const voltages = new Float64Array(2 * filter.streams.length);
  const weights = new Float64Array(2 * reach);

  for (const { time, share } of scanTimes(patterns, window, filter.step / prf)) {
    const ringAfter = (offset: number): RingPoint[] =>
      patterns.ringAt(range, azimuths, scanRate * (time + offset / prf));
    const rings: RingPoint[][] = [];
    for (const offset of offsets)
      rings[offset] = scanRate || offset === offsets[0] ? ringAfter(offset) : rings[offsets[0]];
    rings[offsets[0]].forEach(({ sine }, i) => {
      const doppler = sine * binsPerSine;
      const turn = (2 * Math.PI * doppler) / (bins * filter.step);
      streamVoltages(filter, rings, i, turn, voltages);
      const first = Math.ceil(doppler - reach);
      fillGains(weights, first - doppler, share);
      addDirection(spectrum, voltages, cyclic(first + bins / 2, bins), weights);
    });
  }
  return spectrum;
}
