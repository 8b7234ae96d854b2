import { dopplerResponse } from "../../math/windows/response.js";
import type { Samples } from "../../math/samples.js";
import { SPEED_OF_LIGHT, sum } from "../../math/scalar.js";
import type { Compression, KernelChoice } from "./pulse.js";
import { type Dwell, middleOf } from "./dwell.js";
import { demand } from "../../support/arguments.js";
import type { Workspace } from "../../math/workspace.js";

/** What adaptive weights may have done to a tone's Doppler response. */
export interface Weighting {
  /** How many bins they reach to each side. */
  reach: number;
  /** The most that they can raise its leak, in power. */
  leakGain: number;
}

/** What a range–Doppler map's cells stand for. Cell (bin, gate) is element bin·gates + gate. */
export interface MapAxes {
  /** Along Doppler. */
  bins: number;
  /** Along range. */
  gates: number;
  /** Slant range of gate 0, in metres. */
  nearRange: number;
  /** Metres from one gate to the next. */
  gateSpacing: number;
  /** Range rate for each bin, in m/s. It is negative, because bins ascend in Doppler; bin bins/2 is at rest. */
  velocityStep: number;
  /** Velocities this far apart, in m/s, can give the same response. */
  velocityAmbiguity: number;
  /** The shape of an echo along range. */
  compression: Compression;
  /** The taper along slow time, of unit energy. */
  window: Float32Array;
  /** Of the carrier, in metres. */
  wavelength?: number;
  /** Seconds that the CPI took. */
  duration?: number;
  /** Set where a keystone transform has taken out the range walk of every velocity that is not aliased. */
  isKeystoned?: boolean;
  /** Set where weights across adjacent bins may have undone that taper. */
  isUntapered?: boolean;
  /** Set by adaptive weights. */
  weighting?: Weighting;
  /**
   * The inner loops that made the map, which later stages use too.
   * @internal
   */
  kernels?: KernelChoice["kernels"];
}

/**
 * The slant range of a gate.
 *
 * @param axes - A map's axes.
 * @param gate - From 0. It may be fractional.
 * @returns Metres.
 */
export const rangeAt = (axes: MapAxes, gate: number): number => {
  demand(axes?.gateSpacing !== undefined, "axes", axes, "the `axes` of a map");
  return axes.nearRange + gate * axes.gateSpacing;
};

/**
 * The range rate of a Doppler bin.
 *
 * @param axes - A map's axes.
 * @param bin - From 0. It may be fractional.
 * @returns Metres a second, positive moving away.
 */
export const velocityAt = (axes: MapAxes, bin: number): number => {
  demand(axes?.velocityStep !== undefined, "axes", axes, "the `axes` of a map");
  return (bin - axes.bins / 2) * axes.velocityStep;
};

export const gateOf = (axes: MapAxes, range: number): number => (range - axes.nearRange) / axes.gateSpacing;

export const binOf = (axes: MapAxes, velocity: number): number => axes.bins / 2 + velocity / axes.velocityStep;

/** A frequency of the chirp over the carrier. */
export const detuningOf = (offsetHz: number, { wavelength = 0 }: MapAxes): number =>
  1 + (offsetHz * wavelength) / SPEED_OF_LIGHT;

/** Bins that one ambiguous span of velocity takes: the length of the Doppler transform. */
export const transformLength = (axes: MapAxes): number => Math.round(axes.velocityAmbiguity / -axes.velocityStep);

/** What every map of one CPI says of itself. */
export interface CpiMap {
  /** The number of its CPI. */
  readonly cpi: number;
  /** That of its pulses, if they had one. */
  readonly dwell?: Dwell;
  /** What its cells stand for. */
  readonly axes: MapAxes;
}

/** Seconds from time zero to the middle of a map's CPI. Undefined for one that says nothing of time. */
export function timeOf({ cpi, dwell, axes: { duration } }: CpiMap): number | undefined {
  if (dwell) return middleOf(dwell);
  return duration === undefined ? undefined : (cpi + 0.5) * duration;
}

