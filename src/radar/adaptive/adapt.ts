import type { OperatorFunction } from "rxjs";
import { type Complex, type ComplexArray, inner } from "../../math/complex.js";
import { mean, modulo, sequence } from "../../math/scalar.js";
import { obviousGates, surveyOf } from "../survey/survey.js";
import { type MapAxes, type RemovedRow, type Spectra, velocityAt } from "../stream/maps.js";
import type { AdaptiveSettings } from "../settings.js";
import { SpaceTimeBasis } from "./space-time.js";
import type { PulseFilter } from "../cancelling/taps.js";
import { loadingOf } from "./loading.js";
import { rowsOf, Trainer } from "./training.js";
import type { HermitianMatrix } from "../../math/linear/hermitian.js";
import type { Samples } from "../../math/samples.js";
import { mapPrepared } from "../stream/prepared.js";

export interface AdaptOptions extends AdaptiveSettings {
  /** The filter that made the channels. */
  filter: PulseFilter;
}

/** The raw channels' response on a beam's axis. */
type Steering = readonly Complex[][];

/** w = R⁻¹s/(sᴴR⁻¹s), which passes the target alike in every block. */
function distortionless(covariance: HermitianMatrix, steering: ComplexArray, weights: ComplexArray): void {
  covariance.solve(steering, weights);
  let response = 0;
  for (let i = 0; i < weights.length; i++) response += steering[i] * weights[i];
  for (let i = 0; i < weights.length; i++) weights[i] = response > 0 ? weights[i] / response : 0;
}

/** wᴴx for the gates from `first` up to `end`. */
function applyWeights(
  weights: ComplexArray,
  rows: readonly Samples[],
  output: ComplexArray,
  first: number,
  end: number,
): void {
  for (let i = 2 * first; i < 2 * end; i++) output[i] = 0;
  for (let k = 0; k < rows.length; k++) {
    const row = rows[k];
    const re = weights[2 * k];
    const im = weights[2 * k + 1];
    for (let i = 2 * first; i < 2 * end; i += 2) {
      output[i] += re * row[i] + im * row[i + 1];
      output[i + 1] += re * row[i + 1] - im * row[i];
    }
  }
}

/** The gain only sets a row's scale, so every fourth block is enough to measure it. */
const GAIN_SAMPLING = 4;

/** One velocity that a Doppler bin may stand for, in one beam. */
interface Reading {
  beam: number;
  row: number;
  bin: number;
  steering: ComplexArray;
  noise: HermitianMatrix;
}

/**
 * Errors in the weights pass more of a gate whose ground is stronger than the training's. Dividing by Kelly's factor,
 * 1 + (xᴴR⁻¹x less its part along the steering)/K, gives every gate the same output power again.
 */
function evenOut(
  { cells }: Trainer,
  covariance: HermitianMatrix,
  steering: ComplexArray,
  sets: readonly (readonly Samples[])[],
  outputs: ComplexArray[],
  first: number,
  end: number,
): void {
  const background = sets[sets.length - 1];
  const filtered = outputs[sets.length - 1];
  const vector = covariance.whiten(steering);
  const gain = inner(vector, vector).re;
  const usual = cells + background.length - 1;
  for (let i = 2 * first; i < 2 * end; i += 2) {
    for (let k = 0; k < background.length; k++) {
      vector[2 * k] = background[k][i];
      vector[2 * k + 1] = background[k][i + 1];
    }
    covariance.whiten(vector, vector);
    const across = inner(vector, vector).re - gain * (filtered[i] ** 2 + filtered[i + 1] ** 2);
    const scale = Math.sqrt(usual / (cells + Math.max(0, across)));
    for (let set = 0; set < sets.length; set++) {
      outputs[set][i] *= scale;
      outputs[set][i + 1] *= scale;
    }
  }
}

/** Filters each set of rows for each reading, with the weights that the trainer has learnt, at unit noise gain. */
function filterBin(
  trainer: Trainer,
  readings: readonly Reading[],
  sets: readonly (readonly Samples[])[],
  outputs: ComplexArray[][],
): void {
  const gates = sets[0][0].length / 2;
  const weights = new Float64Array(readings[0].steering.length);
  const noiseGains: number[][] = readings.map(() => []);
  for (let block = 0; block < trainer.blocks; block++) {
    const covariance = trainer.covarianceFor(block);
    const first = block * trainer.blockGates;
    const end = Math.min(gates, first + trainer.blockGates);
    for (let i = 0; i < readings.length; i++) {
      distortionless(covariance, readings[i].steering, weights);
      for (let set = 0; set < sets.length; set++) applyWeights(weights, sets[set], outputs[i][set], first, end);
      if (trainer.isUneven) evenOut(trainer, covariance, readings[i].steering, sets, outputs[i], first, end);
      if (block % GAIN_SAMPLING === 0) noiseGains[i].push(inner(weights, readings[i].noise.times(weights)).re);
    }
  }
  noiseGains.map(mean).forEach((gain, i) => {
    const scale = gain > 0 ? gain ** -0.5 : 0;
    for (const output of outputs[i].slice(0, sets.length)) {
      for (let j = 0; j < output.length; j++) output[j] *= scale;
    }
  });
}

