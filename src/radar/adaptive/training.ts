import { HermitianMatrix } from "../../math/linear/hermitian.js";
import { clamp, maximum, mean, modulo, sequence, sum } from "../../math/scalar.js";
import { Censor } from "./censor.js";
import type { PointRemover } from "../compression/point-remover.js";
import type { RangeProfile } from "../survey/range-profile.js";
import type { MapAxes, Spectra } from "../stream/maps.js";
import type { AdaptiveSettings } from "../settings.js";
import type { Samples } from "../../math/samples.js";

/** The most times that censoring may have a bin's covariance estimated again. */
const CENSOR_PASSES = 10;

/** These keep data that has no noise, or is all zero, from making the covariance singular. */
const LEAST_LOADING = { relative: 1e-10, absolute: 1e-60 };

/** A profile whose peak is under this multiple of its mean is as good as even. */
const EVEN_PROFILE = 2;

/** A block is at most this many independent cells, and this share of the gates. */
const BLOCK = { cells: 6, share: 1 / 16 };

/** A block joins its own training if the footprint there is this many times as strong as in the gates beyond its guard. */
const UNLIKE_NEIGHBOURS = 2;

const blockGatesOf = (gates: number, stride: number): number =>
  clamp(Math.floor(BLOCK.share * gates), 1, BLOCK.cells * stride);

/** The independent cells that are left to train on, beyond a block in the middle of the window and its guard. */
export function cellsToTrainOn(gates: number, stride: number, guardCells: number): number {
  const blockGates = blockGatesOf(gates, stride);
  const guardBlocks = Math.ceil((guardCells * stride) / blockGates);
  const skipped = (1 + 2 * guardBlocks) * blockGates;
  return Math.max(0, Math.floor((gates - skipped) / stride));
}

/** Writes Σ a·conj(b) over the uncensored gates up to the end of each block, into one element of each of `sums`. */
function sumProducts(
  a: Samples,
  b: Samples,
  censored: Uint8Array,
  blockGates: number,
  sums: HermitianMatrix[],
  element: number,
): void {
  let re = 0;
  let im = 0;
  let gate = 0;
  for (let block = 1; block < sums.length; block++) {
    const end = Math.min(censored.length, gate + blockGates);
    for (; gate < end; gate++) {
      if (censored[gate] === 1) continue;
      re += a[2 * gate] * b[2 * gate] + a[2 * gate + 1] * b[2 * gate + 1];
      im += a[2 * gate + 1] * b[2 * gate] - a[2 * gate] * b[2 * gate + 1];
    }
    sums[block].values[element] = re;
    sums[block].values[element + 1] = im;
  }
}

/**
 * Estimates the interference in one Doppler bin from neighbouring range gates. Gates go in blocks that share weights,
 * and no block trains on itself, so that a target cannot null itself and every gate's output has the same statistics.
 */
export class Trainer {
  readonly blockGates: number;
  readonly blocks: number;
  private readonly guardGates: number;
  private readonly censor: Censor;
  /** The footprint summed over all the blocks before each one. */
  private readonly footprints?: number[];
  /** Sums of x·xᴴ, and counts of gates, over all the blocks before each one. */
  private readonly sums: HermitianMatrix[];
  private readonly counts: number[] = [0];
  private readonly estimate: HermitianMatrix;
  private loading = 0;
  /** Whether the ground is far from even along range. */
  readonly isUneven: boolean;
  /** The independent cells behind the last covariance. */
  cells = 0;
  /** The mean of the footprint over them. */
  footprint = 1;

  constructor(
    private readonly axes: MapAxes,
    private readonly size: number,
    private readonly settings: AdaptiveSettings,
    profile?: RangeProfile,
  ) {
    const stride = axes.compression.independentStride;
    this.isUneven = !!profile && maximum(profile.levels) > EVEN_PROFILE * mean(profile.levels);
    this.censor = new Censor(axes, size, this.isUneven ? profile?.levels : undefined);
    this.blockGates = blockGatesOf(axes.gates, stride);
    this.blocks = Math.ceil(axes.gates / this.blockGates);
    this.guardGates = settings.guardCells * stride;
    this.footprints =
      profile && sequence(this.blocks + 1, (block) => sum(profile.footprint.subarray(0, block * this.blockGates)));
    this.sums = Array.from({ length: this.blocks + 1 }, () => new HermitianMatrix(size));
    this.estimate = new HermitianMatrix(size);
  }

