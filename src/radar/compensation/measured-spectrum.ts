import { mean, quantile, selectQuantile, sequence } from "../../math/scalar.js";
import type { Band } from "./range-bands.js";
import { dopplerResponse } from "../../math/windows/response.js";
import type { Spectra } from "../stream/maps.js";
import { QUIET_BINS } from "../survey/range-profile.js";
import { surveyOf } from "../survey/survey.js";
import { emptySpectrum, type GroundSpectrum } from "./clutter-spectrum.js";

/** A cell counts for at most this multiple of the mean that its bin's median implies. */
const CLIP = 5;
/** A cell is left out of the balance if it is this many times its bin's level, as a vehicle or a building makes it. */
const OUTLIER = 8;
/** Subtracting a point may leave this share of it. */
const LEFT_OF_POINTS = 1e-4;

function clippedMean(cells: Float32Array): number {
  const limit = (CLIP * selectQuantile(Float64Array.from(cells), 1 / 2)) / Math.LN2;
  let total = 0;
  for (let i = 0; i < cells.length; i++) total += Math.min(cells[i], limit);
  return total / cells.length;
}

/** The first channel's mean power in each bin of a band, without its points. */
export function levelsIn(spectra: Spectra, { first, end }: Band): number[] {
  const { map } = surveyOf(spectra);
  return sequence(spectra.axes.bins, (bin) => clippedMean(map.row(bin).subarray(first, end)));
}

/** The bins in which points outweigh the ground, so that their sidelobes or what is left of them could pass for it. */
export function crowdedBins(spectra: Spectra, { first, end }: Band, levels: number[]): boolean[] {
  const { map } = surveyOf(spectra);
  const { gates } = spectra.axes;
  return levels.map((level, bin) => {
    if (map.pointsIn(bin) === 0) return false;
    return level < LEFT_OF_POINTS * mean(map.power.subarray(bin * gates + first, bin * gates + end));
  });
}

/** The mean power of noise in each channel: that of its quiet bins. */
export function noiseOf({ axes: { gates, bins }, channels }: Spectra): number[] {
  return channels.map((channel) => {
    const meanOf = (bin: number): number => {
      let total = 0;
      for (let i = 2 * bin * gates; i < 2 * (bin + 1) * gates; i++) total += channel[i] ** 2;
      return total / gates;
    };
    return quantile(sequence(bins, meanOf), QUIET_BINS);
  });
}

/** The ground in one band of some bins, less the noise. */
export interface MeasuredGround extends GroundSpectrum {
  /** The independent samples that each bin is worth, with its overlap with the others allowed for. */
  samples: number;
}

export function measureGround(
  spectra: Spectra,
  band: Band,
  levels: number[],
  least: number,
  noise: number[],
): MeasuredGround {
  const { axes, channels } = spectra;
  const spectrum = emptySpectrum(channels.length, axes.bins);
  const { power } = surveyOf(spectra).map;
  levels.forEach((level, bin) => {
    if (level <= least) return;
    const row = sequence(band.end - band.first, (i) => bin * axes.gates + band.first + i);
    const cells = row.filter((cell) => power[cell] < OUTLIER * level);
    // Most of the bin is then the sidelobes of its points.
    if (cells.length < row.length / 2) return;
    channels.forEach((own, stream) => {
      const before = channels[Math.max(0, stream - 1)];
      let total = 0;
      let re = 0;
      let im = 0;
      for (const cell of cells) {
        const p = 2 * cell;
        total += own[p] ** 2 + own[p + 1] ** 2;
        re += own[p] * before[p] + own[p + 1] * before[p + 1];
        im += own[p + 1] * before[p] - own[p] * before[p + 1];
      }
      spectrum.powers[stream][bin] = total / cells.length - noise[stream];
      if (stream > 0) spectrum.crosses[stream - 1].set([re / cells.length, im / cells.length], 2 * bin);
    });
  });
  return { ...spectrum, samples: band.cells / dopplerResponse(axes.window, axes.bins).binsPerSample };
}
