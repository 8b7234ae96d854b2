import type { Kernels } from "../../math/kernels/types.js";
import type { Samples } from "../../math/samples.js";
import type { Compression } from "../compression/waveform.js";

/** What the samples of a pulse stream stand for. All pulses of a stream share one object. */
export interface PulseAxes {
  /** Metres. */
  wavelength: number;
  /** Seconds from one pulse of this stream to the next. */
  interval: number;
  /** Pulses of this stream in each CPI. */
  count: number;
  /** Slant range of sample 0, in metres. */
  nearRange: number;
  /** Metres of range for each sample. */
  gateSpacing: number;
  /** Set by `compress`. */
  compression?: Compression;
}

/** The echoes of one transmission. Operators never change a pulse, so it is safe to keep. */
export interface Pulse {
  readonly cpi: number;
  /** Position within the CPI, from 0. */
  readonly index: number;
  readonly axes: PulseAxes;
  /** One array for each receiver. */
  readonly channels: readonly Samples[];
}

export interface KernelChoice {
  /** `simd` by default. */
  kernels?: Kernels["name"];
}
