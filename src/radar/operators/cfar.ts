import { defer, map, type OperatorFunction } from "rxjs";
import { InputError } from "../../math/input-error.js";
import { mean } from "../../math/scalar.js";
import { type CfarKind, cfarRule, thresholdFactor } from "../cfar-rules.js";
import { type TrainingChoice, TrainingWindow } from "../cfar-window.js";
import type { MapAxes, PowerMap, Spectra } from "../maps.js";

export interface CfarOptions extends TrainingChoice {
  /** Chance of a false alarm in each range–Doppler cell. */
  pfa: number;
  /** Cell averaging (the default), greatest of, smallest of, or order statistic. */
  kind?: CfarKind;
}

/** Keeps ratios finite on a map that has no noise. */
const LEAST_POWER = 1e-30;

function createDetector(axes: MapAxes, { pfa, kind = "ca", ...training }: CfarOptions): (spectra: Spectra) => PowerMap {
  const { gates, bins } = axes;
  const window = new TrainingWindow(gates, axes.compression.independentStride, training);
  const { runs, stride, count } = window;
  const rule = cfarRule(kind, count);
  const factor = thresholdFactor(rule, pfa);
  const cells = new Float64Array(count);
  /** Element g sums the gates below g that lie a whole number of strides from it. */
  const running = new Float64Array(gates + 2 * stride);
  const byMean = kind === "ca" || kind === "go";

  /** Lists the gates of one row that could pass: GO's level is at least the mean, and SO's and OS's the least cell. */
  const screen = (samples: Float32Array, power: Float32Array, start: number, passed: number[]): void => {
    for (let gate = 0, i = 2 * start; gate < gates; gate++, i += 2) {
      const value = (power[start + gate] = samples[i] * samples[i] + samples[i + 1] * samples[i + 1]);
      running[gate + stride] = running[gate] + value;
    }
    const scale = (0.999 * factor) / count;
    for (let gate = 0, r = 0; gate < gates; gate++, r += 4) {
      const value = power[start + gate];
      const total = running[runs[r + 1]] - running[runs[r]] + running[runs[r + 3]] - running[runs[r + 2]];
      if (byMean ? value > scale * total : couldPass(window.gather(power, start, gate, cells), value / factor))
        passed.push(start + gate);
    }
  };

  /** SO and OS both need some cells under value/factor: a half's mean, or three quarters of them all. */
  const couldPass = (values: Float64Array, limit: number): boolean => {
    let below = 0;
    for (let i = 0; i < count; i++) below += Number(values[i] < limit);
    return below > (kind === "os" ? count / 2 : 0);
  };

  return ({ cpi, channels }) => {
    const power = new Float32Array(bins * gates);
    const candidates: number[] = [];
    for (let bin = 0; bin < bins; bin++) screen(channels[0], power, bin * gates, candidates);
    const around = (cell: number): Float64Array => window.gather(power, cell - (cell % gates), cell % gates, cells);
    const ratio = (cell: number): number => power[cell] / Math.max(LEAST_POWER, rule.level(around(cell)));
    return {
      cpi,
      axes,
      power,
      hits: candidates.filter((cell) => ratio(cell) > factor),
      background: (cell) => Math.max(LEAST_POWER, mean(around(cell))),
      significance: (cell) => rule.falseAlarmRate(ratio(cell)),
    };
  };
}

/**
 * Thresholds channel 0 at a constant false-alarm rate. Each cell is judged against its neighbours in range, in its own
 * Doppler bin, because clutter changes quickly with Doppler and slowly with range.
 *
 * @example pulses(plan).pipe(compress(plan.settings.waveform), dopplerFilter(), cfar({ pfa: 1e-6 }))
 */
export function cfar(options: CfarOptions): OperatorFunction<Spectra, PowerMap> {
  if (!(options.pfa > 0 && options.pfa < 1))
    throw new InputError(`pfa is ${options.pfa}; use a probability such as 1e-6`);
  return (source) =>
    defer(() => {
      let detector: ((spectra: Spectra) => PowerMap) | undefined;
      return source.pipe(map((spectra) => (detector ??= createDetector(spectra.axes, options))(spectra)));
    });
}
