// Writes the heights, land cover and roads of an invented valley. x is metres east of its centre, and y metres north.
import { writeFileSync } from "node:fs";
import { writeArrayBuffer } from "geotiff";
import { format, resolveConfig } from "prettier";
import { clamp, linspace, sequence, sum } from "../../src/math/scalar.js";
import { hashCell } from "../../src/math/random.js";

type Point = [number, number];

const SEED = 7;
const CENTRE = { longitude: 8, latitude: 46.3 };
/** Metres in a degree there, on WGS 84. */
const DEGREE = { east: 77_044, north: 111_157 };
const GRID = { cells: 250, step: 40 };
/** ESA WorldCover's classes. */
const COVER = { trees: 10, grass: 30, crops: 40, built: 50, bare: 60, water: 80 };
/** Lengths are metres. The floor rises northward by `gradient`, and the hills reach their height over `flank`. */
const VALLEY = { floor: 400, gradient: 0.004, halfWidth: 500, flank: 1700, riverHalfWidth: 35 };
const MEANDER = { amplitude: 330, scale: 420, wander: 200, wavelength: 2500 };
/** Each valley is cut to a flat bed between banks of this gradient. The cut is rounded over `rounding` of height. */
const CUT = { halfWidth: 90, bank: 0.38, rounding: 25 };
const SIDE_VALLEY = { y: 500, slope: 0.25, gradient: 0.04 };
const HILLS = { least: 190, ridges: 290, wavelength: 2200, octaves: 4, gain: 0.4 };
/** Outlines are bent by up to `reach`, so that none is regular. */
const WARP = { reach: 170, wavelength: 1100 };
/** Each spur comes from the west (−1) or the east (1), and ends at x = `tip`. */
const SPURS = [
  { side: -1, y: -1900, tip: 700 },
  { side: 1, y: -700, tip: -700 },
  { side: -1, y: 650, tip: 700 },
  { side: 1, y: 2000, tip: -600 },
];
const SPUR = { height: 200, length: 1400, halfWidth: 420 };
const VILLAGE = { x: 630, y: 580, radius: 150 };
/** Heights above the floor at which trees start and end, give or take a `ragged` share; and the side of a field. */
const LAND = { treesFrom: 35, treesTo: 370, ragged: 0.2, patch: 400, field: 240 };
const ROAD = { step: 60, decimals: 6 };

const ease = (share: number): number => (1 - Math.cos(Math.PI * clamp(share, 0, 1))) / 2;
const mix = (from: number, to: number, share: number): number => from + share * (to - from);

/** Value noise on (−1, 1). Each `layer` is another field. */
function noise(layer: number, [x, y]: Point, wavelength: number): number {
  // A turn for each layer keeps the lattice from showing.
  const u = (x * Math.cos(layer) + y * Math.sin(layer)) / wavelength;
  const v = (y * Math.cos(layer) - x * Math.sin(layer)) / wavelength;
  const [i, j] = [Math.floor(u), Math.floor(v)];
  const node = (across: number, up: number): number => hashCell(SEED + layer, i + across, j + up) / 2 ** 31;
  const [lower, upper] = [0, 1].map((up) => mix(node(0, up), node(1, up), ease(u - i)));
  return mix(lower, upper, ease(v - j));
}

/** Ridged fractal noise on (0, 1). */
function ridges(point: Point): number {
  const weights = sequence(HILLS.octaves, (octave) => HILLS.gain ** octave);
  const crest = (octave: number): number => 1 - Math.abs(noise(octave + 1, point, HILLS.wavelength / 2 ** octave));
  return sum(weights.map((weight, octave) => weight * crest(octave) ** 2)) / sum(weights);
}

const riverX = (y: number): number =>
  MEANDER.amplitude * Math.sin(y / MEANDER.scale) + MEANDER.wander * noise(0, [0, y], MEANDER.wavelength);
const RIVER = sequence(GRID.cells + 1, (i) => (i - GRID.cells / 2) * GRID.step).map((y) => [riverX(y), y]);

/** A smooth minimum. */
const lesser = (...heights: number[]): number =>
  -CUT.rounding * Math.log(sum(heights.map((height) => Math.exp(-height / CUT.rounding))));

/** Height above the valley's floor. */
function relief(point: Point): number {
  const [x, y] = point.map((value, axis) => value + WARP.reach * noise(-1 - axis, point, WARP.wavelength));
  const hills = HILLS.least + HILLS.ridges * ridges(point);
  const flank = ease((Math.abs(x) - VALLEY.halfWidth) / VALLEY.flank);
  const spurs = SPURS.map(({ side, y: crest, tip }) => {
    const along = ease((side * (x - tip)) / SPUR.length);
    return SPUR.height * along * Math.exp(-(((y - crest) / SPUR.halfWidth) ** 2));
  });
  const ground = mix(sum(spurs), hills, flank);
  // The side valley is cut into the eastern hills, and the river through the tips of the spurs.
  const toSide = Math.abs(y - SIDE_VALLEY.y - SIDE_VALLEY.slope * x);
  const toRiver = Math.min(...RIVER.map((place) => Math.hypot(point[0] - place[0], point[1] - place[1])));
  const bank = (distance: number): number => CUT.bank * Math.max(0, distance - CUT.halfWidth);
  const side = SIDE_VALLEY.gradient * Math.max(x, 0) + bank(toSide) + Math.max(0, VALLEY.halfWidth - x);
  return Math.max(0, lesser(ground, side, bank(toRiver)));
}

