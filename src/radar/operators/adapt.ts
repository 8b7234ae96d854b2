import type { OperatorFunction } from "rxjs";
import { type Complex, type ComplexArray, inner } from "../../math/complex.js";
import { mean, modulo, sequence } from "../../math/scalar.js";
import type { MapAxes, Spectra } from "../maps.js";
import type { AdaptiveSettings } from "../settings.js";
import { SpaceTimeBasis } from "../space-time.js";
import type { PulseFilter } from "../taps.js";
import { loadingOf, rowsOf, Trainer } from "../training.js";
import type { HermitianMatrix } from "../../math/hermitian.js";
import type { Samples } from "../../math/samples.js";
import { mapPrepared } from "./map-prepared.js";

export interface AdaptOptions extends AdaptiveSettings {
  /** The filter that made the channels, and the raw channels' response on the beam's axis. */
  filter: PulseFilter;
  steering: readonly Complex[][];
}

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

function createAdapter(input: MapAxes, options: AdaptOptions): (spectra: Spectra) => Spectra {
  const { gates, bins } = input;
  const basis = new SpaceTimeBasis(options.filter, options.steering, input.window, bins, options.bins);
  const trainer = new Trainer(input, basis.size, options);
  // Pulses taken two at a time alias two velocities into each bin. They differ in steering, so each gets a row.
  const axes = { ...input, bins: bins * options.filter.step, isUntapered: basis.offsets.length > 1 };
  const rows = sequence(axes.bins, (row) => {
    const turn = 2 * Math.PI * (row / axes.bins - 0.5);
    return {
      row,
      bin: modulo(row - (axes.bins - bins) / 2, bins),
      steering: basis.steeringVector(turn),
      noise: basis.noiseCovariance(turn),
    };
  });
  const byBin = sequence(bins, (bin) => rows.filter((row) => row.bin === bin));
  const weights = new Float64Array(2 * basis.size);

  return (spectra) => {
    const result = new Float32Array(2 * axes.bins * gates);
    const loading = loadingOf(spectra.channels[0], input, options);
    const outputs = byBin[0].map(() => new Float64Array(2 * gates));
    byBin.forEach((readings, bin) => {
      const data = rowsOf(spectra, bin, basis.offsets);
      trainer.learn(data, loading);
      const noiseGains: number[][] = readings.map(() => []);
      for (let block = 0; block < trainer.blocks; block++) {
        const covariance = trainer.covarianceFor(block);
        for (let i = 0; i < readings.length; i++) {
          distortionless(covariance, readings[i].steering, weights);
          applyWeights(
            weights,
            data,
            outputs[i],
            block * trainer.blockGates,
            Math.min(gates, (block + 1) * trainer.blockGates),
          );
          // The gain only sets the row's scale, so a sample of the blocks will do.
          if (block % 4 === 0) noiseGains[i].push(inner(weights, readings[i].noise.times(weights)).re);
        }
      }
      readings.forEach(({ row }, i) => {
        const [scale, output, start] = [
          mean(noiseGains[i]) > 0 ? mean(noiseGains[i]) ** -0.5 : 0,
          outputs[i],
          2 * row * gates,
        ];
        for (let j = 0; j < output.length; j++) result[start + j] = scale * output[j];
      });
    });
    return { cpi: spectra.cpi, axes, channels: [result] };
  };
}

/**
 * Combines the channels in each Doppler bin, and `bins` adjacent bins, with weights trained on neighbouring gates
 * (sample matrix inversion). The result has one channel, at unit noise gain.
 */
export function adapt(options: AdaptOptions): OperatorFunction<Spectra, Spectra> {
  return mapPrepared(({ axes }) => createAdapter(axes, options));
}
