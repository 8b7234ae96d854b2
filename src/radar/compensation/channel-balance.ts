import {
  at,
  combine,
  type Complex,
  type ComplexArray,
  conjugate,
  inner,
  magnitude,
  multiply,
  ONE,
  power,
  put,
  scale,
  subtract,
  ZERO,
} from "../../math/complex.js";
import { clamp, robustMean, sequence, sum } from "../../math/scalar.js";
import type { Imbalance } from "../stream/dwell.js";
import type { RatioClosings } from "./motion-fit.js";
import { correlationArea, type Estimate, pooled, SIGNIFICANCE } from "./significance.js";
import { type BalanceBand, type Ratio, ratiosOf } from "./stream-ratios.js";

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

/** One term of every ratio, scaled by the root of its weight. */
function columnOf(ratios: Ratio[], term: (ratio: Ratio) => Complex): ComplexArray {
  const column = new Float64Array(2 * ratios.length);
  for (let i = 0; i < ratios.length; i++) {
    const root = Math.sqrt(ratios[i].trust / ratios[i].variance);
    const { re, im } = term(ratios[i]);
    column[2 * i] = root * re;
    column[2 * i + 1] = root * im;
  }
  return column;
}

function regress(ratios: Ratio[], term: (ratio: Ratio) => Complex): Regression {
  const y = columnOf(ratios, term);
  const a = columnOf(ratios, ({ expected }) => expected);
  const b = columnOf(ratios, ({ other }) => other);
  const [aa, bb, ab, ay, by] = [inner(a, a).re, inner(b, b).re, inner(a, b), inner(a, y), inner(b, y)];
  const determinant = aa * bb - power(ab);
  const gain = scale(subtract(scale(ay, bb), multiply(ab, by)), 1 / determinant);
  const other = scale(subtract(scale(by, aa), multiply(conjugate(ab), ay)), 1 / determinant);
  const residuals = combine([y, a, b], [ONE, scale(gain, -1), scale(other, -1)]);
  return { gain, other, variances: { gain: bb / determinant, other: aa / determinant }, residuals };
}

/** Iteratively reweighted, so that a bin which holds a vehicle counts for next to nothing. It sets each ratio's trust. */
function robustFit(ratios: Ratio[]): Regression {
  let fit = regress(ratios, ({ measured }) => measured);
  for (let pass = 0; pass < REWEIGHTINGS; pass++) {
    const { residuals } = fit;
    const misfits = ratios.map(({ trust }, i) => power(at(residuals, i)) / trust);
    // A fault that no gain can mend leaves every bin off the fit, and that is no reason to doubt any one of them.
    const usual = Math.max(1, robustMean(misfits));
    ratios.forEach((ratio, i) => (ratio.trust = 1 / (1 + ((2 * misfits[i]) / (usual * SIGNIFICANCE ** 2)) ** 2)));
    fit = regress(ratios, ({ measured }) => measured);
  }
  return fit;
}

/**
 * Errors in variables. Wind loosens the tie between Doppler and direction, which lowers the fitted gain. The reverse
 * regression, Σ|x₂|²/|Σ r*·x₂·x₁*|, is free of that, but cross-polar ground raises it. The true magnitude lies between
 * the two, so the one nearest to 1 is taken.
 */
function boundedGain(ratios: Ratio[], gain: Complex, leak: Complex): Complex {
  let measured = 0;
  let shared = 0;
  let expected = 0;
  let coherent = 0;
  for (const ratio of ratios) {
    const weight = ratio.trust * ratio.power;
    measured += weight * (ratio.measuredPower - 2 * multiply(conjugate(leak), ratio.measured).re + power(leak));
    shared += weight * multiply(conjugate(multiply(gain, ratio.expected)), subtract(ratio.measured, leak)).re;
    expected += weight * ratio.expectedPower;
    coherent += weight * power(ratio.expected);
  }
  const forward = magnitude(gain);
  const reverse = (forward * measured * coherent) / (shared * expected);
  return scale(gain, clamp(1, Math.min(forward, reverse), Math.max(forward, reverse)) / forward);
}

function fitPair(bands: BalanceBand[], pair: number, hasLeak: boolean, binsPerSample: number): PairFit | undefined {
  const ratios = ratiosOf(bands, pair, hasLeak);
  // Two complex unknowns need more independent samples than that.
  if (ratios.length <= 2 * binsPerSample) return undefined;
  const { residuals, variances, ...fit } = robustFit(ratios);
  const gain = boundedGain(ratios, fit.gain, hasLeak ? fit.other : ZERO);
  if (!(power(gain) > 0 && variances.gain > 0)) return undefined;

  // The variance of a real part, for each unit that independent bins would give the complex whole.
  const bins = bands[0].lobe.measured.samples.length;
  const map = new Float64Array(2 * bins * bands.length);
  ratios.forEach(({ place }, i) => put(map, place, at(residuals, i)));
  const misfit = inner(residuals, residuals).re / (ratios.length - 2);
  const doubt = Math.max(binsPerSample, misfit * correlationArea(map, [2, 2 * bins])) / 2;
  const shows = (fault: Complex, variance: number): boolean => power(fault) > SIGNIFICANCE ** 2 * doubt * variance;
  const isLeaky = hasLeak && shows(fit.other, variances.other);

  const closingFrom = (perMps: ComplexArray, errors: ComplexArray): Estimate => {
    const information = inner(perMps, perMps).re;
    return { value: inner(perMps, errors).re / information || 0, variance: doubt / information };
  };
  const curvature = regress(ratios, ({ perMps }) => multiply(fit.gain, perMps)).residuals;
  const slope = columnOf(ratios, ({ perMps }) => perMps);
  const errors = columnOf(ratios, ({ measured, expected }) => subtract(measured, expected));
  return {
    gain,
    leak: isLeaky ? fit.other : ZERO,
    isSignificant: isLeaky || shows(subtract(gain, ONE), variances.gain),
    byCurvature: closingFrom(curvature, residuals),
    ifBalanced: closingFrom(slope, errors),
  };
}

/** Every pair hears the same ground, so more of them make an estimate no surer, and any scatter makes it less so. */
function overPairs(estimates: Estimate[]): Estimate {
  const { value, variance } = pooled(estimates);
  const misfit = sum(estimates.map((each) => (each.value - value) ** 2 / each.variance));
  return { value, variance: variance * Math.max(1, estimates.length, misfit) };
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
