import { Matrix } from "ml-matrix";
import { sequence, wrap } from "../../math/scalar.js";
import type { AzimuthLikelihood, Detection } from "../stream/maps.js";
import { type BearingEvidence, BearingTally, statedEvidence } from "./bearing.js";
import { type Estimate, logDensity, projected } from "./kalman.js";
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

/** How a plot fits a forecast, with one fold of its range rate. */
export interface Fit {
  plot: Plot;
  residuals: [number, number, number];
  variances: [number, number, number];
  logDensity: number;
}

/** What one belief expects a CPI to measure. */
export class Forecast {
  readonly expectation: Expectation;
  private readonly spread: Matrix;

  constructor(
    readonly estimate: Estimate,
    private readonly view: View,
  ) {
    this.expectation = view.expect(estimate.mean);
    this.spread = projected(estimate, this.expectation.jacobian);
  }

  /** The ranges outside which no plot of this precision fits. */
  rangeGate(rangeSigmaM: number): [number, number] {
    const reach = GATE * Math.sqrt(this.spread.get(0, 0) + rangeSigmaM ** 2);
    return [this.expectation.values[0] - reach, this.expectation.values[0] + reach];
  }

  /** Empty if the plot is outside the gate. */
  fits(plot: Plot): Fit[] {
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
    const variances: Fit["variances"] = [rangeVariance, bearingVariance, rateVariance];
    const covariance = Matrix.diag(variances).add(spread);
    return sequence(2 * MOST_FOLDS + 1, (i) => nearest + (i - MOST_FOLDS) * plot.velocityAmbiguityMps)
      .filter((miss) => Math.abs(miss) <= rateReach)
      .map((miss): Fit["residuals"] => [plot.rangeM - range, turn, miss])
      .map((residuals) => ({ plot, residuals, variances, logDensity: logDensity(covariance, residuals) }));
  }

  /** What is known once a plot has been taken, with the bearings that were still held from earlier ones. */
  after(fit: Fit, earlier?: BearingTally): Knowledge {
    const { view, estimate } = this;
    const [byRange, , byRate] = this.expectation.jacobian;
    const [range, turn, rate] = fit.residuals;
    const [rangeVariance, variance, rateVariance] = fit.variances;
    const ranged = corrected(estimate, view, [byRange, byRate], [range, rate], [rangeVariance, rateVariance]);
    const { likelihood } = fit.plot;
    if (likelihood) return withLikelihood({ estimate: ranged, tally: earlier }, { ...fit.plot, likelihood }, view);
    const bearing = this.expectation.values[1] + turn;
    const residual = bearing - bearingFrom(view, ranged.mean[0], ranged.mean[1]);
    const stated = statedEvidence({ residual, variance }, bearing - view.axis, view.halfWidth);
    return { estimate: stated ? withBearing(ranged, stated, view) : ranged, tally: earlier };
  }
}

/** An estimate, and the bearings that are not yet in it. */
export interface Knowledge {
  estimate: Estimate;
  tally?: BearingTally;
}

export function withBearing(estimate: Estimate, { residual, variance }: BearingEvidence, view: View): Estimate {
  return corrected(estimate, view, [view.expect(estimate.mean).jacobian[1]], [residual], [variance]);
}

/** Takes in a ripe tally. One that surprises shows that earlier bearings were wrong, and must not pass for a speed along track. */
function withTally(estimate: Estimate, evidence: BearingEvidence, ownVariance: number, view: View): Estimate {
  const isSurprise = evidence.residual ** 2 > SURPRISE ** 2 * (ownVariance + evidence.variance);
  return withBearing(isSurprise ? widened(estimate, view, evidence.residual ** 2) : estimate, evidence, view);
}

/** Tallies a plot's likelihood on the estimate's own fold of velocity, and takes the tally in once it is ripe. */
export function withLikelihood({ estimate, tally }: Knowledge, plot: Required<Plot>, view: View): Knowledge {
  const { likelihood } = plot;
  const { values, jacobian } = view.expect(estimate.mean);
  const velocity = values[2] - (plot.rangeRateMps - plot.velocityMps);
  const fold = Math.round((velocity - likelihood.velocityMps) / likelihood.foldMps);
  const ownVariance = projected(estimate, [jacobian[1]]).get(0, 0);
  const before = tally ?? BearingTally.empty(likelihood, Math.sqrt(ownVariance));
  const after = before.plus(likelihood, fold, wrap(values[1] - view.axis, 2 * Math.PI), view.halfWidth);
  const evidence = after.evidence(view.halfWidth);
  return evidence.isRipe ? { estimate: withTally(estimate, evidence, ownVariance, view) } : { estimate, tally: after };
}
