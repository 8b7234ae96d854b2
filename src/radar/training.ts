import { addScaled, type ComplexArray, scale } from "../math/complex.js";
import { HermitianMatrix } from "../math/hermitian.js";
import { clamp, fromDb, modulo, quantile, sequence, sum } from "../math/scalar.js";
import type { MapAxes, Spectra } from "./maps.js";
import type { AdaptiveSettings } from "./settings.js";
import type { Samples } from "../math/samples.js";

const CENSOR_PASSES = 4;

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

  /** The factorised covariance for a block, from the nearest usable gates beyond its guard. Valid until the next call. */
  covarianceFor(block: number): HermitianMatrix {
    const guard = Math.ceil(this.guardGates / this.blockGates);
    const wanted = this.settings.trainingCells * this.axes.compression.independentStride;
    const { counts, blocks } = this;
    const end = Math.max(0, block - guard);
    const start = Math.min(blocks, block + 1 + guard);
    let first = end;
    let last = start;
    while (counts[end] - counts[first] + counts[last] - counts[start] < wanted && (first > 0 || last < blocks)) {
      if (first > 0 && (end - first < last - start || last === blocks)) first--;
      else last++;
    }
    return this.average(first, end, start, last);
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
    const { whitened, lengths } = this;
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
    for (let gate = 0; gate < lengths.length; gate++) if (lengths[gate] > limit) outliers.push(gate);
    return outliers.length > 0 && this.blank(outliers);
  }

  /** A strong target's range sidelobes would null it too, so the stronger it is, the more gates go with it. */
  private blank(outliers: readonly number[]): boolean {
    const { censored, lengths } = this;
    const { resolution, length } = this.axes.compression;
    const before = sum(censored);
    // Sidelobes beyond d gates add up to power·(resolution/π)²/d. Whitening hides most of the power while they are still in the
    // estimate, so the reach aims six times lower than the interference, and grows pass by pass.
    const sidelobeReach = (gate: number): number =>
      Math.min(
        length,
        (6 * lengths[gate] * (resolution / Math.PI) ** 2) / Math.min(censored.length, 2 * this.settings.trainingCells),
      );
    // A fifth of the gates must be left to train on.
    for (let most = length; ; most /= 1.25) {
      const trial = censored.slice();
      for (const gate of outliers) {
        const reach = Math.ceil(Math.max(resolution, Math.min(most, sidelobeReach(gate))));
        trial.fill(1, Math.max(0, gate - reach), gate + reach + 1);
      }
      if (sum(trial) <= 0.8 * censored.length) censored.set(trial);
      else if (most > resolution) continue;
      return sum(censored) > before;
    }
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
