import { allocateSamples, type Samples } from "../../math/samples.js";
import { clamp, maximum, sequence } from "../../math/scalar.js";
import { InputError } from "../../support/input-error.js";
import type { PulseGrid } from "./pulse-grid.js";

/** After scaling. Beyond it a power would overflow single precision. */
const GREATEST_SAMPLE = 1e12;
/** A peak is taken as at least 2 to this power, so that its reciprocal is finite in double precision. */
const LEAST_EXPONENT = -1000;
/** Values that one read asks for, unless a single pulse has more. */
const RUN_VALUES = 1 << 17;

/** What the I and the Q of every sample are multiplied by. */
export type Gains = readonly [number, number];

/** Consecutive pulses. An axis that is slower than the pulses is read an index at a time, and any other all at once. */
function readPulses(grid: PulseGrid, start: number, count: number, gains: Gains): Samples[][] {
  const { read, zero, channels, samples, pulseStride, sampleStride } = grid;
  const pulses = sequence(count, () => channels.map(() => allocateSamples(samples)));
  // Each I and each Q lies some way into a run of whole pulses, which others may share.
  const parts = channels.flatMap((offsets, channel) =>
    offsets.map((offset, iq) => ({ channel, iq, run: offset - (offset % pulseStride), into: offset % pulseStride })),
  );
  const samplesPerRead = sampleStride < pulseStride ? samples : 1;
  const last = (count - 1) * pulseStride + (samplesPerRead - 1) * sampleStride + maximum(parts.map(({ into }) => into));
  for (const run of new Set(parts.map((part) => part.run))) {
    const sharing = parts.filter((part) => part.run === run);
    for (let first = 0; first < samples; first += samplesPerRead) {
      const values = read(start + run + first * sampleStride, last + 1);
      const end = 2 * (first + samplesPerRead);
      for (let pulse = 0; pulse < count; pulse++) {
        for (let part = 0; part < sharing.length; part++) {
          const { channel, iq, into } = sharing[part];
          const target = pulses[pulse][channel];
          const gain = gains[iq];
          for (let to = 2 * first + iq, from = pulse * pulseStride + into; to < end; to += 2, from += sampleStride)
            target[to] = gain * (values[from] - zero);
        }
      }
    }
  }
  return pulses;
}

function isSound(samples: Samples): boolean {
  let total = 0;
  for (let i = 0; i < samples.length; i++) total += Math.abs(samples[i]);
  return total < GREATEST_SAMPLE;
}

/** Each pulse of one of a grid's CPIs, as its channels. `firstPulse` numbers them in messages. */
export function* readCpi(
  grid: PulseGrid,
  held: number,
  { count, firstPulse }: { count: number; firstPulse: number },
  gains: Gains,
): Generator<Samples[]> {
  const batch = clamp(Math.floor(RUN_VALUES / grid.pulseStride), 1, count);
  for (let first = 0; first < count; first += batch) {
    const start = grid.starts[held] + first * grid.pulseStride;
    const pulses = readPulses(grid, start, Math.min(batch, count - first), gains);
    for (const [index, channels] of pulses.entries()) {
      if (!channels.every(isSound))
        throw new InputError(
          `pulse ${firstPulse + first + index} holds a sample that is not a finite number of the recording's scale; check the datatype and its byte order, or choose other CPIs`,
          { file: grid.name },
        );
      yield channels;
    }
  }
}

/** A power of two that brings the first echoes near 1. It changes no digit, and keeps any scale within single precision. */
export function scaleOf({ read, starts, pulseStride, sampleStride, samples, zero }: PulseGrid, pulses: number): number {
  for (let pulse = 0; pulse < pulses; pulse++) {
    let peak = 0;
    for (let sample = 0; sample < samples; sample++) {
      const level = Math.abs(read(starts[0] + pulse * pulseStride + sample * sampleStride, 1)[0] - zero);
      if (level > peak && level < Infinity) peak = level;
    }
    if (peak > 0) return 2 ** -Math.max(LEAST_EXPONENT, Math.round(Math.log2(peak)));
  }
  return 1;
}
