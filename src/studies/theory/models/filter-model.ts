import {
  add,
  addScaled,
  at,
  combine,
  complex,
  type Complex,
  type ComplexArray,
  conjugate,
  inner,
  modulated,
  multiply,
  ONE,
  pack,
  polar,
  power,
  put,
  scale,
  tone,
} from "../../../math/complex.js";
import { HermitianMatrix } from "../../../math/linear/hermitian.js";
import { lazy } from "../../../support/memo.js";
import { fromDb, mean, sequence, wrap } from "../../../math/scalar.js";
import type { MapAxes } from "../../../radar/stream/maps.js";
import { dopplerBins } from "../../../radar/doppler/doppler-filter.js";
import type { Processor } from "../../../radar/clutter-filter/processors.js";
import type { RadarSettings } from "../../../radar/stream/settings.js";
import { addKronecker, SpaceTimeBasis, taperOverlaps } from "../../../radar/clutter-filter/space-time.js";
import { EQUALISED_AXES, equaliserFor } from "../../../radar/clutter-filter/equalise.js";
import { filterSpan, outputCount } from "../../../radar/stream/taps.js";
import { gateSpacing } from "../../../radar/compression/waveform.js";
import { makeWindow } from "../../../math/windows/windows.js";
import type { ClutterCovariance } from "../../../sim/world/clutter/covariance.js";
import type { PointTone } from "../../../sim/world/points.js";
import { type Focusing, focusingFor } from "../../../radar/clutter-filter/focusing.js";
import { fastestWalk, walksFar } from "../../../radar/compensation/keystone.js";
import { coherenceOf } from "./coherence.js";

/** A point's echo. One that is white fluctuates from pulse to pulse, and so adds in power only. */
export type Echo = PointTone & { isWhite?: boolean };

/** A processor's filter for one Doppler. */
export interface TunedFilter {
  sinr(echo: Echo): number;
  /** Clutter and noise at its output, over the noise alone. */
  interferenceToNoise(): number;
}

