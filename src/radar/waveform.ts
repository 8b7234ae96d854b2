import { type ComplexArray, inner, polar, power, put } from "../math/complex.js";
import { SPEED_OF_LIGHT } from "../math/scalar.js";
import type { Compression } from "./pulse.js";

/** An up-chirp centred on zero frequency. Seconds and hertz. */
export interface Waveform {
  pulseWidth: number;
  bandwidth: number;
  sampleRate: number;
}

const EDGE = 1e-9;

export const pulseSamples = ({ pulseWidth, sampleRate }: Waveform): number =>
  Math.max(1, Math.ceil(pulseWidth * sampleRate - EDGE));

export const gateSpacing = ({ sampleRate }: Waveform): number => SPEED_OF_LIGHT / (2 * sampleRate);

/** exp(jπ·(B/τ)·(t − τ/2)²) at unit energy. The first sample is taken `lateness` of a sample into the pulse. */
export function chirp(waveform: Waveform, lateness = 0): ComplexArray {
  const { pulseWidth, bandwidth, sampleRate } = waveform;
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

/** The share of a compressed echo's power that its nearest gate gets, when it lies `offset` gates from it. */
export function straddleGain(waveform: Waveform, offset: number): number {
  const start = Math.ceil(offset);
  const replica = chirp(waveform).subarray(2 * start);
  return power(inner(replica, chirp(waveform, start - offset)));
}

export function compression(waveform: Waveform): Compression {
  const samples = chirp(waveform);
  const length = samples.length / 2;
  const correlation = (lag: number): number =>
    lag < length ? power(inner(samples.subarray(0, -2 * lag), samples.subarray(2 * lag))) : 0;
  // Summed power correlation of 2.5% raises the false-alarm rate by a few per cent.
  const shared = (stride: number): number =>
    [1, 2, 3, 4, 5, 6, 7, 8].reduce((total, k) => total + correlation(k * stride), 0);
  const resolution = Math.min(length, waveform.sampleRate / waveform.bandwidth);
  let independentStride = Math.max(1, Math.floor(resolution));
  while (shared(independentStride) > 0.025) independentStride++;
  return { resolution, length, independentStride };
}
