// A resolved scenario's flight and site, as geometry.
import { Ground } from "../geometry/earth.js";
import { Flight } from "../geometry/flight.js";
import { type Origin, placeOf } from "../geometry/geodesy.js";
import { LoggedFlight } from "../geometry/logged-flight.js";
import { type Aim, type Orientation, type Place, type Pose, type Trajectory, turned } from "../geometry/pose.js";
import { Raster } from "../geometry/raster.js";
import type { LogData, RasterData, RoadData } from "../geometry/site-data.js";
import { Terrain } from "../geometry/terrain.js";
import { flown, type Leg, orbitLegs, pathLegs } from "../geometry/trajectory.js";
import { radians, sum } from "../math/scalar.js";
import { InputError } from "../support/input-error.js";
import { Memo, perObject } from "../support/memo.js";
import type { PlatformSection, RadarScenario, RadarSection } from "./scenario.js";

/** Degrees: of a path's turns, unless `platform.bank` is given. */
export const USUAL_BANK = 20;

/** The sections that say where the radar is. */
export type Sited = Pick<RadarScenario, "platform" | "site">;

/** What was read from a file that a key names. */
export function contentOf<Data>(value: string | Data, key: string): Data {
  if (typeof value !== "string") return value;
  throw new InputError("its file has not been read; load the scenario with `loadScenario`", { key });
}

/** Keeps what is made of an object with the last of the settings that it was given. */
function keptWith<Key extends object, Settings extends unknown[], Made>(
  make: (key: Key, ...settings: Settings) => Made,
): (key: Key, ...settings: Settings) => Made {
  const memos = perObject<Key, Memo<Made>>(() => new Memo(1));
  return (key, ...settings) => memos(key).get(settings, () => make(key, ...settings));
}

const rasters = keptWith((data: RasterData, origin: Origin) => new Raster(data, origin));
const terrains = perObject((raster: Raster) => new Terrain(raster));
const roads = keptWith(({ lines }: RoadData, origin: Origin) =>
  lines.map((line) => line.map((position) => placeOf(origin, position))),
);
const paths = keptWith((path: Place[], speed: number, bank: number): Leg[] => pathLegs(path, speed, bank));
const logs = keptWith((log: LogData, startS: number, side: Origin["side"]) => new LoggedFlight(log, startS, side));

export function rasterOf({ platform, site }: Sited, name: "elevation" | "landCover"): Raster | undefined {
  const given = site?.[name];
  return given && platform.origin ? rasters(contentOf(given, `site.${name}`), platform.origin) : undefined;
}

export function terrainOf(scenario: Sited): Terrain | undefined {
  const raster = rasterOf(scenario, "elevation");
  return raster && terrains(raster);
}

/** On the ground's axes. */
export const roadsOf = ({ platform, site }: Sited): Place[][] =>
  site?.roads && platform.origin ? roads(contentOf(site.roads, "site.roads"), platform.origin) : [];

export function logOf(
  platform: Pick<PlatformSection, "log" | "logStart"> & { origin?: Pick<Origin, "side"> },
): LoggedFlight | undefined {
  const { log, logStart = 0, origin } = platform;
  return log ? logs(contentOf(log, "platform.log"), logStart, origin?.side ?? "right") : undefined;
}

/** The smooth ground under the platform, at time zero unless another altitude is given. */
export const groundOf = (
  { platform, site }: { platform: Pick<PlatformSection, "altitude" | "earth">; site?: Sited["site"] },
  altitude = platform.altitude,
): Ground => new Ground({ altitude, earth: platform.earth }, site?.level);

/** Whether the platform leaves the x axis. */
export const turns = ({ path, orbit, log }: PlatformSection): boolean => !!(path ?? orbit ?? log);

/** Whether it does anything but fly straight and level with a steady beam. */
export const manoeuvres = (platform: PlatformSection): boolean =>
  turns(platform) || !!platform.climb || !!platform.stare;

export function trajectoryOf(scenario: Sited): Trajectory {
  const log = logOf(scenario.platform);
  if (log) return (timeS) => log.poseAt(timeS);
  const { speed, altitude, climb = 0, pitch = 0, roll = 0, path, orbit, bank = USUAL_BANK } = scenario.platform;
  const groundSpeed = speed * groundOf(scenario).groundSpeedRatio;
  const legs = path && speed > 0 ? paths(path, speed, radians(bank)) : orbitLegs(orbit);
  return flown(legs, { groundSpeed, speed, altitude, climb, pitch: radians(pitch), roll: radians(roll) });
}

/** The middle of a sector, or the one squint, in degrees. */
export const middleSquint = ({ sector, squint = 0 }: PlatformSection): number =>
  sector ? (sector[0] + sector[1]) / 2 : squint;

/** Where the beam points at a pose: at the stared point, as the gimbal holds it, or as the airframe carries it. */
function orientationAt(scenario: Sited, pose: Pose, flightWith: (beam: Orientation) => Flight): Orientation {
  const { stare, stabilised = true, depression } = scenario.platform;
  const asSet = { yaw: radians(middleSquint(scenario.platform)), tilt: radians(depression), cant: 0 };
  if (!stare) return stabilised ? asSet : turned(asSet, { roll: pose.roll, pitch: pose.pitch, yaw: -pose.drift });
  const broadside = flightWith({ ...asSet, yaw: 0 });
  const { distance, azimuth } = broadside.polarOf(...stare);
  return {
    yaw: azimuth,
    tilt: broadside.ground.sight(distance, broadside.standingHeight(...stare)).depression,
    cant: 0,
  };
}

/** The geometry that the radar believes in at a time. A sector is at its middle. */
export function flightAt(scenario: Sited, timeS: number): Flight {
  const pose = trajectoryOf(scenario)(timeS);
  const { xM, yM, track, altitude, speed, climb, driftRate } = pose;
  const { scanRate, stabilised = true } = scenario.platform;
  const yawRate = radians(scanRate) - (stabilised ? 0 : driftRate);
  const setting = { course: { xM, yM, track }, relief: terrainOf(scenario) };
  const flightWith = (beam: Orientation): Flight =>
    new Flight(groundOf(scenario, altitude), { altitude, speed, climb, ...beam, yawRate }, setting);
  return flightWith(orientationAt(scenario, pose, flightWith));
}

export const firstAim = (scenario: Sited): Aim => flightAt(scenario, 0).aim;

/** Slant range of the stared point. Undefined without one. */
export function stareRange({ platform: { stare } }: Sited, flight: Flight): number | undefined {
  return stare && flight.ground.sight(flight.polarOf(...stare).distance, flight.standingHeight(...stare)).range;
}

/** The range window at a time. It keeps its length, and follows a stared point. */
export function windowAt(scenario: Sited & { radar: Pick<RadarSection, "rangeWindow"> }, flight: Flight): Place {
  const [near, far] = scenario.radar.rangeWindow;
  const middle = stareRange(scenario, flight);
  if (middle === undefined) return [near, far];
  const start = Math.max(0, middle - (far - near) / 2);
  return [start, start + far - near];
}

/** Seconds from time zero to the first pulse of a CPI. */
export function cpiStart(
  { stagger, prf, pulsesPerCpi }: Pick<RadarSection, "stagger" | "prf" | "pulsesPerCpi">,
  cpi: number,
): number {
  if (!stagger || stagger.length === 1) return (cpi * pulsesPerCpi) / prf;
  const durations = stagger.map((each) => pulsesPerCpi / each);
  const cycles = Math.floor(cpi / durations.length);
  return cycles * sum(durations) + sum(durations.slice(0, cpi - cycles * durations.length));
}