/** Σ taper[p]·exp(−j·turn·step·p)·x[step·p] */
function dopplerOutput(taper: ComplexArray, step: number, turn: number, x: ComplexArray): Complex {
  const cosine = Math.cos(turn * step);
  const sine = -Math.sin(turn * step);
  let re = 0;
  let im = 0;
  // Horner's rule, from the last output back.
  for (let p = taper.length - 2, n = step * p; p >= 0; p -= 2, n -= 2 * step) {
    const turnedRe = re * cosine - im * sine;
    im = re * sine + im * cosine + (taper[p] * x[n + 1] + taper[p + 1] * x[n]);
    re = turnedRe + (taper[p] * x[n] - taper[p + 1] * x[n + 1]);
  }
  return complex(re, im);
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

/** One processor's output SINR in one gate. Adaptive weights are those that unlimited training would give. */
export class FilterModel {
  /** Radians for each pulse between Doppler bins. */
  readonly binTurn: number;
  /** Those of the processor's map, with one row for each Doppler bin. */
  readonly axes: MapAxes;
  private readonly basis: SpaceTimeBasis;
  readonly isAdaptive: boolean;
  private readonly equaliser?: ReturnType<typeof equaliserFor>;
  private readonly focusing?: Focusing;
  /** At each frequency, the filter outputs' covariance as a Fourier series in Doppler: one coefficient for each lag from −reach. */
  private readonly subBands: { offsetHz: number; detuning: number; share: number; coefficients: Float64Array[] }[];
  private readonly reach: number;
  private readonly coherence: (turn: number) => number;
  /** For the last direction that an echo came from, and its Doppler's offset from the filter's. */
  private last?: { gains: Echo["gains"]; mistuning: number; byDelay: Map<number, ComplexArray> };

  constructor(
    { filter: filterOf, adaptiveBins, isEqualised }: Processor,
    private readonly settings: RadarSettings,
    private readonly covariance: ClutterCovariance,
    /** Its power. With none, the interference is the ground alone. */
    private readonly noise = 1,
  ) {
    const filter = filterOf(settings);
    const count = outputCount(filter, settings.pulsesPerCpi);
    const bins = dopplerBins(count);
    this.isAdaptive = !!adaptiveBins;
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
      this.equaliser = equaliserFor(settings, this.axes);
      this.focusing = covariance.world.sensor.band && focusingFor(settings, this.axes);
    }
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

  /** With the filter tuned to the echo. */
  sinr(echo: Echo): number {
    return this.tunedTo(echo.turn).sinr(echo);
  }

  /** The filter for a Doppler of `turn` radians a pulse. */
  tunedTo(turn: number): TunedFilter {
    const { weights, left, noiseGain } = this.solve(turn);
    return {
      sinr: (echo) => {
        const output = echo.isWhite
          ? this.whitePower(weights, turn, echo)
          : power(inner(weights, this.vectorOf(turn, echo))) * this.coherence(echo.turn);
        return output > 0 ? output / left : 0;
      },
      interferenceToNoise: () => (noiseGain() > 0 ? Math.max(1, left / noiseGain()) : 1),
    };
  }

  /** Over all the bins: the mean power of one stream, and of the output for weights of unit noise gain. */
  meanPowers(): { single: number; left: number } {
    const { bins } = this.axes;
    const filters = sequence(bins, (bin) => this.solve((bin - bins / 2) * this.binTurn));
    return {
      single: mean(filters.map(({ interference }) => interference.trace / interference.size)),
      left: mean(filters.map(({ left, noiseGain }) => left / noiseGain())),
    };
  }

  /** An echo as the weights for a Doppler get it, with the covariances there of all the interference and of the clutter alone. */
  observe(turn: number, echo: Echo): { vector: ComplexArray; interference: HermitianMatrix; clutter: HermitianMatrix } {
    const interference = this.interference(turn);
    const clutter = interference.copy().add(this.basis.noiseCovariance(turn), -this.noise);
    return { vector: this.vectorOf(turn, echo), interference, clutter };
  }

  /** An echo as the weights for a Doppler get it. */
  vectorOf(turn: number, echo: Echo): ComplexArray {
    const vector = new Float64Array(2 * this.basis.size);
    // The start is millions of radians, so adding a tap's phase to it would round that.
    const first = polar(echo.amplitude, echo.start);
    for (const [delay, outputs] of this.outputsByDelay(echo.gains, turn - echo.turn))
      addScaled(vector, outputs, multiply(first, polar(1, echo.turn * delay)));
    if (!this.focusing) return vector;
    const rotated = this.subBands.map(({ offsetHz }) =>
      this.rotationAt(offsetHz, turn).map((row) => inner(row, vector)),
    );
    const shares = this.subBands.map(({ share }) => complex(share));
    return combine(rotated.map(pack), shares);
  }

  /** What the taps at each delay make of an echo's envelope. For a filter tuned to the echo, that is the same at every speed. */
  private outputsByDelay(gains: Echo["gains"], mistuning: number): Map<number, ComplexArray> {
    if (this.last?.gains === gains && this.last.mistuning === mistuning) return this.last.byDelay;
    const { filter, tapers, size } = this.basis;
    const { streams, step } = filter;
    const byDelay = new Map<number, ComplexArray>();
    for (let i = 0; i < size; i++) {
      const taper = tapers[Math.floor(i / streams.length)];
      for (const { channel, offset, weight } of streams[i % streams.length]) {
        const outputs = byDelay.get(offset) ?? new Float64Array(2 * size);
        const output = dopplerOutput(taper, step, mistuning, gains[channel].subarray(2 * offset));
        put(outputs, i, add(at(outputs, i), multiply(weight, output)));
        byDelay.set(offset, outputs);
      }
    }
    this.last = { gains, mistuning, byDelay };
    return byDelay;
  }

  /** The fractional Doppler bin. */
  private binOf(turn: number): number {
    return this.axes.bins / 2 + turn / this.binTurn;
  }

  /** The conjugates of the rows of the focusing matrix. */
  private rotationAt(offsetHz: number, turn: number): ComplexArray[] {
    const [a, b] = (this.focusing as Focusing).rotationAt(this.covariance.range, offsetHz, this.binOf(turn));
    return [pack([conjugate(a), conjugate(b)]), pack([scale(b, -1), a])];
  }

  /** The interference R at a Doppler, the weights w there, and what they pass of it, wᴴRw, and of unit noise. */
  private solve(turn: number): {
    interference: HermitianMatrix;
    weights: ComplexArray;
    left: number;
    noiseGain(): number;
  } {
    const interference = this.interference(turn);
    const weights = this.weightsAt(turn, interference);
    const passed = (input: HermitianMatrix): number => inner(weights, input.times(weights)).re;
    const noiseGain = lazy(() => passed(this.basis.noiseCovariance(turn)));
    return { interference, weights, left: passed(interference), noiseGain };
  }

  private weightsAt(turn: number, interference: HermitianMatrix): ComplexArray {
    if (!this.isAdaptive) return this.equaliser?.weightsAt(this.covariance.range, this.binOf(turn)) ?? pack([ONE]);
    const loaded = interference.copy();
    loaded.addToDiagonal(fromDb(this.settings.adaptive.loadingDb));
    return loaded.factorise().solve(this.basis.steeringVector(this.settings.steering, turn));
  }

  /** The output's power, if what each raw pulse adds to it has a phase of its own. */
  private whitePower(weights: ComplexArray, turn: number, { gains, amplitude }: Echo): number {
    const { filter, tapers } = this.basis;
    const { streams, step } = filter;
    const byPulse = new Float64Array(gains[0].length);
    streams.forEach((taps, i) => {
      const streamWeights = tapers.map((_, a) => conjugate(at(weights, a * streams.length + i)));
      const taper = modulated(combine(tapers, streamWeights), amplitude, 0, -turn * step);
      for (const { channel, offset, weight } of taps)
        for (let p = 0, pulse = offset; p < taper.length / 2; p++, pulse += step) {
          const term = multiply(multiply(weight, at(taper, p)), at(gains[channel], pulse));
          put(byPulse, pulse, add(at(byPulse, pulse), term));
        }
    });
    return inner(byPulse, byPulse).re;
  }

  /** The mean over the chirp. A keystone reads each frequency at its own Doppler, and focusing then rotates it. */
  private interference(turn: number): HermitianMatrix {
    const { size, filter } = this.basis;
    const total = new HermitianMatrix(size);
    const unaliased = this.axes.isKeystoned ? wrap(turn, (2 * Math.PI) / filter.step) : 0;
    for (const { offsetHz, detuning, share, coefficients } of this.subBands) {
      const matrix = new HermitianMatrix(size);
      const perLag = -(turn + unaliased * (detuning - 1)) * filter.step;
      const phases = tone(1, -this.reach * perLag, perLag, coefficients.length);
      for (let lag = 0; lag < coefficients.length; lag++) addScaled(matrix.values, coefficients[lag], at(phases, lag));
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
