import { noiseExceeds } from "../../math/numerics/gamma.js";
import { findRoot } from "../../math/numerics/search.js";
import { mean, sequence } from "../../math/scalar.js";

export const CFAR_KINDS = ["ca", "go", "so", "os"] as const;
export type CfarKind = (typeof CFAR_KINDS)[number];

/** The detector for real ground, then the textbook ones. */
export const DETECTOR_KINDS = ["ground", ...CFAR_KINDS] as const;

/** How a threshold follows from `count` independent training cells of exponential power. */
export interface CfarRule {
  /** The estimate of interference from the cells, which come in order of range. */
  level(cells: Float64Array): number;
  /** The chance that interference alone exceeds factor·level. */
  falseAlarmRate(factor: number): number;
  /** The chance that the level is below z, for interference of unit power. */
  levelDistribution(z: number): number;
}

/** OS takes the cell this far up the sorted training cells, unless it is given a rank. */
const DEFAULT_RANK_SHARE = 0.75;
/** GO's series is endless, but its terms come to halve at each step. For n cells a side it stops at term 4n + 100. */
const GO_TERMS = { perCell: 4, extra: 100 };
/** Keeps the logarithm of a rate finite where the rate underflows. */
const LEAST_RATE = 1e-300;
/** The natural logarithm of the least threshold factor that is searched. */
const LEAST_LOG_FACTOR = -20;

/** The chance that the mean of n unit exponentials is below z. */
const meanBelow = (n: number, z: number): number => 1 - noiseExceeds(n, n * z);

/**
 * 2·Σ C(n − 1 + k, k)·(2 + T)^−(n + k) over first ≤ k < last, for n cells a side and T = factor/n.
 * The first n terms are SO's rate, and the rest GO's.
 */
function halvesSeries(n: number, factor: number, first: number, last: number): number {
  const base = 2 + factor / n;
  let total = 0;
  let logTerm = -n * Math.log(base);
  for (let k = 0; k < last; k++) {
    if (k >= first) total += 2 * Math.exp(logTerm);
    const nextOverThis = (n + k) / ((k + 1) * base);
    logTerm += Math.log(nextOverThis);
  }
  return total;
}

/** OS's false-alarm rate: Π (N − i)/(N − i + factor) over i < rank, for N = `count` cells. */
function rankedRate(count: number, rank: number, factor: number): number {
  const ratios = sequence(rank, (i) => (count - i) / (count - i + factor));
  return ratios.reduce((product, ratio) => product * ratio);
}

/**
 * The chance that at least `rank` of N = `count` cells lie below z:
 * 1 − Σ C(N, k)·pᵏ·(1 − p)^(N − k) over k < rank, where p = 1 − exp(−z).
 */
function rankedBelow(count: number, rank: number, z: number): number {
  const odds = Math.expm1(z);
  let logTerm = -count * z;
  let fewer = 0;
  for (let k = 0; k < rank; k++) {
    if (k > 0) logTerm += Math.log(((count - k + 1) / k) * odds);
    fewer += Math.exp(logTerm);
  }
  return 1 - fewer;
}

const osRank = (count: number): number => Math.round(DEFAULT_RANK_SHARE * count);

/** `rank` is the order statistic that OS takes, counted from the smallest: three quarters of the way up by default. */
export function cfarRule(kind: CfarKind, count: number, rank = osRank(count)): CfarRule {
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
      falseAlarmRate: (factor) => halvesSeries(half, factor, half, GO_TERMS.perCell * half + GO_TERMS.extra),
      levelDistribution: (z) => meanBelow(half, z) ** 2,
    },
    so: {
      level: (cells) => Math.min(...halves(cells)),
      falseAlarmRate: (factor) => halvesSeries(half, factor, 0, half),
      levelDistribution: (z) => 1 - (1 - meanBelow(half, z)) ** 2,
    },
    os: {
      level: (cells) => cells.slice().sort()[rank - 1],
      falseAlarmRate: (factor) => rankedRate(count, rank, factor),
      levelDistribution: (z) => rankedBelow(count, rank, z),
    },
  };
  return rules[kind];
}

/** The multiple of the level that gives `pfa`. */
export function thresholdFactor(rule: CfarRule, pfa: number): number {
  const excess = (logFactor: number): number => {
    const rate = rule.falseAlarmRate(Math.exp(logFactor));
    return Math.log(Math.max(rate, LEAST_RATE) / pfa);
  };
  let high = 0;
  while (excess(high) > 0) high += 1;
  const low = high === 0 ? LEAST_LOG_FACTOR : high - 1;
  return Math.exp(findRoot(excess, low, high));
}
