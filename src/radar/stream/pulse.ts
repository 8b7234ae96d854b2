import type { WindowChoice } from "../../math/windows/windows.js";
import type { Samples } from "../../math/samples.js";
import type { Dwell } from "./dwell.js";
import { demand } from "../../support/arguments.js";
import type { Workspace } from "../../math/workspace.js";

/** What the samples of a pulse stand for. They stay the same through a CPI, and may change from one to the next. */
export interface PulseAxes {
  /** Metres. */
  wavelength: number;
  /** Seconds from one pulse of this stream to the next. */
  interval: number;
  /** Pulses of this stream in the CPI. */
  count: number;
  /** Slant range of sample 0, in metres. */
  nearRange: number;
  /** Metres of range for each sample. */
  gateSpacing: number;
  /** What was transmitted. A source that states it has a change of waveform followed. */
  waveform?: Waveform;
  /** Gates in the range window. A source that states it has a change of window followed. */
  gates?: number;
  /**
   * Set where the samples are not echoes as received: they have been through a matched filter, or are the beat signal of
   * an FMCW sweep. For a sweep, `nearRange`, `gateSpacing` and `gates` are those that `compress` is to give.
   */
  domain?: "compressed" | "dechirped";
  /** Seconds that the CPI's raw pulses took. Set by a filter that changes `count`. */
  duration?: number;
  /** Set by `compress`. */
  compression?: Compression;
}

/** The echoes of one transmission. Operators never change a pulse, so it is safe to keep. */
export interface Pulse {
  /** The number of its CPI, from 0. */
  readonly cpi: number;
  /** Position within the CPI, from 0. */
  readonly index: number;
  /** What its samples stand for. */
  readonly axes: PulseAxes;
  /** One array for each receiver. */
  readonly channels: readonly Samples[];
  /** Simulated and replayed pulses have one. Without it, CPIs are taken to follow each other from time zero. */
  readonly dwell?: Dwell;
  /** Set by `lockToGround` once it has changed the samples. */
  readonly isLocked?: boolean;
  /** @internal */
  readonly workspace?: Workspace;
  /**
   * The channels `of`, with as many more gates before them as after.
   * @internal
   */
  readonly surround?: { of: readonly Samples[]; channels: readonly Samples[] };
}

/** Gates beyond each end of the window that a delay of a cell or two draws on. */
export const SETTLING_GATES = 16;

/**
 * A pulse's channels with the gates about them, unless an operator has replaced those channels since.
 * @internal
 */
export const surroundOf = ({ channels, surround }: Pulse): readonly Samples[] =>
  surround?.of === channels ? surround.channels : channels;

/** Which inner loops to use. */
export interface KernelChoice {
  /** `simd` by default. `portable` is plain JavaScript. */
  kernels?: "simd" | "portable";
}

/** The inner loops to use, and the memory for their results. */
export type Compute = KernelChoice & { workspace?: Workspace };

export function checkPulse(pulse: Pulse): void {
  const isPulse = pulse?.axes !== undefined && pulse.channels?.length > 0;
  demand(isPulse, "a value in the stream", pulse, "pulses here, each with its cpi, index, axes and channels");
}

/** Seconds that a CPI's raw pulses took. */
export const durationOf = ({ duration, count, interval }: PulseAxes): number => duration ?? count * interval;

/** All that an operator's preparation for a pulse can depend on. */
export const shapeOf = ({ axes, channels }: Pulse): unknown[] => [axes, channels.length, channels[0].length];

/** A linear chirp centred on zero frequency. */
export interface Waveform {
  /** Seconds. */
  pulseWidth: number;
  /** Hertz. */
  bandwidth: number;
  /** Complex samples a second. */
  sampleRate: number;
  /** True if its frequency falls. By default it rises. */
  isDownChirp?: boolean;
}

/** The shape of the compressed pulse, in gates. */
export interface Compression {
  /** The width of a resolution cell. Without a taper it is the distance from the peak to the first null. */
  resolution: number;
  /** Reach of the range sidelobes. */
  length: number;
  /** The least spacing at which noise in two gates is as good as independent. */
  independentStride: number;
  /** What was compressed. With it a detector can subtract a strong echo's range sidelobes. */
  waveform?: Waveform;
  /** The range taper. */
  taper?: WindowChoice;
  /** Set where the waveform is an FMCW sweep: the length of its range transform. */
  transformLength?: number;
}
