import type { Complex } from "../../math/complex.js";
import type { Relief } from "../../geometry/flight.js";

/** Weights on the channels, each of unit noise gain. */
export interface Beams {
  /** The state whose phase centre lies ahead. */
  fore: Complex[];
  /** The state whose phase centre lies behind. */
  aft: Complex[];
  /** The plain antenna, with no displaced phase centre: TE11 alone, or the whole array. */
  plain: Complex[];
}

/** How a dwell pairs its states. */
export interface DwellPairing {
  /** Pulses after which the aft phase centre is where the fore one was. */
  lag: number;
  /** The weights that form each state. */
  beams: Beams;
}

/**
 * The antenna and the flight as they were designed, without faults or crab. A direction is given as a sine: its cosine
 * along the track, less that of a squinted beam at the same range. The ground there is read at −speed·sine.
 */
export interface Nominal {
  /** The platform's believed speed in m/s. */
  readonly speed: number;
  /** The sine of the beam's axis. It is 0 unless an array is steered. */
  readonly axisSine: number;
  /** How far that changes from the axis to where the one-way beam is at half power. */
  readonly halfPowerSine: number;
  /** The cosine of the squint, by which a sine changes less than a direction cosine along the antenna. */
  readonly foreshortening?: number;
  /** How fast the beam scans, in radians a second. */
  readonly scanRate?: number;
  /** The two-way phase that each radian of that scan puts between neighbouring phase centres. */
  readonly scanPhase?: number;
  /**
   * `steering` toward the ground at a slant range in metres, for each sine; undefined out of sight. A copy made by
   * `structuredClone` lacks it, and then the radar goes by its echoes alone.
   */
  steeringAt?(rangeM: number, sines: readonly number[]): (Complex[][] | undefined)[];
  /**
   * The ground at a slant range, at level azimuths in radians from the antenna's axis: the sine of each, and `steering`
   * toward it once the beam has scanned by `turned` radians. A copy lacks this too.
   */
  ringAt?(rangeM: number, azimuths: readonly number[], turned?: number): RingPoint[];
  /** The same patterns at frequencies across a wide chirp. A narrow one has only the carrier. A copy lacks this too. */
  subBands?(): SubBandPatterns[];
}

/** The antenna at one frequency of the chirp. */
export interface SubBandPatterns {
  /** Hertz from the carrier. */
  offsetHz: number;
  /** Of the band, that it stands for. */
  share: number;
  /** With the drives as they are at the carrier. */
  patterns: Nominal;
}

/** One direction on a ring of ground. */
export interface RingPoint {
  /** The ground there is read at −speed·sine. */
  sine: number;
  /** The two-way voltage from there: for each channel, a cycle over the pulses. */
  steering: Complex[][];
}

/** What the radar expects its raw channels to hear. */
export interface AntennaResponse {
  /** The two-way voltage from a target on the beam's axis: for each channel, a cycle over the pulses. */
  steering: Complex[][];
  /** The same in other directions. Without it, nothing but the echoes tells a building from a mover. */
  nominal?: Nominal;
  /** Stated where the lag, or the weights that form the states, change from dwell to dwell. */
  pairing?: DwellPairing;
}

/** Where the radar believes that its beam points. */
export interface Pointing {
  /** Degrees from broadside, positive ahead. */
  readonly squintDeg: number;
  /** Degrees below the horizon. */
  readonly depressionDeg: number;
  /** Degrees by which the antenna is turned about its beam, fore end up. It is level by default. */
  readonly cantDeg?: number;
}

/** How a dish's TE21 mode is driven in the fore state. */
export interface ModeMix {
  /** The amplitude of c2. */
  readonly mix: number;
  /** Its phase in degrees. */
  readonly phaseDeg: number;
}

/** A place and a direction on the ground's axes. */
export interface PlatformCourse {
  /** Metres along the track of time zero. */
  readonly xM: number;
  /** Metres across it, toward the look side. */
  readonly yM: number;
  /** Degrees from the x axis toward y. */
  readonly trackDeg: number;
}

/** Where the radar believes that it is, at a dwell's first pulse. Through the dwell it keeps its velocity and its altitude. */
export interface PlatformPlace {
  /** Metres flown since time zero, along the x axis. */
  readonly alongTrackM: number;
  /** Metres above the ground, or above sea level where there is terrain. */
  readonly altitudeM: number;
  /** In m/s. */
  readonly speedMps: number;
  /** The shape that the ground is taken to have. Flat by default. */
  readonly earth?: "flat" | "spherical";
  /** In m/s. The flight is level by default. */
  readonly climbMps?: number;
  /** In place of `alongTrackM`, for a flight that turns. */
  readonly course?: PlatformCourse;
  /** The radar's map of the ground's heights. A copy made by `structuredClone` lacks them. */
  readonly terrain?: Relief;
  /** Metres above sea level of the smooth ground that stands for that terrain. */
  readonly groundLevelM?: number;
}

/** How the radar's streams differ from what its patterns would give them. */
export interface Imbalance {
  /** Each one's voltage gain over the first's. They are the fore and aft states when alternating, and else the receivers. */
  readonly gains: readonly Complex[];
  /** For a dish's two ports: the voltage of TE11's that TE21's also holds. */
  readonly leak: Complex;
  /** Present where their phases also change across the chirp. */
  readonly dispersion?: Dispersion;
}

/** The streams' phases across the chirp, beyond those at the carrier. Between its frequencies they follow one polynomial. */
export interface Dispersion {
  /** Hertz from the carrier, in rising order. */
  readonly offsetsHz: readonly number[];
  /** For each stream, its radians against the first at each of those. */
  readonly phases: readonly (readonly number[])[];
}

/** What one CPI's ground showed of the radar's own faults. */
export interface Calibration extends Imbalance {
  /** Whether the ground's Doppler could be found. If not, the speeds are 0. */
  readonly hasMotion: boolean;
  /** Whether the imbalance could be found. If not, the gains are 1. */
  readonly hasImbalance: boolean;
  /** In m/s: how much faster the platform closes on the beam's azimuth, level, than the radar believed. */
  readonly closingMps: number;
  /** In m/s: the rate of climb that the change of Doppler with range calls for. */
  readonly climbMps: number;
  /** The crab that would account for `closingMps`. Null if none would. */
  readonly crabDeg: number | null;
}

/** The circumstances of one CPI, as the radar knows them. Its pulses and maps all carry it. */
export interface Dwell {
  /** Seconds from time zero to the first pulse. */
  readonly startS: number;
  /** Seconds until the next dwell could start. */
  readonly durationS: number;
  /** Pulses a second, both states counted. */
  readonly prfHz: number;
  /** Of the beam. */
  readonly pointing: Pointing;
  /** Null for an array. */
  readonly excitation: ModeMix | null;
  /** At the first pulse. */
  readonly platform: PlatformPlace;
  /** What that excitation makes the channels hear. Adaptive weights follow it. */
  readonly antenna?: AntennaResponse;
  /** What has been found in its echoes, and taken out of them. */
  readonly calibration?: Calibration;
}

/** The part of a dwell that says how the ground moves. */
export type Mounting = Pick<Dwell, "pointing" | "platform" | "calibration">;

/** Seconds from time zero to the middle of a dwell's pulses. */
export const middleOf = ({ startS, durationS, prfHz }: Pick<Dwell, "startS" | "durationS" | "prfHz">): number =>
  startS + (durationS - 1 / prfHz) / 2;
