import { USUAL_BANK } from "../../scenario/flight.js";
import type { PlatformSection, RadarScenario, Scenario } from "../../scenario/scenario.js";
import { metres, plain, type Setting } from "./quantities.js";
import { briefly, counted, listed } from "./words.js";

const fileOf = (given: string | { file: string }): string => (typeof given === "string" ? given : given.file);

/** Decimals of a degree: about a metre. */
const POSITION_DECIMALS = 5;

const degreesText = (angleDeg: number): string => `${Number(angleDeg.toFixed(POSITION_DECIMALS))}°`;

const placeText = ([xM, yM]: readonly number[]): string => `x = ${plain(xM, "m")}, y = ${plain(yM, "m")}`;

/** As in "The radar moves at 90 m/s". */
export function motionText({ speed, log, orbit, path }: PlatformSection): string {
  const pace = plain(speed, "m/s");
  if (log) return `follows a navigation log, starting at ${pace}`;
  if (speed === 0) return "stands still";
  if (orbit) return `orbits at ${pace}`;
  return path ? `follows a path at ${pace}` : `moves at ${pace}`;
}

function courseText({ log, logStart, orbit, path, bank = USUAL_BANK }: PlatformSection): string | undefined {
  if (log) return `As logged in ${fileOf(log)}${logStart ? `, from ${plain(logStart, "s")} in` : ""}`;
  if (orbit) return `An orbit of radius ${metres(orbit)}`;
  return path && `A path through ${counted(path.length, "point")}, with ${plain(bank, "°")} of bank in its turns`;
}

const attitudeText = ({ pitch, roll, climb }: PlatformSection): string =>
  listed([
    pitch && `${plain(pitch, "°")} of pitch`,
    roll && `${plain(roll, "°")} of roll`,
    climb && `a ${climb > 0 ? "climb" : "descent"} of ${plain(Math.abs(climb), "m/s")}`,
  ]);

function originText({ origin }: PlatformSection): string | undefined {
  if (!origin) return undefined;
  const { latitude, longitude, heading, side } = origin;
  const position = `Latitude ${degreesText(latitude)}, longitude ${degreesText(longitude)}`;
  return `${position}, on a track of ${plain(heading, "°")}, looking ${side}`;
}

/** Undefined where the airframe stays level, so that its mount makes no difference. */
function mountText({ stare, stabilised = true, log, orbit, path, pitch, roll }: PlatformSection): string | undefined {
  if (stare) return `Stares at ${placeText(stare)}`;
  if (!stabilised) return "Fixed to the airframe, so its angles are those in level flight";
  return [log, orbit, path, pitch, roll].some(Boolean) ? "Stabilised" : undefined;
}

export function flightSettings({ platform, site }: RadarScenario): Setting[] {
  const { speed, altitude, depression, sector, squint, stare, log, climb } = platform;
  const datum = site?.elevation ? " above sea level" : "";
  const when = (log ?? climb) ? ", at the start" : "";
  const squints = sector ?? (squint ? [squint] : []);
  return [
    ["Platform", `${plain(speed, "m/s")}, at a height of ${metres(altitude)}${datum}${when}`],
    ["Origin", originText(platform)],
    ["Flight", courseText(platform)],
    ["Attitude", attitudeText(platform)],
    ["Beam", mountText(platform)],
    ["Depression", !stare && plain(depression, "°")],
    ["Squint", squints.map((each) => plain(each, "°")).join(" to ")],
  ];
}

function trafficText({ count, rcsDbsm, speed }: NonNullable<Scenario["traffic"]>): string {
  const span = ([low, high]: readonly number[], unit: string): string => `${briefly(low)} to ${plain(high, unit)}`;
  return `${counted(count, "vehicle")} of ${span(rcsDbsm, "dBsm")}, at ${span(speed, "m/s")}`;
}

export function siteSettings({ site: { elevation, landCover, roads, level } = {}, traffic }: Scenario): Setting[] {
  const use = elevation ? ", for the link budget and the curves" : "";
  return [
    ["Terrain", elevation && fileOf(elevation)],
    ["Ground level", level !== undefined && plain(level, "m") + use],
    ["Land cover", landCover && fileOf(landCover)],
    ["Roads", roads && fileOf(roads)],
    ["Traffic", traffic && trafficText(traffic)],
  ];
}
