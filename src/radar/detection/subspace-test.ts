import { type ComplexArray, inner, power } from "../../math/complex.js";
import { eigenpairs } from "../../math/linear/eigen.js";
import { HermitianMatrix } from "../../math/linear/hermitian.js";
import { clamp, linspace, maximum, mean, sequence } from "../../math/scalar.js";
import { dopplerResponse } from "../../math/windows/response.js";
import type { Snapshot, Snapshots } from "../clutter-filter/snapshots.js";
import type { MapAxes } from "../stream/maps.js";
import type { AntennaResponse } from "../stream/dwell.js";
import { discreteBound } from "./discretes.js";

/** Movers are sought in so many directions, out to this many half widths of the beam. */
export const MOVERS = { directions: 7, halfWidths: 1.4 };
/** The share of an echo's power that nominal patterns and learnt signatures are not trusted to explain. */
const LEAST_MISMATCH = 1e-5;
/** A mover of any strength must be able to pass the test by this factor. */
const HEADROOM = 4;
/** Resolution cells from a hit at which its surroundings are read. */
const NEAREST_CELLS = [2, 3, 4, 5];
/** The most SINR that a processor gains over weights trained in one bin, by adjacent bins or by knowing the range. */
const MOST_ADVANTAGE = 4;
/** The most that the learnt clutter's eigenvalues may grow. Beyond it they may be what CLEAN left of the echo itself. */
const MOST_TEXTURE = { major: 2000, minor: 500 };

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

/** The power about a cell beyond that of its training: the mean over its main lobe, and the greatest. */
function excessOf(axes: MapAxes, snapshot: Snapshot): { mean: number; peak: number; samples: number } {
  const { bin, gate, interference } = snapshot;
  const { mainLobe, binsPerSample } = dopplerResponse(axes.window, axes.bins);
  const reach = Math.round(axes.compression.resolution / 2);
  const gates = [-reach, 0, reach].map((offset) => clamp(gate + offset, 0, axes.gates - 1));
  const bins = sequence(2 * mainLobe - 1, (i) => bin + i - mainLobe + 1);
  const powers = bins.flatMap((each) => gates.map((other) => snapshot.powerAt(each, other)));
  const excess = (level: number): number => Math.max(0, level - interference.trace);
  return { mean: excess(mean(powers)), peak: excess(maximum(powers)), samples: (2 * bins.length) / binsPerSample };
}

/** A cell's power over that of the nearest cells in its bin. */
function riseAlongRange({ compression, gates }: MapAxes, { bin, gate, powerAt }: Snapshot): number {
  const offsets = NEAREST_CELLS.flatMap((cells) => [-cells, cells]).map((cells) =>
    Math.round(cells * compression.resolution),
  );
  return powerAt(bin, gate) / mean(offsets.map((offset) => powerAt(bin, clamp(gate + offset, 0, gates - 1))));
}

/**
 * The covariance G of a cell's excess power, if that were all still ground: τ·L + τ′·C. The learnt clutter L brings wind
 * and the patterns' errors, and the nominal clutter C brings ground that is too faint to learn.
 */
function groundCovariance(snapshots: Snapshots, snapshot: Snapshot, threshold: number): HermitianMatrix {
  const { interference, cells } = snapshot;
  const { size } = interference;
  const excess = excessOf(snapshots.spectra.axes, snapshot);
  // Wind and cross-polar ground leak at random, and τ is known from a few samples only, so their threshold is Fisher's F.
  const margin = (excess.samples * Math.expm1(threshold / excess.samples)) / threshold;
  const texture = (margin * excess.mean) / Math.max(1, interference.trace - size + 1);
  // L is the part of R beyond the Marchenko–Pastur edge of the noise's eigenvalues.
  const edge = (1 + Math.sqrt((2 * size) / cells)) ** 2;
  const learnt = eigenpairs(interference.copy().factorise()).sort((a, b) => b.value - a.value);
  const ground = new HermitianMatrix(size);
  learnt.forEach(({ value, vector }, rank) => {
    const growth = Math.min(texture, rank === 0 ? MOST_TEXTURE.major : MOST_TEXTURE.minor);
    ground.addOuterProduct(vector, growth * Math.max(0, value - edge));
  });
  const nominal = nominalAt(snapshots, snapshot);
  if (nominal.trace > 0) ground.add(nominal, excess.peak / nominal.trace);
  ground.addToDiagonal((LEAST_MISMATCH * ground.trace) / size);
  return ground;
}

