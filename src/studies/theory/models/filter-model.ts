import {
  addScaled,
  at,
  combine,
  type ComplexArray,
  complex,
  conjugate,
  put,
  scale,
  inner,
  modulated,
  multiply,
  ONE,
  pack,
  polar,
  power,
  tone,
} from "../../../math/complex.js";
import { HermitianMatrix } from "../../../math/linear/hermitian.js";
import { lazy } from "../../../support/memo.js";
import { fromDb, mean, sequence, sum, wrap } from "../../../math/scalar.js";
import type { MapAxes } from "../../../radar/stream/maps.js";
import { dopplerBins } from "../../../radar/doppler/doppler-filter.js";
import { type Processor, processorOf } from "../../../radar/clutter-filter/processors.js";
import type { ProcessorName, RadarSettings } from "../../../radar/stream/settings.js";
import { addKronecker, SpaceTimeBasis, taperOverlaps } from "../../../radar/clutter-filter/space-time.js";
import { EQUALISED_AXES, equaliserFor } from "../../../radar/clutter-filter/equalise.js";
import { filterSpan, outputCount, type Tap } from "../../../radar/stream/taps.js";
import { gateSpacing } from "../../../radar/compression/waveform.js";
import { makeWindow } from "../../../math/windows/windows.js";
import type { ClutterCovariance } from "../../../sim/world/clutter/covariance.js";
import type { PointTone } from "../../../sim/world/points.js";
import type { Signal } from "./signal.js";
import { type Focusing, focusingFor } from "../../../radar/clutter-filter/focusing.js";
import { fastestWalk, walksFar } from "../../../radar/compensation/keystone.js";
import { coherenceOf } from "./coherence.js";

/** A processor's filter for one Doppler. */
export interface TunedFilter {
  sinr(signal: Omit<Signal, "turn">): number;
  /** Clutter and noise at its output, over the noise alone. */
  readonly interferenceToNoise: number;
}

/** Adds Σ weight·taper[p]·exp(−j·turn·step·p)·x[offset + step·p] to element `index` of a vector. */
function addTapOutput(
  vector: ComplexArray,
  index: number,
  taper: ComplexArray,
  { offset, weight }: Tap,
  { step, turn }: { step: number; turn: number },
  x: ComplexArray,
): void {
  const cosine = Math.cos(turn * step);
  const sine = -Math.sin(turn * step);
  let re = 0;
  let im = 0;
  // Horner's rule, from the last output back.
  for (let p = taper.length - 2, n = 2 * offset + step * p; p >= 0; p -= 2, n -= 2 * step) {
    const turnedRe = re * cosine - im * sine;
    im = re * sine + im * cosine + (taper[p] * x[n + 1] + taper[p + 1] * x[n]);
    re = turnedRe + (taper[p] * x[n] - taper[p + 1] * x[n + 1]);
  }
  vector[2 * index] += weight.re * re - weight.im * im;
  vector[2 * index + 1] += weight.re * im + weight.im * re;
}

/** Adds what one tap makes of each raw pulse, given the gain of each output. Outputs lie `step` raw pulses apart. */
function addTapTerms(
  terms: ComplexArray,
  gains: ComplexArray,
  { offset, weight }: Tap,
  step: number,
  x: ComplexArray,
): void {
  for (let p = 0, n = 2 * offset; p < gains.length; p += 2, n += 2 * step) {
    const re = weight.re * gains[p] - weight.im * gains[p + 1];
    const im = weight.re * gains[p + 1] + weight.im * gains[p];
    terms[n] += re * x[n] - im * x[n + 1];
    terms[n + 1] += re * x[n + 1] + im * x[n];
  }
}

/** total += Σ weights[k]·terms[k] */
function addWeighted(total: ComplexArray, terms: readonly ComplexArray[], weights: ComplexArray): void {
  for (let k = 0; k < terms.length; k++) {
    const term = terms[k];
    const re = weights[2 * k];
    const im = weights[2 * k + 1];
    for (let i = 0; i < total.length; i += 2) {
      total[i] += re * term[i] - im * term[i + 1];
      total[i + 1] += re * term[i + 1] + im * term[i];
    }
  }
}

