import { findRoot } from "../../math/numerics/search.js";
import { clamp, fromDb, maximum, sequence, sum } from "../../math/scalar.js";
import { lazy } from "../../support/memo.js";
import { type CfarRule, thresholdFactor } from "./cfar-rules.js";
import { noiseExceeds } from "../../math/numerics/gamma.js";
import { demand, demandOptions, demandProbability, demandWhole } from "../../support/arguments.js";

/**
 * The shape of the gamma distribution of a target's summed power, for each Swerling case: steady; exponential from CPI
 * to CPI, or from pulse to pulse; and chi-square of four degrees likewise.
 */
function swerlingShape(swerling: number, pulses: number): number {
  if (swerling === 0) return Infinity;
  const isExponential = swerling === 1 || swerling === 2;
  const changesEachPulse = swerling === 2 || swerling === 4;
  const shapeOfOneDraw = isExponential ? 1 : 2;
  return changesEachPulse ? shapeOfOneDraw * pulses : shapeOfOneDraw;
}

/** The series below is summed this far past the threshold: so many standard deviations, and some terms more. */
const SERIES_TAIL = { deviations: 10, terms: 30 };

/** A number below this is about to lose digits. */
const TINY = 1e-290;

/** A term of a series that rises and then falls. It may start too small for a double, so it rises in logarithms until it fits. */
class Term {
  value: number;

  constructor(private logarithm: number) {
    this.value = Math.exp(logarithm);
  }

  multiply(ratio: number): void {
    if (this.value > TINY || ratio <= 1) {
      this.value *= ratio;
      return;
    }
    this.logarithm += Math.log(ratio);
    this.value = Math.exp(this.logarithm);
  }
}

const termsFor = (threshold: number, pulses: number): number =>
  Math.max(0, Math.ceil(threshold + SERIES_TAIL.deviations * Math.sqrt(threshold) + SERIES_TAIL.terms - pulses));

/** Each call gives P(gamma of pulses + k < T), for the next k from 0. */
function chancesBelow(threshold: number, pulses: number): () => number {
  // Going from n degrees to n + 1 takes Tⁿ·exp(−T)/n! from the chance of lying below T.
  const logFactorial = sum(sequence(pulses, (k) => Math.log(k + 1)));
  const step = new Term(pulses * Math.log(threshold) - threshold - logFactorial);
  let below = 1 - noiseExceeds(pulses, threshold);
  let degrees = pulses;
  return () => {
    const chance = Math.max(0, below);
    below -= step.value;
    degrees++;
    step.multiply(threshold / degrees);
    return chance;
  };
}

/** Σ w(k)·below(k), in order. The weight w(k) is Poisson for a steady target, and negative binomial for a fluctuating one. */
function chanceOfMiss(energy: number, shape: number, terms: number, below: (k: number) => number): number {
  const isSteady = shape === Infinity;
  const weight = new Term(isSteady ? -energy : -shape * Math.log1p(energy / shape));
  let missed = 0;
  for (let k = 0; k < terms; k++) {
    missed += weight.value * below(k);
    const growth = isSteady ? energy : ((shape + k) * energy) / (shape + energy);
    weight.multiply(growth / (k + 1));
  }
  return missed;
}

/**
 * The chance that `pulses` square-law samples, each at `snr`, sum past the threshold T. The sum is gamma with k extra
 * degrees, so the chance of a miss is Σ w(k)·P(gamma of pulses + k < T).
 */
function exceeds(snr: number, threshold: number, swerling: number, pulses: number): number {
  const energy = snr * pulses;
  if (energy === 0) return noiseExceeds(pulses, threshold);
  if (energy === Infinity) return 1;
  const shape = swerlingShape(swerling, pulses);
  // One sample of an exponential target in noise is exponential too.
  if (shape === 1 && pulses === 1) return Math.exp(-threshold / (1 + energy));
  return Math.max(0, 1 - chanceOfMiss(energy, shape, termsFor(threshold, pulses), chancesBelow(threshold, pulses)));
}

/** A square-law detector whose noise level is known, and the target that it looks for. */
export interface Detector {
  /** Chance of a false alarm. */
  pfa: number;
  /** The target's Swerling case, from 0 to 4. By default 0, which is steady. */
  swerling?: number;
  /** Summed after the square law. 1 by default. */
  pulses?: number;
}

const LAST_SWERLING = 4;

/** The threshold lies between these bounds, the upper being past twice the pulses, and is found to the tolerance. */
const THRESHOLD_SEARCH = { least: 1e-9, headroom: 100, tolerance: 1e-12 };

/** Keeps the logarithm of a probability finite. */
const LEAST_CHANCE = 1e-300;

/** Decibels. */
const SNR_SEARCH = { least: -60, most: 90, tolerance: 1e-9 };

