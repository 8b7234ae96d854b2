import type { Complex } from "../math/complex.js";
import type { DetectorKind } from "./thresholds/cfar-rules.js";
import type { TrainingChoice } from "./thresholds/cfar-window.js";
import type { KernelChoice } from "./stream/pulse.js";
import type { Scheme } from "./cancelling/taps.js";
import type { Waveform } from "./compression/waveform.js";
import type { WindowChoice } from "./doppler/windows.js";

export const PROCESSOR_NAMES = ["doppler", "mti", "dpca", "adaptive", "stap"] as const;
export type ProcessorName = (typeof PROCESSOR_NAMES)[number];

/** Weights on the channels, each of unit noise gain. */
export interface Beams {
  fore: Complex[];
  aft: Complex[];
  /** The antenna without the trick: TE11 alone, or the whole array. */
  plain: Complex[];
}

export interface CfarOptions extends TrainingChoice, KernelChoice {
  /** Chance of a false alarm in each range–Doppler cell. */
  pfa: number;
  /** Cell averaging (the default here), greatest of, smallest of, order statistic, or the detector for real `ground`. */
  kind?: DetectorKind;
}

export interface AdaptiveSettings {
  /** Independent range cells that train each set of weights. */
  trainingCells: number;
  /** Independent cells left out on each side of the gates that the weights serve. */
  guardCells: number;
  /** Added to the covariance's diagonal, relative to thermal noise. */
  loadingDb: number;
  /** Whether to leave gates that look like targets out of training. */
  censor: boolean;
  /** Adjacent Doppler bins that `stap` combines. */
  bins: number;
}

/** Where the receivers of an array lie, for measuring azimuth. */
export interface Manifold {
  /** Metres ahead of the array's centre, one for each channel. */
  positions: number[];
  /** The search covers this much of sin(azimuth) either side of broadside. */
  reach: number;
  /** The platform's believed speed in m/s. */
  speed: number;
}

/** The antenna and the flight as they were designed, without faults or crab. */
export interface Nominal {
  /** The platform's believed speed in m/s. */
  speed: number;
  /** The along-track direction cosine at which the one-way beam is at half power. */
  halfPowerSine: number;
  /** `steering` toward the ground at a slant range, for each along-track direction cosine. Undefined out of sight. */
  steeringAt(rangeM: number, sines: readonly number[]): (Complex[][] | undefined)[];
}

/** All that the processing knows. It holds no targets, no clutter, no faults and no seed. */
export interface RadarSettings extends KernelChoice {
  /** Metres. */
  wavelength: number;
  prf: number;
  pulsesPerCpi: number;
  waveform: Waveform;
  /** Slant range of gate 0 in metres. */
  nearRange: number;
  gates: number;
  scheme: Scheme;
  lag: number;
  /** Real receivers. A further channel, if there is one, is the plain antenna simulated for comparison. */
  receivers: number;
  beams: Beams;
  /** The two-way voltage from a target on the beam's axis: for each channel, a cycle over the pulses. */
  steering: Complex[][];
  manifold?: Manifold;
  /** Without it, nothing but the echoes tells a building from a mover. */
  nominal?: Nominal;
  processors: ProcessorName[];
  taper: WindowChoice;
  /** On the matched filter. None by default. */
  rangeTaper?: WindowChoice;
  cfar: CfarOptions;
  adaptive: AdaptiveSettings;
}
