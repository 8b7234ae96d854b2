import { HermitianMatrix } from "../../math/linear/hermitian.js";
import { selectKernels } from "../../math/kernels/select.js";
import {
  columnsIn,
  covarianceOf,
  sideOf,
  SPAN_LENGTH,
  type Training,
  type TrainingKernels,
} from "../../math/kernels/training/reference.js";
import { clamp, cyclic } from "../../math/scalar.js";
import { Censor } from "./censor.js";
import type { PointRemover } from "../compression/point-remover.js";
import type { RangeProfile } from "../survey/range-profile.js";
import type { MapAxes, Spectra } from "../stream/maps.js";
import type { AdaptiveSettings } from "../stream/settings.js";
import { type Samples, workingDoubles } from "../../math/samples.js";

/** The most times that censoring may have a bin's covariance estimated again. */
const CENSOR_PASSES = 10;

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

/**
 * Estimates the interference in one Doppler bin from neighbouring range gates. Gates go in blocks that share weights,
 * and no block trains on itself, so that a target cannot null itself and every gate's output has the same statistics.
 */
export class Trainer {
  readonly blockGates: number;
  readonly blocks: number;
  /** What the last bin showed. */
  readonly training: Training;
  /** The independent cells behind the last covariance. */
  cells = 0;
  /** The mean of the footprint over them. */
  footprint = 1;
  private readonly kernels: TrainingKernels;
  private readonly guardBlocks: number;
  private readonly censor: Censor;
  /** The footprint summed over all the blocks before each one. */
  private readonly footprints?: Float64Array;
  private readonly estimate: HermitianMatrix;
  private readonly spans: Uint32Array;
  /** Those of a bin that has lost no gate. */
  private wholeSpans?: Uint32Array;

  constructor(
    private readonly axes: MapAxes,
    size: number,
    private readonly settings: AdaptiveSettings,
    profile?: RangeProfile,
  ) {
    const stride = axes.compression.independentStride;
    this.kernels = selectKernels(axes.kernels).training;
    this.censor = new Censor(axes, size, profile?.isUneven ? profile.levels : undefined);
    this.blockGates = blockGatesOf(axes.gates, stride);
    this.blocks = Math.ceil(axes.gates / this.blockGates);
    this.guardBlocks = Math.ceil((settings.guardCells * stride) / this.blockGates);
    this.footprints = profile && this.sumByBlock(profile.footprint);
    this.training = {
      size,
      blockColumns: this.blockGates,
      sums: workingDoubles(2 * sideOf(size) ** 2 * (this.blocks + 1)),
      counts: new Uint32Array(this.blocks + 1),
      loading: 0,
    };
    this.spans = new Uint32Array(SPAN_LENGTH * this.blocks);
    this.estimate = new HermitianMatrix(size);
  }

  /** `pointGates` are known to hold points. Returns what it subtracted from the rows, if there were strong points in them. */
  learn(rows: readonly Samples[], loading: number, pointGates: readonly number[] = []): PointRemover | undefined {
    const everyBlock = [0, this.blocks, 0, 0];
    this.training.loading = loading;
    this.censor.start(rows, pointGates);
    this.accumulate();
    for (let pass = 0; this.settings.censor && pass < CENSOR_PASSES; pass++) {
      if (!this.censor.review(covarianceOf(this.training, everyBlock, 0, this.estimate))) break;
      this.accumulate();
    }
    return this.censor.remover;
  }

  /** The factorised covariance for a block. Valid until the next call. */
  covarianceFor(block: number): HermitianMatrix {
    const { footprints, training } = this;
    const span = this.spanOf(block);
    const [first, end, start, last] = span;
    this.cells = columnsIn(training, span, 0) / this.axes.compression.independentStride;
    if (footprints) {
      const lit = footprints[end] - footprints[first] + footprints[last] - footprints[start];
      this.footprint = lit / (this.blockGates * Math.max(1, end - first + last - start));
    }
    return covarianceOf(training, span, 0, this.estimate);
  }

  /** What every block trains on. Valid until the next call. */
  everySpan(): Uint32Array {
    const { counts } = this.training;
    const isWhole = counts[this.blocks] === this.axes.gates;
    if (isWhole && this.wholeSpans) return this.wholeSpans;
    for (let block = 0; block < this.blocks; block++) this.spans.set(this.spanOf(block), SPAN_LENGTH * block);
    if (isWhole) this.wholeSpans = this.spans.slice();
    return this.spans;
  }

  /** The nearest usable blocks beyond a block's guard. */
  private spanOf(block: number): number[] {
    const wanted = this.settings.trainingCells * this.axes.compression.independentStride;
    const { blocks } = this;
    const { counts } = this.training;
    const end = Math.max(0, block - this.guardBlocks);
    const start = Math.min(blocks, block + 1 + this.guardBlocks);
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
    return this.isUnlike(first, end, start, last) ? [first, last, 0, 0] : [first, end, start, last];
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

  private sumByBlock(levels: Float64Array): Float64Array {
    const sums = workingDoubles(this.blocks + 1);
    for (let block = 0, gate = 0, total = 0; block < this.blocks; block++) {
      for (const end = Math.min(levels.length, gate + this.blockGates); gate < end; gate++) total += levels[gate];
      sums[block + 1] = total;
    }
    return sums;
  }

  private accumulate(): void {
    const { counts } = this.training;
    const { censored, censoredCount, rows } = this.censor;
    for (let block = 0; block < this.blocks; block++) {
      const first = block * this.blockGates;
      const end = Math.min(censored.length, first + this.blockGates);
      let kept = end - first;
      for (let gate = first; censoredCount > 0 && gate < end; gate++) kept -= censored[gate];
      counts[block + 1] = counts[block] + kept;
    }
    this.kernels.sumProducts(rows, censored, this.training);
  }
}

/** One bin of each channel at each offset, as rows of gates. */
export function rowsOf(
  { channels, axes: { bins, gates } }: Spectra,
  bin: number,
  offsets: readonly number[],
): Samples[] {
  const rowLength = 2 * gates;
  const rows = [];
  for (const offset of offsets) {
    const start = rowLength * cyclic(bin + offset, bins);
    for (const channel of channels) rows.push(channel.subarray(start, start + rowLength));
  }
  return rows;
}
