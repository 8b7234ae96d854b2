import { powers } from "../../../math/complex.js";
import { hashCell, RandomStream } from "../../../math/random.js";
import { fromDb, linspace, maximum, significant, sum } from "../../../math/scalar.js";
import type { Dwell } from "../../../radar/stream/dwell.js";
import type { BuildingsSection, RadarScenario } from "../../../scenario/scenario.js";
import { InputError } from "../../../support/input-error.js";
import { perObject } from "../../../support/memo.js";
import { type Fineness, lobeWidth, rangePanels } from "../clutter/range-panels.js";
import { ringsAt, ringVoltages } from "../clutter/rings.js";
import { type PointState, pointState, stateOf } from "../points.js";
import type { World } from "../world.js";
import type { Flight } from "../../../geometry/flight.js";
import { rasterOf } from "../../../scenario/flight.js";
import { coverClasses } from "../../../scenario/land-cover.js";
import { BUILDING_RCS_DBSM } from "../../../scenario/sections/world.js";

/** Metres along the side of a tile. Its buildings follow from a hash of its place. */
const TILE = 250;
const SQUARE_METRES_PER_KM2 = 1e6;
/** The pattern is sampled at a quarter of a lobe, in range and in azimuth. */
const SAMPLING: Fineness = { lobes: 1 / 4, growth: 1.1 };
/** The most that one CPI may have to search: buildings, and tiles of ground. */
const MOST = { buildings: 200_000, tiles: 4_000_000 };

/** A steady point on the ground's axes. */
export interface Building {
  xM: number;
  yM: number;
  rcsDbsm: number;
}

/** The ground of one range ambiguity on which a building could be heard. */
interface Swath {
  late: number;
  /** Metres along the ground from the point under the platform. */
  near: number;
  far: number;
  /** Radians from the beam's axis, on either side. */
  halfWidth: number;
  /** The greatest SNR of 1 m² at a bearing, with every pulse and channel added coherently. */
  snrAt(bearing: number): number;
}

/** The greatest density of buildings, and the share of it that a place has. */
type Settlement = BuildingsSection & { shareAt?(xM: number, yM: number): number };

/** Land cover has buildings where its data reach. Undefined if there are none. */
export const settlementOf = perObject((scenario: RadarScenario): Settlement | undefined => {
  const { clutter } = scenario;
  const cover = rasterOf(scenario, "landCover");
  if (!clutter || !cover) return clutter?.buildings?.perKm2 ? clutter.buildings : undefined;
  const classes = coverClasses(scenario);
  const densityOf = (code: number): number => classes.get(code)?.buildingsPerKm2 ?? 0;
  const perKm2 = maximum([...cover.distinct].map(densityOf));
  const { rcsDbsm = BUILDING_RCS_DBSM } = clutter.buildings ?? {};
  const shareAt = (xM: number, yM: number): number => {
    const density = densityOf(cover.nearestAt(xM, yM));
    return density === 0 || cover.lackAt(xM, yM) ? 0 : density / perKm2;
  };
  return perKm2 > 0 ? { perKm2, rcsDbsm, shareAt } : undefined;
});

/** The buildings of one tile: a Poisson process, whose arrivals are exponential gaps along x, thinned to the land's share. */
function buildingsOn(settlement: Settlement, salt: number, i: number, j: number): Building[] {
  const { perKm2, rcsDbsm, shareAt } = settlement;
  const [low, high] = rcsDbsm;
  const tile = hashCell(salt, i, j);
  const expected = (perKm2 * TILE * TILE) / SQUARE_METRES_PER_KM2;
  let draws = 0;
  const uniform = (): number => ((hashCell(tile, draws++, 0) >>> 0) + 0.5) / 2 ** 32;
  const gap = (): number => -Math.log(uniform()) / expected;
  const buildings = [];
  for (let along = gap(); along < 1; along += gap())
    buildings.push({ xM: (i + along) * TILE, yM: (j + uniform()) * TILE, rcsDbsm: low + (high - low) * uniform() });
  return shareAt ? buildings.filter(({ xM, yM }) => uniform() < shareAt(xM, yM)) : buildings;
}

