import { selectKernels } from "../../math/kernels/select.js";
import {
  columnsIn,
  covarianceOf,
  sideOf,
  SPAN_LENGTH,
  type Training,
  type TrainingKernels,
} from "../../math/kernels/training/reference.js";
import { HermitianMatrix } from "../../math/linear/hermitian.js";
import { type Samples } from "../../math/samples.js";
import { clamp, cyclic, sum } from "../../math/scalar.js";
import { PointRemover } from "../compression/point-remover.js";
import type { MapAxes, Spectra } from "../stream/maps.js";
import type { AdaptiveSettings } from "../stream/settings.js";
import { Censor, snapshotAt } from "./censor.js";
import type { Workspace } from "../../math/workspace.js";

/** A block is at most this many independent cells, and this share of the gates. */
const BLOCK = { cells: 6, share: 1 / 16 };
/** A block and its guard join the training if they are this many times as strong as it, as a short footprint makes them. */
const UNLIKE_NEIGHBOURS = 2;
/** At most this share of the gates is censored. */
const MOST_CENSORED = 0.8;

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
 * The loaded sample covariance of one Doppler bin, R = Σ x·xᴴ/K + δ·I, over the K nearest gates beyond a guard. Gates go
 * in blocks that share one estimate. One pass of censoring leaves out the targets and buildings.
 */
export class Trainer {
  readonly blockGates: number;
  /** What the last bin showed. */
  readonly training: Training;
  private readonly blocks: number;
  private readonly guardBlocks: number;
  private readonly kernels: TrainingKernels;
  private readonly censor: Censor;
  /** 1 for each gate that is left out. */
  private readonly censored: Uint8Array;
  private readonly spans: Uint32Array;

  /** `loading` is δ, in the units of the data. */
  constructor(
    private readonly axes: MapAxes,
    size: number,
    private readonly settings: Pick<AdaptiveSettings, "trainingCells" | "guardCells" | "censor">,
    loading: number,
  ) {
    const stride = axes.compression.independentStride;
    this.kernels = selectKernels(axes.kernels).training;
    this.censor = new Censor(axes, size);
    this.censored = new Uint8Array(axes.gates);
    this.blockGates = blockGatesOf(axes.gates, stride);
    this.blocks = Math.ceil(axes.gates / this.blockGates);
    this.guardBlocks = Math.ceil((settings.guardCells * stride) / this.blockGates);
    this.training = {
      size,
      blockColumns: this.blockGates,
      sums: new Float64Array(2 * sideOf(size) ** 2 * (this.blocks + 1)),
      counts: new Uint32Array(this.blocks + 1),
      loading,
    };
    this.spans = new Uint32Array(SPAN_LENGTH * this.blocks);
  }

  /**
   * `known` are the delays, in gates, of points that the fixed canceller has shown. Many like targets fill the covariance,
   * and so hide each other from the censor. Returns what was subtracted from the rows, if there were points in them.
   */
  learn(rows: readonly Samples[], known: readonly number[], workspace?: Workspace): PointRemover | undefined {
    this.censored.fill(0);
    this.accumulate(rows);
    if (!this.settings.censor) return undefined;
    const covariance = this.pooled();
    const outliers = this.censor.outliers(rows, covariance);
    if (known.length + outliers.length === 0) return undefined;
    // A strong point's range sidelobes would train the weights to null it, and every target like it.
    const remover = PointRemover.over(rows, this.axes, workspace);
    for (const delay of known) {
      if (remover?.hasRoomAt(delay)) remover.removeAt(delay, (amplitudes) => covariance.solve(amplitudes));
    }
    for (const gate of outliers) {
      if (remover?.hasRoomAt(gate)) remover.remove(gate, covariance.solve(snapshotAt(rows, gate)));
    }
    this.leaveOut([...known, ...outliers]);
    if (remover) {
      // The points are plainer through a covariance that no longer holds them.
      this.accumulate(remover.residual);
      const censored = this.pooled();
      remover.refit((amplitudes) => censored.solve(amplitudes));
    }
    this.accumulate(remover?.residual ?? rows);
    return remover;
  }

  /** The Cholesky factor of the covariance at a gate, and the independent cells behind it. */
  estimateAt(gate: number): { factor: HermitianMatrix; cells: number } {
    const { training, axes } = this;
    const span = this.spanOf(Math.floor(gate / this.blockGates));
    return {
      factor: covarianceOf(training, span, 0, new HermitianMatrix(training.size)),
      cells: columnsIn(training, span, 0) / axes.compression.independentStride,
    };
  }

  /** What every block trains on. Valid until the next call. */
  everySpan(): Uint32Array {
    for (let block = 0; block < this.blocks; block++) this.spans.set(this.spanOf(block), SPAN_LENGTH * block);
    return this.spans;
  }

  /** The Cholesky factor of the covariance over all the gates. */
  private pooled(): HermitianMatrix {
    return covarianceOf(this.training, [0, this.blocks, 0, 0], 0, new HermitianMatrix(this.training.size));
  }

  /** The nearest usable blocks beyond a block's guard, as the start and the end of two runs. */
  private spanOf(block: number): number[] {
    const wanted = this.settings.trainingCells * this.axes.compression.independentStride;
    const { blocks } = this;
    const { counts, sums, size } = this.training;
    const end = Math.max(0, block - this.guardBlocks);
    const start = Math.min(blocks, block + 1 + this.guardBlocks);
    let first = end;
    let last = start;
    let gathered = 0;
    // The shorter run grows, if it has room.
    while (gathered < wanted && (first > 0 || last < blocks)) {
      const growsNearer = first > 0 && (end - first < last - start || last === blocks);
      if (growsNearer) first--;
      else last++;
      gathered = counts[end] - counts[first] + counts[last] - counts[start];
    }
    const square = 2 * sideOf(size) ** 2;
    const skipped = sums[square * start] - sums[square * end];
    const trained = sums[square * last] - sums[square * first] - skipped;
    const isUnlike = skipped * gathered >= UNLIKE_NEIGHBOURS * trained * (counts[start] - counts[end]);
    return isUnlike ? [first, last, 0, 0] : [first, end, start, last];
  }

  /** Censors the resolution cell on each side of some delays. */
  private leaveOut(delays: readonly number[]): void {
    const { censored } = this;
    const reach = Math.ceil(this.axes.compression.resolution);
    for (const gate of delays.map(Math.round))
      censored.fill(1, Math.max(0, gate - reach), Math.max(0, gate + reach + 1));
    if (sum(censored) > MOST_CENSORED * censored.length) censored.fill(0);
  }

  private accumulate(rows: readonly Samples[]): void {
    const { censored, blockGates } = this;
    const { counts } = this.training;
    for (let gate = 0, kept = 0; gate < censored.length; gate++) {
      kept += 1 - censored[gate];
      counts[1 + Math.floor(gate / blockGates)] = kept;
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
  return offsets.flatMap((offset) => {
    const start = 2 * gates * cyclic(bin + offset, bins);
    return channels.map((channel) => channel.subarray(start, start + 2 * gates));
  });
}
