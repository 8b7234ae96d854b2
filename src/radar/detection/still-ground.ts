import { HermitianMatrix } from "../../math/linear/hermitian.js";
import { clamp, linspace, maximum, mean, quantile, sequence } from "../../math/scalar.js";
import { dopplerResponse } from "../../math/windows/response.js";
import { learntClutter } from "../clutter-filter/learnt-clutter.js";
import type { Snapshot, Snapshots } from "../clutter-filter/snapshots.js";
import { discreteBound } from "./discretes.js";

/** The share of an echo's power that nominal patterns and learnt signatures are not trusted to explain. */
const LEAST_MISMATCH = 1e-5;
/** Where the map shows even ground, power up to this multiple of its mean is speckle, and no texture. */
const SPECKLE = 4;
/** Gates whose median gives a bin's level. */
const LEVEL_GATES = 15;
/** The most that the learnt clutter's lesser eigenvalues may grow. Beyond it they may be what CLEAN left of the echo itself. */
const MOST_MINOR_TEXTURE = 500;

/** The multiple of its mean that a cell's power may reach with no texture. */
export const speckleIn = (snapshots: Snapshots): number => (discreteBound(snapshots) > 0 ? 1 : SPECKLE);

/** The nominal clutter covariance in a snapshot's units, or only its aliased part. It is zero without the patterns. */
export function nominalAt({ space }: Snapshots, { bin, gate, whiten }: Snapshot, isFolded = false): HermitianMatrix {
  return whiten(space.covariances?.at(bin, gate, isFolded) ?? new HermitianMatrix(space.oneBin.size));
}

/** The power about a cell beyond that of its training: the mean over its main lobe, and the greatest. */
function excessOf(snapshots: Snapshots, snapshot: Snapshot): { mean: number; peak: number; samples: number } {
  const { axes } = snapshots.spectra;
  const { bin, gate, interference } = snapshot;
  const { mainLobe, binsPerSample } = dopplerResponse(axes.window, axes.bins);
  const reach = Math.round(axes.compression.resolution / 2);
  const gates = [-reach, 0, reach].map((offset) => clamp(gate + offset, 0, axes.gates - 1));
  const bins = sequence(2 * mainLobe - 1, (i) => bin + i - mainLobe + 1);
  const spread = linspace(0, axes.gates - 1, LEVEL_GATES).map(Math.round);
  const levels = bins.map((each) =>
    quantile(
      spread.map((other) => snapshot.powerAt(each, other)),
      1 / 2,
    ),
  );
  const speckle = speckleIn(snapshots);
  // A bin whose ground is far stronger all along range is scaled down toward the cell's own.
  const scales = levels.map((level) => Math.min(1, (SPECKLE * levels[mainLobe - 1]) / (speckle * level)) || 0);
  const powers = bins.flatMap((each, i) => gates.map((other) => scales[i] * snapshot.powerAt(each, other)));
  const expected = interference.trace * speckle;
  return {
    mean: Math.max(0, mean(powers) - expected),
    peak: Math.max(0, maximum(powers) - expected),
    samples: (2 * bins.length) / binsPerSample,
  };
}

/**
 * The covariance G = τ·L + τ′·C of a cell's excess power, were that all compound-Gaussian ground. The learnt clutter L
 * brings wind and the patterns' errors. The nominal clutter C brings ground that is too faint to learn. A bright field
 * or a building is only a large texture τ.
 */
export function groundCovariance(
  snapshots: Snapshots,
  snapshot: Snapshot,
  nominal: HermitianMatrix,
  threshold: number,
): HermitianMatrix {
  const { interference, cells } = snapshot;
  const { size } = interference;
  const excess = excessOf(snapshots, snapshot);
  // Wind and cross-polar ground leak at random, and τ is known from a few samples only, so their threshold is Fisher's F.
  const margin = (excess.samples * Math.expm1(threshold / excess.samples)) / threshold;
  const texture = (margin * excess.mean) / Math.max(1, interference.trace - size + 1);
  const ground = learntClutter(interference, cells, (rank) =>
    rank === 0 ? texture : Math.min(texture, MOST_MINOR_TEXTURE),
  );
  if (nominal.trace > 0) ground.add(nominal, excess.peak / nominal.trace);
  ground.addToDiagonal((LEAST_MISMATCH * ground.trace) / size);
  return ground;
}
