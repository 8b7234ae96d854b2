import { degrees } from "../../math/scalar.js";
import type { Mounting } from "../../radar/stream/dwell.js";
import { pointingOf } from "../../radar/stream/flight-of.js";
import { flightAt, type Sited, turns } from "../../scenario/flight.js";

/** What a dwell states of the flight: the velocity and the aim that it has in its middle, and its first pulse on that line. */
export function navigationAt(scenario: Sited, startS: number, middleS: number): Mounting {
  const { platform } = scenario;
  const { aim, course, ground, relief } = flightAt(scenario, middleS).after(startS - middleS);
  const { xM, yM, track } = course;
  return {
    pointing: pointingOf(aim),
    platform: {
      alongTrackM: turns(platform) || aim.climb !== 0 ? xM / ground.groundSpeedRatio : aim.speed * startS,
      altitudeM: aim.altitude,
      speedMps: aim.speed,
      earth: platform.earth,
      ...(aim.climb !== 0 && { climbMps: aim.climb }),
      ...(turns(platform) && { course: { xM, yM, trackDeg: degrees(track) } }),
      ...(relief && { terrain: relief, groundLevelM: ground.level }),
    },
  };
}
