import { type Complex, complex, type ComplexArray, magnitude, phase, polar } from "../../math/complex.js";
import { twiddles } from "../../math/linear/fft.js";
import { cyclic, maximum, quantile, sequence, sum, wrap } from "../../math/scalar.js";
import { perObject } from "../../support/memo.js";
import { type FlooredSpectrum, quietBins } from "./band-spectrum.js";
import { type Estimate, SIGNIFICANCE } from "./significance.js";

/** The main lobe is read down to the floor, or to this share of its peak. */
const DEPTH = 1e-3;
/** Its half-power level must be this many times the floor. */
const LEAST_HEIGHT = 2;
/** A bin counts for at most ten times its expected power, which cuts off a line of traffic. */
const CAP = Math.LN10;
/** Ground fills at least this share of the expected main lobe. */
const LEAST_FILL = 1 / 2;
/** A spectrum has a centroid if its bins, as weighted phasors, keep this share of their length when summed. */
const LEAST_FOCUS = 1 / 4;

/** The main-lobe clutter of one band. */
export interface MainLobe {
  measured: FlooredSpectrum;
  expected: FlooredSpectrum;
  /** The bins in which both hold ground. */
  bins: number[];
  /** The bins in which the two together hold least. The measured alone would follow dark fields, and the expected miss traffic. */
  quiet: number[];
  /** The bin on which the expected ground is centred. */
  axis: number;
  /** In bins from there, with the variance of independent residuals. It is infinite for ground that fills the PRF. */
  centroid: Estimate;
  /** Each bin's logarithm less its expected one, in standard deviations. */
  residuals: Float64Array;
}

/** Σ h·exp(2πj·bin/bins), over the positive heights h. `turns` are the bins' twiddles. */
function resultantOf(heights: Float64Array, turns: ComplexArray): Complex {
  let re = 0;
  let im = 0;
  for (let bin = 0; bin < heights.length; bin++) {
    if (heights[bin] <= 0) continue;
    re += heights[bin] * turns[2 * bin];
    im -= heights[bin] * turns[2 * bin + 1];
  }
  return complex(re, im);
}

/** What the estimator uses of an expected spectrum in every CPI. */
const shapeOf = perObject(({ levels }: FlooredSpectrum) => {
  const peak = maximum(levels);
  // The share of the bins that should stay under half power. Lines are too narrow to move the level at that rank.
  const rank = 1 - (levels.filter((level) => level > peak / 2).length - 1) / levels.length;
  const logs = levels.map((level) => Math.log(Math.max(0, level)));
  return { peak, rank, logs, halfPower: quantile(levels, rank), turns: twiddles(levels.length) };
});

/** Moved up by some bins, with linear interpolation. */
function shifted(values: Float64Array, shift: number): Float64Array {
  const bins = values.length;
  const whole = Math.floor(shift);
  const share = shift - whole;
  const moved = new Float64Array(bins);
  for (let bin = 0; bin < bins; bin++)
    moved[bin] = (1 - share) * values[cyclic(bin - whole, bins)] + share * values[cyclic(bin - whole - 1, bins)];
  return moved;
}

/**
 * The Doppler centroid, by the correlation estimator on the logarithm h of the spectrum: arg Σ h·exp(jφ), where φ is a
 * bin's angle round the PRF. In logarithms the beam's steep flanks outweigh a bright field. The variance is
 * σ²·Σ sin²(φ − centroid)/|Σ h·exp(jφ)|², where σ² is the scatter of h about its expected shape, so it grows on uneven
 * ground. Undefined if the band holds nothing as wide as the ground should be.
 */
export function findMainLobe(measured: FlooredSpectrum, expected: FlooredSpectrum): MainLobe | undefined {
  const count = measured.levels.length;
  const shape = shapeOf(expected);
  const { peak, rank, logs, turns } = shape;
  const halfPower = quantile(measured.levels, rank);
  const height = halfPower / measured.floor;
  const cells = maximum(measured.samples);
  // The log-likelihood ratio of that height against noise, for a mean of so many cells.
  const evidence = cells * (height - Math.log1p(height));
  if (!(peak > 0 && height > LEAST_HEIGHT && evidence > SIGNIFICANCE ** 2)) return undefined;
  const brightness = halfPower / shape.halfPower;
  const unit = Math.max(measured.floor, DEPTH * brightness * peak);
  const [heights, model, residuals] = sequence(3, () => new Float64Array(count));
  const modelUnit = Math.log(unit / brightness);
  for (let bin = 0; bin < count; bin++) {
    if (measured.levels[bin] > unit) heights[bin] = Math.log(measured.levels[bin] / unit);
    model[bin] = logs[bin] > modelUnit - CAP ? logs[bin] - modelUnit : -CAP;
  }
  const centreOf = (values: Float64Array): number => (count * phase(resultantOf(values, turns))) / (2 * Math.PI);
  const axis = centreOf(model);

  const hasCentroid = magnitude(resultantOf(heights, turns)) > LEAST_FOCUS * sum(heights);
  const offset = (): number => (hasCentroid ? wrap(centreOf(heights) - axis, count) : 0);
  const rough = shifted(model, offset());
  for (let bin = 0; bin < count; bin++) heights[bin] = Math.min(heights[bin], rough[bin] + CAP);
  const value = offset();

  const fitted = shifted(model, value);
  const centroid = polar(1, (2 * Math.PI * (axis + value)) / count);
  const bins: number[] = [];
  let area = 0;
  let filled = 0;
  let width = 0;
  let squares = 0;
  let leverage = 0;
  for (let bin = 0; bin < count; bin++) {
    if (heights[bin] > 0 && model[bin] > 0) bins.push(bin);
    if (fitted[bin] <= 0) continue;
    residuals[bin] = heights[bin] - fitted[bin];
    area += fitted[bin];
    if (measured.samples[bin] > 0) filled += heights[bin];
    width++;
    squares += residuals[bin] ** 2;
    leverage += (turns[2 * bin] * centroid.im + turns[2 * bin + 1] * centroid.re) ** 2;
  }
  if (!(filled > LEAST_FILL * area && width > 1)) return undefined;
  // Speckle alone leaves the logarithm of a mean of n cells a variance of 1/n.
  const scatter = Math.max(squares / (width - 1), 1 / cells);
  for (let bin = 0; bin < count; bin++) residuals[bin] /= Math.sqrt(scatter);
  const binsPerHeight = count / (2 * Math.PI * magnitude(resultantOf(heights, turns)));
  const variance = hasCentroid ? scatter * leverage * binsPerHeight ** 2 : Infinity;
  const together = measured.levels.map((level, bin) => level + brightness * expected.levels[bin]);
  const quiet = quietBins(together, measured.samples);
  return { measured, expected, bins, quiet, axis, centroid: { value, variance }, residuals };
}