/** One CPI after Doppler filtering. */
export interface Spectra extends CpiMap {
  /** A complex map for each channel, with I before Q. */
  readonly channels: readonly Samples[];
  /** @internal */
  readonly workspace?: Workspace;
}

/** One CPI's map of power. */
export interface PowerCells extends CpiMap {
  /** Of each cell. In a simulation, noise has a mean of about 1. */
  readonly power: Float32Array;
}

/** One CPI after thresholding. */
export interface PowerMap extends PowerCells {
  /** The cells over threshold. */
  readonly hits: readonly number[];
  /** The mean power of interference that a cell was judged against. */
  background(cell: number): number;
  /** The least `pfa` at which a cell would be over threshold. */
  significance(cell: number): number;
}

/** One echo that passed the detector. */
export interface Detection {
  /** The number of its CPI. */
  cpi: number;
  /** Seconds from time zero to the middle of that CPI. Absent only for maps built by hand with no dwell. */
  timeS?: number;
  /** Slant range in metres. */
  rangeM: number;
  /** In m/s, read from Doppler as if the target lay on the antenna's axis. Positive is moving away. */
  velocityMps: number;
  /** The true velocity may differ from that by any whole multiple of this, in m/s. `cluster` always gives it. */
  velocityAmbiguityMps?: number;
  /** Peak power over the interference about it, in decibels. */
  sinrDb: number;
  /** Degrees from broadside, positive ahead. `detect` gives this and all that follows, and `cluster` does not. */
  azimuthDeg?: number;
  /** The target's own range rate in m/s, with the platform's share in that direction taken out. */
  radialVelocityMps?: number;
  /** The standard deviation of the azimuth. Where no angle can be told, that is the beam's, and the azimuth its axis. */
  azimuthSigmaDeg?: number;
  /** Metres along track from the platform's place at time zero. */
  xM?: number;
  /** Metres across track, toward the side that the radar looks to. */
  yM?: number;
  /** The standard deviation of that place across the line of sight. */
  crossRangeSigmaM?: number;
  /** The standard deviation of `rangeM`. */
  rangeSigmaM?: number;
  /** `velocityMps` with the Doppler of a squint or a calibration put back: how fast the slant range changes. */
  rangeRateMps?: number;
  /** The standard deviation of both. */
  velocitySigmaMps?: number;
}

/** One CPI after clustering. */
export interface DetectedMap extends PowerMap {
  /** Nearest first. */
  readonly detections: readonly Detection[];
  /** With steered beams: each one's own map, in the order of `manifold.beamSines`. This map shows their strongest. */
  readonly beams?: readonly DetectedMap[];
  /** For each detection, where a dish's two states gave its azimuth. The tracker reads them. */
  azimuthLikelihoods?: (AzimuthLikelihood | undefined)[];
}

/** How well each level azimuth from the beam's axis fits an echo. */
export interface AzimuthLikelihood {
  /** The first azimuth, in radians. */
  firstRad: number;
  /** The step between them. */
  stepRad: number;
  /** The velocity of the first fold, in m/s. */
  velocityMps: number;
  /** The step between folds. They repeat after the last. */
  foldMps: number;
  /** For each fold, the natural logarithm of the likelihood at each azimuth, up to a constant. */
  logsByFold: Float64Array[];
}

/** The cells that a map tested, in all its beams, and those of them that passed. */
export function cellCounts(map: DetectedMap): { tested: number; passed: number } {
  const { beams = [map] } = map;
  return { tested: beams.length * map.power.length, passed: sum(beams.map(({ hits }) => hits.length)) };
}

/** A detector of your own: from a map, to the power that each of its cells must pass. */
export type OwnDetector = (map: PowerCells) => ArrayLike<number>;

/** Whether a bin lies beyond the Doppler of still ground. Once a squint is taken out, that is up to twice the platform's speed. */
export function isExoClutter({ axes, dwell }: { axes: MapAxes; dwell?: Dwell }, bin: number): boolean {
  const spread = dopplerResponse(axes.window, transformLength(axes)).mainLobe * Math.abs(axes.velocityStep);
  return !!dwell && Math.abs(velocityAt(axes, bin)) > 2 * dwell.platform.speedMps + spread;
}
