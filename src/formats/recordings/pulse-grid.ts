import { sequence } from "../../math/scalar.js";
import { InputError, naming } from "../../support/input-error.js";
import { elementCount } from "../arrays/elements.js";
import type { ReadElements, StoredArray } from "../arrays/stored-array.js";
import { type Coding, codingOf } from "./converter.js";

/** An axis: its length, and the elements from one of its indices to the next. */
export interface Extent {
  length: number;
  stride: number;
}

/** The axes along which an array holds its pulses. */
export interface PulseLayout {
  pulse: Pick<Extent, "stride">;
  sample: Extent;
  /** Several merge, with the earlier slowest. */
  channels: Extent[];
  iq?: Extent;
}

/** Where the samples of some channels lie in an array. It counts in real values, of which a complex element has two. */
export interface PulseGrid extends Coding {
  /** The file, for messages. */
  name: string;
  /** In each pulse. */
  samples: number;
  pulseStride: number;
  sampleStride: number;
  /** From the start of a pulse to each channel's first I, and to its first Q if it has one. */
  channels: number[][];
  /** Where each whole CPI starts. */
  starts: number[];
}

/** Reads values that come as `run` I's and then their Q's, as if each I had its Q beside it. */
function pairing(read: ReadElements, run: number): ReadElements {
  const group = 2 * run;
  return (first, count) => {
    const start = group * Math.floor(first / group);
    const end = group * Math.ceil((first + count) / group);
    const stored = read(start, end - start);
    const paired = new Float64Array(stored.length);
    for (let i = 0; i < paired.length; i++) {
      const place = i % group;
      paired[i] = stored[i - place + (place % 2) * run + (place >> 1)];
    }
    return paired.subarray(first - start, first - start + count);
  };
}

/** `starts` are the elements at which the CPIs start. `bits` and `iqRun` are the scenario's. */
export function pulseGrid(
  name: string,
  array: Pick<StoredArray, "shape" | "type" | "isComplex" | "open">,
  { pulse, sample, channels, iq }: PulseLayout,
  starts: number[],
  { bits, iqRun = 1 }: { bits?: number; iqRun?: number } = {},
): PulseGrid {
  // These errors name the file here, since those of a scenario are given the scenario's name.
  const opened = naming(name, array.open);
  const readElements: ReadElements = (first, count) => naming(name, () => opened(first, count));
  const elements = elementCount(array.shape);
  const coding = codingOf({ read: readElements, type: array.type, count: elements }, bits);

  const width = array.isComplex ? 2 : 1;
  const read: ReadElements = (first, count) => coding.read(first / width, Math.ceil(count / width));
  const iqStride = array.isComplex ? 1 : iq?.stride;
  if (iqRun > 1 && (iqStride !== 1 || (width * elements) % (2 * iqRun) !== 0))
    throw new InputError(
      `the values must come in whole runs of ${iqRun}, with \`iq\` as the fastest axis; check both`,
      {
        key: "recording.iqRun",
      },
    );
  let offsets = [0];
  for (const { length, stride } of channels)
    offsets = offsets.flatMap((offset) => sequence(length, (channel) => offset + width * channel * stride));
  return {
    ...coding,
    read: iqRun > 1 ? pairing(read, iqRun) : read,
    name,
    samples: sample.length,
    pulseStride: width * pulse.stride,
    sampleStride: width * sample.stride,
    channels: offsets.map((offset) => (iqStride === undefined ? [offset] : [offset, offset + iqStride])),
    starts: starts.map((start) => width * start),
  };
}
