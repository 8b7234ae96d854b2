import type { ComplexArray } from "../../math/complex.js";
import { QUANTITIES } from "../../math/kernels/maps/reference.js";
import { selectKernels } from "../../math/kernels/select.js";
import type { Samples } from "../../math/samples.js";
import { cyclic, sequence } from "../../math/scalar.js";
import type { Compute } from "../stream/pulse.js";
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

/**
 * The censored sample covariance of neighbouring streams, mean(xᵢ·xᵢ₋₁*), from range–Doppler maps of the bands' gates.
 * A point's range sidelobes, x cells away, are under 1/(2x)² of its nearest cell. A bin is given up in any band where
 * that could account for its median.
 */
export function measureBands(maps: Samples[], layout: RangeBands, compute: Compute): BandSpectrum[] {
  const { gates, cells, ranges, sidelobeReach } = layout;
  const kernels = selectKernels(compute.kernels).maps;
  const bins = maps[0].length / (2 * gates.length);
  const { totals, means } = kernels.censoredMeans(
    maps,
    { rows: bins, groups: ranges.length, cells },
    CENSORED,
    compute.workspace,
  );
  const plane = (quantity: number, band: number): Float64Array => {
    const start = (quantity * ranges.length + band) * bins;
    return means.subarray(start, start + bins);
  };
  const momentOf = (stream: number, part: number, band: number): Float64Array =>
    plane(QUANTITIES.shared + QUANTITIES.perStream * stream + part, band);
  // By the bands between them: half of a band's cells are at least this far from a point in another, or in itself.
  const distances = ranges.map((_, apart) => cells * Math.max(1 / 4, apart - 1 / 2));
  const sidelobes = distances.map((distance, apart) =>
    apart < 2 || distance < sidelobeReach ? (2 * distance) ** -2 : 0,
  );
  const leaked = new Float64Array(ranges.length * bins);
  ranges.forEach((_, source) => {
    const points = plane(1, source);
    for (let bin = 0; bin < bins; bin++) {
      for (let band = 0; points[bin] > 0 && band < ranges.length; band++)
        leaked[band * bins + bin] += points[bin] * sidelobes[Math.abs(band - source)];
    }
  });
  return ranges.map((_, band) => {
    const samples = plane(0, band);
    for (let bin = 0; bin < bins; bin++) {
      const level = leaked[band * bins + bin];
      const first = bin * gates.length + band * cells;
      if (level > 0 && level > kernels.median(totals.subarray(first, first + cells), 1)) samples[bin] = 0;
    }
    return {
      samples,
      powers: maps.map((_, stream) => momentOf(stream, 0, band)),
      crosses: sequence(maps.length - 1, (pair) => fromParts(momentOf(pair + 1, 1, band), momentOf(pair + 1, 2, band))),
    };
  });
}

function fromParts(reals: Float64Array, imaginaries: Float64Array): ComplexArray {
  const values = new Float64Array(2 * reals.length);
  for (let i = 0; i < reals.length; i++) {
    values[2 * i] = reals[i];
    values[2 * i + 1] = imaginaries[i];
  }
  return values;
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

/**
 * The run of bins with the least power, less any that were given up. Taking a run, and not the lowest bins, leaves its
 * mean unbiased by speckle.
 */
export function quietBins(levels: Float64Array, samples: Float64Array): number[] {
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
  return sequence(length, (i) => cyclic(start + i, bins)).filter((bin) => samples[bin] > 0);
}

/** A band's spectrum, and what it holds over the floor that is common to its bins. */
export interface FlooredSpectrum extends BandSpectrum {
  /** The summed power of the streams that show the beam's shape: in the floor, and over it. */
  floor: number;
  levels: Float64Array;
}

/** The mean over some bins, of one of the `parts` that each bin has. */
function meanIn(values: Float64Array, bins: readonly number[], parts = 1, part = 0): number {
  let total = 0;
  for (const bin of bins) total += values[parts * bin + part];
  return total / bins.length;
}

function less(values: Float64Array, floor: number): Float64Array {
  const rest = values.slice();
  for (let i = 0; i < rest.length; i++) rest[i] -= floor;
  return rest;
}

export function withFloor(band: BandSpectrum, shapeStreams: number): FlooredSpectrum {
  const { powers, crosses, samples } = band;
  const levels = levelsOf(band, shapeStreams);
  const floor = meanIn(levels, quietBins(levels, samples));
  return { powers, crosses, samples, floor, levels: less(levels, floor) };
}

/** Two neighbouring streams' powers over their means in the `quiet` bins, and likewise r = mean(x₂·x₁*)/mean|x₁|². */
export function pairOverFloor(
  { powers, crosses }: GroundSpectrum,
  pair: number,
  quiet: readonly number[],
): { earlier: Float64Array; later: Float64Array; ratios: ComplexArray } {
  const [earlier, later] = [powers[pair], powers[pair + 1]].map((row) => less(row, meanIn(row, quiet)));
  // A jammer is coherent between the streams, so the floor has cross terms too.
  const ratios = crosses[pair].slice();
  const floors = [meanIn(ratios, quiet, 2, 0), meanIn(ratios, quiet, 2, 1)];
  for (let i = 0; i < ratios.length; i++) ratios[i] = (ratios[i] - floors[i % 2]) / earlier[i >> 1];
  return { earlier, later, ratios };
}
