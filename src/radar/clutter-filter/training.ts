import { selectKernels } from "../../math/kernels/select.js";
import { covarianceOf, sideOf, type Span, type Training } from "../../math/kernels/training/reference.js";
import type { HermitianMatrix } from "../../math/linear/hermitian.js";
import { roomFor, type Samples } from "../../math/samples.js";
import { clamp, cyclic, sequence } from "../../math/scalar.js";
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

type TrainingChoice = Pick<AdaptiveSettings, "trainingCells" | "guardCells" | "censor">;

/** The gates in a block, and the blocks in the guard on each side of it. */
function blocksOf(gates: number, stride: number, guardCells: number): { blockGates: number; guard: number } {
  const blockGates = clamp(Math.floor(BLOCK.share * gates), 1, BLOCK.cells * stride);
  return { blockGates, guard: Math.ceil((guardCells * stride) / blockGates) };
}

/** The independent cells that are left to train on, beyond a block in the middle of the window and its guard. */
export function cellsToTrainOn(gates: number, stride: number, guardCells: number): number {
  const { blockGates, guard } = blocksOf(gates, stride, guardCells);
  return Math.max(0, Math.floor((gates - (1 + 2 * guard) * blockGates) / stride));
}

/** The gates that may be trained on. */
interface Selection {
  /** 1 for each gate that is left out. */
  leftOut: Uint8Array;
  /** For each block and one more, the gates that are kept before it. */
  counts: number[];
  /** For each block, the nearest blocks beyond its guard that hold enough of them. */
  nearest: Span[];
}

/** Every gate but the resolution cell on each side of some delays. */
function select(axes: MapAxes, settings: TrainingChoice, delays: readonly number[]): Selection {
  const { gates, compression } = axes;
  const { blockGates, guard } = blocksOf(gates, compression.independentStride, settings.guardCells);
  const leftOut = new Uint8Array(gates);
  const reach = Math.ceil(compression.resolution);
  for (const gate of delays.map(Math.round)) leftOut.fill(1, Math.max(0, gate - reach), Math.max(0, gate + reach + 1));
  const counts = [0];
  for (let gate = 0, kept = 0; gate < gates;) {
    for (const end = Math.min(gates, gate + blockGates); gate < end; gate++) kept += 1 - leftOut[gate];
    counts.push(kept);
  }
  const blocks = counts.length - 1;
  if (gates - counts[blocks] > MOST_CENSORED * gates) return select(axes, settings, []);

  const wanted = settings.trainingCells * compression.independentStride;
  const nearest = sequence(blocks, (block): Span => {
    const end = Math.max(0, block - guard);
    const start = Math.min(blocks, block + 1 + guard);
    let first = end;
    let last = start;
    let columns = 0;
    // The shorter run grows, if it has room.
    while (columns < wanted && (first > 0 || last < blocks)) {
      if (first > 0 && (end - first < last - start || last === blocks)) first--;
      else last++;
      columns = counts[end] - counts[first] + counts[last] - counts[start];
    }
    return { first, end, start, last, columns };
  });
  return { leftOut, counts, nearest };
}

/**
 * The loaded sample covariance of one Doppler bin, R = Σ x·xᴴ/K + δ·I, over the K nearest gates beyond a guard. Gates go
 * in blocks that share one estimate. One pass of censoring leaves out the targets and buildings.
 */
export class Trainer {
  /** What the last bin showed. */
  readonly training: Training;
  private readonly censor: Censor;
  private readonly everyGate: Selection;
  private selection: Selection;
  /** The rows whose products are in the sums, if no gate was left out. */
  private summed: readonly Samples[] = [];

  /** `loading` is δ, in the units of the data. */
  constructor(
    private readonly axes: MapAxes,
    size: number,
    private readonly settings: TrainingChoice,
    loading: number,
    private readonly workspace?: Workspace,
  ) {
    const { blockGates } = blocksOf(axes.gates, axes.compression.independentStride, settings.guardCells);
    this.censor = new Censor(axes, size);
    this.everyGate = select(axes, settings, []);
    this.selection = this.everyGate;
    const doubles = 2 * sideOf(size) ** 2 * this.everyGate.counts.length;
    const { buffer, byteOffset } = roomFor(2 * doubles, workspace);
    this.training = { size, blockColumns: blockGates, sums: new Float64Array(buffer, byteOffset, doubles), loading };
  }

