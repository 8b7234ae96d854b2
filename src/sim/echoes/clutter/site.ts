import type { Flight } from "../../../geometry/flight.js";
import { inner, powers } from "../../../math/complex.js";
import type { ColouredField, Kernels } from "../../../math/kernels/types.js";
import { clamp, linspace, maximum, sequence, sum } from "../../../math/scalar.js";
import { flightOf } from "../../../radar/stream/flight-of.js";
import { lobeWidth } from "../../world/clutter/range-panels.js";
import { FAINT, latenesses, ringsAt, ringVoltages } from "../../world/clutter/rings.js";
import { windOf } from "../../world/clutter/wind.js";
import { isPatchy, Land } from "../../world/land/land.js";
import { cellSizeOf, type Profile, profileAlong } from "../../world/land/survey.js";
import type { World } from "../../world/world.js";
import { type DopplerGrid, dopplerGrid } from "./doppler-grid.js";
import { drawGround, layoutOf, TonePacker } from "./layout.js";
import { clutterColumns, type ClutterSource, columnRange, type GroundView, LANES } from "./source.js";
import { type Patch, patchesOf, type WindShares, windShares } from "./spectrum.js";
import { sidebandReach } from "./tones.js";
import { VoltageTable } from "./voltage-table.js";

/** Gates share their directions while a slope this steep would change those by so small a share of a lobe. */
const BAND = { slope: 0.3, lobes: 1 / 30 };
/** A hillside that faces the radar, or a bright cover, may echo this many times as strongly as smooth ground. */
const BRIGHTEST = 10;
/** Depressions, ranges and points to a lobe at which the antenna's reach is sought. */
const SEARCH = { depressions: 9, ranges: 9, perLobe: 4 };
/** Bounds the work of one survey. */
const MOST_RAYS = 1000;

/** The ground of one range ambiguity. */
interface Swath {
  late: number;
  table: VoltageTable;
  /** The evenly spaced azimuths that are surveyed. */
  rays: number[];
}

/** The power that smooth ground could bring one bin from each of some azimuths, at any depression that the terrain has. */
function levelsRound(world: World, grid: DopplerGrid, late: number, azimuths: number[]): number[] {
  const { ground, terrain, scenario } = world;
  const ranges = linspace(...scenario.radar.rangeWindow, SEARCH.ranges);
  const rings = ranges.flatMap((range) => ringsAt(world, range).filter((ring) => ring.late === late));
  const distances = ranges.map((range) => ground.groundDistance(range + late * world.unambiguousRange));
  const bounds = distances.flatMap((distance) =>
    [terrain?.lowest, terrain?.highest].map((height) => ground.sight(distance, height).depression),
  );
  const [least, most] = [Math.min(...bounds), Math.max(...bounds)];
  const depressions = [...linspace(least, most, SEARCH.depressions), clamp(world.aim.tilt, least, most)];
  const gains = depressions.map((depression) => ringVoltages(world, { depression, late }, azimuths).flat().map(powers));
  const binWidth = Math.min(lobeWidth(world), (grid.rate * world.wavelength) / (2 * world.speed * grid.bins));
  const scale = maximum([0, ...rings.map(({ density }) => density)]) * world.gateSpacing * binWidth;
  return azimuths.map((_, i) => scale * maximum(gains.map((series) => sum(series.map((each) => each[i])))));
}

