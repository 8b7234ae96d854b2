import type { Flight } from "../../geometry/flight.js";
import { type Origin, positionOf } from "../../geometry/geodesy.js";
import type { Place } from "../../geometry/pose.js";
import type { Raster } from "../../geometry/raster.js";
import { clamp, linspace, significant } from "../../math/scalar.js";
import { cpiStart, flightAt, rasterOf, windowAt } from "../../scenario/flight.js";
import { coverClasses } from "../../scenario/land-cover.js";
import { sectorReach } from "../../scenario/resolve-site.js";
import type { RadarScenario } from "../../scenario/scenario.js";
import { InputError } from "../../support/input-error.js";
import { steeredHalfWidth } from "../world/main-lobe.js";
import type { World } from "../world/world.js";

/** The most times at which a flight's footprint is drawn, and the most points along each side of one. */
const MOST = { times: 2000, side: 400 };
/** Significant digits of a degree or a second, in a message. */
const DIGITS = 6;

/** The half-power beam within the range window, with all of a sector, at one time. */
export interface Footprint {
  timeS: number;
  flight: Flight;
  /** Slant ranges. */
  window: Place;
  /** Radians to each side of the beam's azimuth. */
  halfWidth: number;
}

/** Footprints all through a flight. From each to the next, no edge moves by over a `share` of the beam's width. */
export function footprintsOf(
  world: World,
  scenario: RadarScenario,
  share: number,
  durationS = cpiStart(scenario.radar, scenario.radar.cpis),
): Footprint[] {
  const beamHalfWidth = Math.min(Math.PI / 2, steeredHalfWidth(world));
  const halfWidth = Math.min(Math.PI / 2, beamHalfWidth + sectorReach(scenario.platform));
  const at = (timeS: number): Footprint => {
    const flight = flightAt(scenario, timeS);
    return { timeS, flight, window: windowAt(scenario, flight), halfWidth };
  };
  const hasMoved = (from: Footprint, to: Footprint): boolean =>
    from.window.some((range) => {
      const distance = from.flight.ground.groundDistance(range);
      const { azimuth } = to.flight.polarOf(...from.flight.placeAt(distance, 0));
      return distance > 0 && Math.abs(azimuth) > share * beamHalfWidth;
    });
  const footprints = [at(0)];
  for (const timeS of linspace(0, durationS, Math.min(MOST.times, scenario.radar.cpis) + 1).slice(1)) {
    const next = at(timeS);
    if (timeS >= durationS || hasMoved(footprints[footprints.length - 1], next)) footprints.push(next);
  }
  return footprints;
}

/** Places over a footprint, about so many metres apart. */
function* placesIn({ flight, window, halfWidth }: Footprint, spacing: number): Generator<Place> {
  const countFor = (metres: number): number => clamp(Math.ceil(metres / spacing) + 1, 2, MOST.side);
  for (const azimuth of linspace(-halfWidth, halfWidth, countFor(2 * halfWidth * window[1]))) {
    const [near, far] = window.map((range) => flight.distanceAt(range, azimuth));
    for (const distance of linspace(near, far, countFor(far - near))) yield flight.placeAt(distance, azimuth);
  }
}

/** The cause and the fix, if a raster cannot serve at a place. `known` are the classes of a land cover. */
function faultAt(raster: Raster, place: Place, known?: ReadonlyMap<number, unknown>): [string, string] | undefined {
  const lack = raster.lackAt(...place);
  const code = raster.nearestAt(...place);
  const move = "or change `platform.origin`, `radar.rangeWindow` or `radar.cpis`";
  if (lack === "outside") return ["does not cover the footprint, which leaves it", `give a larger file, ${move}`];
  if (lack || (known && code === 0 && !known.has(code)))
    return ["has no data under the footprint", `fill the hole, as gdal_fillnodata does, ${move}`];
  if (known && !known.has(code))
    return [`has the unknown class ${code} under the footprint`, "give its `gammaDb` in `site.classes`"];
  return undefined;
}

/** Refuses a site whose files do not hold all the ground that a flight lights. */
export function checkFootprint(world: World, scenario: RadarScenario, durationS?: number): void {
  for (const name of ["elevation", "landCover"] as const) {
    const raster = rasterOf(scenario, name);
    if (!raster) continue;
    const known = name === "landCover" ? coverClasses(scenario) : undefined;
    for (const footprint of footprintsOf(world, scenario, 1, durationS)) {
      for (const place of placesIn(footprint, raster.cellSize)) {
        const [cause, fix] = faultAt(raster, place, known) ?? [];
        if (!cause) continue;
        const [longitude, latitude] = positionOf(scenario.platform.origin as Origin, place);
        const [north, east, timeS] = [latitude, longitude, footprint.timeS].map((value) => significant(value, DIGITS));
        const where = `at latitude ${north}, longitude ${east}, ${timeS} s into the run`;
        throw new InputError(`${raster.data.file} ${cause} ${where}; ${fix}`, { key: `site.${name}` });
      }
    }
  }
}
