import { Matrix } from "ml-matrix";
import { maximum, sequence, sum, wrap } from "../../math/scalar.js";
import type { TrackerSettings } from "../stream/settings.js";
import { type Belief, type Explanation, Forecast, type Plot, withBearing, withLikelihood } from "./forecast.js";
import { afterJump, type Estimate, logDensity, predicted, projected } from "./kalman.js";
import { Passage } from "./passage.js";
import { corrected } from "./polar.js";
import type { View } from "./view.js";

/** A vehicle's velocity on each axis, before anything is known of it, spreads over this share of the greatest speed. */
const SPEED_SPREAD = 0.4;
/** In half widths: the spread of its bearing, since it is first seen as it enters the beam. */
const FIRST_SPREAD = 1.3;
/** A turn, a stop or a start: how often one comes each second, the most likely that one can be, and its share of the greatest speed. */
const JUMP = { rate: 0.05, mostLikely: 0.5, speedShare: 0.25 };
/** Beliefs that a candidate keeps: at most so many, and none this much less likely, as a logarithm, than the best. */
const KEPT = { most: 8, logOdds: 10 };
/** Folds of velocity that a candidate starts with, each way, at most. */
const MOST_FOLDS = 12;
/** A belief is settled when any that differs from it is this much less likely, as a logarithm. */
const SETTLED = 4;
/** Two beliefs are one if they differ by less than this many standard deviations in every part of the state. */
const ALIKE = 0.5;

/** Of the change in each axis's velocity at a turn, a stop or a start. */
export const jumpVariance = ({ maxSpeed }: TrackerSettings): number => (JUMP.speedShare * maxSpeed) ** 2;

const jumpChance = (elapsed: number): number => Math.min(JUMP.mostLikely, JUMP.rate * elapsed);

/** The logarithm of the density of a plot, over all of its explanations. */
export function logLikelihood(explanations: readonly Explanation[]): number {
  const logs = explanations.map(({ logWeight }) => logWeight);
  const top = maximum(logs);
  return top + Math.log(sum(logs.map((log) => Math.exp(log - top))));
}

const areAlike = (a: Estimate, b: Estimate): boolean =>
  a.mean.every((value, i) => (value - b.mean[i]) ** 2 < ALIKE ** 2 * a.covariance.get(i, i));

/** The likeliest first, without any that is like a likelier one. */
function pruned(beliefs: Belief[]): Belief[] {
  const kept: Belief[] = [];
  const [{ logWeight: best }] = beliefs.sort((a, b) => b.logWeight - a.logWeight);
  for (const belief of beliefs) {
    if (kept.some((other) => areAlike(other.estimate, belief.estimate))) continue;
    kept.push({ ...belief, logWeight: belief.logWeight - best });
  }
  return kept;
}

/** One belief for each fold of a first plot's range rate that a vehicle could have. */
function firstBeliefs(plot: Plot, view: View, { maxSpeed }: TrackerSettings): Belief[] {
  const { likelihood } = plot;
  const { flight } = view;
  const stated = flight.polarOf(plot.xM, plot.yM);
  const distance = flight.relief ? flight.ground.groundDistance(plot.rangeM) : stated.distance;
  // A likelihood is tallied from the first, so the bearing starts as any in the beam.
  const place = flight.placeAt(distance, likelihood ? 0 : stated.azimuth);
  const across = likelihood ? FIRST_SPREAD * view.halfWidth * distance : plot.crossRangeSigmaM;
  const mean = [...place, 0, 0];
  const { values, jacobian } = view.expect(mean);
  const [sine, cosine] = [Math.sin(values[1]), Math.cos(values[1])];
  const slope = Math.hypot(...jacobian[0]);
  const speed = SPEED_SPREAD * maxSpeed;
  const outward = plot.rangeSigmaM / Math.max(slope, plot.rangeSigmaM / plot.rangeM);
  const root = new Matrix([
    [outward * sine, across * cosine, 0, 0],
    [outward * cosine, -across * sine, 0, 0],
    [0, 0, speed, 0],
    [0, 0, 0, speed],
  ]);
  const still = { mean, covariance: root.mmul(root.transpose()) };
  const variance = plot.velocitySigmaMps ** 2;
  const spread = projected(still, [jacobian[2]]).add(variance);
  const slowest = wrap(plot.rangeRateMps - values[2], plot.velocityAmbiguityMps);
  return sequence(2 * MOST_FOLDS + 1, (i) => slowest + (i - MOST_FOLDS) * plot.velocityAmbiguityMps)
    .filter((own) => own === slowest || Math.abs(own) <= maxSpeed)
    .map((own) => {
      const estimate = corrected(still, view, [jacobian[2]], [own], [variance]);
      return withLikelihood({ estimate, logWeight: logDensity(spread, [own]) }, plot, view);
    });
}

