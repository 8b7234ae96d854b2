import { Matrix } from "ml-matrix";
import { sequence, wrap } from "../../math/scalar.js";
import type { AzimuthLikelihood, Detection } from "../stream/maps.js";
import { type BearingEvidence, BearingTally, statedEvidence } from "./bearing.js";
import { type Estimate, logDensity, projected, varianceAlong } from "./kalman.js";
import { corrected, widened } from "./polar.js";
import { bearingFrom, type Expectation, type View } from "./view.js";

/** A detection that has been placed on the ground. */
export type Plot = Required<Detection> & { likelihood?: AzimuthLikelihood };

/** Standard deviations within which a range and a range rate may be a track's. */
const GATE = 5;
/** An azimuth's errors have long tails, so one beyond so many standard deviations is doubted and not refused. */
const BEARING_TAIL = 2.5;
/** Half widths by which any bearing may be out. In clutter, one on the beam's edge can be read at its axis. */
const BEARING_DOUBT = 3;
/** Standard deviations beyond which a tally of bearings overrules the earlier ones. */
const SURPRISE = 2.5;
/** Folds of range rate each side of the nearest that are tried, at most. */
const MOST_FOLDS = 2;

/** One account of a vehicle's past: which fold its velocity is on, and when it turned. */
export interface Belief {
  estimate: Estimate;
  /** The bearings that are not yet in the estimate. */
  tally?: BearingTally;
  /** True if it has turned on the word of one plot, which may yet be a false alarm. */
  isUntried?: boolean;
  /** Relative to the best. */
  logWeight: number;
}

/** One way to account for a plot. Few are likely enough to need the belief that follows. */
export interface Explanation {
  logWeight: number;
  belief(): Belief;
}

/** What one belief expects a CPI to measure. */
export class Forecast {
  readonly expectation: Expectation;
  private readonly spread: Matrix;

  constructor(
    readonly belief: Belief,
    private readonly view: View,
  ) {
    this.expectation = view.expect(belief.estimate.mean);
    this.spread = projected(belief.estimate, this.expectation.jacobian);
  }

  /** The ranges outside which no plot of this precision fits. */
  rangeGate(rangeSigmaM: number): [number, number] {
    const reach = GATE * Math.sqrt(this.spread.get(0, 0) + rangeSigmaM ** 2);
    return [this.expectation.values[0] - reach, this.expectation.values[0] + reach];
  }

  /** One for each fold of its range rate. Empty if the plot is outside the gate. */
  explain(plot: Plot): Explanation[] {
    const { spread, view } = this;
    const [range, bearing, rate] = this.expectation.values;
    const rangeVariance = plot.rangeSigmaM ** 2;
    const rateVariance = plot.velocitySigmaMps ** 2;
    const rateReach = GATE * Math.sqrt(spread.get(2, 2) + rateVariance);
    const nearest = wrap(plot.rangeRateMps - rate, plot.velocityAmbiguityMps);
    if (Math.abs(nearest) > rateReach || (plot.rangeM - range) ** 2 > GATE ** 2 * (spread.get(0, 0) + rangeVariance))
      return [];

    const turn = wrap(bearingFrom(view, plot.xM, plot.yM) - bearing, 2 * Math.PI);
    const stated = (plot.crossRangeSigmaM / this.expectation.distance) ** 2;
    // Student's t, in effect: the farther out a bearing, the wider it is taken to be.
    const bearingVariance = Math.max(stated, turn ** 2 / BEARING_TAIL ** 2 - spread.get(1, 1));
    const doubted = Math.max(GATE ** 2 * stated, (BEARING_DOUBT * view.halfWidth) ** 2);
    if (turn ** 2 > GATE ** 2 * spread.get(1, 1) + doubted) return [];
    const variances = [rangeVariance, bearingVariance, rateVariance];
    const covariance = Matrix.diag(variances).add(spread);
    return sequence(2 * MOST_FOLDS + 1, (i) => nearest + (i - MOST_FOLDS) * plot.velocityAmbiguityMps)
      .filter((miss) => Math.abs(miss) <= rateReach)
      .map((miss) => {
        const residuals = [plot.rangeM - range, turn, miss];
        const logWeight = this.belief.logWeight + logDensity(covariance, residuals);
        return { logWeight, belief: () => this.after(plot, residuals, variances) };
      });
  }

  /** What is believed once a plot has been taken. */
  private after(plot: Plot, [range, turn, rate]: number[], [rangeVariance, variance, rateVariance]: number[]): Belief {
    const { view, belief } = this;
    const [byRange, , byRate] = this.expectation.jacobian;
    const ranged = corrected(belief.estimate, view, [byRange, byRate], [range, rate], [rangeVariance, rateVariance]);
    if (plot.likelihood) return withLikelihood({ ...belief, estimate: ranged }, plot, view);
    const bearing = this.expectation.values[1] + turn;
    const residual = bearing - bearingFrom(view, ranged.mean[0], ranged.mean[1]);
    const stated = statedEvidence({ residual, variance }, bearing - view.axis, view.halfWidth);
    return { ...belief, estimate: stated ? withBearing(ranged, stated, view) : ranged };
  }
}

export function withBearing(estimate: Estimate, { residual, variance }: BearingEvidence, view: View): Estimate {
  return corrected(estimate, view, [view.expect(estimate.mean).jacobian[1]], [residual], [variance]);
}

/** Tallies a plot's likelihood on the estimate's own fold of velocity, and takes the tally in once it is ripe. */
export function withLikelihood(belief: Belief, { likelihood, ...plot }: Plot, view: View): Belief {
  if (!likelihood) return belief;
  const { estimate, tally } = belief;
  const { values, jacobian } = view.expect(estimate.mean);
  const velocity = values[2] - (plot.rangeRateMps - plot.velocityMps);
  const fold = Math.round((velocity - likelihood.velocityMps) / likelihood.foldMps);
  const ownVariance = varianceAlong(estimate, jacobian[1]);
  const before = tally ?? BearingTally.empty(likelihood, Math.sqrt(ownVariance));
  const after = before.plus(likelihood, fold, wrap(values[1] - view.axis, 2 * Math.PI), view.halfWidth);
  const evidence = after.evidence(view.halfWidth);
  if (!evidence.isRipe) return { ...belief, tally: after };
  // A surprise shows that earlier bearings were wrong, and must not pass for a speed along track.
  const isSurprise = evidence.residual ** 2 > SURPRISE ** 2 * (ownVariance + evidence.variance);
  const prior = isSurprise ? widened(estimate, view, evidence.residual ** 2) : estimate;
  return { ...belief, estimate: withBearing(prior, evidence, view), tally: undefined };
}
