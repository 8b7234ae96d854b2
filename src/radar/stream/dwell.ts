import type { Complex } from "../../math/complex.js";

/** The antenna and the flight as they were designed, without faults or crab. */
export interface Nominal {
  /** The platform's believed speed in m/s. */
  readonly speed: number;
  /** The along-track direction cosine of the beam's axis. */
  readonly axisSine: number;
  /** How far that changes from the axis to where the one-way beam is at half power. */
  readonly halfPowerSine: number;
  /**
   * `steering` toward the ground at a slant range in metres, for each along-track direction cosine; undefined out of
   * sight. A copy made by `structuredClone` lacks it, and then the radar goes by its echoes alone.
   */
  steeringAt?(rangeM: number, sines: readonly number[]): (Complex[][] | undefined)[];
}

/** What the radar expects its raw channels to hear. */
export interface AntennaResponse {
  /** The two-way voltage from a target on the beam's axis: for each channel, a cycle over the pulses. */
  steering: Complex[][];
  /** The same in other directions. Without it, nothing but the echoes tells a building from a mover. */
  nominal?: Nominal;
}

/** Where the radar believes that its beam points. */
export interface Pointing {
  /** Degrees from broadside, positive ahead. */
  readonly squintDeg: number;
  /** Degrees below the horizon. */
  readonly depressionDeg: number;
}

/** How a dish's TE21 mode is driven in the fore state. */
export interface ModeMix {
  /** The amplitude of c2. */
  readonly mix: number;
  /** Its phase in degrees. */
  readonly phaseDeg: number;
}

/** Where the radar believes that it is, at a dwell's first pulse. */
export interface PlatformPlace {
  /** Metres flown since time zero. */
  readonly alongTrackM: number;
  /** Metres above the ground. */
  readonly altitudeM: number;
  /** In m/s. */
  readonly speedMps: number;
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
}

/** Seconds from time zero to the middle of a dwell's pulses. */
export const middleOf = ({ startS, durationS, prfHz }: Pick<Dwell, "startS" | "durationS" | "prfHz">): number =>
  startS + (durationS - 1 / prfHz) / 2;