/** What may be a vehicle: a Gaussian sum over the folds of its velocity and the times of its turns. */
export class Candidate {
  /** Given once it is confirmed. */
  id?: number;
  hits = 1;
  /** Since its last plot: the CPIs in which the beam was on it, and their seconds. */
  misses = 0;
  missedS = 0;
  /** The time of its last plot, which its beliefs are for. */
  seenS: number;
  private beliefs: Belief[];
  private forecasts: Forecast[] = [];
  private readonly passage = new Passage();

  constructor(
    plot: Plot,
    view: View,
    private readonly settings: TrackerSettings,
  ) {
    this.beliefs = pruned(firstBeliefs(plot, view, settings));
    this.seenS = view.timeS;
    this.passage.add(view);
  }

  /** Whether its velocity is on one fold. */
  get isSettled(): boolean {
    return this.beliefs.slice(1).every(({ logWeight }) => logWeight < -SETTLED);
  }

  /** Whether its last plot is borne out, or at least called for no turn. */
  get isBorneOut(): boolean {
    return !this.beliefs[0].isUntried;
  }

  /** Carries its beliefs to a CPI, on a steady course. The likeliest is first. */
  advance(view: View): Forecast[] {
    const density = this.settings.acceleration ** 2;
    this.forecasts = this.beliefs.map((belief) => {
      const estimate = predicted(belief.estimate, view.timeS - this.seenS, density);
      return new Forecast({ ...belief, estimate, isUntried: false }, view);
    });
    return this.forecasts;
  }

  /** After `advance`: the likeliest belief, if the vehicle has since turned, stopped or started. */
  jumped(view: View): Forecast {
    const elapsed = view.timeS - this.seenS;
    const [{ belief }] = this.forecasts;
    const estimate = afterJump(belief.estimate, elapsed, jumpVariance(this.settings));
    return new Forecast({ ...belief, estimate, isUntried: true, logWeight: Math.log(jumpChance(elapsed)) }, view);
  }

  /** `logStranger` is the logarithm of the density of plots that are not its own, as this one may yet prove. */
  take(explanations: readonly Explanation[], logStranger: number, view: View): void {
    const asStranger = this.forecasts.map(({ belief }) => ({
      logWeight: belief.logWeight + logStranger,
      belief: () => belief,
    }));
    const ranked = [...explanations, ...asStranger].sort((a, b) => b.logWeight - a.logWeight);
    const likely = ranked.filter(({ logWeight }) => logWeight > ranked[0].logWeight - KEPT.logOdds).slice(0, KEPT.most);
    this.beliefs = pruned(likely.map(({ belief, logWeight }) => ({ ...belief(), logWeight })));
    this.hits++;
    this.misses = 0;
    this.missedS = 0;
    this.seenS = view.timeS;
    this.passage.add(view);
  }

  /** The best estimate at a CPI that it has been advanced to. */
  estimateAt(view: View): Estimate {
    const elapsed = view.timeS - this.seenS;
    const tried = this.beliefs.findIndex(({ isUntried }) => !isUntried);
    const beliefs = elapsed === 0 ? this.beliefs : this.forecasts.map(({ belief }) => belief);
    const belief = beliefs[Math.max(0, tried)];
    const estimate = afterJump(belief.estimate, elapsed, jumpChance(elapsed) * jumpVariance(this.settings));
    const evidence = belief.tally?.evidence(view.halfWidth);
    return this.passage.appliedTo(evidence ? withBearing(estimate, evidence, view) : estimate, view);
  }
}
