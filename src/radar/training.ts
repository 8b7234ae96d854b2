import { type ComplexArray, inner } from "../math/complex.js";
import { HermitianMatrix } from "../math/hermitian.js";
import { clamp, fromDb, modulo, quantile, sequence } from "../math/scalar.js";
import type { MapAxes } from "./maps.js";
import type { AdaptiveSettings } from "./settings.js";

const CENSOR_PASSES = 3;

/**
 * Estimates the interference in one Doppler bin from neighbouring range gates. Gates go in blocks that share weights,
 * and no block trains on itself, so that a target cannot null itself and every gate's output has the same statistics.
 */
export class Trainer {
  /** The bin's data, a vector of `size` for each gate. The caller fills it, then calls `learn`. */
  readonly snapshots: ComplexArray[];
  readonly blockGates: number;
  readonly blocks: number;
  private readonly guardGates: number;
  private readonly censored: Uint8Array;
  /** Sums of x·xᴴ, and counts of gates, over all the blocks before each one. */
  private readonly sums: HermitianMatrix[];
  private readonly counts: number[] = [0];
  private readonly estimate: HermitianMatrix;
  private loading = 0;

  constructor(
    private readonly axes: MapAxes,
    private readonly size: number,
    private readonly settings: AdaptiveSettings,
  ) {
    const stride = axes.compression.independentStride;
    this.snapshots = Array.from({ length: axes.gates }, () => new Float64Array(2 * size));
    this.blockGates = clamp(Math.floor(axes.gates / 16), 1, 6 * stride);
    this.blocks = Math.ceil(axes.gates / this.blockGates);
    this.guardGates = settings.guardCells * stride;
    this.censored = new Uint8Array(axes.gates);
    this.sums = Array.from({ length: this.blocks + 1 }, () => new HermitianMatrix(size));
    this.estimate = new HermitianMatrix(size);
  }

  learn(loading: number): void {
    this.loading = loading;
    this.censored.fill(0);
    this.accumulate();
    for (let pass = 0; this.settings.censor && pass < CENSOR_PASSES && this.censor(); pass++) this.accumulate();
  }

  /** The factorised covariance for a block, from the nearest blocks beyond its guard. Valid until the next call. */
  covarianceFor(block: number): HermitianMatrix {
    const guard = Math.ceil(this.guardGates / this.blockGates);
    const wanted = Math.ceil((this.settings.trainingCells * this.axes.compression.independentStride) / this.blockGates);
    const [end, start] = [Math.max(0, block - guard), Math.min(this.blocks, block + 1 + guard)];
    const before = Math.min(end, Math.max(Math.floor(wanted / 2), wanted - (this.blocks - start)));
    return this.average(end - before, end, start, Math.min(this.blocks, start + wanted - before));
  }

  private average(first: number, end: number, start: number, last: number): HermitianMatrix {
    const { sums, counts, estimate } = this;
    const weight = 1 / Math.max(1, counts[end] - counts[first] + counts[last] - counts[start]);
    const [a, b, c, d] = [sums[first].values, sums[end].values, sums[start].values, sums[last].values];
    for (let i = 0; i < a.length; i++) estimate.values[i] = weight * (b[i] - a[i] + d[i] - c[i]);
    // The second term keeps noise-free data from making the matrix singular.
    estimate.addToDiagonal(this.loading + 1e-10 * estimate.values[0] + 1e-60);
    return estimate.factorise();
  }

  private accumulate(): void {
    for (let block = 0; block < this.blocks; block++) {
      const total = this.sums[block + 1];
      total.values.set(this.sums[block].values);
      this.counts[block + 1] = this.counts[block];
      for (
        let gate = block * this.blockGates;
        gate < Math.min(this.axes.gates, (block + 1) * this.blockGates);
        gate++
      ) {
        if (this.censored[gate]) continue;
        total.addOuterProduct(this.snapshots[gate]);
        this.counts[block + 1]++;
      }
    }
  }

  /** Marks gates whose xᴴ·R⁻¹·x interference would reach about once in 10⁵, and their neighbours. True if any is new. */
  private censor(): boolean {
    const whole = this.average(0, this.blocks, 0, 0);
    const limit = this.size + 3 * Math.sqrt(this.size) + 8;
    const whitened = new Float64Array(2 * this.size);
    const outliers = [];
    for (let gate = 0; gate < this.axes.gates; gate++) {
      if (this.censored[gate]) continue;
      whole.whiten(this.snapshots[gate], whitened);
      let length = 0;
      for (let i = 0; i < whitened.length; i++) length += whitened[i] * whitened[i];
      if (length > limit) outliers.push(gate);
    }
    const reach = Math.ceil(this.axes.compression.resolution);
    for (const gate of outliers) this.censored.fill(1, Math.max(0, gate - reach), gate + reach + 1);
    return outliers.length > 0;
  }
}

/** Copies one bin of each channel at each offset into the trainer. */
export function loadBin(
  trainer: Trainer,
  channels: readonly Float32Array[],
  { bins, gates }: MapAxes,
  bin: number,
  offsets: readonly number[],
): void {
  const { snapshots } = trainer;
  let element = 0;
  for (const offset of offsets) {
    const start = 2 * gates * modulo(bin + offset, bins);
    for (const channel of channels) {
      for (let gate = 0; gate < gates; gate++) {
        snapshots[gate][element] = channel[start + 2 * gate];
        snapshots[gate][element + 1] = channel[start + 2 * gate + 1];
      }
      element += 2;
    }
  }
}

/** The diagonal loading in the data's units. A quiet bin stands for thermal noise, since a recording has no scale. */
export function loadingOf(channel: Float32Array, { bins, gates }: MapAxes, { loadingDb }: AdaptiveSettings): number {
  const levels = sequence(bins, (bin) => channel.subarray(2 * bin * gates, 2 * (bin + 1) * gates)).map(
    (row) => inner(row, row).re / gates,
  );
  return fromDb(loadingDb) * quantile(levels, 0.1);
}
