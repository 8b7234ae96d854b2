import {
  add,
  at,
  type Complex,
  complex,
  conjugate,
  divide,
  multiply,
  ONE,
  phase,
  polar,
  power,
  scale,
  subtract,
  ZERO,
} from "../../math/complex.js";
import { maximum, quantile, sequence, sum } from "../../math/scalar.js";
import type { Imbalance } from "../stream/dwell.js";
import type { GroundSpectrum } from "./clutter-spectrum.js";

const REWEIGHTINGS = 4;
/** A bin this many standard errors from the fit counts for half, and a vehicle's for next to nothing. */
const STRAY = 2.5;
/** An estimate is shrunk toward no fault by this many of its variances, so that noise alone changes little. */
const DOUBT = 4;
/** The variance allowed for the patterns' own error in the strongest bin. It grows as a bin is fainter. */
const MODEL_VARIANCE = 1e-6;
/** Standard errors by which a port's gain, as Doppler gives it, may differ from the gain that its power gives. */
const AGREEMENT = 3;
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
  /** The first stream's power; and the second's over it, as measured and as expected. */
  power: number;
  measuredPower: number;
  expectedPower: number;
}

/** measured = gain·expected + leak */
interface Fit {
  gain: Complex;
  leak: Complex;
}

function ratiosOf(pair: number, { measured, expected, noise }: Comparison, strongest: number): Ratio[] {
  const ratios: Ratio[] = [];
  measured.powers[pair].forEach((first, bin) => {
    const nominal = expected.powers[pair][bin];
    if (!(first > 0 && nominal > 0)) return;
    const ratio = scale(at(measured.crosses[pair], bin), 1 / first);
    const wanted = scale(at(expected.crosses[pair], bin), 1 / nominal);
    const expectedPower = expected.powers[pair + 1][bin] / nominal;
    const incoherent = Math.max(0, measured.powers[pair + 1][bin] - power(ratio) * first);
    const unexplained = incoherent + noise[pair + 1] + power(ratio) * noise[pair];
    const variance = unexplained / (first * measured.samples) + (MODEL_VARIANCE * strongest) / first;
    ratios.push({
      measured: ratio,
      expected: wanted,
      variance,
      samples: measured.samples,
      power: first,
      measuredPower: measured.powers[pair + 1][bin] / first,
      expectedPower,
    });
  });
  return ratios;
}

/** |measured − gain·expected − leak|² */
function errorOf({ gain, leak }: Fit, { measured, expected }: Ratio): number {
  const re = measured.re - (gain.re * expected.re - gain.im * expected.im + leak.re);
  const im = measured.im - (gain.re * expected.im + gain.im * expected.re + leak.im);
  return re * re + im * im;
}

const shrunk = (value: Complex, variance: number): Complex =>
  scale(value, Math.max(0, 1 - (DOUBT * variance) / (power(value) || 1)));

function weightedMean(values: Complex[], weights: number[]): Complex {
  let re = 0;
  let im = 0;
  for (let i = 0; i < values.length; i++) {
    re += weights[i] * values[i].re;
    im += weights[i] * values[i].im;
  }
  return scale(complex(re, im), 1 / sum(weights));
}

/** Weighted least squares. With a leak, it is about the means of both sides. */
function solve(ratios: Ratio[], weights: number[], hasLeak: boolean): Fit & { variances: [number, number] } {
  const total = sum(weights);
  const meanOf = (side: "measured" | "expected"): Complex =>
    hasLeak
      ? weightedMean(
          ratios.map((ratio) => ratio[side]),
          weights,
        )
      : ZERO;
  const measuredMean = meanOf("measured");
  const expectedMean = meanOf("expected");
  let spread = 0;
  let jointRe = 0;
  let jointIm = 0;
  for (let i = 0; i < ratios.length; i++) {
    const y = subtract(ratios[i].measured, measuredMean);
    const x = subtract(ratios[i].expected, expectedMean);
    spread += weights[i] * (x.re * x.re + x.im * x.im);
    jointRe += weights[i] * (y.re * x.re + y.im * x.im);
    jointIm += weights[i] * (y.im * x.re - y.re * x.im);
  }
  const gain = spread > 0 ? scale(complex(jointRe, jointIm), 1 / spread) : ONE;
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

/**
 * A port's gain is read from how its ratio changes with Doppler. Wind loosens the tie between Doppler and direction, and
 * flattens that change. The ports' total powers do not feel it, so they overrule a gain that they contradict.
 */
function checkedByPower({ gain, leak }: Fit, ratios: Ratio[]): Complex {
  const total = (term: (ratio: Ratio) => number): number => sum(ratios.map((ratio) => ratio.power * term(ratio)));
  const unleaked = total(
    ({ measured, measuredPower }) => measuredPower - 2 * multiply(conjugate(leak), measured).re + power(leak),
  );
  const byPower = unleaked / total(({ expectedPower }) => expectedPower);
  const samples = total(() => 1) ** 2 / total((ratio) => ratio.power / ratio.samples);
  // The ratio of two independent means of n exponentials has a relative variance of 2/n.
  const variance = 2 / samples;
  if (!(byPower > 0) || Math.log(power(gain) / byPower) ** 2 < AGREEMENT ** 2 * variance) return gain;
  const doubted = shrunk(complex(Math.log(byPower)), variance).re;
  return polar(Math.exp(doubted / 2), phase(gain));
}

function fitPair(all: Ratio[], hasLeak: boolean): Fit | undefined {
  const ratios = all.filter(({ expected, expectedPower }) => power(expected) >= LEAST_COHERENCE * expectedPower);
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
  const leak = shrunk(fit.leak, fit.variances[1]);
  if (!(power(gain) > 0)) return undefined;
  return { gain: hasLeak ? checkedByPower({ gain, leak }, all) : gain, leak };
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
    const strongest = maximum(comparisons.map(({ measured }) => maximum(measured.powers[pair])));
    const ratios = comparisons.flatMap((comparison) => ratiosOf(pair, comparison, strongest));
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
