import {
  add,
  addScaled,
  at,
  combine,
  type Complex,
  type ComplexArray,
  conjugate,
  inner,
  multiply,
  pack,
  polar,
  power,
  product,
  tone,
  ZERO,
} from "../../math/complex.js";
import { HermitianMatrix } from "../../math/hermitian.js";
import { fromDb, sequence } from "../../math/scalar.js";
import { dopplerBins } from "../../radar/operators/doppler-filter.js";
import { PROCESSORS } from "../../radar/processors.js";
import type { ProcessorName, RadarSettings } from "../../radar/settings.js";
import { addKronecker, SpaceTimeBasis } from "../../radar/space-time.js";
import { filterSpan, outputCount } from "../../radar/taps.js";
import { makeWindow } from "../../radar/windows.js";
import type { ClutterCovariance } from "./covariance.js";

/** A target's voltage on every pulse of each channel, over the noise's. */
export interface Signal {
  voltages: ComplexArray[];
  /** The Doppler that the filter is tuned to, in radians for each pulse. */
  turn: number;
  /** Whether it fluctuates from pulse to pulse, and so adds in power only. */
  isWhite?: boolean;
}

export interface SinrModel {
  sinr(signal: Signal): number;
}

/** One processor's output SINR in one gate. Adaptive weights are those that unlimited training would give. */
export class FilterModel implements SinrModel {
  /** Radians for each pulse between Doppler bins. */
  readonly binTurn: number;
  private readonly basis: SpaceTimeBasis;
  private readonly isAdaptive: boolean;
  private readonly packedTapers: ComplexArray[];
  /** The filter outputs' covariance as a Fourier series in Doppler: one coefficient for each lag from −reach. */
  private readonly coefficients: Float64Array[];
  private readonly reach: number;

  constructor(
    name: ProcessorName,
    private readonly settings: RadarSettings,
    covariance: ClutterCovariance,
  ) {
    const { filter: filterOf, adaptiveBins } = PROCESSORS[name];
    const filter = filterOf(settings);
    const count = outputCount(filter, settings.pulsesPerCpi);
    this.isAdaptive = !!adaptiveBins;
    this.binTurn = (2 * Math.PI) / (dopplerBins(count) * filter.step);
    this.basis = new SpaceTimeBasis(
      filter,
      settings.steering,
      makeWindow(settings.taper, count),
      dopplerBins(count),
      adaptiveBins?.(settings) ?? 1,
    );
    this.packedTapers = this.basis.tapers.map(pack);
    this.reach = Math.min(count - 1, Math.ceil((covariance.memory + filterSpan(filter)) / filter.step));
    this.coefficients = sequence(2 * this.reach + 1, (i) => this.coefficient(i - this.reach, covariance));
  }

  sinr({ voltages, turn, isWhite }: Signal): number {
    const { size } = this.basis;
    const interference = this.interference(turn);
    let weights = pack([{ re: 1, im: 0 }]);
    if (this.isAdaptive) {
      const loaded = new HermitianMatrix(size);
      loaded.values.set(interference.values);
      loaded.addToDiagonal(fromDb(this.settings.adaptive.loadingDb));
      weights = loaded.factorise().solve(this.basis.steeringVector(turn));
    }
    const terms = this.pulseTerms(weights, turn, voltages);
    const total = { re: 0, im: 0 };
    for (let i = 0; i < terms.length; i += 2) {
      total.re += terms[i];
      total.im += terms[i + 1];
    }
    const output = isWhite ? inner(terms, terms).re : power(total);
    return output > 0 ? output / inner(weights, interference.times(weights)).re : 0;
  }

  /** What each raw pulse of the signal adds to the output. */
  private pulseTerms(weights: ComplexArray, turn: number, voltages: ComplexArray[]): ComplexArray {
    const { filter, tapers } = this.basis;
    const terms = new Float64Array(voltages[0].length);
    const tuning = tone(1, 0, -turn * filter.step, tapers[0].length);
    filter.streams.forEach((taps, i) => {
      const streamWeights = tapers.map((_, a) => conjugate(at(weights, a * filter.streams.length + i)));
      const gains = product(combine(this.packedTapers, streamWeights), tuning);
      for (const { offset, channel, weight } of taps) {
        const [scaled, x] = [combine([gains], [weight]), voltages[channel]];
        for (let p = 0, n = 2 * offset; p < scaled.length; p += 2, n += 2 * filter.step) {
          terms[n] += scaled[p] * x[n] - scaled[p + 1] * x[n + 1];
          terms[n + 1] += scaled[p] * x[n + 1] + scaled[p + 1] * x[n];
        }
      }
    });
    return terms;
  }

  private interference(turn: number): HermitianMatrix {
    const matrix = new HermitianMatrix(this.basis.size);
    this.coefficients.forEach((coefficient, index) =>
      addScaled(matrix.values, coefficient, polar(1, -turn * this.basis.filter.step * (index - this.reach))),
    );
    return matrix;
  }

  /** Σ Wa[p]·conj(Wb[p − lag])·E[yi[p]·conj(yj[p − lag])]. Without a scan the expectation is the same for every p. */
  private coefficient(lag: number, covariance: ClutterCovariance): Float64Array {
    const {
      filter: { streams, step },
      tapers,
      size,
    } = this.basis;
    const [first, end] = [Math.max(0, lag), tapers[0].length + Math.min(0, lag)];
    const run = covariance.isStationary ? end - first : 1;
    const matrix = new HermitianMatrix(size);
    for (let start = first; start < end; start += run) {
      const expected = streams.map((a) =>
        streams.map((b) => covariance.betweenStreams(a, start * step, b, (start - lag) * step, 1)),
      );
      const overlap = (a: Complex[], b: Complex[]): Complex => {
        let total = ZERO;
        for (let p = start; p < start + run; p++) total = add(total, multiply(a[p], conjugate(b[p - lag])));
        return total;
      };
      const overlaps = tapers.map((a) => tapers.map((b) => overlap(a, b)));
      addKronecker(matrix, overlaps, expected);
    }
    return matrix.values;
  }
}