/** The swaths that can be heard, and the power in a bin below which a patch is left out. */
function swathsOf(world: World, grid: DopplerGrid): { swaths: Swath[]; floor: number } {
  const { reach } = world.sensor.aperture;
  const half = Math.ceil((SEARCH.perLobe * reach) / lobeWidth(world));
  const azimuths = linspace(-reach, reach, 2 * half + 1);
  const levels = latenesses(world).map((late) => levelsRound(world, grid, late, azimuths));
  const noiseInBin = grid.rate / (grid.bins * world.scenario.radar.prf);
  const floor = Math.min(FAINT.ofNoise * noiseInBin, FAINT.ofStrongest * maximum(levels.flat()));
  const brightest = BRIGHTEST * new Land(world.scenario).mean;
  const raySpacing = Math.min(
    cellSizeOf(world) / world.scenario.radar.rangeWindow[1],
    lobeWidth(world) / SEARCH.perLobe,
  );
  const swaths = latenesses(world).flatMap((late, i) => {
    const heard = azimuths.filter((_, j) => brightest * levels[i][j] > floor);
    if (heard.length === 0) return [];
    const widest = Math.min(reach, maximum(heard.map(Math.abs)) + reach / half);
    const rays = linspace(-widest, widest, clamp(Math.ceil((2 * widest) / raySpacing), 2, MOST_RAYS));
    return { late, rays, table: new VoltageTable(world, late, widest) };
  });
  return { swaths, floor };
}

/** The azimuth at which ground of another depression has a patch's Doppler. */
function azimuthAtDoppler({ aim, yaw, climb }: Flight, { ring, azimuth }: Patch, depression: number): number {
  if (aim.speed === 0) return azimuth;
  const byClimb = (climb * (Math.sin(depression) - Math.sin(ring.depression))) / aim.speed;
  const sine = (Math.cos(ring.depression) * Math.sin(azimuth + yaw) + byClimb) / Math.cos(depression);
  const direction = Math.asin(clamp(sine, -1, 1));
  return (Math.abs(azimuth + yaw) > Math.PI / 2 ? Math.sign(azimuth + yaw) * Math.PI - direction : direction) - yaw;
}

/** One dwell's survey of a swath, with each gate's echo for a radian of azimuth at the beam's peak for its depression. */
type Survey = Swath & { profiles: (Profile & { echo: Float32Array })[] };

function surveyOf(world: World, flight: Flight, swath: Swath): Survey {
  const count = clutterColumns(world);
  const firstM = columnRange(world, 0) + swath.late * world.unambiguousRange;
  const snrs = sequence(count, (column) =>
    world.unitSnr(Math.max(world.gateSpacing, firstM + column * world.gateSpacing)),
  );
  const profiles = swath.rays.map((azimuth) => {
    const profile = profileAlong(world, flight, azimuth, { firstM, spacingM: world.gateSpacing, count });
    const echo = new Float32Array(count);
    for (let gate = 0; gate < count; gate++)
      if (profile.rcs[gate] > 0)
        echo[gate] = profile.rcs[gate] * snrs[gate] * swath.table.peakAt(profile.depression[gate]);
    return { ...profile, echo };
  });
  return { ...swath, profiles };
}

/** Turns the surveyed ground into tones, for a band of gates at a time. */
class SiteGround {
  private readonly winds = new Map<number, WindShares | undefined>();

  constructor(
    private readonly world: World,
    private readonly grid: DopplerGrid,
    private readonly floor: number,
  ) {}