/** The covariance of the outputs wᴴx of some weights. */
function projected(covariance: HermitianMatrix, weights: readonly ComplexArray[]): HermitianMatrix {
  const result = new HermitianMatrix(weights.length);
  weights.forEach((own, row) => {
    for (let column = 0; column <= row; column++)
      put(result.values, result.offset(row, column) / 2, inner(own, covariance.times(weights[column])));
  });
  return result;
}

interface TapSums {
  gains: PointTone["gains"];
  terms: { offset: number; sums: ComplexArray }[];
}

/** One processor's output SINR in one gate. Adaptive weights are those that unlimited training would give. */
export class FilterModel {
  /** Radians for each pulse between Doppler bins. */
  readonly binTurn: number;
  /** Those of the processor's map, with one row for each Doppler bin. */
  readonly axes: MapAxes;
  /** The power that the Doppler filter makes of a tone, over that tone's energy in the raw pulses. */
  readonly windowGain: number;
  private readonly basis: SpaceTimeBasis;
  readonly isAdaptive: boolean;
  private readonly knownWeights?: (turn: number) => ComplexArray;
  private readonly focusing?: Focusing;
  /** At each frequency, the filter outputs' covariance as a Fourier series in Doppler: one coefficient for each lag from −reach. */
  private readonly subBands: { offsetHz: number; detuning: number; share: number; coefficients: Float64Array[] }[];
  private readonly reach: number;
  private readonly range: number;
  private readonly coherence: (turn: number) => number;
  /** Of the last direction that a tone came from. */
  private tapSums: TapSums | undefined = undefined;

  constructor(
    processor: ProcessorName | Processor,
    private readonly settings: RadarSettings,
    covariance: ClutterCovariance,
    /** Its power. With none, the interference is the ground alone. */
    private readonly noise = 1,
  ) {
    const {
      filter: filterOf,
      adaptiveBins,
      isEqualised,
    } = typeof processor === "string" ? processorOf(settings, processor) : processor;
    const filter = filterOf(settings);
    const count = outputCount(filter, settings.pulsesPerCpi);
    const bins = dopplerBins(count);
    this.isAdaptive = !!adaptiveBins;
    this.range = covariance.range;
    this.binTurn = (2 * Math.PI) / (bins * filter.step);
    const window = makeWindow(settings.taper, count);
    const adjacentBins = adaptiveBins?.(settings) ?? 1;
    this.basis = new SpaceTimeBasis(filter, window, bins, adjacentBins);
    const velocityAmbiguity = (settings.wavelength * settings.prf) / (2 * filter.step);
    this.axes = {
      bins,
      gates: settings.gates,
      nearRange: settings.nearRange,
      gateSpacing: gateSpacing(settings.waveform),
      velocityStep: -velocityAmbiguity / bins,
      velocityAmbiguity,
      compression: covariance.world.compression,
      window,
      wavelength: settings.wavelength,
      ...(walksFar(fastestWalk(count, settings.wavelength), covariance.world.compression) && { isKeystoned: true }),
      ...(this.isAdaptive && { isUntapered: this.basis.offsets.length > 1, weighting: this.basis.weighting }),
      ...(isEqualised && EQUALISED_AXES),
    };
    if (isEqualised) {
      const equaliser = equaliserFor(settings, this.axes);
      this.knownWeights = (turn) => equaliser.weightsAt(covariance.range, bins / 2 + turn / this.binTurn);
      this.focusing = covariance.world.sensor.band && focusingFor(settings, this.axes);
    }
    this.windowGain = sum(window) ** 2 / settings.pulsesPerCpi;
    const correlatedOutputs = Math.ceil((covariance.memory + filterSpan(filter)) / filter.step);
    this.reach = Math.min(count - 1, correlatedOutputs);
    this.subBands = covariance.subBands().map(({ covariance: own, share }) => ({
      offsetHz: own.world.offsetHz,
      detuning: covariance.world.wavelength / own.world.wavelength,
      share,
      coefficients: sequence(2 * this.reach + 1, (i) => this.coefficient(i - this.reach, own)),
    }));
    this.coherence = coherenceOf(covariance, this.axes, filter.step);
  }

