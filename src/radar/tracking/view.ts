import { wrap } from "../../math/scalar.js";
import { halfWidthOf } from "../compensation/clutter-spectrum.js";
import { Flight } from "../compensation/flight.js";
import { type Dwell, middleOf } from "../stream/dwell.js";

/** [x, y, vx, vy] on the ground's axes, in metres and m/s. */
export type GroundState = readonly number[];

/** What a state should be measured as: [slant range, level bearing from the y axis toward x, range rate]. */
export interface Expectation {
  values: [number, number, number];
  /** Their derivatives with respect to the state. */
  jacobian: number[][];
  /** Along the ground from under the platform, in metres. */
  distance: number;
}

/** Metres. It keeps a state that passes under the platform from dividing by zero. */
const LEAST_DISTANCE = 1e-3;

/** Where the platform is over the ground in the middle of a CPI, and how fast it passes, in metres and m/s. */
export interface Vantage {
  readonly timeS: number;
  readonly platformX: number;
  readonly groundSpeed: number;
}

export function vantageOf(dwell: Dwell): Vantage {
  const flight = new Flight(dwell);
  const timeS = middleOf(dwell);
  const groundSpeed = dwell.platform.speedMps * flight.ground.groundSpeedRatio;
  return { timeS, platformX: flight.alongTrackAt(timeS - dwell.startS), groundSpeed };
}

export const bearingFrom = ({ platformX }: Vantage, x: number, y: number): number => Math.atan2(x - platformX, y);

export const distanceFrom = ({ platformX }: Vantage, x: number, y: number): number =>
  Math.max(LEAST_DISTANCE, Math.hypot(x - platformX, y));

/** The ground as one CPI sees it. */
export class View implements Vantage {
  readonly timeS: number;
  readonly platformX: number;
  /** The level bearing of the beam's axis, and its half width, in radians. */
  readonly axis: number;
  readonly halfWidth: number;
  readonly groundSpeed: number;
  private readonly flight: Flight;

  /** `window` is the nearest and farthest slant range. Several beams are taken to cover every bearing. */
  constructor(
    dwell: Dwell,
    private readonly window: readonly [number, number],
    hasBeams: boolean,
  ) {
    const nominal = dwell.antenna?.nominal;
    this.flight = new Flight(dwell);
    ({ timeS: this.timeS, platformX: this.platformX, groundSpeed: this.groundSpeed } = vantageOf(dwell));
    this.axis = this.flight.yaw;
    const level = Math.cos(this.flight.depression((window[0] + window[1]) / 2));
    this.halfWidth = nominal && !hasBeams ? Math.min(Math.PI / 2, halfWidthOf(nominal) / level) : Math.PI / 2;
  }

  get depth(): number {
    return this.window[1] - this.window[0];
  }

  expect([x, y, vx, vy]: GroundState): Expectation {
    const { ground } = this.flight;
    const ahead = x - this.platformX;
    const distance = distanceFrom(this, x, y);
    const range = ground.rangeAtDistance(distance);
    const [sine, cosine] = [ahead / distance, y / distance];
    // Slant range R grows with distance as cos ψ, at the grazing angle ψ. That slope grows as sin ψ·(sin ψ/R + curvature).
    const [slope, rise] = [Math.cos(ground.grazing(range)), Math.sin(ground.grazing(range))];
    const away = (vx - this.groundSpeed) * sine + vy * cosine;
    const across = (vx - this.groundSpeed) * cosine - vy * sine;
    const rateOutward = away * rise * (rise / range + ground.curvature);
    const rateAround = (slope * across) / distance;
    return {
      values: [range, Math.atan2(ahead, y), slope * away],
      jacobian: [
        [slope * sine, slope * cosine, 0, 0],
        [cosine / distance, -sine / distance, 0, 0],
        [
          rateOutward * sine + rateAround * cosine,
          rateOutward * cosine - rateAround * sine,
          slope * sine,
          slope * cosine,
        ],
      ],
      distance,
    };
  }

  /** Whether an expectation lies in the range window, and within so many half widths of the beam's axis. */
  lights({ values: [range, bearing] }: Expectation, halfWidths: number): boolean {
    const isInWindow = range >= this.window[0] && range <= this.window[1];
    return isInWindow && Math.abs(wrap(bearing - this.axis, 2 * Math.PI)) <= halfWidths * this.halfWidth;
  }
}
