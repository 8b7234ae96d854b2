import type { Samples } from "../../math/samples.js";
import type { Signatures } from "../peaks/signatures.js";
import type { Compression } from "../compression/waveform.js";

/** Cell (bin, gate) of a map is element bin·gates + gate. */
export interface MapAxes {
  bins: number;
  gates: number;
  nearRange: number;
  gateSpacing: number;
  /** Range rate for each bin, in m/s. It is negative, because bins ascend in Doppler; bin bins/2 is at rest. */
  velocityStep: number;
  /** Velocities this far apart, in m/s, can give the same response. */
  velocityAmbiguity: number;
  compression: Compression;
  /** The taper along slow time, of unit energy. */
  window: Float32Array;
  /** Set where weights across adjacent bins may have undone that taper. */
  isUntapered?: boolean;
  /** Set by adaptive weights: how many bins they reach to each side, and the most that they can raise a tone's leak. */
  weighting?: { reach: number; leakGain: number };
}

/** Slant range in metres. The gate may be fractional. */
export const rangeAt = (axes: MapAxes, gate: number): number => axes.nearRange + gate * axes.gateSpacing;

/** Range rate in m/s, positive moving away. The bin may be fractional. */
export const velocityAt = (axes: MapAxes, bin: number): number => (bin - axes.bins / 2) * axes.velocityStep;

export const gateOf = (axes: MapAxes, range: number): number => (range - axes.nearRange) / axes.gateSpacing;

export const binOf = (axes: MapAxes, velocity: number): number => axes.bins / 2 + velocity / axes.velocityStep;

/** Bins that one ambiguous span of velocity takes: the length of the Doppler transform. */
export const transformLength = (axes: MapAxes): number => Math.round(axes.velocityAmbiguity / -axes.velocityStep);

/** One bin of a map without its point echoes. */
export interface RemovedRow {
  residual: Samples;
  /** Where the points were, in gates. */
  delays: number[];
}

/** The fore and aft streams before any cancelling, as channels 0 and 1. */
export interface States extends Spectra {
  readonly signatures: Signatures;
}

/** One CPI after Doppler filtering: a complex map for each channel. */
export interface Spectra {
  readonly cpi: number;
  readonly axes: MapAxes;
  readonly channels: readonly Samples[];
  /** What the processor started from, where the detector has a use for it. */
  readonly states?: States;
  /** For a canceller that has no states: the one beam that it started from, which shows the ground more plainly. */
  readonly uncancelled?: Spectra;
  /** The bins from which adaptive training has taken the range sidelobes of strong points. */
  readonly removed?: ReadonlyMap<number, RemovedRow>;
}

/** What the `ground` detector adds to a map. */
export interface Cleaned {
  /** A cell's power without the range sidelobes of strong points. */
  echo(cell: number): number;
  /** The power that it had to pass. */
  threshold(cell: number): number;
}

/** One CPI after thresholding. */
export interface PowerMap {
  readonly cpi: number;
  readonly axes: MapAxes;
  readonly power: Float32Array;
  /** The cells over threshold. */
  readonly hits: readonly number[];
  /** Mean power of a cell's training cells. */
  background(cell: number): number;
  /** The least `pfa` at which a cell would be over threshold. */
  significance(cell: number): number;
  readonly cleaned?: Cleaned;
  readonly states?: States;
}

export interface Detection {
  cpi: number;
  rangeM: number;
  /** Read from Doppler as if the target lay at the beam's centre. Positive is moving away. */
  velocityMps: number;
  /** The velocity may be folded: the true one may differ from it by any whole multiple of this, in m/s. */
  velocityAmbiguityMps: number;
  /** Peak power over the mean of nearby gates in its Doppler bin. */
  sinrDb: number;
  /** With three or more receivers: the angle from broadside, positive ahead. */
  azimuthDeg?: number;
  /** With three or more receivers: the target's own range rate, with the platform's share taken out. */
  radialVelocityMps?: number;
}

export interface DetectedMap extends PowerMap {
  readonly detections: readonly Detection[];
}