  sinr(signal: Signal): number {
    return this.tunedTo(signal.turn).sinr(signal);
  }

  /** The filter for a Doppler of `turn` radians a pulse. */
  tunedTo(turn: number): TunedFilter {
    const interference = this.interference(turn);
    const weights = this.weightsAt(turn, interference);
    const left = inner(weights, interference.times(weights)).re;
    const noise = lazy(() => inner(weights, this.basis.noiseCovariance(turn).times(weights)).re);
    return {
      sinr: (signal) => {
        const output = signal.isWhite
          ? this.whitePower(weights, turn, signal.voltages)
          : power(inner(weights, this.vectorOf(turn, signal))) * this.coherence(signal.tone?.turn ?? turn);
        return output > 0 ? output / left : 0;
      },
      get interferenceToNoise() {
        return noise() > 0 ? Math.max(1, left / noise()) : 1;
      },
    };
  }

  /** Over all the bins: the mean power of one stream, and of the output for weights of unit noise gain. */
  meanPowers(): { single: number; left: number } {
    const { bins } = this.axes;
    const turns = sequence(bins, (bin) => (bin - bins / 2) * this.binTurn);
    const powers = turns.map((turn) => {
      const interference = this.interference(turn);
      const weights = this.weightsAt(turn, interference);
      const noiseGain = inner(weights, this.basis.noiseCovariance(turn).times(weights)).re;
      const streams = sequence(this.basis.size, (i) => interference.element(i, i).re);
      return { single: mean(streams), left: inner(weights, interference.times(weights)).re / noiseGain };
    });
    return { single: mean(powers.map(({ single }) => single)), left: mean(powers.map(({ left }) => left)) };
  }

  /** A signal as the weights get it, with the covariances there of all the interference and of the clutter alone. */
  observe(signal: Signal): { vector: ComplexArray; interference: HermitianMatrix; clutter: HermitianMatrix } {
    const interference = this.interference(signal.turn);
    const clutter = interference.copy().add(this.basis.noiseCovariance(signal.turn), -this.noise);
    return { vector: this.vectorOf(signal.turn, signal), interference, clutter };
  }

  /** A signal as the weights of the filter for a Doppler get it. */
  vectorOf(turn: number, signal: Omit<Signal, "turn">): ComplexArray {
    const vector = this.unfocusedVectorOf(turn, signal);
    if (!this.focusing) return vector;
    const rotated = this.subBands.map(({ offsetHz }) =>
      pack(this.rotationAt(offsetHz, turn).map((row) => inner(row, vector))),
    );
    return combine(
      rotated,
      this.subBands.map(({ share }) => complex(share)),
    );
  }

  /** The conjugates of the rows of the focusing matrix. */
  private rotationAt(offsetHz: number, turn: number): ComplexArray[] {
    const [a, b] = (this.focusing as Focusing).rotationAt(
      this.range,
      offsetHz,
      this.axes.bins / 2 + turn / this.binTurn,
    );
    return [pack([conjugate(a), conjugate(b)]), pack([scale(b, -1), a])];
  }

  private unfocusedVectorOf(turn: number, signal: Omit<Signal, "turn">): ComplexArray {
    if (signal.tone?.turn === turn) return this.tunedVectorOf(signal.tone);
    const { voltages } = signal;
    const { filter, tapers, size } = this.basis;
    const { streams, step } = filter;
    const vector = new Float64Array(2 * size);
    const tuning = { step, turn };
    for (let i = 0; i < size; i++) {
      const taper = tapers[Math.floor(i / streams.length)];
      for (const tap of streams[i % streams.length]) addTapOutput(vector, i, taper, tap, tuning, voltages[tap.channel]);
    }
    return vector;
  }

