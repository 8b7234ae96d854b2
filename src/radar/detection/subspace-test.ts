import { type ComplexArray, inner, power } from "../../math/complex.js";
import type { HermitianMatrix } from "../../math/linear/hermitian.js";
import { linspace, maximum, sequence } from "../../math/scalar.js";
import { perObject } from "../../support/memo.js";
import type { Cell, Snapshot, Snapshots } from "../clutter-filter/snapshots.js";
import type { AntennaResponse } from "../stream/dwell.js";
import { brightestBuilding, discreteBound } from "./discretes.js";
import { stillGround } from "./still-ground.js";

/** Movers are sought in so many directions, out to this many half widths of the beam. */
export const MOVERS = { directions: 7, halfWidths: 1.4 };
/** A mover that is too strong to be a building must be able to pass the test by this factor. */
const HEADROOM = 4;

/** The adaptive matched filter, |vᴴR⁻¹x|²/(vᴴR⁻¹v), for the best of some steering vectors. `factor` is that of R. */
export function matchedPower(factor: HermitianMatrix, echo: ComplexArray, steerings: readonly ComplexArray[]): number {
  const whitened = factor.whiten(echo);
  const powers = steerings.map((steering) => {
    const toward = factor.whiten(steering);
    return power(inner(toward, whitened)) / inner(toward, toward).re || 0;
  });
  return maximum(powers);
}

/** What the raw channels hear of movers across the beam. */
export function acrossBeam(
  { steering, nominal }: AntennaResponse,
  rangeM: number,
  halfWidths = MOVERS.halfWidths,
): AntennaResponse["steering"][] {
  const { axisSine = 0, halfPowerSine = 0 } = nominal ?? {};
  const edge = halfWidths * halfPowerSine;
  const across = nominal?.steeringAt?.(rangeM, linspace(axisSine - edge, axisSine + edge, MOVERS.directions)) ?? [];
  const seen = across.filter((toward) => toward !== undefined);
  return seen.length > 0 ? seen : [steering];
}

/** Every beam that hears an echo asks of the same cell. */
const groundsOf = perObject((snapshots: Snapshots) => perObject((cell: Cell) => stillGround(snapshots, cell)));

/** A peak of a processor's own map. */
interface Hit {
  rangeM: number;
  velocityMps: number;
  /** Its power over its background. */
  ratio: number;
  /** The ratio that it had to pass. */
  leastRatio: number;
}

/** What the echo would score against the ground alone, had it the signature of the mover that fits it best. */
function bestScore({ echo, interference }: Snapshot, ground: HermitianMatrix, movers: ComplexArray[]): number {
  const factor = interference.copy().factorise();
  const fits = movers.map((mover) => matchedPower(factor, echo, [mover]));
  const mover = movers[fits.indexOf(maximum(fits))];
  const whitened = ground.copy().factorise().whiten(mover);
  return (inner(echo, echo).re * inner(whitened, whitened).re) / inner(mover, mover).re || 0;
}

/**
 * The clutter-subspace test: whether a hit moves. It is the adaptive matched filter again, against the covariance R + G
 * that the cell would have if it were all still ground. Ground passes with probability `chance`.
 */
export function isMover(snapshots: Snapshots, antenna: AntennaResponse, hit: Hit, chance: number): boolean {
  const { rangeM, velocityMps, ratio, leastRatio } = hit;
  const { oneBin } = snapshots.space;
  const snapshot = snapshots.at(rangeM, velocityMps, oneBin);
  const { echo, interference } = snapshot;
  const threshold = -Math.log(chance);
  const folds = sequence(oneBin.filter.step, (fold) => velocityMps + fold * snapshots.foldMps);
  const inBeam = acrossBeam(antenna, rangeM);
  const moversIn = (seen: Snapshot, directions = inBeam): ComplexArray[] =>
    folds.flatMap((velocity) => directions.map((toward) => seen.steeringVector(toward, velocity)));
  const passes = (factor: HermitianMatrix, seen = snapshot): boolean => {
    // Inverting an estimate from K cells overstates the power by about (K/(K − N))².
    const shrinkage = (seen.cells / (seen.cells + factor.size)) ** 2;
    return shrinkage * matchedPower(factor, seen.echo, moversIn(seen)) > threshold;
  };
  const ground = groundsOf(snapshots)(snapshots.cellAt(rangeM, velocityMps))(threshold);
  if (passes(ground.factor)) return true;

  // Where ground has a mover's signature, as in a null of the pattern, no echo could pass. So G fades for an echo that
  // is too strong to be a building in that direction.
  const brightest = Math.max(discreteBound(snapshots), brightestBuilding(snapshots));
  if (inner(echo, echo).re > brightest * ground.nominal.trace) {
    const best = bestScore(snapshot, ground.covariance, moversIn(snapshot, acrossBeam(antenna, rangeM, 1)));
    const share = Math.min(1, best / (HEADROOM * threshold));
    if (passes(interference.copy().add(ground.covariance, share).add(ground.aliased).factorise())) return true;
  }

  // A processor may do better than one bin's R. Its own ratio then counts, over the growth of the cell's power: the
  // adaptive coherence estimator. Bright ground is here only because it passed the first threshold, and an exponential
  // has no memory, so its chance runs from there. The matched filter on adjacent bins must bear it out.
  if (ratio <= Math.min(ground.growth * leastRatio, leastRatio + ground.growth * threshold)) return false;
  const inAdjacentBins = snapshots.at(rangeM, velocityMps);
  return passes(inAdjacentBins.interference.copy().factorise(), inAdjacentBins);
}
