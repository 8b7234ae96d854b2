import { clamp, radians } from "../../math/scalar.js";
import { Ground } from "../../geometry/earth.js";
import type { Mounting } from "../stream/dwell.js";

/** How the ground moves as one dwell's radar believes, with whatever it has learnt by calibrating. Speeds are in m/s. */
export class Flight {
  readonly ground: Ground;
  /** Radians. */
  readonly squint: number;
  /** The platform's level speed along the beam's axis. */
  readonly closing: number;
  /** And across it. */
  readonly crossing: number;
  /** Radians from the track's broadside to the beam's azimuth: the squint, and any crab that has been found. */
  readonly yaw: number;
  private readonly climb: number;
  private readonly platform: Mounting["platform"];

  constructor({ pointing, platform, calibration }: Mounting) {
    const { speedMps, altitudeM, earth = "flat" } = platform;
    this.ground = new Ground({ altitude: altitudeM, earth });
    this.squint = radians(pointing.squintDeg);
    this.closing = speedMps * Math.sin(this.squint) + (calibration?.closingMps ?? 0);
    this.crossing = Math.sqrt(Math.max(0, speedMps ** 2 - this.closing ** 2));
    this.climb = calibration?.climbMps ?? 0;
    this.yaw = this.squint + radians(calibration?.crabDeg ?? 0);
    this.platform = platform;
  }

  /** The x of the ground under the platform, so many seconds after the dwell's first pulse. */
  alongTrackAt(elapsedS: number): number {
    return (this.platform.alongTrackM + this.platform.speedMps * elapsedS) * this.ground.groundSpeedRatio;
  }

  /** Whether the ground on the beam's azimuth is at rest at every range. */
  get isBroadside(): boolean {
    return this.closing === 0 && this.climb === 0;
  }

  /** Radians. A range that is too short to reach the ground is taken as straight down. */
  depression(range: number): number {
    return range > 0 ? this.ground.depression(range) : 0;
  }

  /** The range rate of the ground on the beam's azimuth, which the radar takes out of every echo at that range. */
  groundRate(range: number): number {
    if (this.isBroadside) return 0;
    const depression = this.depression(range);
    return this.climb * Math.sin(depression) - this.closing * Math.cos(depression);
  }

  /** What is left of the ground's range rate in a direction whose cosine along the antenna is `sine`. */
  rateOffAxis(sine: number, range: number): number {
    const level = Math.cos(this.depression(range));
    return this.closing * (level - this.outward(sine, range)) - this.crossing * sine;
  }

  /** That direction's cosine along the track, which is the sine of its azimuth from broadside. */
  alongTrack(sine: number, range: number): number {
    return clamp(sine * Math.cos(this.squint) + this.outward(sine, range) * Math.sin(this.squint), -1, 1);
  }

  /** Its level cosine along the beam's azimuth. */
  private outward(sine: number, range: number): number {
    return Math.sqrt(Math.max(0, Math.cos(this.depression(range)) ** 2 - sine ** 2));
  }
}