  /** `pointGates` are known to hold points. Returns what it subtracted from the rows, if there were strong points in them. */
  learn(rows: readonly Samples[], loading: number, pointGates: readonly number[] = []): PointRemover | undefined {
    this.loading = loading;
    this.censor.start(rows, pointGates);
    this.accumulate();
    for (let pass = 0; this.settings.censor && pass < CENSOR_PASSES; pass++) {
      if (!this.censor.review(this.average(0, this.blocks, 0, 0))) break;
      this.accumulate();
    }
    return this.censor.remover;
  }

  /** The factorised covariance for a block, from the nearest usable gates beyond its guard. Valid until the next call. */
  covarianceFor(block: number): HermitianMatrix {
    const guard = Math.ceil(this.guardGates / this.blockGates);
    const wanted = this.settings.trainingCells * this.axes.compression.independentStride;
    const { counts, blocks } = this;
    const end = Math.max(0, block - guard);
    const start = Math.min(blocks, block + 1 + guard);
    let first = end;
    let last = start;
    let gathered = 0;
    // The two runs of blocks are `first` to `end` and `start` to `last`. The shorter grows, if it has room.
    while (gathered < wanted && (first > 0 || last < blocks)) {
      const growsNearer = first > 0 && (end - first < last - start || last === blocks);
      if (growsNearer) first--;
      else last++;
      gathered = counts[end] - counts[first] + counts[last] - counts[start];
    }
    return this.isUnlike(first, end, start, last)
      ? this.average(first, last, 0, 0)
      : this.average(first, end, start, last);
  }

  /** Whether the blocks from `end` to `start` hold a short footprint, which the training about them would miss. */
  private isUnlike(first: number, end: number, start: number, last: number): boolean {
    const { footprints } = this;
    if (!footprints) return false;
    const within = (footprints[start] - footprints[end]) / (start - end);
    const trainingFootprint = footprints[end] - footprints[first] + footprints[last] - footprints[start];
    const trainingBlocks = end - first + last - start;
    return within > UNLIKE_NEIGHBOURS * (trainingFootprint / trainingBlocks);
  }

  /** The factorised, loaded covariance of the blocks from `first` up to `end`, and from `start` up to `last`. */
  private average(first: number, end: number, start: number, last: number): HermitianMatrix {
    const { sums, counts, estimate, footprints } = this;
    const gates = Math.max(1, counts[end] - counts[first] + counts[last] - counts[start]);
    const weight = 1 / gates;
    this.cells = gates / this.axes.compression.independentStride;
    if (footprints) {
      const lit = footprints[end] - footprints[first] + footprints[last] - footprints[start];
      this.footprint = lit / (this.blockGates * Math.max(1, end - first + last - start));
    }
    const toFirst = sums[first].values;
    const toEnd = sums[end].values;
    const toStart = sums[start].values;
    const toLast = sums[last].values;
    for (let i = 0; i < toFirst.length; i++) {
      estimate.values[i] = weight * (toEnd[i] - toFirst[i] + toLast[i] - toStart[i]);
    }
    estimate.addToDiagonal(this.loading + LEAST_LOADING.relative * estimate.values[0] + LEAST_LOADING.absolute);
    return estimate.factorise();
  }

  private accumulate(): void {
    const { sums, counts, blockGates, blocks } = this;
    const { censored, rows } = this.censor;
    for (let block = 0; block < blocks; block++) {
      const end = Math.min(censored.length, (block + 1) * blockGates);
      counts[block + 1] = counts[block];
      for (let gate = block * blockGates; gate < end; gate++) counts[block + 1] += 1 - censored[gate];
    }
    for (let row = 0; row < this.size; row++) {
      for (let column = 0; column <= row; column++)
        sumProducts(rows[row], rows[column], censored, blockGates, sums, sums[0].offset(row, column));
    }
  }
}

/** One bin of each channel at each offset, as rows of gates. */
export function rowsOf(
  { channels, axes: { bins, gates } }: Spectra,
  bin: number,
  offsets: readonly number[],
): Samples[] {
  const rowLength = 2 * gates;
  return offsets.flatMap((offset) => {
    const start = rowLength * modulo(bin + offset, bins);
    return channels.map((channel) => channel.subarray(start, start + rowLength));
  });
}
