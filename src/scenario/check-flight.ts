import type { Flight } from "../geometry/flight.js";
import { bankFor, turnRadius } from "../geometry/trajectory.js";
import { degrees, radians, significant } from "../math/scalar.js";
import { InputError } from "../support/input-error.js";
import { contentOf, cpiStart, flightAt, groundOf, logOf, manoeuvres, rasterOf, type Sited } from "./flight.js";
import type { PlatformSection, RadarScenario } from "./scenario.js";
import { WIDEST_SQUINT } from "./sections/world.js";
import type { Course } from "../geometry/pose.js";
import type { Finding } from "../support/findings.js";
import { refuse } from "./refuse.js";

/** Degrees: the most bank that an orbit may need, unless `platform.bank` is given. */
const STEEPEST_BANK = 60;
/** The flight is checked at least this often, in seconds, and at no more than so many times. */
const CHECKS = { stepS: 0.1, most: 20_000 };
/** Significant digits of a height or a time. */
const DIGITS = 5;

/** The ground that is lit stands for the site in theory, so the aircraft must clear that too. */
export function checkClearance(scenario: Sited, timeS: number, { xM, yM }: Course, altitude: number): void {
  const heights = rasterOf(scenario, "elevation");
  const under = heights && !heights.lackAt(xM, yM) ? heights.smoothAt(xM, yM) : -Infinity;
  const { level } = groundOf(scenario);
  if (altitude > under && altitude >= level) return;
  const when = timeS > 0 ? `after ${significant(timeS, DIGITS)} s ` : "";
  const [where, height] = altitude <= under ? ["under it", under] : ["that it looks at", level];
  throw new InputError(
    `${when}the aircraft is below the ground: it is at ${significant(altitude, DIGITS)} m, and the ground ${where} is at ${significant(height, DIGITS)} m; fly higher, and with \`site.elevation\` give the altitude above sea level`,
    { key: "platform.altitude" },
  );
}

function orbitFault({ orbit, speed, bank = STEEPEST_BANK }: PlatformSection): Finding {
  const needed = orbit ? bankFor(speed, 1 / orbit) : 0;
  if (needed > radians(bank))
    return `the turn is too tight for its bank: it needs ${significant(degrees(needed))}° at this speed, and the limit is ${bank}°; use a radius over ${significant(turnRadius(speed, radians(bank)))} m, raise \`platform.bank\` or fly slower`;
  return false;
}

function attitudeFault({ log, stabilised }: PlatformSection): Finding {
  if (!log || stabilised !== false) return false;
  const { file, columns } = contentOf(log, "platform.log");
  const lacking = (["heading", "pitch", "roll"] as const).filter((name) => !columns.includes(name));
  if (lacking.length > 0)
    return `${file} has no column for ${lacking.join(", ")}, which a fixed antenna follows; add them, or remove \`platform.stabilised\``;
  return false;
}

function stareFault(timeS: number, { aim }: Flight): Finding {
  const squintDeg = Math.abs(degrees(aim.yaw));
  if (squintDeg > WIDEST_SQUINT)
    return `at ${significant(timeS, DIGITS)} s this point is ${significant(squintDeg)}° from broadside, and the beam turns at most ${WIDEST_SQUINT}°; move it, or shorten the run`;
  return false;
}

/** Refuses a flight that cannot be flown for so many seconds, which by default are the run's. */
export function checkFlight(scenario: RadarScenario, durationS = cpiStart(scenario.radar, scenario.radar.cpis)): void {
  const { platform, site } = scenario;
  if (site?.level !== undefined && !site.elevation)
    throw new InputError("this is the level of a terrain; give `site.elevation`, or remove it", { key: "site.level" });
  refuse({ orbit: orbitFault(platform), log: attitudeFault(platform) }, "platform");
  logOf(platform)?.check(durationS);
  if (!manoeuvres(platform) && !site?.elevation) return;
  const steps = Math.min(CHECKS.most, Math.ceil(durationS / CHECKS.stepS));
  for (let step = 0; step <= steps; step++) {
    const timeS = (durationS * step) / steps;
    const flight = flightAt(scenario, timeS);
    checkClearance(scenario, timeS, flight.course, flight.aim.altitude);
    if (platform.stare) refuse({ "platform.stare": stareFault(timeS, flight) });
  }
}
