import { Matrix, solve } from "ml-matrix";
import { clamp, degrees, quantile, radians, sequence, significant, wrap } from "../math/scalar.js";
import { firstPassing } from "../math/numerics/search.js";
import { InputError } from "../support/input-error.js";
import { Memo } from "../support/memo.js";
import { unpacked } from "../support/packed.js";
import { handedness, northAt, type Origin, placeOf, positionOf } from "./geodesy.js";
import type { Place, Pose } from "./pose.js";
import type { LogData } from "./site-data.js";

/** Rows this many usual intervals apart, and this many seconds, have a gap between them. */
const GAP = { intervals: 2.5, seconds: 2.5 };
/** Seconds each side over which positions give a velocity. It averages away the rounding of a position to a metre. */
const SMOOTHING_S = 2;
/** Metres. It turns a speed at the aircraft's height into one along sea level. */
const EARTH_RADIUS = 6_371_000;
/** Rows kept on the ground's axes. */
const ROWS_KEPT = 4096;
/** Significant digits of a time in a message. */
const TIME_DIGITS = 7;

type Column = LogData["columns"][number];

/** One row on the ground's axes. */
type Fix = Omit<Pose, "driftRate">;

/** A navigation log's poses, from so many seconds into it. That moment sets the ground's axes. */
export class LoggedFlight {
  readonly origin: Origin;
  private readonly values: Float64Array;
  private readonly rows: number;
  private readonly longestStepS: number;
  private readonly places = new Memo<Place>(ROWS_KEPT);
  private readonly fixes = new Memo<Fix>(ROWS_KEPT);

  /** `side` is the one that the radar looks to. The axes are those of `origin` if it is given. */
  constructor(
    private readonly log: LogData,
    private readonly startS: number,
    side: Origin["side"],
    origin?: Origin,
  ) {
    this.values = new Float64Array(unpacked(log.values));
    this.rows = this.values.length / log.columns.length;
    const steps = sequence(this.rows - 1, (row) => this.timeOf(row + 1) - this.timeOf(row));
    this.longestStepS = Math.max(GAP.seconds, GAP.intervals * quantile(steps, 1 / 2));
    this.origin = origin ?? this.originAtStart(side);
  }

  /** Positions are cubic between rows, with the rows' velocities. The rest is linear, and angles go the short way round. */
  poseAt(timeS: number): Pose {
    const row = this.rowBefore(timeS);
    const [from, to] = [row, row + 1].map((each) => this.fixes.get(each, () => this.fixOf(each)));
    const stepS = this.timeOf(row + 1) - this.timeOf(row);
    const share = (this.startS + timeS - this.timeOf(row)) / stepS;
    const change = (key: keyof Fix): number => to[key] - from[key];
    const turn = (key: keyof Fix): number => wrap(change(key), 2 * Math.PI);
    const cubic = (key: keyof Fix, rateOf: (fix: Fix) => number): number => {
      const [early, late] = [from, to].map((fix) => rateOf(fix) * stepS - change(key));
      return from[key] + share * (change(key) + (1 - share) * ((1 - share) * early - share * late));
    };
    return {
      xM: cubic("xM", (fix) => Math.cos(fix.track) * (fix.speed / stretchAt(fix.altitude))),
      yM: cubic("yM", (fix) => Math.sin(fix.track) * (fix.speed / stretchAt(fix.altitude))),
      altitude: cubic("altitude", (fix) => fix.climb),
      track: from.track + share * turn("track"),
      speed: from.speed + share * change("speed"),
      climb: from.climb + share * change("climb"),
      drift: from.drift + share * turn("drift"),
      driftRate: turn("drift") / stepS,
      pitch: from.pitch + share * change("pitch"),
      roll: from.roll + share * turn("roll"),
    };
  }

  /** Refuses a flight of so many seconds that meets a gap, or the log's end. */
  check(durationS: number): void {
    const last = this.rowBefore(durationS);
    for (let row = this.rowBefore(0); row < last; row++) this.refuseGapAfter(row);
  }

  /** On the axes of the row before it, the start has a place and a track that then become the origin's. */
  private originAtStart(side: Origin["side"]): Origin {
    const [longitude, latitude] = this.positionIn(this.rowBefore(0));
    const rough = { latitude, longitude, heading: 0, side };
    const { xM, yM, track } = new LoggedFlight(this.log, this.startS, side, rough).poseAt(0);
    const position = positionOf(rough, [xM, yM]);
    const heading = handedness(rough) * degrees(wrap(track - northAt(rough, [xM, yM]), 2 * Math.PI));
    return { latitude: position[1], longitude: wrap(position[0], degrees(2 * Math.PI)), heading, side };
  }

