import type { Flight } from "../../../geometry/flight.js";
import { inner, powers } from "../../../math/complex.js";
import type { Kernels } from "../../../math/kernels/types.js";
import { clamp, linspace, maximum, sequence, sum } from "../../../math/scalar.js";
import { flightOf } from "../../../radar/stream/flight-of.js";
import { perNumber } from "../../../support/memo.js";
import { lobeWidth } from "../../world/clutter/range-panels.js";
import { FAINT, latenesses, ringsAt, ringVoltages } from "../../world/clutter/rings.js";
import { windOf } from "../../world/clutter/wind.js";
import { isPatchy, Land } from "../../world/land/land.js";
import { cellSizeOf, type Profile, profileAlong } from "../../world/land/survey.js";
import type { World } from "../../world/world.js";
import { type DopplerGrid, dopplerGrid } from "./doppler-grid.js";
import { drawGround, type Layout, layoutOf, packTone } from "./layout.js";
import { azimuthAtSine, type Patch, patchesOf } from "./patches.js";
import { brightnessAt, clutterColumns, type ClutterSource, columnRange, type GroundView, LANES } from "./source.js";
import { VoltageTable } from "./voltage-table.js";
import { sidebandReach, type WindShares, windShares } from "./wind-spread.js";

/** Gates share their directions while a slope this steep would change those by so small a share of a lobe. */
const BAND = { slope: 0.3, lobes: 1 / 12 };
/** A hillside that faces the radar, or a bright cover, may echo this many times as strongly as smooth ground. */
const BRIGHTEST = 10;
/** Depressions, ranges and points to a lobe at which the antenna's reach is sought. */
const SEARCH = { depressions: 9, ranges: 9, perLobe: 4 };
/** Bounds the work of one survey. */
const MOST_RAYS = 1000;
/** The main lobe ends where the ground's echo has fallen to this share. */
const MAIN_LOBE_EDGE = 0.01;
/** Keeps a ray's number short of the last, so that there is one beyond it. */
const SHORT_OF_LAST = 1e-9;

/** The ground of one range ambiguity. */
interface Swath {
  late: number;
  table: VoltageTable;
  rays: Rays;
}

/** The azimuths that are surveyed, core·sinh(u) for evenly spaced u. So they thin out in the sidelobes. */
class Rays {
  readonly azimuths: number[];
  private readonly end: number;

  /** They are `spacing` apart on the beam's axis, and reach `widest` on each side. All are radians. */
  constructor(
    private readonly core: number,
    widest: number,
    spacing: number,
  ) {
    this.end = Math.asinh(widest / core);
    const count = clamp(Math.ceil((2 * core * this.end) / spacing), 2, MOST_RAYS);
    this.azimuths = linspace(-this.end, this.end, count).map((u) => core * Math.sinh(u));
  }

  /** An azimuth's fractional ray. */
  at(azimuth: number): number {
    const last = this.azimuths.length - 1;
    return clamp((last * (1 + Math.asinh(azimuth / this.core) / this.end)) / 2, 0, last - SHORT_OF_LAST);
  }
}

/** About the radians of ground in a Doppler bin. */
const binWidth = (world: World, { rate, bins }: DopplerGrid): number =>
  Math.min(lobeWidth(world), (rate * world.wavelength) / (2 * Math.abs(world.flight.crossing) * bins));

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
  const scale = maximum([0, ...rings.map(({ density }) => density)]) * world.gateSpacing * binWidth(world, grid);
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
    const edge = MAIN_LOBE_EDGE * maximum(levels[i]);
    const core = maximum(azimuths.filter((_, j) => levels[i][j] >= edge).map(Math.abs)) + reach / half;
    return { late, rays: new Rays(core, widest, raySpacing), table: new VoltageTable(world, late, widest) };
  });
  return { swaths, floor };
}

/** For the patches of a ring: the azimuth at which ground of another depression has the same Doppler. */
function atSameDoppler(
  { aim, yaw, climb }: Flight,
  ringDepression: number,
): (patch: Patch, depression: number) => number {
  const level = Math.cos(ringDepression);
  const down = Math.sin(ringDepression);
  return ({ azimuth }, depression) => {
    if (aim.speed === 0) return azimuth;
    const byClimb = climb && (climb * (Math.sin(depression) - down)) / aim.speed;
    return azimuthAtSine((level * Math.sin(azimuth + yaw) + byClimb) / Math.cos(depression), azimuth, yaw);
  };
}

/** One dwell's survey of a swath. `echo` is each gate's for a radian of azimuth, at the beam's peak for its depression. */
type Survey = Swath & { profiles: Profile[]; echoes: Float32Array[] };

function surveyOf(world: World, flight: Flight, swath: Swath): Survey {
  const count = clutterColumns(world);
  const firstM = columnRange(world, 0) + swath.late * world.unambiguousRange;
  const snrs = sequence(count, (gate) => world.unitSnr(Math.max(world.gateSpacing, firstM + gate * world.gateSpacing)));
  const gates = { firstM, spacingM: world.gateSpacing, count };
  const profiles = swath.rays.azimuths.map((azimuth) => profileAlong(world, flight, azimuth, gates));
  const echoes = profiles.map(({ rcs, depression }) => {
    const echo = new Float32Array(count);
    for (let gate = 0; gate < count; gate++)
      if (rcs[gate] > 0) echo[gate] = rcs[gate] * snrs[gate] * swath.table.peakAt(depression[gate]);
    return echo;
  });
  return { ...swath, profiles, echoes };
}