/** Where the strongest building would rise above the noise. An echo reaches the window from a pulse's length outside it. */
function findSwaths(world: World, { rcsDbsm }: BuildingsSection): Swath[] {
  const { ground, terrain, gateSpacing, unambiguousRange, scenario } = world;
  const { reach } = world.sensor.aperture;
  const overhang = (world.samplesPerPulse - world.gates + 1) * gateSpacing;
  const [first, last] = scenario.radar.rangeWindow;
  const steps = Math.ceil(reach / (SAMPLING.lobes * lobeWidth(world)));
  const bearings = linspace(-reach, reach, 2 * steps + 1);
  const rings = rangePanels(world, first - overhang, last + overhang, SAMPLING).flatMap(({ near, far }) =>
    ringsAt(world, (near + far) / 2).flatMap((ring) => {
      const folded = ring.late * unambiguousRange;
      const scale = world.unitSnr(near + folded) * scenario.radar.pulsesPerCpi;
      const gains = ringVoltages(world, ring, bearings)[0].map(powers);
      const snrs = bearings.map((_, i) => scale * sum(gains.map((series) => series[i])));
      return maximum(snrs) * fromDb(rcsDbsm[1]) < 1 ? [] : { ...ring, near: near + folded, far: far + folded, snrs };
    }),
  );
  // Terrain moves the ground of a slant range, by less than its own relief at any but the steepest looks.
  const margin = terrain ? terrain.highest - terrain.lowest : 0;
  return [...new Set(rings.map(({ late }) => late))].map((late) => {
    const own = rings.filter((ring) => ring.late === late);
    const snrs = bearings.map((_, i) => maximum(own.map((ring) => ring.snrs[i])));
    const heard = bearings.filter((_, i) => snrs[i] * fromDb(rcsDbsm[1]) >= 1);
    return {
      late,
      near: Math.max(0, ground.groundDistance(own[0].near) - margin),
      far: ground.groundDistance(own[own.length - 1].far) + margin,
      halfWidth: Math.min(reach, maximum(heard.map(Math.abs)) + reach / steps),
      snrAt(bearing) {
        const below = Math.floor(steps * (1 + bearing / reach));
        return Math.max(snrs[below] ?? 0, snrs[below + 1] ?? 0);
      },
    };
  });
}

const swathsOf = perObject((world: World): Swath[] => {
  const section = settlementOf(world.scenario);
  if (!section) return [];
  const swaths = findSwaths(world, section);
  const area = sum(swaths.map(({ near, far, halfWidth }) => halfWidth * (far * far - near * near)));
  const km2 = area / SQUARE_METRES_PER_KM2;
  if (km2 * (section.shareAt ? 0 : section.perKm2) <= MOST.buildings && area <= MOST.tiles * TILE * TILE) return swaths;
  throw new InputError(
    `buildings can be heard over ${significant(km2)} km², which is too many to simulate; lower \`perKm2\` or \`rcsDbsm\`, or shorten \`radar.rangeWindow\``,
    { key: "clutter.buildings" },
  );
});

/** Visits each tile that a swath may touch, in strips along y. */
function forEachTile({ near, far, halfWidth }: Swath, flight: Flight, visit: (i: number, j: number) => void): void {
  const { xM, yM } = flight.course;
  // A point is within a tile's side of that tile's centre.
  const inner = Math.max(0, near - TILE);
  const outer = far + TILE;
  const widened = halfWidth + (near > TILE ? Math.asin(TILE / near) : Math.PI);
  const [first, last] = [xM - outer, xM + outer].map((x) => Math.floor(x / TILE));
  for (let i = first; i <= last; i++) {
    const x = (i + 0.5) * TILE;
    const rowAt = (radius: number, side: number): number =>
      Math.floor((yM + side * Math.sqrt(Math.max(0, radius ** 2 - (x - xM) ** 2))) / TILE);
    // The strip crosses the ring twice, or once without leaving it.
    const [gapStart, gapEnd] = [rowAt(inner, -1), rowAt(inner, 1)];
    const next = (j: number): number => (j === gapStart ? Math.max(j + 1, gapEnd) : j + 1);
    for (let j = rowAt(outer, -1), end = rowAt(outer, 1); j <= end; j = next(j))
      if (Math.abs(flight.polarOf(x, (j + 0.5) * TILE).azimuth) <= widened) visit(i, j);
  }
}

/** The buildings whose echoes could rise above the noise in one CPI. Only the tiles that the antenna lights are searched. */
export function buildingsAt(world: World, dwell: Dwell): (Building & { state: PointState })[] {
  const settlement = settlementOf(world.scenario);
  if (!settlement) return [];
  const salt = new RandomStream(world.scenario.seed, "buildings").word();
  const flight = world.flightIn(dwell);
  return swathsOf(world).flatMap((swath) => {
    const isHeard = ({ xM, yM, rcsDbsm }: Building): boolean => {
      const { distance, azimuth } = flight.polarOf(xM, yM);
      return distance >= swath.near && distance < swath.far && swath.snrAt(azimuth) * fromDb(rcsDbsm) >= 1;
    };
    const heard: Building[] = [];
    forEachTile(swath, flight, (i, j) => heard.push(...buildingsOn(settlement, salt, i, j).filter(isHeard)));
    return heard.flatMap((building) => {
      const state = stateOf(world, { ...building, vxMps: 0, vyMps: 0 }, building.rcsDbsm, dwell);
      return state.late === swath.late && !state.isInShadow ? [{ ...building, state }] : [];
    });
  });
}

/** Every stationary point in one CPI: the scenario's scatterers, and then the buildings. */
export function fixedPointsAt(world: World, dwell: Dwell): PointState[] {
  const scatterers = (world.scenario.clutter?.scatterers ?? []).map((point) => pointState(world, point, dwell));
  return [...scatterers, ...buildingsAt(world, dwell).map(({ state }) => state)];
}