  private valueOf(row: number, name: Column): number | undefined {
    const { columns } = this.log;
    return columns.includes(name) ? this.values[row * columns.length + columns.indexOf(name)] : undefined;
  }

  private timeOf(row: number): number {
    return this.valueOf(row, "time") as number;
  }

  private positionIn(row: number): [number, number] {
    return [this.valueOf(row, "longitude") as number, this.valueOf(row, "latitude") as number];
  }

  private placeIn(row: number): Place {
    return this.places.get(row, () => placeOf(this.origin, this.positionIn(row)));
  }

  private rowBefore(timeS: number): number {
    const logged = this.startS + timeS;
    const endS = this.timeOf(this.rows - 1);
    if (logged > endS)
      throw new InputError(
        `${this.log.file} ends ${seconds(endS)} after its first row, and the run needs it until ${seconds(logged)}; lower \`radar.cpis\` or \`platform.logStart\``,
        { key: "platform.log" },
      );
    const row = clamp(firstPassing(0, this.rows - 1, (each) => this.timeOf(each) > logged) - 1, 0, this.rows - 2);
    this.refuseGapAfter(row);
    return row;
  }

  private isGapAfter(row: number): boolean {
    return !(this.timeOf(row + 1) - this.timeOf(row) <= this.longestStepS);
  }

  private refuseGapAfter(row: number): void {
    if (!this.isGapAfter(row)) return;
    throw new InputError(
      `${this.log.file} has a gap from ${seconds(this.timeOf(row))} to ${seconds(this.timeOf(row + 1))} after its first row, which the run would cross; fill it, or keep clear of it with \`platform.logStart\` and \`radar.cpis\``,
      { key: "platform.log" },
    );
  }

  /** The slope at a row of the least-squares parabola through the rows about it, for a log that lacks a velocity. */
  private rateAt(row: number, valueOf: (row: number) => number): number {
    const since = (other: number): number => this.timeOf(other) - this.timeOf(row);
    const isNear = (other: number): boolean => Math.abs(other - row) <= 2 || Math.abs(since(other)) <= SMOOTHING_S;
    let [first, last] = [row, row];
    while (first > 0 && !this.isGapAfter(first - 1) && isNear(first - 1)) first--;
    while (last < this.rows - 1 && !this.isGapAfter(last) && isNear(last + 1)) last++;
    const rows = sequence(last - first + 1, (i) => first + i);
    const powers = rows.map((other) => [1, since(other), since(other) ** 2].slice(0, rows.length));
    const changes = rows.map((other) => valueOf(other) - valueOf(row));
    return solve(new Matrix(powers), Matrix.columnVector(changes)).get(1, 0);
  }

  private fixOf(row: number): Fix {
    const sense = handedness(this.origin);
    const place = this.placeIn(row);
    const altitudeIn = (each: number): number => this.valueOf(each, "altitude") as number;
    const rateAlong = (axis: number): number => this.rateAt(row, (each) => this.placeIn(each)[axis]);
    const onAxes = (name: Column): number | undefined => {
      const fromNorth = this.valueOf(row, name);
      return fromNorth === undefined ? undefined : northAt(this.origin, place) + sense * radians(fromNorth);
    };
    const track = wrap(onAxes("track") ?? Math.atan2(rateAlong(1), rateAlong(0)), 2 * Math.PI);
    return {
      xM: place[0],
      yM: place[1],
      track,
      altitude: altitudeIn(row),
      speed: this.valueOf(row, "speed") ?? Math.hypot(rateAlong(0), rateAlong(1)) * stretchAt(altitudeIn(row)),
      climb: this.valueOf(row, "climb") ?? this.rateAt(row, altitudeIn),
      drift: wrap((onAxes("heading") ?? track) - track, 2 * Math.PI),
      pitch: radians(this.valueOf(row, "pitch") ?? 0),
      roll: sense * radians(this.valueOf(row, "roll") ?? 0),
    };
  }
}

const stretchAt = (altitude: number): number => 1 + altitude / EARTH_RADIUS;

const seconds = (timeS: number): string => `${significant(timeS, TIME_DIGITS)} s`;
