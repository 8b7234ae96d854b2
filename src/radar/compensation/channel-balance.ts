import {
  type Complex,
  type ComplexArray,
  conjugate,
  magnitude,
  multiply,
  ONE,
  power,
  scale,
  subtract,
  ZERO,
} from "../../math/complex.js";
import { clamp, robustMean, sequence } from "../../math/scalar.js";
import type { Imbalance } from "../stream/dwell.js";
import type { RatioClosings } from "./motion-fit.js";
import { correlationArea, type Estimate, misfitOf, pooled, SIGNIFICANCE } from "./significance.js";
import { type BalanceBand, type Ratios, ratiosOf } from "./stream-ratios.js";

const REWEIGHTINGS = 2;

/** What a pair of neighbouring streams shows. */
interface PairFit extends RatioClosings {
  gain: Complex;
  leak: Complex;
  isSignificant: boolean;
}

/** Weighted least squares for values = gain·expected + other·(the second regressor). Variances are for unit misfit. */
interface Regression {
  gain: Complex;
  other: Complex;
  variances: { gain: number; other: number };
  residuals: ComplexArray;
}

/** Σ w·conj(a)·b */
function weightedInner(weights: Float64Array, a: ComplexArray, b: ComplexArray): Complex {
  let re = 0;
  let im = 0;
  for (let i = 0, p = 0; i < weights.length; i++, p += 2) {
    re += weights[i] * (a[p] * b[p] + a[p + 1] * b[p + 1]);
    im += weights[i] * (a[p] * b[p + 1] - a[p + 1] * b[p]);
  }
  return { re, im };
}

function regress({ expected: a, other: b }: Ratios, weights: Float64Array, y: ComplexArray): Regression {
  const aa = weightedInner(weights, a, a).re;
  const bb = weightedInner(weights, b, b).re;
  const ab = weightedInner(weights, a, b);
  const ay = weightedInner(weights, a, y);
  const by = weightedInner(weights, b, y);
  const determinant = aa * bb - power(ab);
  const gain = scale(subtract(scale(ay, bb), multiply(ab, by)), 1 / determinant);
  const other = scale(subtract(scale(by, aa), multiply(conjugate(ab), ay)), 1 / determinant);
  const residuals = new Float64Array(2 * weights.length);
  for (let p = 0; p < residuals.length; p += 2) {
    residuals[p] = y[p] - gain.re * a[p] + gain.im * a[p + 1] - other.re * b[p] + other.im * b[p + 1];
    residuals[p + 1] = y[p + 1] - gain.re * a[p + 1] - gain.im * a[p] - other.re * b[p + 1] - other.im * b[p];
  }
  return { gain, other, variances: { gain: bb / determinant, other: aa / determinant }, residuals };
}

/** Iteratively reweighted, so that a bin which holds a vehicle counts for next to nothing. */
function robustFit(ratios: Ratios): { fit: Regression; weights: Float64Array } {
  const { precisions, measured } = ratios;
  const weights = precisions.slice();
  const misfits = precisions.slice();
  for (let pass = 0; ; pass++) {
    const fit = regress(ratios, weights, measured);
    if (pass === REWEIGHTINGS) return { fit, weights };
    const { residuals } = fit;
    for (let i = 0; i < weights.length; i++)
      misfits[i] = precisions[i] * (residuals[2 * i] ** 2 + residuals[2 * i + 1] ** 2);
    // A fault that no gain can mend leaves every bin off the fit, and that is no reason to doubt any one of them.
    const doubtful = (Math.max(1, robustMean(misfits)) * SIGNIFICANCE ** 2) / 2;
    for (let i = 0; i < weights.length; i++) weights[i] = precisions[i] / (1 + (misfits[i] / doubtful) ** 2);
  }
}

/**
 * Errors in variables. Wind loosens the tie between Doppler and direction, which lowers the fitted gain. The reverse
 * regression, Σ|x₂|²/|Σ r*·x₂·x₁*|, is free of that, but cross-polar ground raises it. The true magnitude lies between
 * the two, so the one nearest to 1 is taken.
 */
function boundedGain(ratios: Ratios, fitWeights: Float64Array, gain: Complex, leak: Complex): Complex {
  const { measured: y, expected: r, precisions, powers, measuredPowers, expectedPowers } = ratios;
  let measured = 0;
  let expected = 0;
  let coherent = 0;
  let shared = 0;
  for (let i = 0, p = 0; i < fitWeights.length; i++, p += 2) {
    // Each bin counts by its power, and by the share of its precision that the fit trusted.
    const weight = (fitWeights[i] / precisions[i]) * powers[i];
    const re = y[p] - leak.re;
    const im = y[p + 1] - leak.im;
    measured += weight * (measuredPowers[i] - y[p] ** 2 - y[p + 1] ** 2 + re * re + im * im);
    expected += weight * expectedPowers[i];
    coherent += weight * (r[p] ** 2 + r[p + 1] ** 2);
    shared += weight * (gain.re * (r[p] * re + r[p + 1] * im) + gain.im * (r[p] * im - r[p + 1] * re));
  }
  const forward = magnitude(gain);
  const reverse = (forward * measured * coherent) / (shared * expected);
  return scale(gain, clamp(1, Math.min(forward, reverse), Math.max(forward, reverse)) / forward);
}

