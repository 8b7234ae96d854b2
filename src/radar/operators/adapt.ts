import { defer, map, type OperatorFunction } from "rxjs";
import { type Complex, inner } from "../../math/complex.js";
import { modulo, sequence } from "../../math/scalar.js";
import type { MapAxes, Spectra } from "../maps.js";
import type { AdaptiveSettings } from "../settings.js";
import { SpaceTimeBasis } from "../space-time.js";
import type { PulseFilter } from "../taps.js";
import { loadBin, loadingOf, Trainer } from "../training.js";

export interface AdaptOptions extends AdaptiveSettings {
  /** The filter that made the channels, and the raw channels' response on the beam's axis. */
  filter: PulseFilter;
  steering: readonly Complex[][];
}

function createAdapter(input: MapAxes, options: AdaptOptions): (spectra: Spectra) => Spectra {
  const { gates, bins } = input;
  const basis = new SpaceTimeBasis(options.filter, options.steering, input.window, bins, options.bins);
  const trainer = new Trainer(input, basis.size, options);
  // Pulses taken two at a time alias two velocities into each bin. They differ in steering, so each gets a row.
  const axes = { ...input, bins: bins * options.filter.step };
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

  /** Filters one block with w = R⁻¹s/(sᴴR⁻¹s), and returns the noise power that those weights pass. */
  const filterBlock = (output: Float64Array, block: number, { steering, noise }: (typeof rows)[number]): number => {
    const gain = 1 / Math.max(inner(steering, weights).re, Number.MIN_VALUE);
    for (let i = 0; i < weights.length; i++) weights[i] *= gain;
    for (let gate = block * trainer.blockGates; gate < Math.min(gates, (block + 1) * trainer.blockGates); gate++) {
      const { re, im } = inner(weights, trainer.snapshots[gate]);
      output[2 * gate] = re;
      output[2 * gate + 1] = im;
    }
    return inner(weights, noise.times(weights)).re;
  };

  return ({ cpi, channels }) => {
    const result = new Float32Array(2 * axes.bins * gates);
    const loading = loadingOf(channels[0], input, options);
    const outputs = byBin[0].map(() => new Float64Array(2 * gates));
    byBin.forEach((readings, bin) => {
      loadBin(trainer, channels, input, bin, basis.offsets);
      trainer.learn(loading);
      const noiseGains = readings.map(() => 0);
      for (let block = 0; block < trainer.blocks; block++) {
        const covariance = trainer.covarianceFor(block);
        readings.forEach((reading, i) => {
          covariance.solve(reading.steering, weights);
          noiseGains[i] += filterBlock(outputs[i], block, reading) / trainer.blocks;
        });
      }
      readings.forEach(({ row }, i) => {
        const scale = noiseGains[i] > 0 ? 1 / Math.sqrt(noiseGains[i]) : 0;
        for (let j = 0; j < 2 * gates; j++) result[2 * row * gates + j] = scale * outputs[i][j];
      });
    });
    return { cpi, axes, channels: [result] };
  };
}

/**
 * Combines the channels in each Doppler bin, and `bins` adjacent bins, with weights trained on neighbouring gates
 * (sample matrix inversion). The result has one channel, at unit noise gain.
 */
export function adapt(options: AdaptOptions): OperatorFunction<Spectra, Spectra> {
  return (source) =>
    defer(() => {
      let adapter: ((spectra: Spectra) => Spectra) | undefined;
      return source.pipe(map((spectra) => (adapter ??= createAdapter(spectra.axes, options))(spectra)));
    });
}
