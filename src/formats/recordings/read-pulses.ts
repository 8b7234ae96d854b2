import { allocateSamples, type Samples } from "../../math/samples.js";
import { clamp, sequence } from "../../math/scalar.js";
import { InputError } from "../../support/input-error.js";
import type { ReadElements } from "../arrays/stored-array.js";

/** After scaling. Beyond it a power would overflow single precision. */
const GREATEST_SAMPLE = 1e12;
/** A peak is taken as at least 2 to this power, so that its reciprocal is finite in double precision. */
const LEAST_EXPONENT = -1000;
/** Elements that one read asks for, unless a single pulse has more. */
const RUN_ELEMENTS = 1 << 16;

/** Elements from one index to the next along each axis. An axis that is absent has none. */
interface Strides {
  pulse: number;
  sample: number;
  channel?: number;
  iq?: number;
}

/** Where the samples of some channels lie in an array. */
export interface PulseGrid {
  /** The file, for messages. */
  name: string;
  read: ReadElements;
  isComplex?: boolean;
  /** The stored value that stands for zero. */
  zero: number;
  strides: Strides;
  channels: number;
  samples: number;
  /** The element at which each whole CPI starts. */
  starts: number[];
}

/** What the I and the Q of every sample are multiplied by. */
export type Gains = readonly [number, number];

export const isRealValued = ({ isComplex, strides }: PulseGrid): boolean => !isComplex && strides.iq === undefined;

/** A stretch of one axis. */
interface Span {
  first: number;
  count: number;
}

/** The samples of some pulses that lie side by side in the file. */
interface Run {
  channels: Span;
  samples: Span;
  /** For real values: 0 is I and 1 is Q. */
  parts: Span;
}

/** An axis that is slower than the pulses is read an index at a time, and any other all at once. */
function runsOf({ strides, channels, samples, isComplex }: PulseGrid): Run[] {
  const spans = (count: number, stride = 0): Span[] =>
    stride > strides.pulse ? sequence(count, (first) => ({ first, count: 1 })) : [{ first: 0, count }];
  const parts = isComplex || strides.iq !== undefined ? 2 : 1;
  return spans(parts, strides.iq).flatMap((part) =>
    spans(channels, strides.channel).flatMap((channel) =>
      spans(samples, strides.sample).map((sample) => ({ parts: part, channels: channel, samples: sample })),
    ),
  );
}

function copyRun(grid: PulseGrid, run: Run, start: number, pulses: Samples[][], gains: Gains): void {
  const { pulse: pulseStride, sample: sampleStride, channel: channelStride = 0, iq: iqStride = 0 } = grid.strides;
  const { channels, samples, parts } = run;
  const offsetOf = (index: (span: Span) => number): number =>
    index(channels) * channelStride + index(samples) * sampleStride + index(parts) * iqStride;
  const elements = (pulses.length - 1) * pulseStride + offsetOf(({ count }) => count - 1) + 1;
  const values = grid.read(start + offsetOf(({ first }) => first), elements);
  const width = grid.isComplex ? 2 : 1;
  if (values.length < width * elements)
    throw new InputError("the file shrank while it was being read; replay it once it is whole", { file: grid.name });
  const partStep = grid.isComplex ? 1 : iqStride;
  const step = width * sampleStride;
  const { zero } = grid;
  pulses.forEach((pulse, index) => {
    for (let channel = 0; channel < channels.count; channel++) {
      const target = pulse[channels.first + channel];
      for (let part = 0; part < parts.count; part++) {
        const gain = gains[parts.first + part];
        const end = 2 * (samples.first + samples.count);
        let source = width * (index * pulseStride + channel * channelStride) + part * partStep;
        for (let i = 2 * samples.first + parts.first + part; i < end; i += 2, source += step)
          target[i] = gain * (values[source] - zero);
      }
    }
  });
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
  const runs = runsOf(grid);
  const batch = clamp(Math.floor(RUN_ELEMENTS / grid.strides.pulse), 1, count);
  for (let first = 0; first < count; first += batch) {
    const pulses = sequence(Math.min(batch, count - first), () =>
      sequence(grid.channels, () => allocateSamples(grid.samples)),
    );
    for (const run of runs) copyRun(grid, run, grid.starts[held] + first * grid.strides.pulse, pulses, gains);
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
export function scaleOf({ read, starts, strides, samples, zero }: PulseGrid, pulses: number): number {
  for (let pulse = 0; pulse < pulses; pulse++) {
    let peak = 0;
    for (let sample = 0; sample < samples; sample++) {
      const level = Math.abs(read(starts[0] + pulse * strides.pulse + sample * strides.sample, 1)[0] - zero);
      if (level > peak && level < Infinity) peak = level;
    }
    if (peak > 0) return 2 ** -Math.max(LEAST_EXPONENT, Math.round(Math.log2(peak)));
  }
  return 1;
}