function fitPair(bands: BalanceBand[], pair: number, hasLeak: boolean, binsPerSample: number): PairFit | undefined {
  const ratios = ratiosOf(bands, pair, hasLeak);
  const { places, measured, expected, perMps } = ratios;
  // Two complex unknowns need more independent samples than that.
  if (places.length <= 2 * binsPerSample) return undefined;
  const { fit, weights } = robustFit(ratios);
  const { residuals, variances } = fit;
  const gain = boundedGain(ratios, weights, fit.gain, hasLeak ? fit.other : ZERO);
  if (!(power(gain) > 0 && variances.gain > 0)) return undefined;
  const innerOf = (a: ComplexArray, b: ComplexArray): Complex => weightedInner(weights, a, b);

  // The variance of a real part, for each unit that independent bins would give the complex whole.
  const bins = bands[0].lobe.measured.samples.length;
  const map = new Float64Array(2 * bins * bands.length);
  for (let p = 0; p < residuals.length; p++)
    map[2 * places[p >> 1] + (p % 2)] = residuals[p] * Math.sqrt(weights[p >> 1]);
  const misfit = innerOf(residuals, residuals).re / (places.length - 2);
  const doubt = Math.max(binsPerSample, misfit * correlationArea(map, [2, 2 * bins])) / 2;
  const shows = (fault: Complex, variance: number): boolean => power(fault) > SIGNIFICANCE ** 2 * doubt * variance;
  const isLeaky = hasLeak && shows(fit.other, variances.other);

  // Least squares for the closing speed, from the ratio's slope with it times a gain.
  const closingFrom = (slope: ComplexArray, factor: Complex, score: Complex): Estimate => {
    const information = power(factor) * innerOf(slope, slope).re;
    return { value: multiply(conjugate(factor), score).re / information || 0, variance: doubt / information };
  };
  const curvature = regress(ratios, weights, perMps).residuals;
  return {
    gain,
    leak: isLeaky ? fit.other : ZERO,
    isSignificant: isLeaky || shows(subtract(gain, ONE), variances.gain),
    byCurvature: closingFrom(curvature, fit.gain, innerOf(curvature, residuals)),
    ifBalanced: closingFrom(perMps, ONE, subtract(innerOf(perMps, measured), innerOf(perMps, expected))),
  };
}

/** Every pair hears the same ground, so more of them make an estimate no surer, and any scatter makes it less so. */
function overPairs(estimates: Estimate[]): Estimate {
  const { value, variance } = pooled(estimates);
  return { value, variance: variance * Math.max(1, estimates.length, misfitOf(estimates, value)) };
}

export const balanced = (streams: number): Imbalance => ({ gains: sequence(streams, () => ONE), leak: ZERO });

/**
 * Channel balancing. Each stream's ratio to the one before is fitted as gain·r + leak, where r is what the patterns give
 * it. `hasLeak` is for the two ports of a dish. Other pairs are fitted as (gain + slope·bin)·r, so that an error of speed
 * or of the modes is not taken for a gain. Unless some pair's fault is significant, the imbalance is exactly none, and
 * it is undefined if there is too little ground to tell.
 */
export function fitBalance(
  bands: BalanceBand[],
  hasLeak: boolean,
  binsPerSample: number,
): RatioClosings & { imbalance?: Imbalance } {
  const pairs = bands[0]?.lobe.measured.crosses.length ?? 0;
  const fits = sequence(pairs, (pair) => fitPair(bands, pair, hasLeak, binsPerSample)).filter((fit) => !!fit);
  const closings = {
    byCurvature: overPairs(fits.map(({ byCurvature }) => byCurvature)),
    ifBalanced: overPairs(fits.map(({ ifBalanced }) => ifBalanced)),
  };
  if (pairs === 0 || fits.length < pairs) return closings;
  if (!fits.some(({ isSignificant }) => isSignificant)) return { ...closings, imbalance: balanced(pairs + 1) };
  const gains = [ONE];
  fits.forEach(({ gain }, pair) => gains.push(multiply(gains[pair], gain)));
  return { ...closings, imbalance: { gains, leak: fits[0].leak } };
}
