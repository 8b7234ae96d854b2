import type { Compression, Waveform } from "../stream/pulse.js";
import { at, type ComplexArray, conjugate, inner, pack, polar, power, put } from "../../math/complex.js";
import { sequence, SPEED_OF_LIGHT, sum } from "../../math/scalar.js";
import { makeWindow, type WindowChoice } from "../../math/windows/windows.js";

/** Samples. It keeps rounding from adding one to a pulse of a whole number of them. */
const EDGE = 1e-9;

export const pulseSamples = ({ pulseWidth, sampleRate }: Waveform): number =>
  Math.max(1, Math.ceil(pulseWidth * sampleRate - EDGE));

export const gateSpacing = ({ sampleRate }: Waveform): number => SPEED_OF_LIGHT / (2 * sampleRate);

/** A waveform's own fields, from anything that has them. */
export function waveformOf({ pulseWidth, bandwidth, sampleRate, isDownChirp }: Waveform): Waveform {
  return { pulseWidth, bandwidth, sampleRate, ...(isDownChirp && { isDownChirp }) };
}

/** exp(±jπ·(B/τ)·(t − τ/2)²) at unit energy. The first sample is taken `lateness` of a sample into the pulse. */
export function chirp(waveform: Waveform, lateness = 0): ComplexArray {
  const { pulseWidth, sampleRate } = waveform;
  const bandwidth = waveform.isDownChirp ? -waveform.bandwidth : waveform.bandwidth;
  const count = pulseSamples(waveform);
  const samples = new Float64Array(2 * count);
  for (let i = 0; i < count && i + lateness < pulseWidth * sampleRate; i++) {
    const time = (i + lateness) / sampleRate - pulseWidth / 2;
    put(samples, i, polar(1 / Math.sqrt(count), (Math.PI * bandwidth * time * time) / pulseWidth));
  }
  return samples;
}

/** Power of the compressed pulse `delay` seconds from its peak: the chirp's ambiguity function at zero Doppler. */
export function rangeResponse({ pulseWidth, bandwidth }: Waveform, delay: number): number {
  const overlap = Math.max(0, 1 - Math.abs(delay) / pulseWidth);
  const x = Math.PI * bandwidth * delay;
  return x === 0 ? 1 : (Math.sin(x * overlap) / x) ** 2;
}

/** No taper: the matched filter. */
export const UNTAPERED: WindowChoice = { window: "rectangular" };

export const isTapered = ({ window }: WindowChoice): boolean => window !== "rectangular";

/** What each echo is correlated with: the chirp under the range taper, at unit energy. */
function replica(waveform: Waveform, taper = UNTAPERED): ComplexArray {
  const samples = chirp(waveform);
  if (!isTapered(taper)) return samples;
  const count = samples.length / 2;
  const weights = makeWindow(taper, count);
  return samples.map((value, i) => value * weights[i >> 1] * Math.sqrt(count));
}

/** The matched filter's taps: that replica, reversed and conjugated. */
export function matchedTaps(waveform: Waveform, taper?: WindowChoice): ComplexArray {
  const reference = replica(waveform, taper);
  return pack(sequence(reference.length / 2, (i) => conjugate(at(reference, i))).reverse());
}

/** The share of a matched echo's power that a gate gets from an echo `offset` gates beyond it. */
export function gateGain(waveform: Waveform, offset: number, taper = UNTAPERED): number {
  const start = Math.ceil(offset);
  const reference = replica(waveform, taper);
  const echo = chirp(waveform, start - offset);
  if (2 * Math.abs(start) >= echo.length) return 0;
  if (start >= 0) return power(inner(reference.subarray(2 * start), echo));
  return power(inner(echo.subarray(-2 * start), reference));
}

/** Summed power correlation of 2.5% between training cells raises the false-alarm rate by a few per cent. */
const TOLERATED_CORRELATION = 0.025;
const CORRELATED_CELLS = 8;

export function compression(waveform: Waveform, taper = UNTAPERED): Compression {
  const samples = replica(waveform, taper);
  const length = samples.length / 2;
  const correlation = (lag: number): number =>
    lag < length ? power(inner(samples.subarray(0, -2 * lag), samples.subarray(2 * lag))) : 0;
  const shared = (stride: number): number => sum(sequence(CORRELATED_CELLS, (k) => correlation((k + 1) * stride)));
  // A taper widens the pulse by as much as it lowers the peak.
  const widening = isTapered(taper) ? 1 / gateGain(waveform, 0, taper) : 1;
  const resolution = Math.min(length, (widening * waveform.sampleRate) / waveform.bandwidth);
  let independentStride = Math.max(1, Math.floor(resolution));
  while (shared(independentStride) > TOLERATED_CORRELATION) independentStride++;
  return { resolution, length, independentStride, waveform: waveformOf(waveform), taper };
}

const planned = new WeakSet<Waveform>();

/** Marks a plan's waveform, which stands for "whatever was sent". One that a user builds may be mismatched on purpose. */
export function asPlanned(waveform: Waveform): Waveform {
  planned.add(waveform);
  return waveform;
}

export const isPlanned = (waveform: Waveform): boolean => planned.has(waveform);
