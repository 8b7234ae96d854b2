import { addScaled, type ComplexArray, scale } from "../math/complex.js";
import { HermitianMatrix } from "../math/hermitian.js";
import { clamp, fromDb, modulo, quantile, sequence } from "../math/scalar.js";
import type { MapAxes, Spectra } from "./maps.js";
import type { AdaptiveSettings } from "./settings.js";
import type { Samples } from "../math/samples.js";

const CENSOR_PASSES = 3;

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
  for (let block = 1, gate = 0; block < sums.length; block++) {
    for (const end = Math.min(censored.length, gate + blockGates); gate < end; gate++) {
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
  private readonly censored: Uint8Array;
  /** Sums of x·xᴴ, and counts of gates, over all the blocks before each one. */
  private readonly sums: HermitianMatrix[];
  private readonly counts: number[] = [0];
  private readonly estimate: HermitianMatrix;
  private loading = 0;
  /** The bin's data: a row of gates for each element of the vector. */
  private rows: readonly Samples[] = [];
  private readonly whitened: ComplexArray[];
  private readonly lengths: Float64Array;

  constructor(
    private readonly axes: MapAxes,
    private readonly size: number,
    private readonly settings: AdaptiveSettings,
  ) {
    const stride = axes.compression.independentStride;
    this.whitened = sequence(size, () => new Float64Array(2 * axes.gates));
    this.lengths = new Float64Array(axes.gates);
    this.blockGates = clamp(Math.floor(axes.gates / 16), 1, 6 * stride);
    this.blocks = Math.ceil(axes.gates / this.blockGates);
    this.guardGates = settings.guardCells * stride;
    this.censored = new Uint8Array(axes.gates);
    this.sums = Array.from({ length: this.blocks + 1 }, () => new HermitianMatrix(size));
    this.estimate = new HermitianMatrix(size);
  }

  learn(rows: readonly Samples[], loading: number): void {
    this.rows = rows;
    this.loading = loading;
    this.censored.fill(0);
    this.accumulate();
    for (let pass = 0; this.settings.censor && pass < CENSOR_PASSES && this.censor(); pass++) this.accumulate();
  }

  /** The factorised covariance for a block, from the nearest blocks beyond its guard. Valid until the next call. */
  covarianceFor(block: number): HermitianMatrix {
    const guard = Math.ceil(this.guardGates / this.blockGates);
    const wanted = Math.ceil((this.settings.trainingCells * this.axes.compression.independentStride) / this.blockGates);
    const end = Math.max(0, block - guard);
    const start = Math.min(this.blocks, block + 1 + guard);
    const before = Math.min(end, Math.max(Math.floor(wanted / 2), wanted - (this.blocks - start)));
    return this.average(end - before, end, start, Math.min(this.blocks, start + wanted - before));
  }

  private average(first: number, end: number, start: number, last: number): HermitianMatrix {
    const { sums, counts, estimate } = this;
    const weight = 1 / Math.max(1, counts[end] - counts[first] + counts[last] - counts[start]);
    const a = sums[first].values;
    const b = sums[end].values;
    const c = sums[start].values;
    const d = sums[last].values;
    for (let i = 0; i < a.length; i++) estimate.values[i] = weight * (b[i] - a[i] + d[i] - c[i]);
    // The second term keeps noise-free data from making the matrix singular.
    estimate.addToDiagonal(this.loading + 1e-10 * estimate.values[0] + 1e-60);
    return estimate.factorise();
  }

  private accumulate(): void {
    const { sums, counts, censored, blockGates, blocks, rows } = this;
    for (let block = 0, gate = 0, count = 0; block < blocks; counts[++block] = count) {
      for (const end = Math.min(censored.length, gate + blockGates); gate < end; gate++) count += 1 - censored[gate];
    }
    for (let row = 0; row < this.size; row++) {
      for (let column = 0; column <= row; column++)
        sumProducts(rows[row], rows[column], censored, blockGates, sums, sums[0].offset(row, column));
    }
  }

  /** Marks gates whose xᴴ·R⁻¹·x interference would reach about once in 10⁵, and their neighbours. True if any is new. */
  private censor(): boolean {
    const whole = this.average(0, this.blocks, 0, 0);
    const limit = this.size + 3 * Math.sqrt(this.size) + 8;
    const { whitened, lengths, censored } = this;
    lengths.fill(0);
    // Forward substitution, a whole row of gates at a time.
    whitened.forEach((target, row) => {
      target.set(this.rows[row]);
      for (let column = 0; column < row; column++) {
        const pivot = whole.element(column, column).re;
        if (pivot > 0) addScaled(target, whitened[column], scale(whole.element(row, column), -1 / pivot));
      }
      const weight = whole.element(row, row).re ** -2;
      if (weight < Infinity)
        for (let gate = 0; gate < lengths.length; gate++)
          lengths[gate] += weight * (target[2 * gate] * target[2 * gate] + target[2 * gate + 1] * target[2 * gate + 1]);
    });
    const outliers = [];
    for (let gate = 0; gate < lengths.length; gate++) if (lengths[gate] > limit && !censored[gate]) outliers.push(gate);
    const reach = Math.ceil(this.axes.compression.resolution);
    for (const gate of outliers) this.censored.fill(1, Math.max(0, gate - reach), gate + reach + 1);
    return outliers.length > 0;
  }
}

/** One bin of each channel at each offset, as rows of gates. */
export function rowsOf(
  { channels, axes: { bins, gates } }: Spectra,
  bin: number,
  offsets: readonly number[],
): Samples[] {
  return offsets.flatMap((offset) =>
    channels.map((channel) =>
      channel.subarray(2 * gates * modulo(bin + offset, bins), 2 * gates * (modulo(bin + offset, bins) + 1)),
    ),
  );
}

/** The diagonal loading in the data's units. A quiet bin stands for thermal noise, since a recording has no scale. */
export function loadingOf(channel: Float32Array, { bins, gates }: MapAxes, { loadingDb }: AdaptiveSettings): number {
  const levels = sequence(bins, (bin) => {
    let total = 0;
    for (let i = 2 * bin * gates; i < 2 * (bin + 1) * gates; i++) total += channel[i] * channel[i];
    return total / gates;
  });
  return fromDb(loadingDb) * quantile(levels, 0.1);
}