const heightAt = (point: Point): number => Math.round(VALLEY.floor + VALLEY.gradient * point[1] + relief(point));

function coverAt(point: Point): number {
  const [x, y] = point;
  if (Math.abs(x - riverX(y)) < VALLEY.riverHalfWidth) return COVER.water;
  if (Math.hypot(x - VILLAGE.x, y - VILLAGE.y) < VILLAGE.radius) return COVER.built;
  const height = relief(point) * (1 + LAND.ragged * noise(0, point, LAND.patch));
  if (height > LAND.treesTo) return COVER.bare;
  if (height > LAND.treesFrom) return COVER.trees;
  const [i, j] = [x - riverX(y), y].map((length) => Math.floor(length / LAND.field));
  return hashCell(SEED, i, j) > 0 ? COVER.crops : COVER.grass;
}

function writeRaster(name: string, cells: Uint8Array | Uint16Array, valueAt: (point: Point) => number): void {
  const half = (GRID.cells * GRID.step) / 2;
  const middle = (index: number): number => (index + 1 / 2) * GRID.step - half;
  cells.set(sequence(cells.length, (i) => valueAt([middle(i % GRID.cells), -middle(Math.floor(i / GRID.cells))])));
  const tiff = writeArrayBuffer(cells, {
    width: GRID.cells,
    height: GRID.cells,
    // Longitude and latitude on WGS 84, with each cell an area.
    GTModelTypeGeoKey: 2,
    GTRasterTypeGeoKey: 1,
    GeographicTypeGeoKey: 4326,
    ModelPixelScale: [GRID.step / DEGREE.east, GRID.step / DEGREE.north, 0],
    ModelTiepoint: [0, 0, 0, ...positionOf([-half, half]), 0],
  });
  writeFileSync(`scenarios/valley-${name}.tif`, new Uint8Array(tiff));
}

const positionOf = ([x, y]: Point): number[] =>
  [CENTRE.longitude + x / DEGREE.east, CENTRE.latitude + y / DEGREE.north].map(
    (angle) => +angle.toFixed(ROAD.decimals),
  );

/** A cubic Hermite spline with Catmull–Rom directions. It passes through every knot, so roads that share one meet. */
function curve(knots: Point[]): Point[] {
  const direction = (i: number): number[] => {
    const [before, after] = [knots[i - 1] ?? knots[i], knots[i + 1] ?? knots[i]];
    const chord = [after[0] - before[0], after[1] - before[1]];
    return chord.map((part) => part / Math.hypot(...chord));
  };
  const stretches = knots.slice(1).flatMap((to, i) => {
    const from = knots[i];
    const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
    const bend = (t: number, axis: number): number => t * (1 - t) * mix(direction(i)[axis], -direction(i + 1)[axis], t);
    const at = (t: number): Point =>
      [0, 1].map((axis) => mix(from[axis], to[axis], t * t * (3 - 2 * t)) + length * bend(t, axis)) as Point;
    return linspace(0, 1, Math.round(length / ROAD.step) + 1)
      .slice(1)
      .map(at);
  });
  return [knots[0], ...stretches];
}

/** Beside the river. */
const east = (y: number): Point => [riverX(y) + 130, y];
const west = (y: number): Point => [riverX(y) - 130, y];
const BANK_KNOTS = linspace(-2000, 2000, 17);

// prettier-ignore
const ROADS: [name: string, highway: string, knots: Point[]][] = [
  ["Valley road", "primary", BANK_KNOTS.map(east)],
  ["West bank road", "secondary", BANK_KNOTS.map(west)],
  ["Cross road", "secondary", [[-1000, 0], west(0), east(0), [1000, 0]]],
  ["South bridge", "tertiary", [[-1100, -1300], [-700, -1400], west(-1500), east(-1500), [800, -1400]]],
  ["Village bridge", "tertiary", [west(500), east(500), [900, 720], [1500, 850]]],
  ["North spur lane", "unclassified", [east(1250), west(1250), [-500, 1050], [-900, 1150], [-1300, 950]]],
  ["East spur lane", "unclassified", [east(-250), [300, -350], [700, -300], [1000, 0]]],
];

writeRaster("elevation", new Uint16Array(GRID.cells ** 2), heightAt);
writeRaster("cover", new Uint8Array(GRID.cells ** 2), coverAt);
const features = ROADS.map(([name, highway, knots]) => {
  const geometry = { type: "LineString", coordinates: curve(knots).map(positionOf) };
  return { type: "Feature", properties: { name, highway }, geometry };
});
const filepath = "scenarios/valley-roads.geojson";
const json = JSON.stringify({ type: "FeatureCollection", features });
writeFileSync(filepath, await format(json, { ...(await resolveConfig(filepath)), filepath }));
