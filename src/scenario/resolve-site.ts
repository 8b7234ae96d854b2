// Reads the files that a scenario names into it, and fills in what follows from them.
import type { Flight } from "../geometry/flight.js";
import { positionOf, TURN_DEG } from "../geometry/geodesy.js";
import type { Place } from "../geometry/pose.js";
import type { Bounds, LogData, RasterData, RoadData } from "../geometry/site-data.js";
import { linspace, quantile, radians, SPEED_OF_LIGHT, wrap } from "../math/scalar.js";
import { groupsOf } from "../support/groups.js";
import { InputError } from "../support/input-error.js";
import { elementSize } from "./elements.js";
import { contentOf, cpiStart, flightAt, logOf, rasterOf, roadsOf, windowAt } from "./flight.js";
import type { ParsedScenario } from "./parsed.js";
import { resolveTarget } from "./resolve-target.js";
import type { PlatformSection, RadarScenario, Scenario, SiteSection } from "./scenario.js";
import { isTraffic, trafficOn } from "./traffic.js";
import { boxAround } from "../geometry/box.js";
import type { Finding } from "../support/findings.js";
import { missing, refuse } from "./refuse.js";

/** Reads the files of a flight and a site, by the names that a scenario gives them. */
export interface SiteFiles {
  log(name: string): LogData;
  roads(name: string): RoadData;
  /** Only the part within the bounds is needed. */
  raster(name: string, bounds: Bounds): RasterData;
}

/** Times through the run, places along the window, and directions round the look side, that stand for a flight. */
const SAMPLES = { times: 49, ranges: 9, directions: 13 };
/** Metres that are read beyond the farthest range, and behind the aircraft. */
const MARGIN = 1000;
/** Metres to each side of the beam's axis, at least, within which traffic starts. */
const TRAFFIC_REACH = 1500;
/** Metres. No land lies lower, so no beam meets the ground farther out. */
const LOWEST_LAND = -450;
/** Times that the ground's level and a range window that follows from it are worked out in turn. */
const LEVEL_PASSES = 3;

/** A platform with its speed, altitude and origin, which a log gives where there is one. */
export type Started = Omit<PlatformSection, "depression"> & { depression?: number };

/** @internal The schema's types are not published. */
export function withStart(platform: NonNullable<ParsedScenario["platform"]>, files?: SiteFiles): Started {
  const log = typeof platform.log === "string" && files ? files.log(platform.log) : platform.log;
  const logged = logOf({ ...platform, log });
  if (logged) {
    const { speed, altitude } = logged.poseAt(0);
    return { ...platform, log, speed, altitude, origin: logged.origin };
  }
  const { speed, altitude, origin } = platform;
  const lacks = (value: unknown, example: string): Finding =>
    value === undefined && `${missing(example)}, or give \`platform.log\``;
  refuse({ speed: lacks(speed, "176 m/s"), altitude: lacks(altitude, "3 km") }, "platform");
  if (origin)
    refuse(
      { latitude: lacks(origin.latitude, "49.8"), longitude: lacks(origin.longitude, "-97.6") },
      "platform.origin",
    );
  return platform as Started;
}

/** Seconds, spread through the run. */
export const sampledTimes = ({ radar }: RadarScenario): number[] =>
  linspace(0, cpiStart(radar, radar.cpis), SAMPLES.times);

const sampledFlights = (scenario: RadarScenario): Flight[] =>
  sampledTimes(scenario).map((timeS) => flightAt(scenario, timeS));

/** Radians from the middle of a sector to its edge. */
export const sectorReach = ({ sector }: PlatformSection): number =>
  sector ? radians(Math.abs(sector[1] - sector[0])) / 2 : 0;

/** All that lies on the beam's side of the aircraft, out to the farthest range. */
function boundsOf(scenario: RadarScenario): Bounds {
  const { origin } = scenario.platform;
  if (!origin)
    throw new InputError(
      "a site needs the flight's place on the earth; add it, such as {latitude: 36.6, longitude: -84.1, heading: 180}",
      { key: "platform.origin" },
    );
  const reach = Math.PI / 2 + sectorReach(scenario.platform);
  const positions = sampledFlights(scenario).flatMap((flight) => {
    const far = windowAt(scenario, flight)[1] + MARGIN;
    const outline = linspace(-reach, reach, SAMPLES.directions).map((azimuth) => flight.placeAt(far, azimuth));
    return [...outline, flight.placeAt(-MARGIN, 0)].map((place) => positionOf(origin, place));
  });
  const [[left, south], [right, north]] = boxAround(positions);
  const west = wrap(left, TURN_DEG);
  return { west, east: west + right - left, south, north };
}