function checkDetector(detector: Detector): void {
  demandOptions(Object(detector), ["pfa", "swerling", "pulses"]);
  demandProbability("pfa", detector?.pfa, "1e-6");
  demandWhole("swerling", detector.swerling, 0, LAST_SWERLING);
  demandWhole("pulses", detector.pulses, 1);
}

/**
 * The probability of detection when the noise level is known.
 *
 * @param snrDb - On each pulse, in decibels.
 * @param detector - The false-alarm rate, the target's fluctuation and the pulses summed.
 * @returns A probability.
 * @throws `InputError` for an argument that is out of range.
 * @see {@link requiredSnrDb}, its inverse.
 * @example
 * ```ts
 * import { detectionProbability } from "dpca";
 *
 * console.log(detectionProbability(16, { pfa: 1e-4, swerling: 1 }));
 * ```
 */
export function detectionProbability(snrDb: number, detector: Detector): number {
  demand(typeof snrDb === "number" && !Number.isNaN(snrDb), "snrDb", snrDb, "a number of decibels");
  checkDetector(detector);
  const { pfa, swerling = 0, pulses = 1 } = detector;
  const { least, headroom, tolerance } = THRESHOLD_SEARCH;
  const excess = (trial: number): number => Math.log(Math.max(noiseExceeds(pulses, trial), LEAST_CHANCE) / pfa);
  const threshold = findRoot(excess, least, 2 * pulses + headroom, tolerance);
  return exceeds(fromDb(snrDb), threshold, swerling, pulses);
}

/**
 * The SNR that gives a probability of detection, when the noise level is known.
 *
 * @param pd - Above `pfa` and below 1.
 * @param detector - The false-alarm rate, the target's fluctuation and the pulses summed.
 * @returns Decibels on each pulse.
 * @throws `InputError` for an argument that is out of range, or a `pd` that needs under −60 dB or over 90 dB.
 * @see {@link detectionProbability}, its inverse.
 * @example
 * ```ts
 * import { requiredSnrDb } from "dpca";
 *
 * console.log(requiredSnrDb(0.9, { pfa: 1e-6 }));
 * ```
 */
export function requiredSnrDb(pd: number, detector: Detector): number {
  demandProbability("pd", pd, "0.9");
  const { least, most, tolerance } = SNR_SEARCH;
  const excess = (snrDb: number): number => detectionProbability(snrDb, detector) - pd;
  demand(excess(least) <= 0, "pd", pd, `a probability well above pfa, which noise alone reaches`);
  demand(excess(most) >= 0, "pd", pd, `one further below 1, since that needs over ${most} dB`);
  return findRoot(excess, least, most, tolerance);
}

/** The grid that the estimated level is averaged over: its first point, in decades from the true level, and its steps. */
const LEVEL_GRID = { firstDecade: -2.8, stepsPerDecade: 60, points: 241 };

/** Levels less likely than this are left out. */
const NEGLIGIBLE = 1e-12;

/** Terms of a series that are worth the memory to keep. */
const MOST_AVERAGED = 1e6;

/** Probability of detection in one cell against its SINR, with the loss of estimating the threshold. */
export function cfarDetectionCurve(rule: CfarRule, pfa: number): (sinr: number, swerling: number) => number {
  const factor = thresholdFactor(rule, pfa);
  const { firstDecade, stepsPerDecade, points } = LEVEL_GRID;
  const levels = sequence(points, (i) => 10 ** (i / stepsPerDecade + firstDecade));
  const edges = levels.map((level) => ({ level, chance: rule.levelDistribution(level) }));
  const slices = edges
    .slice(1)
    .map((edge, i) => ({ level: Math.sqrt(edge.level * edges[i].level), chance: edge.chance - edges[i].chance }))
    .filter(({ chance }) => chance > NEGLIGIBLE);
  const everySlice = sum(slices.map(({ chance }) => chance));
  const terms = termsFor(factor * maximum(slices.map(({ level }) => level)), 1);
  // The series is linear in the chances of lying below the threshold, so those are averaged over the levels once.
  const meanBelow = lazy(() => {
    const means = new Float64Array(terms);
    for (const { level, chance } of slices) {
      const next = chancesBelow(factor * level, 1);
      for (let k = 0, end = termsFor(factor * level, 1); k < end; k++) means[k] += chance * next();
    }
    return means;
  });
  return (sinr, swerling) => {
    const shape = swerlingShape(swerling, 1);
    const needsSeries = shape !== 1 && sinr > 0 && sinr < Infinity;
    if (needsSeries && terms <= MOST_AVERAGED) {
      const means = meanBelow();
      const missed = chanceOfMiss(sinr, shape, terms, (k) => means[k]);
      return clamp(everySlice - missed, 0, 1);
    }
    let total = 0;
    for (const { level, chance } of slices) total += chance * exceeds(sinr, factor * level, swerling, 1);
    return Math.min(1, total);
  };
}
