import { type Complex, complex } from "../../math/complex.js";
import { type Samples } from "../../math/samples.js";
import { cyclic, selectQuantile, sequence } from "../../math/scalar.js";
import type { GroundSpectrum } from "./clutter-spectrum.js";
import type { RangeBands } from "./range-bands.js";

/** A cell is censored as a vehicle or a building above this multiple of its bin's median. Speckle passes it once in 4,000. */
const CENSORED = 12;
/** The share of the spectrum that is taken to hold only noise, jamming and the ground in the sidelobes. */
const QUIET_SHARE = 1 / 4;

/** The streams' covariance in each Doppler bin of one band of range. */
export interface BandSpectrum extends GroundSpectrum {
  /** The independent cells that each bin is the mean of. It is 0 where the range sidelobes of points could hide the ground. */
  samples: Float64Array;
}

/** The mean over a band's cells whose power is under `limit`. It gives the power of the rest. */
function average(
  band: BandSpectrum,
  bin: number,
  maps: Samples[],
  first: number,
  cells: Float64Array,
  limit: number,
): number {
  let kept = 0;
  let censored = 0;
  for (let i = 0; i < cells.length; i++) {
    if (cells[i] <= limit) kept++;
    else censored += cells[i];
  }
  for (let stream = 0; stream < maps.length; stream++) {
    const own = maps[stream];
    const before = maps[Math.max(0, stream - 1)];
    let total = 0;
    let re = 0;
    let im = 0;
    for (let i = 0, p = 2 * first; i < cells.length; i++, p += 2) {
      if (cells[i] > limit) continue;
      total += own[p] * own[p] + own[p + 1] * own[p + 1];
      re += own[p] * before[p] + own[p + 1] * before[p + 1];
      im += own[p + 1] * before[p] - own[p] * before[p + 1];
    }
    band.powers[stream][bin] = total / kept;
    if (stream === 0) continue;
    band.crosses[stream - 1][2 * bin] = re / kept;
    band.crosses[stream - 1][2 * bin + 1] = im / kept;
  }
  band.samples[bin] = kept;
  return censored;
}

/** Fills `cells` with the power of all the streams, from cell `first` on. */
function fillPowers(cells: Float64Array, maps: Samples[], first: number): Float64Array {
  cells.fill(0);
  for (const map of maps)
    for (let i = 0, p = 2 * first; i < cells.length; i++, p += 2) cells[i] += map[p] * map[p] + map[p + 1] * map[p + 1];
  return cells;
}

/** A level under the median that is high enough to censor nothing, as there nearly always is. It takes no sorting. Otherwise 0. */
function harmlessLevel(cells: Float64Array): number {
  let greatest = 0;
  for (let i = 0; i < cells.length; i++) if (cells[i] > greatest) greatest = cells[i];
  const level = greatest / CENSORED;
  let above = 0;
  for (let i = 0; i < cells.length; i++) above += Number(cells[i] > level);
  return above > cells.length / 2 + 1 ? level : 0;
}

/**
 * The censored sample covariance of neighbouring streams, mean(xᵢ·xᵢ₋₁*), from range–Doppler maps of the bands' gates.
 * A point's range sidelobes, x cells away, are under 1/(2x)² of its nearest cell. A bin is given up in any band where
 * that could account for its median.
 */
export function measureBands(maps: Samples[], { gates, cells, ranges, sidelobeReach }: RangeBands): BandSpectrum[] {
  const bins = maps[0].length / (2 * gates.length);
  const bands = ranges.map(() => ({
    powers: sequence(maps.length, () => new Float64Array(bins)),
    crosses: sequence(maps.length - 1, () => new Float64Array(2 * bins)),
    samples: new Float64Array(bins),
  }));
  // By the bands between them: half of a band's cells are at least this far from a point in another, or in itself.
  const distances = ranges.map((_, apart) => cells * Math.max(1 / 4, apart - 1 / 2));
  const sidelobes = distances.map((distance, apart) =>
    apart < 2 || distance < sidelobeReach ? (2 * distance) ** -2 : 0,
  );
  const [powers, sorted, floors, points] = [cells, cells, bands.length, bands.length].map(
    (count) => new Float64Array(count),
  );
  const medianFrom = (first: number): number => selectQuantile(fillPowers(sorted, maps, first), 1 / 2);
  for (let bin = 0; bin < bins; bin++) {
    for (let band = 0; band < bands.length; band++) {
      const first = bin * gates.length + band * cells;
      floors[band] = harmlessLevel(fillPowers(powers, maps, first));
      const limit = floors[band] > 0 ? Infinity : CENSORED * medianFrom(first);
      points[band] = average(bands[band], bin, maps, first, powers, limit);
    }
    for (let band = 0; band < bands.length; band++) {
      let leaked = 0;
      for (let other = 0; other < bands.length; other++) leaked += points[other] * sidelobes[Math.abs(band - other)];
      if (leaked > floors[band] && leaked > medianFrom(bin * gates.length + band * cells)) bands[band].samples[bin] = 0;
    }
  }
  return bands;
}

/** The summed power of the first so many streams. Across bins that were given up, its logarithm is interpolated. */
function levelsOf({ powers, samples }: BandSpectrum, streams: number): Float64Array {
  const bins = samples.length;
  const levels = new Float64Array(bins);
  const known: number[] = [];
  for (let bin = 0; bin < bins; bin++) {
    if (samples[bin] === 0) continue;
    for (let stream = 0; stream < streams; stream++) levels[bin] += powers[stream][bin];
    known.push(bin);
  }
  known.forEach((from, i) => {
    const to = known[i + 1] ?? known[0] + bins;
    for (let bin = from + 1; bin < to; bin++) {
      const share = (bin - from) / (to - from);
      levels[bin % bins] = levels[from] ** (1 - share) * levels[to % bins] ** share;
    }
  });
  return levels;
}

/** The run of bins with the least power. Taking a run, and not the lowest bins, leaves its mean unbiased by speckle. */
function quietBins(levels: Float64Array): number[] {
  const bins = levels.length;
  const length = Math.ceil(QUIET_SHARE * bins);
  let start = 0;
  let least = 0;
  for (let bin = 1, change = 0; bin < bins; bin++) {
    change += levels[cyclic(bin + length - 1, bins)] - levels[bin - 1];
    if (change >= least) continue;
    least = change;
    start = bin;
  }
  return sequence(length, (i) => cyclic(start + i, bins));
}

/** A band's spectrum, and the floor that is common to its bins. */
export interface FlooredSpectrum extends BandSpectrum {
  /** The summed power of the streams that show the beam's shape, over the floor's. */
  levels: Float64Array;
  /** A jammer is coherent between the streams, so the floor has cross terms too. */
  floor: { level: number; powers: number[]; crosses: Complex[] };
}

export function withFloor(band: BandSpectrum, shapeStreams: number): FlooredSpectrum {
  const { powers, crosses, samples } = band;
  const levels = levelsOf(band, shapeStreams);
  const quiet = quietBins(levels).filter((bin) => samples[bin] > 0);
  const meanOf = (values: Float64Array, stride = 1, part = 0): number =>
    quiet.reduce((total, bin) => total + values[stride * bin + part], 0) / quiet.length;
  const floor = {
    level: meanOf(levels),
    powers: powers.map((row) => meanOf(row)),
    crosses: crosses.map((row) => complex(meanOf(row, 2, 0), meanOf(row, 2, 1))),
  };
  for (let bin = 0; bin < levels.length; bin++) levels[bin] -= floor.level;
  return { powers, crosses, samples, levels, floor };
}