/** Some neighbouring gates, and the tones and levels that they have so far. */
interface Band {
  first: number;
  columns: number;
  tones: number[];
  levels: number[];
}

/** For each ray, the band's brightest gate, which stands for the rest, with its echo and its depression. */
function brightestIn(
  { profiles, echoes }: Survey,
  { first, columns }: Band,
): Record<"gates" | "echo" | "depression", Float32Array> {
  const [gates, echo, depression] = sequence(3, () => new Float32Array(echoes.length));
  for (let ray = 0; ray < echoes.length; ray++) {
    let best = first;
    for (let gate = first + 1; gate < first + columns; gate++) if (echoes[ray][gate] > echoes[ray][best]) best = gate;
    gates[ray] = best;
    echo[ray] = echoes[ray][best];
    depression[ray] = profiles[ray].depression[best];
  }
  return { gates, echo, depression };
}

/** Linear between the rays, at a fractional one that is short of the last. */
function between(values: Float32Array, ray: number): number {
  const before = Math.floor(ray);
  return values[before] + (ray - before) * (values[before + 1] - values[before]);
}

/** A function that turns a swath's surveyed patches into a band's tones. Those with less power than `faintest` are left out. */
function toneMaker(
  world: World,
  layout: Layout,
  faintest: number,
): (band: Band, view: GroundView, survey: Survey) => void {
  const { grid, patterns } = layout;
  const hasFields = isPatchy(world.scenario);
  const windAt = perNumber((share): { wind?: WindShares } => {
    const wind = windOf(world, share);
    return { wind: wind && windShares(wind, grid) };
  });
  return (band, { land, dwell }, survey) => {
    const { first, columns, tones, levels } = band;
    const { table, rays, profiles, echoes, late } = survey;
    const flight = world.flightIn(dwell);
    const floor = faintest / land.mean;
    const brightest = brightestIn(survey, band);
    const range = columnRange(world, first + (columns - 1) / 2);
    const removedRate = world.believed.axisRate(flightOf(dwell).depression(range));
    const depression = flight.depression(range + late * world.unambiguousRange);
    const azimuthAt = atSameDoppler(world.flight, depression);
    const voltages = new Float64Array(2 * table.size);
    const terms = sequence(table.size / patterns, (term) => voltages.subarray(2 * term * patterns));

    for (const patch of patchesOf(world, { depression, late, removedRate, density: 0 }, grid, table.reach)) {
      // Height moves a Doppler to another azimuth, where the height is read again.
      const ray = rays.at(azimuthAt(patch, between(brightest.depression, rays.at(patch.azimuth))));
      const echo = between(brightest.echo, ray);
      if (echo * patch.width <= floor) continue;
      const own = between(brightest.depression, ray);
      const azimuth = azimuthAt(patch, own);
      table.read(azimuth, own, voltages);
      const power = (echo * patch.width) / table.peakAt(own);
      const strength = power * inner(voltages, voltages).re;
      if (!(strength > floor && strength < Infinity)) continue;

      const number = levels.length / columns;
      const before = Math.floor(ray);
      const nearest = Math.round(ray);
      for (let gate = first; gate < first + columns; gate++) {
        const level = echoes[before][gate] + (ray - before) * (echoes[before + 1][gate] - echoes[before][gate]);
        const ground = { distance: profiles[nearest].distance[gate], depth: world.gateSpacing };
        const brightness = hasFields ? brightnessAt(land, flight, ground, azimuth, patch.width) : 1;
        levels.push(Math.sqrt((brightness * level) / echo));
      }
      const { wind } = windAt(profiles[nearest].windShare[brightest.gates[nearest]]);
      const reach = sidebandReach(wind, strength / floor);
      for (const term of terms) packTone(tones, layout, number, { bin: patch.bin, voltages: term, power, wind, reach });
    }
  };
}

/**
 * The ground of a site, which each dwell surveys afresh. Every patch has the depression, the Doppler, the local grazing
 * and the shadow of its own height, and the reflectivity and the wind of its own cover.
 */
export function siteClutter(world: World, kernels: Kernels): ClutterSource {
  const { rangeWindow } = world.scenario.radar;
  const rings = linspace(...rangeWindow, SEARCH.ranges).flatMap((range) => ringsAt(world, range));
  const grid = dopplerGrid(world, rings);
  const layout = layoutOf(world, grid);
  const { swaths, floor } = swathsOf(world, grid);
  const addTones = toneMaker(world, layout, floor);
  const total = clutterColumns(world);
  const depth = (BAND.lobes * lobeWidth(world) * rangeWindow[0]) / BAND.slope;
  const width = LANES * Math.max(1, Math.round(depth / (LANES * world.gateSpacing)));
  const amplitudes = new Float32Array(total).fill(1);
  const factors = new Float32Array(layout.bins * layout.series * (layout.series + 1));
  return (view, rows) => {
    const surveys = swaths.map((swath) => surveyOf(world, world.flightIn(view.dwell), swath));
    const levels: Float32Array[] = [];
    const bands = sequence(Math.ceil(total / width), (i) => {
      const band = { first: i * width, columns: Math.min(width, total - i * width), tones: [], levels: [] };
      for (const survey of surveys) addTones(band, view, survey);
      levels.push(new Float32Array(band.levels));
      return { columns: band.columns, factors, tones: new Float32Array(band.tones) };
    });
    drawGround(world, kernels, { field: { ...layout, bands }, amplitudes, levels }, view, rows);
  };
}
