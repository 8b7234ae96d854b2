import { add, type ComplexArray, inner, phase, tone } from "../../math/complex.js";
import { selectKernels } from "../../math/kernels/select.js";
import { lagrangeWeights } from "../../math/numerics/interpolate.js";
import type { Samples } from "../../math/samples.js";
import { dot, maximum, mean, quantile, sequence, SPEED_OF_LIGHT, sum, wrap } from "../../math/scalar.js";
import { dopplerResponse } from "../../math/windows/response.js";
import { makeWindow } from "../../math/windows/windows.js";
import { smoothSize } from "../../math/linear/fft.js";
import { rangeSpectra } from "../compression/range-spectrum.js";
import type { Dispersion } from "../stream/dwell.js";
import type { Compute } from "../stream/pulse.js";
import type { DopplerAxes } from "./clutter-spectrum.js";
import { misfitOf, pooled, SIGNIFICANCE } from "./significance.js";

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

/** What two streams share in each sub-band of one Doppler bin. */
interface Coherence {
  /** Σ x₂·x₁* */
  crosses: ComplexArray;
  /** γ, which is that over √(Σ|x₁|²·Σ|x₂|²). */
  gammas: ComplexArray;
}

/** Of a column of some spectra and the next. `edges` are the floats at which each sub-band's lines start, `pitch` apart. */
function coherenceOf(spectra: Samples, column: number, edges: readonly number[], pitch: number): Coherence {
  const crosses = new Float64Array(2 * SUB_BANDS);
  const gammas = new Float64Array(2 * SUB_BANDS);
  for (let band = 0; band < SUB_BANDS; band++) {
    let own = 0;
    let other = 0;
    for (let p = edges[band] + 2 * column; p < edges[band + 1]; p += pitch) {
      crosses[2 * band] += spectra[p + 2] * spectra[p] + spectra[p + 3] * spectra[p + 1];
      crosses[2 * band + 1] += spectra[p + 3] * spectra[p] - spectra[p + 2] * spectra[p + 1];
      own += spectra[p] ** 2 + spectra[p + 1] ** 2;
      other += spectra[p + 2] ** 2 + spectra[p + 3] ** 2;
    }
    for (let p = 2 * band; p < 2 * band + 2; p++) gammas[p] = crosses[p] / Math.sqrt(own * other) || 0;
  }
  return { crosses, gammas };
}

/** Radians for each unit of x. Neighbouring sub-bands give it without any unwrapping. */
function roughSlope(bins: readonly Coherence[]): number {
  const steps = bins.map(({ gammas }) => inner(gammas.subarray(0, -2), gammas.subarray(2)));
  return (phase(steps.reduce(add)) * SUB_BANDS) / 2;
}

/**
 * One bin's phases, unwrapped about a slope. A bin hears one direction, so they change across the band only by the
 * channels' own. From n samples of coherence γ a phase has the variance (1 − γ²)/(2n·γ²).
 */
function phasesOf(
  { crosses, gammas }: Coherence,
  slope: number,
  samples: number,
): { phases: number[]; variance: number } {
  const common = phase(inner(tone(1, slope * CENTRES[0], (2 * slope) / SUB_BANDS, SUB_BANDS), crosses));
  const phases = [];
  let incoherence = 0;
  for (let band = 0, p = 0; band < SUB_BANDS; band++, p += 2) {
    const line = slope * CENTRES[band];
    phases.push(line + wrap(Math.atan2(crosses[p + 1], crosses[p]) - common - line, 2 * Math.PI));
    incoherence += Math.max(0, 1 / (gammas[p] ** 2 + gammas[p + 1] ** 2) - 1);
  }
  return { phases, variance: incoherence / (2 * samples * SUB_BANDS) || Infinity };
}

/** The whole coefficients, with what was `removed` before. They are zero unless the bins agree on them by `SIGNIFICANCE` standard errors. */
function fitPair(
  bins: readonly Coherence[],
  samples: number,
  binsPerSample: number,
  removed: readonly number[] = [],
): number[] {
  const slope = roughSlope(bins);
  const unwrapped = bins.map((bin) => phasesOf(bin, slope, samples));
  return REGRESSORS.map(({ values, energy }, shape) => {
    const estimates = unwrapped.map(({ phases, variance }) => ({
      value: dot(values, phases) / energy,
      variance: variance / energy + LEAST_VARIANCE,
    }));
    const { value, variance } = pooled(estimates);
    const scatter = misfitOf(estimates, value) / bins.length;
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
  const rows = read.flatMap((bin) => maps.map((map) => map.subarray(2 * bin * gates, 2 * (bin + 1) * gates)));
  const spectra = rangeSpectra(rows, makeWindow(TAPER, gates), size, compute);
  const pitch = 2 * rows.length;
  const edges = sequence(SUB_BANDS + 1, (band) => pitch * Math.ceil(size / 2 + lines * (band / SUB_BANDS - 1 / 2)));
  const { binsPerSample } = dopplerResponse(axes.window, bins);
  return sequence(maps.length - 1, (pair) => {
    const coherences = read.map((_, i) => coherenceOf(spectra, i * maps.length + pair, edges, pitch));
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
