import { HermitianMatrix } from "../../math/linear/hermitian.js";
import { clamp, cyclic, maximum, mean, sequence } from "../../math/scalar.js";
import { dopplerResponse } from "../../math/windows/response.js";
import { perNumber } from "../../support/memo.js";
import { learntClutter } from "../clutter-filter/learnt-clutter.js";
import type { Cell, Snapshots } from "../clutter-filter/snapshots.js";
import { discreteBound } from "./discretes.js";

/** The share of an echo's power that nominal patterns and learnt signatures are not trusted to explain. */
const LEAST_MISMATCH = 1e-5;
/** Where the map shows even ground, power up to this multiple of its mean is speckle, and no texture. */
const SPECKLE = 4;
/** The most that the learnt clutter's lesser eigenvalues may grow. Beyond it they may be what CLEAN left of the echo itself. */
const MOST_MINOR_TEXTURE = 500;
/** Resolution cells from a hit at which its surroundings are read. */
const NEAREST_CELLS = [-5, -4, -3, -2, 2, 3, 4, 5];

/** What one cell would be like, were it all still ground. */
export interface StillGround {
  /** The nominal clutter covariance C. It is zero without the patterns. */
  nominal: HermitianMatrix;
  /** The covariance G that the cell has beyond its training. */
  covariance: HermitianMatrix;
  /** That of a building whose Doppler is aliased, which does not show in the texture. */
  aliased: HermitianMatrix;
  /** The Cholesky factor of those two with the training's R. */
  factor: HermitianMatrix;
  /** The cell's whole power over that of its surroundings, beyond what speckle explains. It is at least one. */
  growth: number;
}

/** The powers over a cell's main lobe, and the independent samples among them. */
function mainLobeOf(snapshots: Snapshots, cell: Cell, speckle: number): { powers: number[]; samples: number } {
  const { axes } = snapshots.spectra;
  const { mainLobe, binsPerSample } = dopplerResponse(axes.window, axes.bins);
  const reach = Math.round(axes.compression.resolution / 2);
  const gates = [-reach, 0, reach].map((offset) => clamp(cell.gate + offset, 0, axes.gates - 1));
  const bins = sequence(2 * mainLobe - 1, (i) => cyclic(cell.bin + i - mainLobe + 1, axes.bins));
  const powers = bins.flatMap((bin) => {
    const { row, median } = snapshots.powersIn(bin);
    // A bin whose ground is far stronger all along range is scaled down toward the cell's own.
    const scale = Math.min(1, (SPECKLE * snapshots.powersIn(cell.bin).median) / (speckle * median)) || 0;
    return gates.map((gate) => scale * (bin === cell.bin ? cell.alongRange() : row)[gate]);
  });
  return { powers, samples: (2 * bins.length) / binsPerSample };
}

/** A cell's power over that of the nearest cells in its bin. */
function riseAlongRange({ gate, alongRange }: Cell, resolution: number): number {
  const row = alongRange();
  const nearest = NEAREST_CELLS.map((cells) => row[clamp(Math.round(gate + cells * resolution), 0, row.length - 1)]);
  return row[gate] / mean(nearest);
}

/**
 * Compound-Gaussian ground, for a test with some threshold: G = τ·L + τ′·C. A bright field or a building is only a large
 * texture τ. The learnt clutter L brings wind and the patterns' errors. The nominal clutter C takes the cell's whole
 * power, since near a null even a faint cell has a signature that the training never saw.
 */
export function stillGround(snapshots: Snapshots, cell: Cell): (threshold: number) => StillGround {
  const { bin, gate, interference, cells, whiten } = cell;
  const { size, trace } = interference;
  const nominalOf = (isFolded: boolean): HermitianMatrix =>
    whiten(snapshots.space.covariances?.at(bin, gate, isFolded) ?? new HermitianMatrix(size));
  const nominal = nominalOf(false);
  const bound = discreteBound(snapshots);
  const folded = bound > 0 ? nominalOf(true) : undefined;
  const speckle = bound > 0 ? 1 : SPECKLE;
  const { powers, samples } = mainLobeOf(snapshots, cell, speckle);
  const excess = Math.max(0, mean(powers) - speckle * trace);
  const peak = nominal.trace > 0 ? maximum(powers) : 0;
  const rise = riseAlongRange(cell, snapshots.spectra.axes.compression.resolution) / speckle;

  return perNumber((threshold) => {
    // Wind and cross-polar ground leak at random, and τ is known from a few samples only, so their threshold is Fisher's F.
    const margin = (samples * Math.expm1(threshold / samples)) / threshold;
    const texture = (margin * excess) / Math.max(1, trace - size + 1);
    const textureOf = (rank: number): number => (rank === 0 ? texture : Math.min(texture, MOST_MINOR_TEXTURE));
    const covariance = learntClutter(interference, cells, textureOf);
    const grown = Math.max(1, peak / (speckle * trace)) + covariance.trace / trace;
    if (peak > size) covariance.add(nominal, (peak - size) / nominal.trace);
    covariance.addToDiagonal((LEAST_MISMATCH * covariance.trace) / size);
    // A building at the bound just reaches the threshold.
    const aliased = new HermitianMatrix(size);
    if (folded) aliased.add(folded, bound / threshold);
    const factor = interference.copy().add(covariance).add(aliased).factorise();
    return { nominal, covariance, aliased, factor, growth: Math.max(grown, rise) * (1 + aliased.trace) };
  });
}
