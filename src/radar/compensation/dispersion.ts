import { add, type Complex, conjugate, multiply, phase, polar, power, scale, ZERO } from "../../math/complex.js";
import { selectKernels } from "../../math/kernels/select.js";
import { lagrangeWeights } from "../../math/numerics/interpolate.js";
import type { Samples } from "../../math/samples.js";
import { dot, maximum, mean, quantile, sequence, SPEED_OF_LIGHT, sum } from "../../math/scalar.js";
import { dopplerResponse } from "../../math/windows/response.js";
import { makeWindow } from "../../math/windows/windows.js";
import { smoothSize } from "../../math/linear/fft.js";
import { rangeSpectra } from "../compression/range-spectrum.js";
import type { Dispersion } from "../stream/dwell.js";
import type { Compute } from "../stream/pulse.js";
import type { DopplerAxes } from "./clutter-spectrum.js";
import { type Estimate, pooled, SIGNIFICANCE } from "./significance.js";

/** Equal parts of the chirp in which the streams are compared. */
const SUB_BANDS = 8;
/** Resolution cells of delay between streams. It turns each sub-band a quarter turn against the last. */
export const GREATEST_DELAY_CELLS = SUB_BANDS / 4;
/** The phase across the band is fitted with these: a delay, and a guide's curvature. One is odd and one even, so they are orthogonal. */
const SHAPES = [(x: number): number => x, (x: number): number => x * x];
/** A bin is read if its power is this many times the quietest tenth's, and this share of the strongest's. */
const GROUND = { quietShare: 0.1, overNoise: 4, ofStrongest: 0.01, mostBins: 32 };
/** Radians². A phase under a milliradian leaves less than −60 dB. */
const LEAST_VARIANCE = (1e-3 / SIGNIFICANCE) ** 2;
/** The spectrum along range is taken through this taper, so that the ends of the block do not spread across it. */
const TAPER = { window: "hann" } as const;
/** Resolution cells for each independent sample under that taper. */
const CELLS_PER_SAMPLE = 2;

/** The middle of each sub-band, from −1 at the chirp's lower edge to 1 at its upper. */
const CENTRES = sequence(SUB_BANDS, (band) => (2 * band + 1) / SUB_BANDS - 1);

/** Each shape at those places, less its mean. */
const REGRESSORS = SHAPES.map((shape) => {
  const values = CENTRES.map((x) => shape(x) - mean(CENTRES.map(shape)));
  return { values, energy: dot(values, values) };
});

/** Each stream's phase against the first at one frequency, in radians. Empty without any dispersion. */
export function dispersionAt(dispersion: Dispersion | undefined, offsetHz: number): number[] {
  if (!dispersion) return [];
  const weights = lagrangeWeights(dispersion.offsetsHz, offsetHz);
  return dispersion.phases.map((phases) => dot(phases, weights));
}

/** What two streams share in one sub-band of one Doppler bin. */
interface Coherence {
  /** Σ x₂·x₁* */
  cross: Complex;
  /** Σ|x₁|²·Σ|x₂|² */
  powers: number;
}

function coherenceOf(first: readonly Samples[], second: readonly Samples[], bin: number): Coherence {
  let re = 0;
  let im = 0;
  let own = 0;
  let other = 0;
  for (let line = 0, p = 2 * bin; line < first.length; line++) {
    const a = first[line];
    const b = second[line];
    re += b[p] * a[p] + b[p + 1] * a[p + 1];
    im += b[p + 1] * a[p] - b[p] * a[p + 1];
    own += a[p] ** 2 + a[p + 1] ** 2;
    other += b[p] ** 2 + b[p + 1] ** 2;
  }
  return { cross: { re, im }, powers: own * other };
}

/** Radians for each unit of x. Neighbouring sub-bands give it without any unwrapping. */
function roughSlope(bins: readonly Coherence[][]): number {
  let total = ZERO;
  for (const bands of bins) {
    for (let i = 1; i < SUB_BANDS; i++) {
      const step = multiply(bands[i].cross, conjugate(bands[i - 1].cross));
      const norm = Math.sqrt(bands[i].powers * bands[i - 1].powers);
      if (norm > 0) total = add(total, scale(step, 1 / norm));
    }
  }
  return (phase(total) * SUB_BANDS) / 2;
}

/**
 * Each shape's coefficient, from each bin. A bin hears one direction, so its phase changes across the band only by the
 * channels' own. From n samples of coherence γ a phase has the variance (1 − γ²)/(2n·γ²).
 */
