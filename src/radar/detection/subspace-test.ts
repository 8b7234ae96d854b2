import { type ComplexArray, inner, power } from "../../math/complex.js";
import { HermitianMatrix } from "../../math/linear/hermitian.js";
import { clamp, linspace, maximum, mean, sequence } from "../../math/scalar.js";
import type { Snapshot, Snapshots } from "../clutter-filter/snapshots.js";
import type { MapAxes } from "../stream/maps.js";
import type { AntennaResponse } from "../stream/dwell.js";
import { discreteBound } from "./discretes.js";
import { fisherMargin, groundCovariance, nominalAt } from "./still-ground.js";

/** Movers are sought in so many directions, out to this many half widths of the beam. */
export const MOVERS = { directions: 7, halfWidths: 1.4 };
/** A mover that is too strong to be a building must be able to pass the test by this factor. */
const HEADROOM = 4;
/** The most SINR that a processor gains over weights trained in one bin, by adjacent bins or by knowing the range. */
const MOST_ADVANTAGE = 4;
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

/** The steering vectors of movers across the beam, at one velocity. */
export function moversOf(
  snapshot: Snapshot,
  { steering, nominal }: AntennaResponse,
  rangeM: number,
  velocityMps: number,
  halfWidths = MOVERS.halfWidths,
): ComplexArray[] {
  const { axisSine = 0, halfPowerSine = 0 } = nominal ?? {};
  const edge = halfWidths * halfPowerSine;
  const across = nominal?.steeringAt?.(rangeM, linspace(axisSine - edge, axisSine + edge, MOVERS.directions)) ?? [];
  const seen = across.filter((toward) => toward !== undefined);
  return (seen.length > 0 ? seen : [steering]).map((toward) => snapshot.steeringVector(toward, velocityMps));
}

/** A cell's power over that of the nearest cells in its bin. */
export function riseAlongRange(
  { compression, gates }: MapAxes,
  gate: number,
  powerAt: (gate: number) => number,
): number {
  const nearest = NEAREST_CELLS.map((cells) => clamp(Math.round(gate + cells * compression.resolution), 0, gates - 1));
  return powerAt(gate) / mean(nearest.map(powerAt));
}

/** A hit in a processor's own map. */
export interface Hit {
  rangeM: number;
  velocityMps: number;
  /** Its power over its background, and over the nearest cells. */
  ratio: number;
  rise: number;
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
export function isMover(
  snapshots: Snapshots,
  antenna: AntennaResponse,
  { rangeM, velocityMps, ratio, rise }: Hit,
  chance: number,
): boolean {
  const { oneBin } = snapshots.space;
  const snapshot = snapshots.at(rangeM, velocityMps, oneBin);
  const { echo, interference, cells } = snapshot;
  const threshold = -Math.log(chance);
  const folds = sequence(oneBin.filter.step, (fold) => velocityMps + fold * snapshots.foldMps);
  const moversWithin = (halfWidths: number): ComplexArray[] =>
    folds.flatMap((velocity) => moversOf(snapshot, antenna, rangeM, velocity, halfWidths));
  const movers = moversWithin(MOVERS.halfWidths);
  // Inverting an estimate from K cells overstates the power by about (K/(K − N))².
  const shrinkage = (cells / (cells + oneBin.size)) ** 2;
  const score = (covariance: HermitianMatrix): number => shrinkage * matchedPower(covariance.factorise(), echo, movers);

  const ground = groundCovariance(snapshots, snapshot, threshold);
  // A building whose Doppler is aliased does not show in the texture. One at the bound just reaches the threshold.
  const bound = discreteBound(snapshots);
  const aliased = new HermitianMatrix(oneBin.size).add(nominalAt(snapshots, snapshot, true), bound / threshold);
  const passes = (share: number): boolean => score(interference.copy().add(ground, share).add(aliased)) > threshold;
  if (passes(1)) return true;

  // Where ground has a mover's signature, as in a null of the pattern, no echo could pass. So G fades for an echo that
  // is too strong to be a building in that direction.
  const isTooStrong = inner(echo, echo).re > bound * nominalAt(snapshots, snapshot).trace;
  if (isTooStrong && passes(Math.min(1, bestScore(snapshot, ground, moversWithin(1)) / (HEADROOM * threshold))))
    return true;

  // A processor may do better than one bin's R. Its own ratio then counts, over the growth of the cell's whole power.
  // That is the adaptive coherence estimator.
  const wholeRise = riseAlongRange(snapshots.spectra.axes, snapshot.gate, (gate) =>
    snapshot.powerAt(snapshot.bin, gate),
  );
  const overTraining = ratio / Math.max(1 + ground.trace / interference.trace, wholeRise);
  // Where the ground changes steeply with range, only the nearest cells are like this one.
  const overNearest = rise / Math.max(1, wholeRise) / fisherMargin(threshold, NEAREST_CELLS.length);
  const coherence = Math.max(overTraining, overNearest) / (1 + aliased.trace);
  return Math.min(coherence, MOST_ADVANTAGE * score(interference.copy())) > threshold;
}
