import { powers } from "../../../math/complex.js";
import { hashCell, RandomStream } from "../../../math/random.js";
import { fromDb, linspace, maximum, significant, sum } from "../../../math/scalar.js";
import type { Dwell } from "../../../radar/stream/dwell.js";
import type { BuildingsSection } from "../../../scenario/scenario.js";
import { InputError } from "../../../support/input-error.js";
import { perObject } from "../../../support/memo.js";
import { type Fineness, lobeWidth, rangePanels } from "../clutter/range-panels.js";
import { ringsAt, ringVoltages } from "../clutter/rings.js";
import { type PointState, pointState, stateOf } from "../points.js";
import type { World } from "../world.js";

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

/** The buildings of one tile: a Poisson process, whose arrivals are exponential gaps along x. */
function buildingsOn(
  { perKm2, rcsDbsm: [low, high] }: BuildingsSection,
  salt: number,
  i: number,
  j: number,
): Building[] {
  const tile = hashCell(salt, i, j);
  const expected = (perKm2 * TILE * TILE) / SQUARE_METRES_PER_KM2;
  let draws = 0;
  const uniform = (): number => ((hashCell(tile, draws++, 0) >>> 0) + 0.5) / 2 ** 32;
  const gap = (): number => -Math.log(uniform()) / expected;
  const buildings = [];
  for (let along = gap(); along < 1; along += gap())
    buildings.push({ xM: (i + along) * TILE, yM: (j + uniform()) * TILE, rcsDbsm: low + (high - low) * uniform() });
  return buildings;
}

/** Where the strongest building would rise above the noise. An echo reaches the window from a pulse's length outside it. */
function findSwaths(world: World, { rcsDbsm }: BuildingsSection): Swath[] {
  const { ground, gateSpacing, unambiguousRange, scenario } = world;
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
  return [...new Set(rings.map(({ late }) => late))].map((late) => {
    const own = rings.filter((ring) => ring.late === late);
    const snrs = bearings.map((_, i) => maximum(own.map((ring) => ring.snrs[i])));
    const heard = bearings.filter((_, i) => snrs[i] * fromDb(rcsDbsm[1]) >= 1);
    return {
      late,
      near: ground.groundDistance(own[0].near),
      far: ground.groundDistance(own[own.length - 1].far),
      halfWidth: Math.min(reach, maximum(heard.map(Math.abs)) + reach / steps),
      snrAt(bearing) {
        const below = Math.floor(steps * (1 + bearing / reach));
        return Math.max(snrs[below] ?? 0, snrs[below + 1] ?? 0);
      },
    };
  });
}

const swathsOf = perObject((world: World): Swath[] => {
  const section = world.scenario.clutter?.buildings;
  if (!section?.perKm2) return [];
  const swaths = findSwaths(world, section);
  const area = sum(swaths.map(({ near, far, halfWidth }) => halfWidth * (far * far - near * near)));
  const km2 = area / SQUARE_METRES_PER_KM2;
  if (km2 * section.perKm2 <= MOST.buildings && area <= MOST.tiles * TILE * TILE) return swaths;
  throw new InputError(
    `buildings can be heard over ${significant(km2)} km², which is too many to simulate; lower \`perKm2\` or \`rcsDbsm\`, or shorten \`radar.rangeWindow\``,
    { key: "clutter.buildings" },
  );
});

/** Visits each tile that a swath may touch, in strips along y. `nadir` is the x under the platform. */
function forEachTile(swath: Swath, yaw: number, nadir: number, visit: (i: number, j: number) => void): void {
  const { near, far, halfWidth } = swath;
  // A point is within a tile's side of that tile's centre.
  const inner = Math.max(0, near - TILE);
  const outer = far + TILE;
  const widened = halfWidth + (near > TILE ? Math.asin(TILE / near) : Math.PI);
  const lowSine = Math.sin(Math.max(-Math.PI / 2, yaw - widened));
  const highSine = Math.sin(Math.min(Math.PI / 2, yaw + widened));
  const first = Math.floor((nadir + Math.min(inner * lowSine, outer * lowSine)) / TILE);
  const last = Math.floor((nadir + Math.max(inner * highSine, outer * highSine)) / TILE);
  const seesAcrossTrack = Math.abs(yaw) + halfWidth > Math.PI / 2;
  for (let i = first; i <= last; i++) {
    const ahead = (i + 0.5) * TILE - nadir;
    const rowAt = (radius: number): number => Math.floor(Math.sqrt(Math.max(0, radius ** 2 - ahead ** 2)) / TILE);
    for (let j = rowAt(inner), end = rowAt(outer); j <= end; j++) {
      visit(i, j);
      if (seesAcrossTrack) visit(i, -1 - j);
    }
  }
}

/** The buildings whose echoes could rise above the noise in one CPI. Only the tiles that the antenna lights are searched. */
export function buildingsAt(world: World, dwell: Dwell): (Building & { state: PointState })[] {
  const { clutter, seed } = world.scenario;
  const section = clutter?.buildings;
  if (!section) return [];
  const salt = new RandomStream(seed, "buildings").word();
  const nadir = world.nadirAt(dwell);
  return swathsOf(world).flatMap((swath) => {
    const isHeard = ({ xM, yM, rcsDbsm }: Building): boolean => {
      const distance = Math.hypot(xM - nadir, yM);
      const bearing = Math.atan2(xM - nadir, yM) - world.yaw;
      return distance >= swath.near && distance < swath.far && swath.snrAt(bearing) * fromDb(rcsDbsm) >= 1;
    };
    const heard: Building[] = [];
    forEachTile(swath, world.yaw, nadir, (i, j) => heard.push(...buildingsOn(section, salt, i, j).filter(isHeard)));
    return heard
      .map((building) => ({
        ...building,
        state: stateOf(world, { ...building, vxMps: 0, vyMps: 0 }, building.rcsDbsm, dwell),
      }))
      .filter(({ state }) => state.late === swath.late);
  });
}

/** Every stationary point in one CPI: the scenario's scatterers, and then the buildings. */
export function fixedPointsAt(world: World, dwell: Dwell): PointState[] {
  const scatterers = (world.scenario.clutter?.scatterers ?? []).map((point) => pointState(world, point, dwell));
  return [...scatterers, ...buildingsAt(world, dwell).map(({ state }) => state)];
}