  /** Adds a swath's patches in some gates to `packer`, and their levels in each of those gates to `levels`. */
  addBand(
    view: GroundView,
    survey: Survey,
    first: number,
    columns: number,
    packer: TonePacker,
    levels: number[],
  ): void {
    const { world, grid, floor } = this;
    const { table, rays, profiles, late } = survey;
    const range = columnRange(world, first + (columns - 1) / 2);
    const removedRate = world.believed.axisRate(flightOf(view.dwell).depression(range));
    const depression = world.flightIn(view.dwell).depression(range + late * world.unambiguousRange);
    const voltages = new Float64Array(2 * table.size);
    const seriesLength = 2 * packer.patterns;
    const rayOf = (azimuth: number): number => clamp((azimuth - rays[0]) / (rays[1] - rays[0]), 0, rays.length - 1);
    const between = (name: "echo" | "depression", ray: number, gate: number): number => {
      const before = Math.min(Math.floor(ray), rays.length - 2);
      const value = profiles[before][name][gate];
      return value + (ray - before) * (profiles[before + 1][name][gate] - value);
    };
    const brightestGate = (ray: number): number => {
      let best = first;
      for (let gate = first + 1; gate < first + columns; gate++)
        if (between("echo", ray, gate) > between("echo", ray, best)) best = gate;
      return best;
    };

    for (const patch of patchesOf(world, { depression, late, removedRate, density: 0 }, grid, table.reach)) {
      const gate = brightestGate(rayOf(patch.azimuth));
      // Height moves a Doppler to another azimuth, where the height is read again.
      const ray = rayOf(azimuthAtDoppler(world.flight, patch, between("depression", rayOf(patch.azimuth), gate)));
      const own = between("depression", ray, gate);
      const echo = between("echo", ray, brightestGate(ray));
      if (echo * patch.width <= floor) continue;
      const azimuth = azimuthAtDoppler(world.flight, patch, own);
      table.read(azimuth, own, voltages);
      const power = (echo * patch.width) / table.peakAt(own);
      const strength = power * inner(voltages, voltages).re * view.land.mean;
      if (!(strength > floor && strength < Infinity)) continue;

      const number = levels.length / columns;
      const nearest = profiles[Math.round(ray)];
      for (let column = first; column < first + columns; column++) {
        const brightness = this.brightness(view, nearest, column, azimuth, patch.width);
        levels.push(Math.sqrt((brightness * between("echo", ray, column)) / echo));
      }
      const wind = this.windAt(nearest.windShare[gate]);
      const reach = wind ? sidebandReach(wind, strength / floor) : 0;
      for (let start = 0; start < voltages.length; start += seriesLength)
        packer.add(number, patch.bin, voltages.subarray(start, start + seriesLength), power, wind, reach);
    }
  }

  /** That of any fields and texture. */
  private brightness(
    { land, dwell }: GroundView,
    { distance }: Profile,
    gate: number,
    azimuth: number,
    width: number,
  ): number {
    const { world } = this;
    if (!isPatchy(world.scenario)) return 1;
    const flight = world.flightIn(dwell);
    const [x, y] = flight.placeAt(distance[gate], azimuth);
    const bearing = flight.bearing + azimuth;
    const size = { width: distance[gate] * width, depth: world.gateSpacing };
    return land.over({ x, y, sine: Math.sin(bearing), cosine: Math.cos(bearing), ...size });
  }

  private windAt(share: number): WindShares | undefined {
    if (!this.winds.has(share)) {
      const wind = windOf(this.world, share);
      this.winds.set(share, wind && windShares(wind, this.grid));
    }
    return this.winds.get(share);
  }
}

/**
 * The ground of a site, which each dwell surveys afresh. Every patch has the depression, the Doppler, the local grazing
 * and the shadow of its own height, and the reflectivity and the wind of its own cover.
 */
export function siteClutter(world: World, kernels: Kernels): ClutterSource {
  const { rangeWindow } = world.scenario.radar;
  const grid = dopplerGrid(
    world,
    linspace(...rangeWindow, SEARCH.ranges).flatMap((range) => ringsAt(world, range)),
  );
  const layout = layoutOf(world, grid);
  const { swaths, floor } = swathsOf(world, grid);
  const ground = new SiteGround(world, grid, floor);
  const total = clutterColumns(world);
  const depth = (BAND.lobes * lobeWidth(world) * rangeWindow[0]) / BAND.slope;
  const width = LANES * Math.max(1, Math.round(depth / (LANES * world.gateSpacing)));
  const amplitudes = new Float32Array(total).fill(1);
  const factors = new Float32Array(layout.bins * layout.series * (layout.series + 1));
  return (view, rows) => {
    const surveys = swaths.map((swath) => surveyOf(world, world.flightIn(view.dwell), swath));
    const bands: ColouredField["bands"] = [];
    const levels: Float32Array[] = [];
    for (let first = 0; first < total; first += width) {
      const columns = Math.min(width, total - first);
      const packer = new TonePacker(grid, layout);
      const own: number[] = [];
      for (const survey of surveys) ground.addBand(view, survey, first, columns, packer, own);
      bands.push({ columns, factors, tones: packer.tones() });
      levels.push(Float32Array.from(own));
    }
    drawGround(world, kernels, { field: { ...layout, bands }, amplitudes, levels }, view, rows);
  };
}
