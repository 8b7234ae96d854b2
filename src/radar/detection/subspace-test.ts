import { type ComplexArray, inner, power } from "../../math/complex.js";
import { eigenpairs } from "../../math/linear/eigen.js";
import { HermitianMatrix, whitenedProduct } from "../../math/linear/hermitian.js";
import { clamp, linspace, maximum, mean, sequence } from "../../math/scalar.js";
import { dopplerResponse } from "../../math/windows/response.js";
import type { Snapshot, Snapshots } from "../clutter-filter/snapshots.js";
import type { AntennaResponse } from "../stream/dwell.js";

/** Movers are sought in so many directions, out to this many half widths of the beam. */
export const MOVERS = { directions: 7, halfWidths: 1.4 };
/** The share of an echo's power that nominal patterns and learnt signatures are not trusted to explain. */
const LEAST_MISMATCH = 1e-5;
/** A mover of any strength must be able to pass the test by this factor. */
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

/** The steering vectors of movers across the beam, at one velocity. */
export function moversOf(
  snapshot: Snapshot,
  { steering, nominal }: AntennaResponse,
  rangeM: number,
  velocityMps: number,
): ComplexArray[] {
  const { axisSine = 0, halfPowerSine = 0 } = nominal ?? {};
  const edge = MOVERS.halfWidths * halfPowerSine;
  const across = nominal?.steeringAt?.(rangeM, linspace(axisSine - edge, axisSine + edge, MOVERS.directions)) ?? [];
  const seen = across.filter((toward) => toward !== undefined);
  return (seen.length > 0 ? seen : [steering]).map((toward) => snapshot.steeringVector(toward, velocityMps));
}

/** The clutter that the training shows: the eigenvalues of R beyond the Marchenko–Pastur edge of the noise's. */
function learntClutter({ interference, cells }: Snapshot, factor: HermitianMatrix): HermitianMatrix {
  const { size } = interference;
  const edge = (1 + Math.sqrt((2 * size) / cells)) ** 2;
  const clutter = new HermitianMatrix(size);
  for (const { value, vector } of eigenpairs(factor)) if (value > edge) clutter.addOuterProduct(vector, value - edge);
  return clutter;
}

/** The nominal clutter covariance, scaled to the most that the training leaves room for. */
function nominalClutter(snapshot: Snapshot, factor: HermitianMatrix): HermitianMatrix {
  const scaled = new HermitianMatrix(factor.size);
  const nominal = snapshot.clutter();
  if (!nominal || !(nominal.trace > 0)) return scaled;
  const whitened = whitenedProduct(nominal.copy().factorise(), factor);
  // tr(W²)/tr(W) stands for W's greatest eigenvalue.
  const squares = sequence(factor.size, (row) =>
    sequence(factor.size, (column) => power(whitened.element(row, column))),
  );
  return scaled.add(nominal, whitened.trace / (mean(squares.flat()) * factor.size ** 2));
}

/** The ground's power about a cell, over that in its training: the mean of the main lobe's cells, and the greatest. */
function textureOf(snapshots: Snapshots, { bin, gate }: Snapshot): { mean: number; peak: number; samples: number } {
  const { axes, channels } = snapshots.spectra;
  const { mainLobe, binsPerSample } = dopplerResponse(axes.window, axes.bins);
  const powerAt = snapshots.powerMeter(bin);
  const reach = Math.round(axes.compression.resolution / 2);
  const gates = [-reach, 0, reach].map((offset) => clamp(gate + offset, 0, axes.gates - 1));
  const powers = sequence(2 * mainLobe - 1, (i) => gates.map((each) => powerAt(bin + i - mainLobe + 1, each))).flat();
  const typical = snapshots.typicalPower(bin, gate);
  const over = (level: number): number => Math.max(0, level - typical) / Math.max(1, typical - channels.length + 1);
  return { mean: over(mean(powers)), peak: over(maximum(powers)), samples: (2 * (2 * mainLobe - 1)) / binsPerSample };
}

/**
 * Whether a hit moves: the adaptive matched filter again, against the covariance that the cell would have if its power
 * were all still ground. That is R + τ·(L + C), for the cell's texture τ, the learnt clutter L and the nominal clutter C.
 * A bright field or a building is only a large τ. Ground passes with probability `chance`.
 */
export function isMover(
  snapshots: Snapshots,
  antenna: AntennaResponse,
  { rangeM, velocityMps }: { rangeM: number; velocityMps: number },
  chance: number,
): boolean {
  const snapshot = snapshots.at(rangeM, velocityMps);
  const { echo, interference, cells } = snapshot;
  const { size } = interference;
  const threshold = -Math.log(chance);
  const factor = interference.copy().factorise();
  const folds = sequence(snapshots.space.basis.filter.step, (fold) => velocityMps + fold * snapshots.foldMps);
  const movers = folds.flatMap((velocity) => moversOf(snapshot, antenna, rangeM, velocity));
  const texture = textureOf(snapshots, snapshot);
  // Wind and cross-polar ground leak at random, and τ is known from a few samples only, so their threshold is Fisher's F.
  const margin = (texture.samples * Math.expm1(threshold / texture.samples)) / threshold;
  const ground = new HermitianMatrix(size)
    .add(learntClutter(snapshot, factor), margin * texture.mean)
    .add(nominalClutter(snapshot, factor), texture.peak);
  ground.addToDiagonal((LEAST_MISMATCH * ground.trace) / size);
  // Where the ground fills every dimension, as it does in one channel, nothing can be told from it, and the test fades.
  const groundFactor = ground.copy().factorise();
  const contrasts = movers.map((mover) => {
    const whitened = groundFactor.whiten(mover);
    return inner(whitened, whitened).re / inner(mover, mover).re || 0;
  });
  const trust = Math.min(1, (inner(echo, echo).re * mean(contrasts)) / (HEADROOM * threshold));
  const covariance = interference.copy().add(ground, trust).factorise();
  // Inverting an estimate from K cells overstates the power by about (K/(K − N))².
  const shrinkage = (cells / (cells + size)) ** 2;
  const statistic = shrinkage * matchedPower(covariance, echo, movers);
  return statistic > threshold;
}
