import { findRoot } from "../math/numerics/search.js";
import { clamp, wrap } from "../math/scalar.js";
import type { Ground, Sight } from "./earth.js";
import { type Aim, AT_ORIGIN, azimuthAtCosine, type Course, type Place } from "./pose.js";

/** The ground's heights. */
export interface Relief {
  /** Metres above sea level, at a place on the ground's axes. */
  heightAt(xM: number, yM: number): number;
}

/** Metres above the terrain at which vehicles and buildings echo. */
const STANDING_HEIGHT = 2;
/** Metres to which a range is laid on the terrain. */
const PLACING_TOLERANCE = 0.01;

/** Where a flight is, and over what. By default it is over the origin of smooth ground, going along x. */
export interface Setting {
  course?: Course;
  relief?: Relief;
}

/** What calibration has found that the navigation did not know, in m/s. */
export interface MotionError {
  /** Toward the beam's azimuth, level. */
  closingMps: number;
  climbMps: number;
}

/**
 * The geometry of one dwell: how far each place is, in which direction, and how fast it closes. An azimuth is level,
 * from the beam's and positive ahead. A bearing is level too, from the y axis toward x. Angles are radians.
 */
export class Flight {
  readonly course: Course;
  readonly relief?: Relief;
  /** The platform's level speed along the beam's azimuth, and across it, in m/s. */
  readonly closing: number;
  readonly crossing: number;
  readonly climb: number;
  /** The yaw that would account for the error in the closing speed. Null for a still platform, or where none would. */
  readonly crab: number | null;
  /** From the track's broadside to the beam's azimuth, with that crab. */
  readonly yaw: number;

  constructor(
    readonly ground: Ground,
    readonly aim: Aim,
    { course = AT_ORIGIN, relief }: Setting = {},
    private readonly error?: MotionError,
  ) {
    const { closingMps = 0, climbMps = 0 } = error ?? {};
    this.course = course;
    this.relief = relief;
    this.closing = aim.speed * Math.sin(aim.yaw) + closingMps;
    this.climb = aim.climb + climbMps;
    const sine = this.closing / aim.speed;
    this.crab = Math.abs(sine) <= 1 ? closingMps && Math.asin(sine) - aim.yaw : null;
    this.yaw = aim.yaw + (this.crab ?? 0);
    this.crossing = this.crab === null ? 0 : aim.speed * Math.cos(this.yaw);
  }

  /** The same flight so many seconds later, and going straight. */
  after(elapsedS: number): Flight {
    const [vxMps, vyMps] = this.groundVelocity;
    const { xM, yM, track } = this.course;
    const course = { xM: xM + vxMps * elapsedS, yM: yM + vyMps * elapsedS, track };
    return new Flight(this.ground, this.aim, { course, relief: this.relief }, this.error);
  }

  /** That of the point under the platform, in m/s. */
  get groundVelocity(): Place {
    const speed = this.aim.speed * this.ground.groundSpeedRatio;
    return [speed * Math.cos(this.course.track), speed * Math.sin(this.course.track)];
  }

  /** The beam's bearing. */
  get bearing(): number {
    return this.yaw - this.course.track;
  }

  /** Whether the ground on the beam's axis is at rest at every range. */
  get isBroadside(): boolean {
    return this.closing === 0 && this.climb === 0 && this.aim.cant === 0;
  }

  /** The azimuth that is square to the antenna's length at a depression. It is 0 unless the antenna is canted. */
  axisAzimuth(depression: number): number {
    return this.aim.cant && azimuthAtCosine(0, depression, this.aim);
  }

  /** That of still ground in a direction, in m/s. */
  rangeRate(azimuth: number, depression: number): number {
    const level = this.closing * Math.cos(azimuth) + this.crossing * Math.sin(azimuth);
    return this.climb * Math.sin(depression) - level * Math.cos(depression);
  }

  /** That of the ground on the beam's axis at a depression. */
  axisRate(depression: number): number {
    return this.rangeRate(this.axisAzimuth(depression), depression);
  }

  /** The same at a slant range, which is what motion compensation takes out of every echo there. */
  groundRate(range: number): number {
    return this.isBroadside ? 0 : this.axisRate(this.depression(range));
  }

  /** A direction's cosine along the track, less that of the beam's axis in `locked` at the same depression. */
  sineOffAxis(azimuth: number, depression: number, locked: Flight = this): number {
    return Math.cos(depression) * (Math.sin(azimuth + this.yaw) - locked.axisSine(depression));
  }

  /** The inverse of `sineOffAxis`. NaN where no direction has that sine. */
  azimuthOffAxis(sine: number, depression: number, locked: Flight = this): number {
    return Math.asin(sine / Math.cos(depression) + locked.axisSine(depression)) - this.yaw;
  }

  /** The cone angle of a direction from the broadside that the radar believes in: its sine is the cosine along the track. */
  coneAngle(azimuth: number, depression: number): number {
    return Math.asin(clamp(Math.cos(depression) * Math.sin(azimuth + this.aim.yaw), -1, 1));
  }

  /** The inverse of `coneAngle`. */
  azimuthOnCone(angle: number, depression: number): number {
    return Math.asin(clamp(Math.sin(angle) / Math.cos(depression), -1, 1)) - this.aim.yaw;
  }

  /** Of the ground at a slant range and an azimuth. A range that is too short to reach it is taken as straight down. */
  depression(range: number, azimuth = 0): number {
    if (!this.relief || range <= 0) return this.ground.depression(range);
    return this.standingSight(this.distanceAt(range, azimuth), azimuth).depression;
  }

  /** From the point under the platform to the ground at that range and azimuth. */
  distanceAt(range: number, azimuth = 0): number {
    if (!this.relief) return this.ground.groundDistance(range);
    const beyond = (distance: number): number => this.standingSight(distance, azimuth).range - range;
    return beyond(0) < 0 ? findRoot(beyond, 0, 2 * range, PLACING_TOLERANCE) : 0;
  }

  placeAt(distance: number, azimuth: number): Place {
    const bearing = this.bearing + azimuth;
    return [this.course.xM + distance * Math.sin(bearing), this.course.yM + distance * Math.cos(bearing)];
  }

  /** The inverse of `placeAt`. */
  polarOf(xM: number, yM: number): { distance: number; azimuth: number } {
    const alongX = xM - this.course.xM;
    const alongY = yM - this.course.yM;
    return {
      distance: Math.hypot(alongX, alongY),
      azimuth: wrap(Math.atan2(alongX, alongY) - this.bearing, 2 * Math.PI),
    };
  }

  /** Metres above sea level of whatever stands at a place. */
  standingHeight(xM: number, yM: number): number {
    return this.relief ? this.relief.heightAt(xM, yM) + STANDING_HEIGHT : this.ground.level;
  }

  private standingSight(distance: number, azimuth: number): Sight {
    return this.ground.sight(distance, this.standingHeight(...this.placeAt(distance, azimuth)));
  }

  private axisSine(depression: number): number {
    return Math.sin(this.yaw + this.axisAzimuth(depression));
  }
}
