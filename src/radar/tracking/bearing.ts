import { clamp, maximum, modulo } from "../../math/scalar.js";
import { BEAM_SPREAD } from "../estimation/place.js";
import { momentsOfLogs } from "../estimation/posterior.js";
import type { AzimuthLikelihood } from "../stream/maps.js";

/** What a plot adds to a track's bearing, as a Gaussian measurement of it. */
export interface BearingEvidence {
  /** From the expected bearing, in radians. */
  residual: number;
  variance: number;
}

/** A bearing whose spread is over this share of the beam's says little more than that the echo is in the beam. */
const BEAM_ONLY = 0.5;
/** Standard deviations of the expected bearing that a tally spans each way, and the fewest steps that one may be. */
const SPANNED = { sigmas: 4.5, leastSteps: 2 };
/** As a logarithm: no plot counts against a bearing by more than this, since a neighbour may have spoilt its echo. */
const SPOILT = 8;
/** A vehicle is seldom detected beyond so many half widths. Each plot counts against that by up to so much. */
const OUTSIDE = { halfWidths: 2.2, log: 1 };
/** A tally is near enough Gaussian once it leaves under so many half widths, and takes this share of the variance. */
const RIPE = { halfWidths: 0.06, narrowing: 0.2 };
/** A tally is taken to narrow the expected variance by at least this share. */
const LEAST_NARROWING = 1e-4;

/**
 * From a plot's stated bearing, `offAxis` from the beam's. That leans toward the axis, by the knowledge that it is in the
 * beam, which would be counted again with each plot. So it is taken out here, and `Passage` adds it once.
 */
export function statedEvidence(
  { residual, variance }: BearingEvidence,
  offAxis: number,
  halfWidth: number,
): BearingEvidence | undefined {
  const beamShare = variance / (BEAM_SPREAD * halfWidth) ** 2;
  if (beamShare > BEAM_ONLY ** 2) return undefined;
  return { residual: residual + (offAxis * beamShare) / (1 - beamShare), variance: variance / (1 - beamShare) };
}

/**
 * The likelihoods of some plots, summed against the offset from a track's expected bearing. In clutter one plot's is far
 * from Gaussian, and the plots that state a small uncertainty are those that erred one way. Their sum has neither fault.
 */
export class BearingTally {
  private constructor(
    private readonly logs: Float64Array,
    /** Radians. */
    private readonly step: number,
    /** Of the expected bearing, in steps. */
    private readonly sigma: number,
  ) {}

  static empty({ stepRad }: AzimuthLikelihood, sigmaRad: number): BearingTally {
    const sigma = Math.max(SPANNED.leastSteps, sigmaRad / stepRad);
    return new BearingTally(new Float64Array(2 * Math.ceil(SPANNED.sigmas * sigma) + 1), stepRad, sigma);
  }

  /** With one more plot, on a fold of its velocity. The track was expected `offAxis` from that plot's beam. */
  plus(likelihood: AzimuthLikelihood, fold: number, offAxis: number, halfWidth: number): BearingTally {
    const { firstRad, stepRad, logsByFold } = likelihood;
    const own = logsByFold[modulo(fold, logsByFold.length)];
    const floor = maximum(own) - SPOILT;
    const middle = (this.logs.length - 1) / 2;
    const logs = this.logs.map((total, i) => {
      const azimuth = offAxis + (i - middle) * this.step;
      const place = clamp((azimuth - firstRad) / stepRad, 0, own.length - 1);
      const below = Math.min(Math.floor(place), own.length - 2);
      const log = own[below] + (place - below) * (own[below + 1] - own[below]);
      const outside = clamp(Math.abs(azimuth) / halfWidth - OUTSIDE.halfWidths, 0, 1);
      return total + Math.max(floor, log) - floor - OUTSIDE.log * outside;
    });
    return new BearingTally(logs, this.step, this.sigma);
  }

  /** The measurement that would give the expected bearing the same mean and variance as the tally does. */
  evidence(halfWidth: number): BearingEvidence & { isRipe: boolean } {
    const { logs, step, sigma } = this;
    const middle = (logs.length - 1) / 2;
    const after = momentsOfLogs(logs.map((log, i) => log - ((i - middle) / sigma) ** 2 / 2));
    const narrowing = Math.max(LEAST_NARROWING, 1 - (after.sigma / sigma) ** 2);
    return {
      residual: ((after.mean - middle) * step) / narrowing,
      variance: ((sigma * step) ** 2 * (1 - narrowing)) / narrowing,
      isRipe: after.sigma * step < RIPE.halfWidths * halfWidth && narrowing > RIPE.narrowing,
    };
  }
}
