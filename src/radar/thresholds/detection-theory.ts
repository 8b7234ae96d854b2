import { findRoot } from "../../math/numerics/search.js";
import { fromDb, sequence, sum } from "../../math/scalar.js";
import { type CfarRule, noiseExceeds, thresholdFactor } from "./cfar-rules.js";

/**
 * The chance that `pulses` square-law samples, each at `snr`, sum past the threshold. The sum is gamma with k extra
 * degrees, where k is Poisson for a steady target and negative binomial for a fluctuating one.
 */
function exceeds(snr: number, threshold: number, swerling: number, pulses: number): number {
  const energy = snr * pulses;
  if (energy === 0) return noiseExceeds(pulses, threshold);
  const shape = [Infinity, 1, pulses, 2, 2 * pulses][swerling];
  let logWeight = shape === Infinity ? -energy : -shape * Math.log1p(energy / shape);
  let logStep = pulses * Math.log(threshold) - threshold - sum(sequence(pulses, (k) => Math.log(k + 1)));
  let [below, missed] = [1 - noiseExceeds(pulses, threshold), 0];
  for (let k = 0; pulses + k < threshold + 10 * Math.sqrt(threshold) + 30; k++) {
    missed += Math.exp(logWeight) * Math.max(0, below);
    below -= Math.exp(logStep);
    logStep += Math.log(threshold / (pulses + k + 1));
    logWeight += Math.log((shape === Infinity ? energy : ((shape + k) * energy) / (shape + energy)) / (k + 1));
  }
  return Math.max(0, 1 - missed);
}

export interface Detector {
  pfa: number;
  /** 0 to 4; 0 by default. */
  swerling?: number;
  /** Summed after the square law; 1 by default. */
  pulses?: number;
}

/** Probability of detection at a per-pulse SNR in decibels, when the noise level is known. */
export function detectionProbability(snrDb: number, { pfa, swerling = 0, pulses = 1 }: Detector): number {
  const threshold = findRoot(
    (t) => Math.log(Math.max(noiseExceeds(pulses, t), 1e-300) / pfa),
    1e-9,
    2 * pulses + 100,
    1e-12,
  );
  return exceeds(fromDb(snrDb), threshold, swerling, pulses);
}

/** The per-pulse SNR in decibels that gives `pd`. */
export function requiredSnrDb(pd: number, detector: Detector): number {
  return findRoot((snrDb) => detectionProbability(snrDb, detector) - pd, -60, 90, 1e-9);
}

/** Probability of detection in one cell against its SINR, with the loss of estimating the threshold. */
export function cfarDetectionCurve(rule: CfarRule, pfa: number): (sinr: number, swerling: number) => number {
  const factor = thresholdFactor(rule, pfa);
  const edges = sequence(241, (i) => 10 ** (i / 60 - 2.8)).map((level) => ({
    level,
    chance: rule.levelDistribution(level),
  }));
  const slices = edges
    .slice(1)
    .map((edge, i) => ({ level: Math.sqrt(edge.level * edges[i].level), chance: edge.chance - edges[i].chance }))
    .filter(({ chance }) => chance > 1e-12);
  return (sinr, swerling) =>
    Math.min(1, sum(slices.map(({ level, chance }) => chance * exceeds(sinr, factor * level, swerling, 1))));
}