function fitBins(bins: readonly Coherence[][], samples: number): Estimate[][] {
  const slope = roughSlope(bins);
  const unturned = CENTRES.map((x) => polar(1, -slope * x));
  return bins.map((bands) => {
    const level = bands.map(({ cross }, i) => multiply(cross, unturned[i]));
    const common = conjugate(level.reduce(add));
    const phases = level.map((cross, i) => phase(multiply(cross, common)) + slope * CENTRES[i]);
    const variance = mean(bands.map(({ cross, powers }) => Math.max(0, powers / power(cross) - 1))) / (2 * samples);
    return REGRESSORS.map(({ values, energy }) => ({
      value: dot(values, phases) / energy,
      variance: (variance || Infinity) / energy + LEAST_VARIANCE,
    }));
  });
}

/** The whole coefficients, with what was `removed` before. They are zero unless the bins agree on them by `SIGNIFICANCE` standard errors. */
function fitPair(
  bins: readonly Coherence[][],
  samples: number,
  binsPerSample: number,
  removed: readonly number[] = [],
): number[] {
  const fits = fitBins(bins, samples);
  return SHAPES.map((_, shape) => {
    const estimates = fits.map((fit) => fit[shape]);
    const { value, variance } = pooled(estimates);
    const scatter = mean(estimates.map((each) => (each.value - value) ** 2 / each.variance));
    const doubt = Math.max(1, scatter) * Math.min(binsPerSample, bins.length) * variance + LEAST_VARIANCE;
    const whole = value + (removed[shape] ?? 0);
    return whole ** 2 > SIGNIFICANCE ** 2 * doubt ? whole : 0;
  });
}

/** Evenly spaced bins of the main-lobe clutter. */
function groundBins(maps: readonly Samples[], { bins }: DopplerAxes, { kernels, workspace }: Compute): number[] {
  const gates = maps[0].length / (2 * bins);
  const { means } = selectKernels(kernels).maps.square(maps[0], gates, workspace);
  const quiet = quantile(means, GROUND.quietShare);
  const faintest = GROUND.ofStrongest * maximum(means);
  // Ground that fills the PRF leaves no quiet bin to stand above.
  const least = quiet > faintest ? -Infinity : Math.max(GROUND.overNoise * quiet, faintest);
  const strong = sequence(bins, (bin) => bin).filter((bin) => means[bin] > least);
  return strong.filter((_, i) => i % Math.ceil(strong.length / GROUND.mostBins) === 0);
}

/**
 * Calibration by sub-band: how each stream's phase against the one before changes across the chirp, from the streams'
 * range–Doppler maps of some neighbouring gates. It gives each pair's coefficients, with those `removed` from the maps.
 */
export function measureDispersion(
  maps: readonly Samples[],
  axes: DopplerAxes & { bandwidth: number; gateSpacing: number },
  removed: number[][],
  compute: Compute,
): number[][] {
  const { bins, bandwidth, gateSpacing } = axes;
  const gates = maps[0].length / (2 * bins);
  const samples = (2 * bandwidth * gateSpacing * gates) / SPEED_OF_LIGHT / (CELLS_PER_SAMPLE * SUB_BANDS);
  const read = groundBins(maps, axes, compute);
  // One sample is coherent with anything, and one bin shows no scatter.
  if (samples < 2 || read.length < 2) return removed;

  const size = smoothSize(gates);
  const lines = Math.min(size, (2 * bandwidth * gateSpacing * size) / SPEED_OF_LIGHT);
  const edgeOf = (band: number): number => Math.ceil(size / 2 + lines * (band / SUB_BANDS - 1 / 2));
  const subBands = maps.map((map) => {
    const rows = read.map((bin) => map.subarray(2 * bin * gates, 2 * (bin + 1) * gates));
    const spectra = rangeSpectra(rows, makeWindow(TAPER, gates), size, compute);
    return sequence(SUB_BANDS, (band) => spectra.slice(edgeOf(band), edgeOf(band + 1)));
  });
  const { binsPerSample } = dopplerResponse(axes.window, bins);
  return subBands.slice(1).map((second, pair) => {
    const coherences = read.map((_, bin) => second.map((band, i) => coherenceOf(subBands[pair][i], band, bin)));
    return fitPair(coherences, samples - 1, binsPerSample, removed[pair]);
  });
}

/** Each stream's phases from those coefficients. Undefined if they are all zero. */
export function dispersionOf(pairs: readonly number[][], bandwidth: number): Dispersion | undefined {
  if (pairs.flat().every((coefficient) => coefficient === 0)) return undefined;
  // A parabola is known by three points. The carrier's own phase is left to the channel balance.
  const places = [-1, 0, 1];
  const phaseAt = (x: number, coefficients: number[]): number =>
    sum(SHAPES.map((shape, i) => coefficients[i] * shape(x)));
  return {
    offsetsHz: places.map((x) => (x * bandwidth) / 2),
    phases: sequence(pairs.length + 1, (stream) =>
      places.map((x) => sum(pairs.slice(0, stream).map((pair) => phaseAt(x, pair)))),
    ),
  };
}
