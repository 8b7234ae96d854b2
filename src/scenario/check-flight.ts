import type { Flight } from "../geometry/flight.js";
import { bankFor, turnRadius } from "../geometry/trajectory.js";
import { degrees, radians, significant } from "../math/scalar.js";
import { InputError } from "../support/input-error.js";
import { contentOf, cpiStart, flightAt, groundOf, logOf, manoeuvres, rasterOf, type Sited } from "./flight.js";
import type { RadarScenario } from "./scenario.js";
import { WIDEST_SQUINT } from "./sections/world.js";
import { AT_ORIGIN, type Course } from "../geometry/pose.js";

/** Degrees: the most bank that an orbit may need, unless `platform.bank` is given. */
const STEEPEST_BANK = 60;
/** The flight is checked at least this often, in seconds, and at no more than so many times. */
const CHECKS = { stepS: 0.1, most: 20_000 };
/** Significant digits of a height or a time. */
const DIGITS = 5;

const metres = (height: number): string => `${significant(height, DIGITS)} m`;

function belowGround(timeS: number, altitude: number, height: number, where: string): InputError {
  const when = timeS > 0 ? `after ${significant(timeS, DIGITS)} s ` : "";
  return new InputError(
    `${when}the aircraft is below the ground: it is at ${metres(altitude)}, and the ground ${where} is at ${metres(height)}; fly higher, and with \`site.elevation\` give the altitude above sea level`,
    { key: "platform.altitude" },
  );
}

/** The ground that is lit stands for the site in theory, so the aircraft must clear that too. */
function checkClearance(scenario: Sited, timeS: number, { xM, yM }: Course, altitude: number): void {
  const heights = rasterOf(scenario, "elevation");
  const under = heights && !heights.lackAt(xM, yM) ? heights.smoothAt(xM, yM) : -Infinity;
  const { level } = groundOf(scenario);
  if (altitude <= under) throw belowGround(timeS, altitude, under, "under it");
  if (altitude < level) throw belowGround(timeS, altitude, level, "that it looks at");
}

/** The same at time zero, which can be checked before the beam is aimed. */
export function checkAirborne({
  platform,
  site,
}: {
  platform: Omit<Sited["platform"], "depression">;
  site: Sited["site"];
}): void {
  checkClearance({ platform: { ...platform, depression: 0 }, site }, 0, AT_ORIGIN, platform.altitude);
}

function checkOrbit({ platform: { orbit, speed, bank = STEEPEST_BANK } }: Sited): void {
  if (!orbit || bankFor(speed, 1 / orbit) <= radians(bank)) return;
  const needed = significant(degrees(bankFor(speed, 1 / orbit)));
  throw new InputError(
    `the turn is too tight for its bank: it needs ${needed}° at this speed, and the limit is ${bank}°; use a radius over ${significant(turnRadius(speed, radians(bank)))} m, raise \`platform.bank\` or fly slower`,
    { key: "platform.orbit" },
  );
}

function checkAttitude({ platform: { log, stabilised } }: Sited): void {
  if (!log || stabilised !== false) return;
  const { file, columns } = contentOf(log, "platform.log");
  const lacking = (["heading", "pitch", "roll"] as const).filter((name) => !columns.includes(name));
  if (lacking.length > 0)
    throw new InputError(
      `${file} has no column for ${lacking.join(", ")}, which a fixed antenna follows; add them, or remove \`platform.stabilised\``,
      { key: "platform.log" },
    );
}

function checkStare(timeS: number, { aim }: Flight): void {
  if (Math.abs(degrees(aim.yaw)) <= WIDEST_SQUINT) return;
  throw new InputError(
    `at ${significant(timeS, DIGITS)} s this point is ${significant(degrees(Math.abs(aim.yaw)))}° from broadside, and the beam turns at most ${WIDEST_SQUINT}°; move it, or shorten the run`,
    { key: "platform.stare" },
  );
}

/** Refuses a flight that cannot be flown for so many seconds, which by default are the run's. */
export function checkFlight(scenario: RadarScenario, durationS = cpiStart(scenario.radar, scenario.radar.cpis)): void {
  const { platform, site } = scenario;
  if (site?.level !== undefined && !site.elevation)
    throw new InputError("this is the level of a terrain; give `site.elevation`, or remove it", { key: "site.level" });
  checkOrbit(scenario);
  checkAttitude(scenario);
  logOf(platform)?.check(durationS);
  if (!manoeuvres(platform) && !site?.elevation) return;
  const steps = Math.min(CHECKS.most, Math.ceil(durationS / CHECKS.stepS));
  for (let step = 0; step <= steps; step++) {
    const timeS = (durationS * step) / steps;
    const flight = flightAt(scenario, timeS);
    checkClearance(scenario, timeS, flight.course, flight.aim.altitude);
    if (platform.stare) checkStare(timeS, flight);
  }
}
