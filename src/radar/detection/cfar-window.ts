import type { TrainingChoice } from "../stream/settings.js";
import { InputError } from "../../support/input-error.js";
import type { Neighbours } from "../../math/kernels/maps/reference.js";
import { clamp, sequence } from "../../math/scalar.js";

export const LEAST_CELLS = 4;

export const DEFAULT_TRAINING = { trainingCells: 32, guardCells: 2 };

/** Entries of `runs` for each gate: two runs, each with a start and an end. */
const BOUNDS_PER_GATE = 4;

/**
 * The training cells of each gate, along range. They lie `stride` gates apart, so that oversampled noise is still
 * independent, and near an edge the window slides inward, so that every gate has the same count and threshold.
 */
export class TrainingWindow {
  readonly count: number;
  /** For each gate: first and past-the-end gates of the nearer run of cells, then of the farther run. */
  readonly runs: Int32Array;

  constructor(
    gates: number,
    readonly stride: number,
    { trainingCells = DEFAULT_TRAINING.trainingCells, guardCells = DEFAULT_TRAINING.guardCells }: TrainingChoice,
  ) {
    const available = Math.floor(gates / stride) - 2 * guardCells - 1;
    this.count = 2 * Math.floor(Math.min(trainingCells, available) / 2);
    if (this.count < LEAST_CELLS) {
      const leastGates = stride * (2 * guardCells + LEAST_CELLS + 1);
      const reason = `${gates} range gates leave too few cells to train the threshold; widen the window to at least ${leastGates} gates`;
      throw new InputError(reason, { key: "radar.rangeWindow" });
    }
    this.runs = new Int32Array(BOUNDS_PER_GATE * gates);
    for (let gate = 0; gate < gates; gate++) {
      const roomBefore = Math.max(0, Math.floor(gate / stride) - guardCells);
      const roomAfter = Math.max(0, Math.floor((gates - 1 - gate) / stride) - guardCells);
      const before = clamp(this.count / 2, this.count - roomAfter, roomBefore);
      const after = this.count - before;
      const end = gate - guardCells * stride;
      const start = gate + (guardCells + 1) * stride;
      const nearerRun = BOUNDS_PER_GATE * gate;
      const fartherRun = nearerRun + 2;
      if (before > 0) this.runs.set([end - before * stride, end], nearerRun);
      if (after > 0) this.runs.set([start, start + after * stride], fartherRun);
    }
  }

  /** The nearer half of each gate's cells, and the farther. */
  halves(): Neighbours[] {
    const { runs, stride } = this;
    const span = (stride * this.count) / 2;
    const [nearer, farther] = [runs.slice(), runs.slice()];
    for (let i = 0; i < runs.length; i += BOUNDS_PER_GATE) {
      const inFirstRun = Math.min(span, runs[i + 1] - runs[i]);
      nearer[i + 1] = farther[i] = runs[i] + inFirstRun;
      nearer[i + 3] = farther[i + 2] = runs[i + 2] + span - inFirstRun;
    }
    return [nearer, farther].map((half) => ({ runs: half, stride }));
  }

  /** The gates of one gate's training cells, in order of range. */
  gatesOf(gate: number): number[] {
    const [first, end, start, last] = this.runs.subarray(BOUNDS_PER_GATE * gate);
    const run = (from: number, to: number): number[] =>
      sequence((to - from) / this.stride, (i) => from + i * this.stride);
    return [...run(first, end), ...run(start, last)];
  }
}
