import { type ComplexArray, inner, power } from "../../math/complex.js";
import { HermitianMatrix } from "../../math/linear/hermitian.js";
import { clamp, linspace, maximum, mean, sequence } from "../../math/scalar.js";
import type { Snapshot, Snapshots } from "../clutter-filter/snapshots.js";
import type { MapAxes } from "../stream/maps.js";
import type { AntennaResponse } from "../stream/dwell.js";
import { brightestBuilding, discreteBound } from "./discretes.js";
import { groundCovariance, nominalAt, speckleIn } from "./still-ground.js";

/** Movers are sought in so many directions, out to this many half widths of the beam. */
export const MOVERS = { directions: 7, halfWidths: 1.4 };
/** A mover that is too strong to be a building must be able to pass the test by this factor. */
const HEADROOM = 4;
/** Resolution cells from a hit at which its surroundings are read. */
const NEAREST_CELLS = [-5, -4, -3, -2, 2, 3, 4, 5];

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

/** A cell's power over that of the nearest cells in its bin. */
function riseAlongRange({ compression, gates }: MapAxes, { bin, gate, powerAt }: Snapshot): number {
  const nearest = NEAREST_CELLS.map((cells) => clamp(Math.round(gate + cells * compression.resolution), 0, gates - 1));
  return powerAt(bin, gate) / mean(nearest.map((other) => powerAt(bin, other)));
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
 * that the cell would have if it were all still ground. Ground passes with probability `chance`. `ratio` is the hit's
 * power over its background, in the processor's own map.
 */
export function isMover(
  snapshots: Snapshots,
  antenna: AntennaResponse,
  { rangeM, velocityMps, ratio }: { rangeM: number; velocityMps: number; ratio: number },
  chance: number,
): boolean {
  const { oneBin } = snapshots.space;
  const snapshot = snapshots.at(rangeM, velocityMps, oneBin);
  const { echo, interference } = snapshot;
  const threshold = -Math.log(chance);
  const folds = sequence(oneBin.filter.step, (fold) => velocityMps + fold * snapshots.foldMps);
  const inBeam = acrossBeam(antenna, rangeM);
  const moversIn = (seen: Snapshot, directions = inBeam): ComplexArray[] =>
    folds.flatMap((velocity) => directions.map((toward) => seen.steeringVector(toward, velocity)));
  const movers = moversIn(snapshot);
  const score = (covariance: HermitianMatrix, seen = snapshot, vectors = movers): number => {
    // Inverting an estimate from K cells overstates the power by about (K/(K − N))².
    const shrinkage = (seen.cells / (seen.cells + covariance.size)) ** 2;
    return shrinkage * matchedPower(covariance.factorise(), seen.echo, vectors);
  };

  const nominal = nominalAt(snapshots, snapshot);
  const ground = groundCovariance(snapshots, snapshot, nominal, threshold);
  // A building whose Doppler is aliased does not show in the texture. One at the bound just reaches the threshold.
  const bound = discreteBound(snapshots);
  const aliased = new HermitianMatrix(oneBin.size);
  if (bound > 0) aliased.add(nominalAt(snapshots, snapshot, true), bound / threshold);
  const passes = (share: number): boolean => score(interference.copy().add(ground, share).add(aliased)) > threshold;
  if (passes(1)) return true;

  // Where ground has a mover's signature, as in a null of the pattern, no echo could pass. So G fades for an echo that
  // is too strong to be a building in that direction.
  const brightest = Math.max(bound, brightestBuilding(snapshots));
  if (inner(echo, echo).re > brightest * nominal.trace) {
    const best = bestScore(snapshot, ground, moversIn(snapshot, acrossBeam(antenna, rangeM, 1)));
    if (passes(Math.min(1, best / (HEADROOM * threshold)))) return true;
  }

  // A processor may do better than one bin's R. Its own ratio then counts, over the growth of the cell's whole power.
  // That is the adaptive coherence estimator. The matched filter on adjacent bins must bear it out.
  const rise = riseAlongRange(snapshots.spectra.axes, snapshot) / speckleIn(snapshots);
  const growth = Math.max(1 + ground.trace / interference.trace, rise);
  const coherence = ratio / (growth * (1 + aliased.trace));
  if (coherence <= threshold) return false;
  const inAdjacentBins = snapshots.at(rangeM, velocityMps);
  return score(inAdjacentBins.interference.copy(), inAdjacentBins, moversIn(inAdjacentBins)) > threshold;
}
