import { findRoot } from "../../math/numerics/search.js";
import { mean, sequence, sum } from "../../math/scalar.js";

export const CFAR_KINDS = ["ca", "go", "so", "os"] as const;
export type CfarKind = (typeof CFAR_KINDS)[number];

/** The detector for real ground, then the textbook ones. */
export const DETECTOR_KINDS = ["ground", ...CFAR_KINDS] as const;
export type DetectorKind = (typeof DETECTOR_KINDS)[number];

/** How a threshold follows from `count` independent training cells of exponential power. */
export interface CfarRule {
  /** The estimate of interference from the cells, which come in order of range. */
  level(cells: Float64Array): number;
  /** The chance that interference alone exceeds factor·level. */
  falseAlarmRate(factor: number): number;
  /** The chance that the level is below z, for interference of unit power. */
  levelDistribution(z: number): number;
}

/** The chance that a sum of n unit exponentials exceeds the threshold. */
export function noiseExceeds(n: number, threshold: number): number {
  let logTerm = -threshold;
  return sum(sequence(n, (k) => Math.exp(k === 0 ? logTerm : (logTerm += Math.log(threshold / k)))));
}

/** The chance that the mean of n unit exponentials is below z. */
const meanBelow = (n: number, z: number): number => 1 - noiseExceeds(n, n * z);

/** 2·Σ C(n − 1 + k, k)·(2 + T)^−(n + k) over first ≤ k < last. The first n terms are SO's rate, and the rest GO's. */
function halvesSeries(n: number, factor: number, first: number, last: number): number {
  const base = 2 + factor / n;
  let total = 0;
  for (let k = 0, logTerm = -n * Math.log(base); k < last; logTerm += Math.log((n + k) / (++k * base))) {
    if (k >= first) total += 2 * Math.exp(logTerm);
  }
  return total;
}

/** `rank` is the order statistic that OS takes, counted from the smallest: three quarters of the way up by default. */
export function cfarRule(kind: CfarKind, count: number, rank = Math.round(0.75 * count)): CfarRule {
  const half = count / 2;
  const halves = (cells: Float64Array): number[] => [mean(cells.subarray(0, half)), mean(cells.subarray(half))];
  const rules: Record<CfarKind, CfarRule> = {
    ca: {
      level: mean,
      falseAlarmRate: (factor) => (1 + factor / count) ** -count,
      levelDistribution: (z) => meanBelow(count, z),
    },
    go: {
      level: (cells) => Math.max(...halves(cells)),
      falseAlarmRate: (factor) => halvesSeries(half, factor, half, 4 * half + 100),
      levelDistribution: (z) => meanBelow(half, z) ** 2,
    },
    so: {
      level: (cells) => Math.min(...halves(cells)),
      falseAlarmRate: (factor) => halvesSeries(half, factor, 0, half),
      levelDistribution: (z) => 1 - (1 - meanBelow(half, z)) ** 2,
    },
    os: {
      level: (cells) => cells.slice().sort()[rank - 1],
      falseAlarmRate: (factor) => sequence(rank, (i) => (count - i) / (count - i + factor)).reduce((a, b) => a * b),
      levelDistribution: (z) => {
        // One less the binomial chance that fewer than `rank` cells lie below z.
        let logTerm = -count * z;
        const step = (k: number): number => Math.log(((count - k + 1) / k) * Math.expm1(z));
        return 1 - sum(sequence(rank, (k) => Math.exp(k === 0 ? logTerm : (logTerm += step(k)))));
      },
    },
  };
  return rules[kind];
}

/** The multiple of the level that gives `pfa`. */
export function thresholdFactor(rule: CfarRule, pfa: number): number {
  const excess = (logFactor: number): number =>
    Math.log(Math.max(rule.falseAlarmRate(Math.exp(logFactor)), 1e-300) / pfa);
  let high = 0;
  while (excess(high) > 0) high += 1;
  return Math.exp(findRoot(excess, high === 0 ? -20 : high - 1, high));
}