/** The roads whose own bounds overlap these. */
function roadsWithin(roads: RoadData, { west, east, south, north }: Bounds): RoadData {
  const offset = (longitude: number): number => wrap(longitude - (west + east) / 2, TURN_DEG);
  const overlaps = (line: Place[]): boolean =>
    line.some(([longitude]) => offset(longitude) >= (west - east) / 2) &&
    line.some(([longitude]) => offset(longitude) <= (east - west) / 2) &&
    line.some(([, latitude]) => latitude >= south) &&
    line.some(([, latitude]) => latitude <= north);
  return { ...roads, lines: roads.lines.filter(overlaps) };
}

function withFilesRead(site: SiteSection, bounds: Bounds, files?: SiteFiles): SiteSection {
  const read = { ...site };
  for (const key of ["elevation", "landCover"] as const) {
    const given = site[key];
    if (given)
      read[key] = typeof given === "string" && files ? files.raster(given, bounds) : contentOf(given, `site.${key}`);
  }
  const { roads } = site;
  if (roads)
    read.roads =
      typeof roads === "string" && files ? roadsWithin(files.roads(roads), bounds) : contentOf(roads, "site.roads");
  return read;
}

/** Places on the beam's axis within the range window, all through the run. */
function axisPlaces(scenario: RadarScenario): Place[] {
  return sampledFlights(scenario).flatMap((flight) =>
    linspace(...windowAt(scenario, flight), SAMPLES.ranges).map((range) => flight.placeAt(flight.distanceAt(range), 0)),
  );
}

/** A raster's values at those places. Where it lacks them, the check of the footprint will say so. */
function valuesOnAxis(scenario: RadarScenario, name: "elevation" | "landCover"): number[] {
  const raster = rasterOf(scenario, name);
  const values = raster ? axisPlaces(scenario).map((place) => raster.nearestAt(...place)) : [];
  return values.filter(Number.isFinite);
}

/** `settle` gives the scenario over a site, with the range window and the depression that follow from its level. */
export function resolveSite(
  given: SiteSection,
  settle: (site: SiteSection) => RadarScenario,
  files?: SiteFiles,
): SiteSection {
  // Until its heights are read, the site is taken to be as low as land can be.
  const bounds = boundsOf(settle({ level: given.elevation ? LOWEST_LAND : 0 }));
  const site = withFilesRead(given, bounds, files);
  if (site.elevation && given.level === undefined) {
    site.level = LOWEST_LAND;
    for (let pass = 0; pass < LEVEL_PASSES; pass++)
      site.level = Math.max(LOWEST_LAND, Math.round(quantile(valuesOnAxis(settle(site), "elevation"), 1 / 2)) || 0);
  }
  if (site.landCover && given.typicalClass === undefined) {
    const classes = groupsOf(valuesOnAxis(settle(site), "landCover"), (code) => code);
    site.typicalClass = Math.round(classes.toSorted((a, b) => b.length - a.length)[0]?.[0] ?? 0);
  }
  return site;
}

/** The scenario's targets and its traffic, unless they hold that already. */
export function withTraffic(scenario: RadarScenario): Scenario["targets"] {
  const { traffic, targets, radar, platform, seed, antenna, frequency, site } = scenario;
  if (!traffic?.count || targets.some(isTraffic)) return targets;
  if (!site?.roads)
    throw new InputError("traffic needs roads to drive; name a GeoJSON file here", { key: "site.roads" });
  const beamwidth = SPEED_OF_LIGHT / frequency / elementSize(antenna).width;
  const looks = sampledFlights(scenario).map((flight) => ({
    flight,
    distances: windowAt(scenario, flight).map((range) => flight.distanceAt(range)),
  }));
  const isNear = (place: Place): boolean =>
    looks.some(({ flight, distances: [near, far] }) => {
      const { distance, azimuth } = flight.polarOf(...place);
      const reach = sectorReach(platform) + Math.max(beamwidth, TRAFFIC_REACH / distance);
      return distance >= near && distance <= far && Math.abs(azimuth) <= Math.min(reach, Math.PI / 2);
    });
  const vehicles = trafficOn(roadsOf(scenario), isNear, traffic, { seed, durationS: cpiStart(radar, radar.cpis) });
  return [
    ...targets,
    ...vehicles.map((vehicle, i) => resolveTarget({ ...vehicle, azimuth: 0, swerling: 0 }, i, scenario)),
  ];
}

/** A scenario as a user would write it: with files by their names, and without the traffic that follows from them. Data that `rename` finds no name for stays in it. */
export function withFileNames<Given extends Scenario>(
  scenario: Given,
  rename = (name: string): string | undefined => name,
): Given {
  const { platform, site, traffic, targets } = scenario;
  const named = <Section extends object>(section: Section): Section =>
    Object.fromEntries(
      Object.entries(section).map(([key, value]) => [key, (value?.file && rename(value.file)) ?? value]),
    ) as Section;
  return {
    ...scenario,
    ...(platform && { platform: named(platform) }),
    ...(site && { site: named(site) }),
    ...(traffic && { targets: targets.filter((target) => !isTraffic(target)) }),
  };
}
