import { degrees, modulo, significant, wrap } from "../math/scalar.js";
import { InputError } from "../support/input-error.js";
import { AT_ORIGIN, type Course, type Place, type Pose, type Trajectory } from "./pose.js";

/** m/s² */
const GRAVITY = 9.80665;
/** A turn this near to a whole one is rounding, in radians. */
const NO_TURN = 1e-9;

/** What a planned flight keeps through its turns. `groundSpeed` is that of the point under the platform. */
export type Cruise = Pick<Pose, "altitude" | "speed" | "climb" | "pitch" | "roll"> & { groundSpeed: number };

/** A straight or an arc, from so many metres along the flight. `curvature` is positive toward the look side. */
export interface Leg {
  fromM: number;
  start: Course;
  curvature: number;
}

/** In a coordinated turn, tan(bank) = v²/(g·radius). */
export const bankFor = (speed: number, curvature: number): number => Math.atan((speed ** 2 * curvature) / GRAVITY);

export const turnRadius = (speed: number, bank: number): number => speed ** 2 / (GRAVITY * Math.tan(bank));

/** The course after so many metres of a leg. An arc's chord points along its middle track. */
function along({ start, curvature }: Omit<Leg, "fromM">, metres: number): Course {
  const turn = curvature * metres;
  const chord = curvature === 0 ? metres : (2 * Math.sin(turn / 2)) / curvature;
  const middle = start.track + turn / 2;
  return {
    xM: start.xM + chord * Math.cos(middle),
    yM: start.yM + chord * Math.sin(middle),
    track: start.track + turn,
  };
}

/** One leg without end: straight, or round a circle of this radius toward the look side. */
export const orbitLegs = (radius = Infinity): Leg[] => [{ fromM: 0, start: AT_ORIGIN, curvature: 1 / radius }];

/** Radians to turn from the origin, positive toward the look side, until a point lies dead ahead. NaN for one inside the turn. */
function firstTurn([xM, yM]: Place, radius: number): number {
  const side = yM < 0 ? -1 : 1;
  const fromCentre = side * yM - radius;
  const angle = Math.atan2(fromCentre, xM) + Math.asin(radius / Math.hypot(xM, fromCentre));
  return side * (modulo(angle + NO_TURN, 2 * Math.PI) - NO_TURN);
}

/**
 * The platform turns at once toward the first point. It flies by the others on arcs that join the straight lines between
 * them, each starting radius·tan(turn/2) early, and goes straight on past the last.
 */
export function pathLegs(path: readonly Place[], speed: number, bank: number): Leg[] {
  const radius = turnRadius(speed, bank);
  const points = [...path.entries()].filter(([i, place]) => String(place) !== String(path[i - 1] ?? [0, 0]));
  const legs: Leg[] = [];
  let here = { fromM: 0, start: AT_ORIGIN };
  const fly = (metres: number, curvature: number): void => {
    legs.push({ ...here, curvature });
    here = { fromM: here.fromM + metres, start: along({ ...here, curvature }, metres) };
  };
  const tooTight = (point: number, problem: string): InputError => {
    const turn = `a turn at ${significant(degrees(bank))}° of bank has a radius of ${significant(radius)} m`;
    const reason = `the turn is too tight for its bank: ${turn}, and ${problem}; move the points apart, raise \`platform.bank\` or fly slower`;
    return new InputError(reason, { key: `platform.path[${point}]` });
  };
  const turnBy = (angle: number): void => fly(radius * Math.abs(angle), Math.sign(angle) / radius);
  points.forEach(([index, [xM, yM]], i) => {
    if (i === 0) {
      const turn = firstTurn([xM, yM], radius);
      if (Number.isNaN(turn)) throw tooTight(index, "this point lies inside the first one");
      turnBy(turn);
    }
    const [, next] = points[i + 1] ?? [];
    const { start } = here;
    const turn = next ? wrap(Math.atan2(next[1] - yM, next[0] - xM) - start.track, 2 * Math.PI) : 0;
    const left = (xM - start.xM) * Math.cos(start.track) + (yM - start.yM) * Math.sin(start.track);
    const straight = left - radius * Math.tan(Math.abs(turn) / 2);
    if (straight < -radius * NO_TURN)
      throw tooTight(index, `the leg to this point is ${significant(-straight)} m too short for its turns`);
    fly(straight, 0);
    turnBy(turn);
  });
  fly(0, 0);
  return legs;
}

/** Flies legs at a steady speed and rate of climb. Each turn is coordinated, and its bank is taken up at once. */
export function flown(legs: readonly Leg[], { groundSpeed, altitude, speed, climb, pitch, roll }: Cruise): Trajectory {
  return (timeS) => {
    const metres = groundSpeed * timeS;
    const leg = legs.findLast(({ fromM }) => fromM <= metres) ?? legs[0];
    return {
      ...along(leg, metres - leg.fromM),
      altitude: altitude + climb * timeS,
      speed,
      climb,
      drift: 0,
      driftRate: 0,
      pitch,
      roll: roll + bankFor(speed, leg.curvature),
    };
  };
}
