import { InputError } from "../../support/input-error.js";
import { allocateSamples, type Samples } from "../../math/samples.js";
import { sequence } from "../../math/scalar.js";
import type { Stream } from "../sigmf/streams.js";

/** After scaling. Beyond it a power would overflow single precision. */
const GREATEST_SAMPLE = 1e12;
/** A peak is taken as at least 2 to this power, so that its reciprocal is finite in double precision. */
const LEAST_EXPONENT = -1000;

export const pulseBytes = (stream: Stream, samplesPerPulse: number): number =>
  samplesPerPulse * stream.channels * stream.datatype.bytes;

function valuesOf(stream: Stream, samplesPerPulse: number, pulse: number): ArrayLike<number> {
  const bytes = pulseBytes(stream, samplesPerPulse);
  const raw = stream.samples.read(pulse * bytes, bytes);
  if (raw.length < bytes)
    throw new InputError(`the data ends inside pulse ${pulse}; the file shrank while it was being read`, {
      file: stream.name,
    });
  return stream.datatype.decode(raw);
}

/** A power of two that brings the first echoes near 1. It changes no digit, and keeps any scale within single precision. */
export function scaleOf(stream: Stream, samplesPerPulse: number, pulses: number): number {
  for (let pulse = 0; pulse < pulses; pulse++) {
    const values = Array.from(valuesOf(stream, samplesPerPulse, pulse)).filter(Number.isFinite);
    const peak = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    if (peak === 0) continue;
    const exponent = Math.max(LEAST_EXPONENT, Math.round(Math.log2(peak)));
    return 2 ** -exponent;
  }
  return 1;
}

/** One pulse of each of a stream's channels. */
export function readPulse(stream: Stream, samplesPerPulse: number, pulse: number, scale: number): Samples[] {
  const values = valuesOf(stream, samplesPerPulse, pulse);
  const step = 2 * stream.channels;
  return sequence(stream.channels, (channel) => {
    const samples = allocateSamples(samplesPerPulse);
    let total = 0;
    for (let i = 0, p = 2 * channel; i < samples.length; i += 2, p += step) {
      const re = scale * values[p];
      const im = scale * values[p + 1];
      samples[i] = re;
      samples[i + 1] = im;
      total += Math.abs(re) + Math.abs(im);
    }
    if (total < GREATEST_SAMPLE) return samples;
    throw new InputError(
      `pulse ${pulse} holds a sample that is not a finite number of the recording's scale; check core:datatype and its byte order, or choose other CPIs`,
      { file: stream.name },
    );
  });
}
