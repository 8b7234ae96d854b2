import {
  add,
  at,
  type Complex,
  complex,
  conjugate,
  divide,
  multiply,
  ONE,
  power,
  scale,
  subtract,
  ZERO,
} from "../../math/complex.js";
import { quantile, sequence, sum } from "../../math/scalar.js";
import type { Imbalance } from "../stream/dwell.js";
import type { GroundSpectrum } from "./expected-ground.js";

const REWEIGHTINGS = 4;
/** A bin this many standard errors from the fit counts for half, and a vehicle's for next to nothing. */
const STRAY = 2.5;
/** An estimate is shrunk toward no fault by this many of its variances, so that noise alone changes little. */
const DOUBT = 2;
/** No bin's ratio is trusted to better than this relative variance, since the patterns are not known so well. */
const LEAST_VARIANCE = 1e-7;
/** Where neighbouring streams are less coherent than this, as in a pattern's null, their ratio says little. */
const LEAST_COHERENCE = 0.25;
/** Independent samples that a fit needs. */
const LEAST_SAMPLES = 8;

/** One band of range, as measured and as the patterns would have it. */
export interface Comparison {
  measured: GroundSpectrum & { samples: number };
  expected: GroundSpectrum;
  noise: readonly number[];
}

/** One stream over the one before it, in one bin. */
interface Ratio {
  measured: Complex;
  expected: Complex;
  variance: number;
  samples: number;
}

/** measured = gain·expected + leak */
interface Fit {
  gain: Complex;
  leak: Complex;
}

function ratiosOf(pair: number, { measured, expected, noise }: Comparison): Ratio[] {
  return Array.from(measured.powers[pair]).flatMap((first, bin) => {
    const nominal = expected.powers[pair][bin];
    if (!(first > 0 && nominal > 0)) return [];
    const ratio = scale(at(measured.crosses[pair], bin), 1 / first);
    const wanted = scale(at(expected.crosses[pair], bin), 1 / nominal);
    if (power(wanted) * nominal < LEAST_COHERENCE * expected.powers[pair + 1][bin]) return [];
    const incoherent = Math.max(0, measured.powers[pair + 1][bin] - power(ratio) * first);
    const unexplained = incoherent + noise[pair + 1] + power(ratio) * noise[pair];
    const variance = unexplained / (first * measured.samples) + LEAST_VARIANCE;
    return [{ measured: ratio, expected: wanted, variance, samples: measured.samples }];
  });
}

const errorOf = ({ gain, leak }: Fit, { measured, expected }: Ratio): number =>
  power(subtract(measured, add(multiply(gain, expected), leak)));

const shrunk = (value: Complex, variance: number): Complex =>
  scale(value, Math.max(0, 1 - (DOUBT * variance) / (power(value) || 1)));

/** Weighted least squares. With a leak, it is about the means of both sides. */
function solve(ratios: Ratio[], weights: number[], hasLeak: boolean): Fit & { variances: [number, number] } {
  const total = sum(weights);
  const weighted = (term: (ratio: Ratio) => Complex): Complex =>
    ratios.map((ratio, i) => scale(term(ratio), weights[i])).reduce(add);
  const meanOf = (side: "measured" | "expected"): Complex =>
    hasLeak
      ? scale(
          weighted((ratio) => ratio[side]),
          1 / total,
        )
      : ZERO;
  const [measuredMean, expectedMean] = [meanOf("measured"), meanOf("expected")];
  const spread = weighted(({ expected }) => complex(power(subtract(expected, expectedMean)))).re;
  const joint = weighted(({ measured, expected }) =>
    multiply(subtract(measured, measuredMean), conjugate(subtract(expected, expectedMean))),
  );
  const gain = spread > 0 ? scale(joint, 1 / spread) : ONE;
  const leak = subtract(measuredMean, multiply(gain, expectedMean));
  return { gain, leak, variances: [1 / spread, 1 / total] };
}

/** A start that vehicles cannot move: the medians, over the bins, of the gain and then of the leak. */
function medianFit(ratios: Ratio[], hasLeak: boolean): Fit {
  const median = (values: Complex[]): Complex => {
    const [re, im] = (["re", "im"] as const).map((part) =>
      quantile(
        values.map((value) => value[part]),
        1 / 2,
      ),
    );
    return complex(re, im);
  };
  const gain = median(ratios.map(({ measured, expected }) => divide(measured, expected)));
  const leaks = ratios.map(({ measured, expected }) => subtract(measured, multiply(gain, expected)));
  return { gain, leak: hasLeak ? median(leaks) : ZERO };
}

function fitPair(ratios: Ratio[], hasLeak: boolean): Fit | undefined {
  if (sum(ratios.map(({ samples }) => samples)) < LEAST_SAMPLES) return undefined;
  let fit = { ...medianFit(ratios, hasLeak), variances: [0, 0] };
  for (let pass = 0; pass < REWEIGHTINGS; pass++) {
    const misfits = ratios.map((ratio) => errorOf(fit, ratio) / ratio.variance);
    // A fault that no gain can mend leaves every bin off the fit, and that is no reason to doubt any one of them.
    const usual = Math.max(1, quantile(misfits, 1 / 2) / Math.LN2);
    const weights = ratios.map(({ variance }, i) => 1 / (variance * (1 + (misfits[i] / usual / STRAY ** 2) ** 2)));
    fit = solve(ratios, weights, hasLeak);
  }
  const gain = add(ONE, shrunk(subtract(fit.gain, ONE), fit.variances[0]));
  return power(gain) > 0 ? { gain, leak: shrunk(fit.leak, fit.variances[1]) } : undefined;
}

export const balanced = (streams: number): Imbalance => ({ gains: sequence(streams, () => ONE), leak: ZERO });

/**
 * How far each stream's gain is from what the patterns give it. `hasLeak` is for the two ports of a dish, where the
 * second may also hear some of the first. Undefined if there is too little ground to tell.
 */
export function fitImbalance(comparisons: Comparison[], hasLeak: boolean): Imbalance | undefined {
  const gains = [ONE];
  let leak = ZERO;
  for (let pair = 0; pair < (comparisons[0]?.measured.crosses.length ?? 1); pair++) {
    const ratios = comparisons.flatMap((comparison) => ratiosOf(pair, comparison));
    const fit = fitPair(ratios, hasLeak);
    if (!fit) return undefined;
    gains.push(multiply(gains[pair], fit.gain));
    leak = fit.leak;
  }
  return { gains, leak };
}

/** The weights that undo it, for each stream: on itself and on the first. They keep the mean noise gain at one. */
export function correctionOf({ gains, leak }: Imbalance, isDish: boolean): { own: Complex; first: Complex }[] {
  const inverses = gains.map((gain) => divide(ONE, gain));
  // A dish's TE11 port is also the plain antenna, so it is left as it is.
  const norm = isDish ? 1 : Math.sqrt(gains.length / sum(inverses.map(power)));
  return inverses.map((inverse, stream) => ({
    own: scale(inverse, norm),
    first: stream === 0 ? ZERO : scale(multiply(leak, inverse), -norm),
  }));
}
