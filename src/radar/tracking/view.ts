import { wrap } from "../../math/scalar.js";
import { halfWidthOf } from "../compensation/clutter-spectrum.js";
import type { Flight } from "../../geometry/flight.js";
import { midFlightOf } from "../stream/flight-of.js";
import { type Dwell, middleOf } from "../stream/dwell.js";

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

/** Where the platform is in the middle of a CPI, and how it passes over the ground. */
export interface Vantage {
  readonly timeS: number;
  readonly flight: Flight;
}

export const vantageOf = (dwell: Dwell): Vantage => ({ timeS: middleOf(dwell), flight: midFlightOf(dwell) });

/** Within half a turn of the beam's. */
export const bearingFrom = ({ flight }: Vantage, x: number, y: number): number =>
  flight.bearing + flight.polarOf(x, y).azimuth;

/** [distance, bearing, speed away, speed across] */
export type Polar = [number, number, number, number];

/** A state [x, y, vx, vy] about the platform, and with its velocity against the platform's. */
export function polarOf([x, y, vx, vy]: readonly number[], { flight }: Vantage): Polar {
  const { distance, azimuth } = flight.polarOf(x, y);
  const bearing = flight.bearing + azimuth;
  const [sine, cosine] = [Math.sin(bearing), Math.cos(bearing)];
  const [ownX, ownY] = flight.groundVelocity;
  const away = (vx - ownX) * sine + (vy - ownY) * cosine;
  const across = (vx - ownX) * cosine - (vy - ownY) * sine;
  return [Math.max(LEAST_DISTANCE, distance), bearing, away, across];
}

/**
 * The ground as one CPI sees it. It is smooth, even over terrain, so that a doubt in a track's bearing brings none in its
 * range. `onTerrain` moves the results.
 */
export class View implements Vantage {
  readonly timeS: number;
  readonly flight: Flight;
  /** The level bearing of the beam's axis, and its half width, in radians. */
  readonly axis: number;
  readonly halfWidth: number;

  /** `window` is the nearest and farthest slant range. Several beams are taken to cover every bearing. */
  constructor(
    dwell: Dwell,
    private readonly window: readonly [number, number],
    hasBeams: boolean,
  ) {
    const nominal = dwell.antenna?.nominal;
    ({ timeS: this.timeS, flight: this.flight } = vantageOf(dwell));
    this.axis = this.flight.bearing;
    const level = Math.cos(this.flight.ground.depression((window[0] + window[1]) / 2));
    this.halfWidth = nominal && !hasBeams ? Math.min(Math.PI / 2, halfWidthOf(nominal) / level) : Math.PI / 2;
  }

  get depth(): number {
    return this.window[1] - this.window[0];
  }

  expect(state: readonly number[]): Expectation {
    const { ground, aim } = this.flight;
    const [distance, bearing, away, across] = polarOf(state, this);
    const { range, depression } = ground.sight(distance);
    const [sine, cosine] = [Math.sin(bearing), Math.cos(bearing)];
    // Slant range R grows with distance as cos ψ, at the grazing angle ψ. That slope grows as sin ψ·(sin ψ/R + curvature).
    const [slope, rise] = [Math.cos(ground.grazing(range)), Math.sin(ground.grazing(range))];
    const rateOutward = away * rise * (rise / range + ground.curvature);
    const rateAround = (slope * across) / distance;
    return {
      values: [range, bearing, slope * away + aim.climb * Math.sin(depression)],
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
