import { defer, map, type OperatorFunction } from "rxjs";
import { InputError } from "../../math/input-error.js";
import { mean, sequence } from "../../math/scalar.js";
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

/** Fills one row's powers and their running sums: element g sums the gates below g that are whole strides from it. */
function squareRow(samples: Float32Array, row: Float32Array, running: Float64Array, stride: number): void {
  for (let first = 0; first < stride; first++) {
    let total = 0;
    for (let gate = first; gate < row.length; gate += stride) {
      const value = samples[2 * gate] * samples[2 * gate] + samples[2 * gate + 1] * samples[2 * gate + 1];
      row[gate] = value;
      running[gate + stride] = total += value;
    }
  }
}

/** The gates whose power is over `scale` times the sum of their training cells. */
function overMean(row: Float32Array, running: Float64Array, runs: Int32Array, scale: number): number[] {
  const gates = [];
  for (let gate = 0, r = 0; gate < row.length; gate++, r += 4) {
    if (row[gate] > scale * (running[runs[r + 1]] - running[runs[r]] + running[runs[r + 3]] - running[runs[r + 2]]))
      gates.push(gate);
  }
  return gates;
}

function createDetector(axes: MapAxes, { pfa, kind = "ca", ...training }: CfarOptions): (spectra: Spectra) => PowerMap {
  const { gates, bins } = axes;
  const window = new TrainingWindow(gates, axes.compression.independentStride, training);
  const { runs, stride, count } = window;
  const rule = cfarRule(kind, count);
  const factor = thresholdFactor(rule, pfa);
  const cells = new Float64Array(count);

  const running = new Float64Array(gates + 2 * stride);

  /** A cheap look that drops no hit. GO's level is at least the mean; SO needs one cell under the limit, and OS most. */
  const screen = (row: Float32Array): number[] => {
    if (kind === "ca" || kind === "go") return overMean(row, running, runs, (0.999 * factor) / count);
    const passes = (gate: number): boolean => {
      const [values, limit] = [window.gather(row, 0, gate, cells), row[gate] / factor];
      let below = 0;
      for (let i = 0; i < count; i++) below += Number(values[i] < limit);
      return below > (kind === "os" ? count / 2 : 0);
    };
    return sequence(gates, (gate) => gate).filter(passes);
  };

  return ({ cpi, channels }) => {
    const power = new Float32Array(bins * gates);
    const candidates: number[] = [];
    for (let start = 0; start < power.length; start += gates) {
      const row = power.subarray(start, start + gates);
      squareRow(channels[0].subarray(2 * start), row, running, stride);
      for (const gate of screen(row)) candidates.push(start + gate);
    }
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