  /** A filter that is tuned to a tone takes out its Doppler. So each tap's sum over the CPI is the same at every speed. */
  private tunedVectorOf({ gains, amplitude, start, turn }: PointTone): ComplexArray {
    if (this.tapSums?.gains !== gains) this.tapSums = { gains, terms: this.sumTaps(gains) };
    const vector = new Float64Array(2 * this.basis.size);
    // The start is millions of radians, so adding a tap's phase to it would round that.
    const first = polar(amplitude, start);
    for (const { offset, sums } of this.tapSums.terms)
      addScaled(vector, sums, multiply(first, polar(1, turn * offset)));
    return vector;
  }

  /** What the taps at each offset add to the vector, from some voltages that are at rest. */
  private sumTaps(voltages: readonly ComplexArray[]): TapSums["terms"] {
    const { filter, tapers, size } = this.basis;
    const { streams, step } = filter;
    const byOffset = new Map<number, ComplexArray>();
    for (let i = 0; i < size; i++) {
      const taper = tapers[Math.floor(i / streams.length)];
      for (const tap of streams[i % streams.length]) {
        const sums = byOffset.get(tap.offset) ?? new Float64Array(2 * size);
        byOffset.set(tap.offset, sums);
        addTapOutput(sums, i, taper, tap, { step, turn: 0 }, voltages[tap.channel]);
      }
    }
    return [...byOffset].map(([offset, sums]) => ({ offset, sums }));
  }

  private weightsAt(turn: number, interference: HermitianMatrix): ComplexArray {
    if (!this.isAdaptive) return this.knownWeights?.(turn) ?? pack([ONE]);
    const loaded = interference.copy();
    loaded.addToDiagonal(fromDb(this.settings.adaptive.loadingDb));
    return loaded.factorise().solve(this.basis.steeringVector(this.settings.steering, turn));
  }

  /** The output's power, if what each raw pulse adds to it has a phase of its own. */
  private whitePower(weights: ComplexArray, turn: number, voltages: ComplexArray[]): number {
    const { filter, tapers } = this.basis;
    const terms = new Float64Array(voltages[0].length);
    filter.streams.forEach((taps, i) => {
      const streamWeights = tapers.map((_, a) => conjugate(at(weights, a * filter.streams.length + i)));
      const gains = modulated(combine(tapers, streamWeights), 1, 0, -turn * filter.step);
      for (const tap of taps) addTapTerms(terms, gains, tap, filter.step, voltages[tap.channel]);
    });
    return inner(terms, terms).re;
  }

  /** The mean over the chirp. A keystone reads each frequency at its own Doppler, and focusing then rotates it. */
  private interference(turn: number): HermitianMatrix {
    const { size, filter } = this.basis;
    const total = new HermitianMatrix(size);
    const unaliased = this.axes.isKeystoned ? wrap(turn, (2 * Math.PI) / filter.step) : 0;
    for (const { offsetHz, detuning, share, coefficients } of this.subBands) {
      const matrix = new HermitianMatrix(size);
      const perLag = -(turn + unaliased * (detuning - 1)) * filter.step;
      addWeighted(matrix.values, coefficients, tone(1, -this.reach * perLag, perLag, coefficients.length));
      total.add(this.focusing ? projected(matrix, this.rotationAt(offsetHz, turn)) : matrix, share);
    }
    return total;
  }

  /** Σ Wa[p]·conj(Wb[p − lag])·E[yi[p]·conj(yj[p − lag])]. Without a scan the expectation is the same for every p. */
  private coefficient(lag: number, covariance: ClutterCovariance): Float64Array {
    const { filter, tapers, size } = this.basis;
    const { streams, step } = filter;
    const first = Math.max(0, lag);
    const end = tapers[0].length / 2 + Math.min(0, lag);
    const run = covariance.isStationary ? end - first : 1;
    const matrix = new HermitianMatrix(size);
    for (let start = first; start < end; start += run) {
      const expected = streams.map((a) =>
        streams.map((b) => covariance.betweenStreams(a, start * step, b, (start - lag) * step, this.noise)),
      );
      const overlaps = covariance.isStationary ? this.basis.overlapsAt(lag) : taperOverlaps(tapers, lag, start, run);
      addKronecker(matrix, overlaps, expected);
    }
    return matrix.values;
  }
}
