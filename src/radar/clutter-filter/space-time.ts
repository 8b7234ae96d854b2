import {
  add,
  addScaled,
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
import { HermitianMatrix } from "../../math/linear/hermitian.js";
import { sequence, sum } from "../../math/scalar.js";
import { Memo, perObject } from "../../support/memo.js";
import { streamSteering } from "../stream/wiring.js";
import type { PulseFilter, Tap } from "../stream/taps.js";

/** The Doppler filters of a few adjacent bins. */
interface AdjacentFilters {
  offsets: number[];
  tapers: ComplexArray[];
  /** Each taper's sum. */
  responses: Complex[];
  /** Their whole overlaps, for each lag that has been asked for. */
  overlaps: Map<number, Complex[][]>;
}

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

function adjacentFilters(window: Float32Array, bins: number, adjacent: number): AdjacentFilters {
  const count = Math.min(adjacent, window.length);
  const middle = Math.floor((count - 1) / 2);
  const binsPerCell = Math.round(bins / window.length);
  const offsets = sequence(count, (a) => (a - middle) * binsPerCell);
  const weights = offsets.map((offset) =>
    Array.from(window, (weight, p) => polar(weight, (-2 * Math.PI * offset * p) / bins)),
  );
  const tapers = weights.map(pack);
  return {
    offsets,
    tapers,
    responses: weights.map((taper) => taper.reduce(add)),
    overlaps: new Map(),
  };
}

/** Each window has a few sets of them. */
const SETS_KEPT = 4;
const filtersByWindow = perObject<Float32Array, Memo<AdjacentFilters>>(() => new Memo(SETS_KEPT));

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
  private readonly responses: Complex[];
  private readonly overlaps: Map<number, Complex[][]>;

  constructor(
    readonly filter: PulseFilter,
    window: Float32Array,
    private readonly bins: number,
    adjacent: number,
  ) {
    const filters = filtersByWindow(window).get([bins, adjacent], () => adjacentFilters(window, bins, adjacent));
    this.offsets = filters.offsets;
    this.size = filters.offsets.length * filter.streams.length;
    this.tapers = filters.tapers;
    this.responses = filters.responses;
    this.overlaps = filters.overlaps;
  }

  /** The tapers' overlaps at a lag, over the whole CPI. */
  overlapsAt(lag: number): Complex[][] {
    const { tapers, overlaps } = this;
    const found =
      overlaps.get(lag) ?? taperOverlaps(tapers, lag, Math.max(0, lag), tapers[0].length / 2 - Math.abs(lag));
    overlaps.set(lag, found);
    return found;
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
    overlaps.factorise();
    const unitVectors = sequence(count, (a) => pack(sequence(count, (b) => (a === b ? ONE : ZERO))));
    const inverseTrace = sum(unitVectors.map((unit) => inner(unit, overlaps.solve(unit)).re));
    return { reach: this.reach, leakGain: count * inverseTrace };
  }

  /** A target on the beam's axis, at the centre of the bin. */
  steeringVector(steering: readonly Complex[][], turn: number): ComplexArray {
    return this.spread(pack(streamSteering(this.filter, steering, turn)), this.responses);
  }

  /** What a unit tone puts into each offset's bin, when it lies so many bins above the one under test. */
  toneResponses(above: number): Complex[] {
    const conjugateTone = tone(1, 0, (-2 * Math.PI * above) / this.bins, this.tapers[0].length / 2);
    return this.tapers.map((taper) => inner(conjugateTone, taper));
  }

  /** The space–time steering vector: a tone's responses ⊗ the streams' voltages. */
  spread(voltages: ComplexArray, responses: readonly Complex[]): ComplexArray {
    const vector = new Float64Array(responses.length * voltages.length);
    responses.forEach((response, a) => {
      addScaled(vector.subarray(a * voltages.length, (a + 1) * voltages.length), voltages, response);
    });
    return vector;
  }

  /** Of unit white noise on the channels. Two taps share noise if they read the same samples, some outputs apart. */
  noiseCovariance(turn: number): HermitianMatrix {
    const { streams, step } = this.filter;
    const offsets = [...new Set(streams.flat().map(({ offset }) => offset))];
    const lags = new Set(offsets.flatMap((a) => offsets.map((b) => a - b)).filter((apart) => apart % step === 0));
    const matrix = new HermitianMatrix(this.size);
    for (const apart of lags) {
      const sharedBy = (first: readonly Tap[], second: readonly Tap[]): Complex => {
        const gains = first.flatMap((a) =>
          second
            .filter((b) => a.channel === b.channel && a.offset - b.offset === apart)
            .map((b) => multiply(a.weight, conjugate(b.weight))),
        );
        return multiply(gains.reduce(add, ZERO), polar(1, turn * apart));
      };
      const shared = streams.map((first) => streams.map((second) => sharedBy(first, second)));
      addKronecker(matrix, this.overlapsAt(-apart / step), shared);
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