  /**
   * `known` are the delays, in gates, of points that the fixed canceller has shown. Many like targets fill the covariance,
   * and so hide each other from the censor. Returns what was subtracted from the rows, if there were points in them.
   */
  learn(rows: readonly Samples[], known: readonly number[]): PointRemover | undefined {
    this.accumulate(rows, this.everyGate);
    if (!this.settings.censor) return undefined;
    const covariance = this.pooled();
    const outliers = this.censor.outliers(rows, covariance);
    if (known.length + outliers.length === 0) return undefined;
    // A strong point's range sidelobes would train the weights to null it, and every target like it.
    const remover = PointRemover.over(rows, this.axes, this.workspace);
    const selection = select(this.axes, this.settings, [...known, ...outliers]);
    if (remover) {
      for (const delay of known)
        if (remover.hasRoomAt(delay)) remover.removeAt(delay, (amplitudes) => covariance.solve(amplitudes));
      for (const gate of outliers)
        if (remover.hasRoomAt(gate)) remover.remove(gate, covariance.solve(snapshotAt(rows, gate)));
      // The points are plainer through a covariance that no longer holds them.
      this.accumulate(remover.residual, selection);
      const censored = this.pooled();
      remover.refit((amplitudes) => censored.solve(amplitudes));
    }
    this.accumulate(remover?.residual ?? rows, selection);
    return remover;
  }

  /** The Cholesky factor of the covariance at a gate, and the independent cells behind it. */
  estimateAt(gate: number): { factor: HermitianMatrix; cells: number } {
    const span = this.spanOf(Math.floor(gate / this.training.blockColumns));
    return { factor: covarianceOf(this.training, span), cells: span.columns / this.axes.compression.independentStride };
  }

  /** What every block trains on. */
  everySpan(): Span[] {
    return this.selection.nearest.map((_, block) => this.spanOf(block));
  }

  /** The Cholesky factor of the covariance over all the gates. */
  private pooled(): HermitianMatrix {
    return covarianceOf(this.training, this.run(0, this.selection.nearest.length));
  }

  private run(first: number, end: number): Span {
    const { counts } = this.selection;
    return { first, end, start: 0, last: 0, columns: Math.max(1, counts[end] - counts[first]) };
  }

  private spanOf(block: number): Span {
    const { counts, nearest } = this.selection;
    const { sums, size } = this.training;
    const span = nearest[block];
    const square = 2 * sideOf(size) ** 2;
    const skipped = sums[square * span.start] - sums[square * span.end];
    const trained = sums[square * span.last] - sums[square * span.first] - skipped;
    const isUnlike = skipped * span.columns >= UNLIKE_NEIGHBOURS * trained * (counts[span.start] - counts[span.end]);
    return isUnlike || span.columns === 0 ? this.run(span.first, span.last) : span;
  }

  /** Adjacent bins share most of their rows. The products of those move up the diagonal, and are not summed again. */
  private accumulate(rows: readonly Samples[], selection: Selection): void {
    const { training } = this;
    const isWhole = selection === this.everyGate;
    const moved = isWhole ? this.summed.indexOf(rows[0]) : -1;
    const isShared = moved > 0 && this.summed.slice(moved).every((row, i) => row === rows[i]);
    if (isShared) training.sums.copyWithin(0, 2 * moved * (sideOf(training.size) + 1));
    const firstRow = isShared ? rows.length - moved : 0;
    selectKernels(this.axes.kernels).training.sumProducts(rows, selection.leftOut, training, firstRow);
    this.selection = selection;
    this.summed = isWhole ? rows : [];
  }
}

/** One bin of each channel at each offset, as rows of gates. */
export function rowsOf(
  { channels, axes: { bins, gates } }: Spectra,
  bin: number,
  offsets: readonly number[],
): Samples[] {
  return sequence(offsets.length * channels.length, (i) => {
    const start = 2 * gates * cyclic(bin + offsets[Math.floor(i / channels.length)], bins);
    return channels[i % channels.length].subarray(start, start + 2 * gates);
  });
}
