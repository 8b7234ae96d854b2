import { Ground } from "../../geometry/earth.js";
import { Flight } from "../../geometry/flight.js";
import type { Aim, Course } from "../../geometry/pose.js";
import { degrees, radians, significant } from "../../math/scalar.js";
import { type Dwell, middleOf, type Mounting } from "./dwell.js";

/** So many significant digits undo the rounding of a trip through radians. */
const ANGLE_DIGITS = 14;

/** The geometry that a dwell states at its first pulse, with whatever calibration has found. */
export function flightOf({ pointing, platform, calibration }: Mounting): Flight {
  const { alongTrackM, altitudeM, speedMps, climbMps = 0, earth = "flat", groundLevelM, course, terrain } = platform;
  const ground = new Ground({ altitude: altitudeM, earth }, groundLevelM);
  const aim: Aim = {
    altitude: altitudeM,
    speed: speedMps,
    climb: climbMps,
    yaw: radians(pointing.squintDeg),
    tilt: radians(pointing.depressionDeg),
    cant: radians(pointing.cantDeg ?? 0),
    yawRate: 0,
  };
  const place: Course = course
    ? { xM: course.xM, yM: course.yM, track: radians(course.trackDeg) }
    : { xM: alongTrackM * ground.groundSpeedRatio, yM: 0, track: 0 };
  // A copy of a dwell keeps the terrain's numbers and loses its heights.
  return new Flight(ground, aim, { course: place, relief: terrain?.heightAt && terrain }, calibration);
}

/** The same in the middle of the dwell. */
export const midFlightOf = (dwell: Dwell): Flight => flightOf(dwell).after(middleOf(dwell) - dwell.startS);

/** How a dwell states an aim. */
export const pointingOf = ({ yaw, tilt, cant }: Aim): Mounting["pointing"] => ({
  squintDeg: significant(degrees(yaw), ANGLE_DIGITS),
  depressionDeg: significant(degrees(tilt), ANGLE_DIGITS),
  ...(cant !== 0 && { cantDeg: degrees(cant) }),
});