/** Adaptive weights for beams that share their channels, and so their training. Each gives one map. */
type Adapter = (beams: readonly Spectra[]) => Spectra[];

function createAdapter(input: MapAxes, options: AdaptOptions, steerings: readonly Steering[]): Adapter {
  const { gates, bins } = input;
  const basisOf = (steering: Steering, adjacent: number): SpaceTimeBasis =>
    new SpaceTimeBasis(options.filter, steering, input.window, bins, adjacent);
  const bases = steerings.map((steering) => basisOf(steering, options.bins));
  const [basis] = bases;
  // Pulses taken two at a time alias two velocities into each bin. They differ in steering, so each gets a row.
  const axes = {
    ...input,
    bins: bins * options.filter.step,
    isUntapered: basis.offsets.length > 1,
    weighting: basis.weighting,
  };
  const turnOf = (row: number): number => 2 * Math.PI * (row / axes.bins - 0.5);
  const readingsOf = (row: number): Reading[] => {
    const noise = basis.noiseCovariance(turnOf(row));
    const bin = modulo(row - (axes.bins - bins) / 2, bins);
    return bases.map((own, beam) => ({ beam, row, bin, noise, steering: own.steeringVector(turnOf(row)) }));
  };
  const everyReading = sequence(axes.bins, readingsOf).flat();
  const byBin = sequence(bins, (bin) => everyReading.filter((reading) => reading.bin === bin));
  const oneBin = basisOf(steerings[0], 1);
  const streamNoise = (bin: number): HermitianMatrix => oneBin.noiseCovariance(turnOf(byBin[bin][0].row));
  // Each reading of a bin has two outputs: the echoes, and what is left without the strong points.
  const outputs = byBin[0].map(() => sequence(2, () => new Float64Array(2 * gates)));

  return (beams) => {
    const spectra = beams[Math.floor(beams.length / 2)];
    const trainer = new Trainer(input, basis.size, options, surveyOf(spectra.states ?? spectra).profile);
    const finders = beams.flatMap(({ states }) => (states && options.censor ? [obviousGates(states)] : []));
    const pointGatesAt = (bin: number): number[] => finders.flatMap((find) => find(velocityAt(input, bin)));
    const loading = loadingOf(spectra, options, streamNoise);
    const results = beams.map(({ cpi, dwell, states }) => {
      const channels = [new Float32Array(2 * axes.bins * gates)];
      return { cpi, dwell, axes, channels, states, removed: new Map<number, RemovedRow>() };
    });
    byBin.forEach((readings, bin) => {
      const data = rowsOf(spectra, bin, basis.offsets);
      const pointGates = basis.offsets.flatMap((offset) => pointGatesAt(bin + offset));
      const remover = trainer.learn(data, loading, pointGates);
      // Weights change from block to block, so range sidelobes can be subtracted only before them.
      const sets = remover ? [remover.withMainLobes(), remover.residual] : [data];
      filterBin(trainer, readings, sets, outputs);
      readings.forEach(({ beam, row }, i) => {
        const [echoes, residual] = outputs[i];
        const { channels, removed } = results[beam];
        channels[0].set(echoes, 2 * row * gates);
        if (!remover) return;
        const delays = remover.points.map(({ delay }) => delay);
        removed.set(row, { residual: new Float32Array(residual), delays });
      });
    });
    return results;
  };
}

/**
 * Combines the channels in each Doppler bin, and `bins` adjacent bins, with weights trained on neighbouring gates
 * (sample matrix inversion). The beams must hold the same channels, and each has its own steering, unless its dwell
 * states one. Each result has one channel, at unit noise gain.
 */
export function adapt(options: AdaptOptions, steerings: readonly Steering[]): OperatorFunction<Spectra[], Spectra[]> {
  const steeringsOf = (beams: Spectra[]): Steering[] =>
    beams.map(({ dwell }, i) => dwell?.antenna?.steering ?? steerings[i]);
  return mapPrepared(
    (beams) => [beams[0].axes, ...steeringsOf(beams)],
    (beams) => createAdapter(beams[0].axes, options, steeringsOf(beams)),
  );
}