/** The nominal clutter covariance in a snapshot's units, or only its aliased part. It is zero without the patterns. */
function nominalAt({ space }: Snapshots, { bin, gate, whiten }: Snapshot, isFolded = false): HermitianMatrix {
  return whiten(space.covariances?.at(bin, gate, isFolded) ?? new HermitianMatrix(space.oneBin.size));
}

/** The share of G at which the mover that fits best would just pass with its headroom. */
function fading(
  { echo, interference }: Snapshot,
  ground: HermitianMatrix,
  movers: ComplexArray[],
  threshold: number,
): number {
  const factor = interference.copy().factorise();
  const fits = movers.map((mover) => matchedPower(factor, echo, [mover]));
  const mover = movers[fits.indexOf(maximum(fits))];
  const whitened = ground.copy().factorise().whiten(mover);
  const contrast = inner(whitened, whitened).re / inner(mover, mover).re;
  return Math.min(1, (inner(echo, echo).re * contrast) / (HEADROOM * threshold) || 0);
}

/**
 * The clutter-subspace test: whether a hit moves. It is the adaptive matched filter again, against the covariance R + G
 * that the cell would have if it were all still ground. A bright field or a building is only a large texture in G.
 * Ground passes with probability `chance`.
 */
export function isMover(
  snapshots: Snapshots,
  antenna: AntennaResponse,
  { rangeM, velocityMps, ratio }: { rangeM: number; velocityMps: number; ratio: number },
  chance: number,
): boolean {
  const { oneBin } = snapshots.space;
  const snapshot = snapshots.at(rangeM, velocityMps, oneBin);
  const { echo, interference, cells } = snapshot;
  const threshold = -Math.log(chance);
  const folds = sequence(oneBin.filter.step, (fold) => velocityMps + fold * snapshots.foldMps);
  const moversWithin = (halfWidths: number): ComplexArray[] =>
    folds.flatMap((velocity) => moversOf(snapshot, antenna, rangeM, velocity, halfWidths));
  const ground = groundCovariance(snapshots, snapshot, threshold);
  // Where ground has a mover's signature, as in a null of the pattern, no echo could pass. So G fades for an echo that
  // is too strong to be a building in that direction.
  const bound = discreteBound(snapshots);
  const asBuilding = bound * nominalAt(snapshots, snapshot).trace;
  const trust = inner(echo, echo).re <= asBuilding ? 1 : fading(snapshot, ground, moversWithin(1), threshold);
  // A building whose Doppler is aliased does not show in the texture. One at the bound just reaches the threshold.
  const aliased = new HermitianMatrix(oneBin.size).add(nominalAt(snapshots, snapshot, true), bound / threshold);
  // Inverting an estimate from K cells overstates the power by about (K/(K − N))².
  const shrinkage = (cells / (cells + oneBin.size)) ** 2;
  const movers = moversWithin(MOVERS.halfWidths);
  const against = (covariance: HermitianMatrix): number =>
    shrinkage * matchedPower(covariance.factorise(), echo, movers);
  // A processor may do better than one bin's R. Its own ratio then counts, as if all of its background grew with τ.
  const growth =
    Math.max(1 + ground.trace / interference.trace, riseAlongRange(snapshots.spectra.axes, snapshot)) *
    (1 + aliased.trace);
  const coherence = Math.min(ratio / growth, MOST_ADVANTAGE * against(interference.copy()));
  const statistic = Math.max(coherence, against(interference.copy().add(ground, trust).add(aliased)));
  {
    const ev = (m) =>
      eigenpairs(m.copy().factorise())
        .map((e) => e.value)
        .sort((a, b) => b - a);
    const g = globalThis as any; // DEBUG
    g.LOG?.push({
      cpi: snapshots.spectra.cpi,
      rangeM,
      velocityMps,
      statistic,
      coherence,
      threshold,
      trust,
      asBuilding,
      fold: bound * aliased.trace,
      x2: inner(echo, echo).re,
      amf: matchedPower(interference.copy().factorise(), echo, moversWithin(1.4)),
      R: ev(interference),
      G: ev(ground),
    });
  } // DEBUG
  return statistic > threshold;
}
