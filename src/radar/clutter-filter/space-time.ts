import {
  add,
  type Complex,
  type ComplexArray,
  conjugate,
  inner,
  multiply,
  ONE,
  pack,
  polar,
  tone,
  ZERO,
} from "../../math/complex.js";
import { HermitianMatrix, identity, whitenedProduct } from "../../math/linear/hermitian.js";
import { sequence } from "../../math/scalar.js";
import { lazy, perNumber } from "../../support/memo.js";
import { streamSteering } from "../stream/wiring.js";
import type { PulseFilter, Tap } from "../stream/taps.js";

/** Σ a[p]·conj(b[p − lag]) for each pair of tapers, over `count` outputs from p = `first` on. */
export const taperOverlaps = (
  tapers: readonly ComplexArray[],
  lag: number,
  first: number,
  count: number,
): Complex[][] =>
  tapers.map((a) =>
    tapers.map((b) => inner(b.subarray(2 * (first - lag), 2 * (first - lag + count)), a.subarray(2 * first))),
  );

/** What the streams share of unit white noise, between taps that read the same samples so many pulses apart. */
function sharedNoise({ streams, step }: PulseFilter): { apart: number; gains: Complex[][] }[] {
  const offsets = [...new Set(streams.flat().map(({ offset }) => offset))];
  const lags = new Set(offsets.flatMap((a) => offsets.map((b) => a - b)).filter((apart) => apart % step === 0));
  return [...lags].map((apart) => {
    const gainOf = (a: Tap, b: Tap): Complex =>
      a.channel === b.channel && a.offset - b.offset === apart ? multiply(a.weight, conjugate(b.weight)) : ZERO;
    const sharedBy = (first: Tap[], second: Tap[]): Complex =>
      first.flatMap((a) => second.map((b) => gainOf(a, b))).reduce(add, ZERO);
    return { apart, gains: streams.map((first) => streams.map((second) => sharedBy(first, second))) };
  });
}

/**
 * What adaptive weights act on: every stream of a filter, in a few adjacent Doppler bins. Element a·streams + i is
 * stream i at the ath offset. `turn` is always a target's phase advance for each raw pulse, in radians.
 */
export class SpaceTimeBasis {
  /** In bins, about the one under test. Zero padding spreads them, to keep them a resolution cell apart. */
  readonly offsets: readonly number[];
  readonly size: number;
  /** The taper of each offset's filter: w[p]·exp(−j2π·offset·p/bins). */
  readonly tapers: readonly ComplexArray[];
  /** The tapers' overlaps at a lag, over the whole CPI. */
  readonly overlapsAt = perNumber((lag) =>
    taperOverlaps(this.tapers, lag, Math.max(0, lag), this.tapers[0].length / 2 - Math.abs(lag)),
  );
  private readonly responses = lazy(() => this.toneResponses(0));
  private readonly sharedNoise = lazy(() => sharedNoise(this.filter));

  constructor(
    readonly filter: PulseFilter,
    window: Float32Array,
    private readonly bins: number,
    adjacent: number,
  ) {
    const count = Math.min(adjacent, window.length);
    const middle = Math.floor((count - 1) / 2);
    this.offsets = sequence(count, (a) => (a - middle) * Math.round(bins / window.length));
    this.size = count * filter.streams.length;
    this.tapers = this.offsets.map((offset) =>
      tone(1, 0, (-2 * Math.PI * offset) / bins, window.length).map((part, i) => part * window[i >> 1]),
    );
  }

  /** The farthest offset, in bins. */
  get reach(): number {
    return Math.max(...this.offsets.map(Math.abs));
  }

  /** How far weights on this basis reach in bins, and a bound on how much they raise a leak at unit noise gain. */
  get weighting(): { reach: number; leakGain: number } {
    const count = this.offsets.length;
    const overlaps = new HermitianMatrix(count);
    addKronecker(overlaps, this.overlapsAt(0), [[ONE]]);
    const inverse = whitenedProduct(identity(count), overlaps.factorise());
    return { reach: this.reach, leakGain: count * inverse.trace };
  }

  /** A target on the beam's axis, at the centre of the bin. */
  steeringVector(steering: readonly Complex[][], turn: number): ComplexArray {
    return this.spread(pack(streamSteering(this.filter, steering, turn)), this.responses());
  }

  /** What a unit tone puts into each offset's bin, when it lies so many bins above the one under test. */
  toneResponses(above: number): Complex[] {
    const conjugateTone = tone(1, 0, (-2 * Math.PI * above) / this.bins, this.tapers[0].length / 2);
    return this.tapers.map((taper) => inner(conjugateTone, taper));
  }

  /** The space–time steering vector: a tone's responses ⊗ the streams' voltages. */
  spread(voltages: ComplexArray, responses: readonly Complex[]): ComplexArray {
    const vector = new Float64Array(responses.length * voltages.length);
    responses.forEach(({ re, im }, a) => {
      for (let i = 0, p = a * voltages.length; i < voltages.length; i += 2, p += 2) {
        vector[p] = re * voltages[i] - im * voltages[i + 1];
        vector[p + 1] = re * voltages[i + 1] + im * voltages[i];
      }
    });
    return vector;
  }

  /** Of unit white noise on the channels. */
  noiseCovariance(turn: number): HermitianMatrix {
    const matrix = new HermitianMatrix(this.size);
    for (const { apart, gains } of this.sharedNoise()) {
      const delay = polar(1, turn * apart);
      const overlaps = this.overlapsAt(-apart / this.filter.step).map((row) =>
        row.map((each) => multiply(each, delay)),
      );
      addKronecker(matrix, overlaps, gains);
    }
    return matrix;
  }
}

/** Adds (between offsets) ⊗ (between streams) to a covariance laid out as a `SpaceTimeBasis`. */
export function addKronecker(matrix: HermitianMatrix, offsets: Complex[][], streams: Complex[][]): void {
  const n = streams.length;
  for (let row = 0; row < matrix.size; row++) {
    for (let column = 0; column <= row; column++) {
      const betweenOffsets = offsets[Math.floor(row / n)][Math.floor(column / n)];
      const betweenStreams = streams[row % n][column % n];
      const { re, im } = multiply(betweenOffsets, betweenStreams);
      matrix.values[matrix.offset(row, column)] += re;
      matrix.values[matrix.offset(row, column) + 1] += im;
    }
  }
}
