import type { OperatorFunction } from "rxjs";
import { InputError } from "../../support/input-error.js";
import { mean, sequence } from "../../math/scalar.js";
import { type CfarKind, cfarRule, thresholdFactor } from "./cfar-rules.js";
import { TrainingWindow } from "./cfar-window.js";
import { groundDetector } from "./ground-detector.js";
import { LEAST_POWER } from "../survey/row-model.js";
import type { MapAxes, PowerMap, Spectra } from "../stream/maps.js";
import { selectKernels } from "../../math/kernels/select.js";
import type { CfarOptions } from "../settings.js";
import { mapPrepared } from "../stream/map-prepared.js";

function textbookDetector(
  axes: MapAxes,
  kind: CfarKind,
  { pfa, kernels: choice, ...training }: CfarOptions,
): (spectra: Spectra) => PowerMap {
  const { gates } = axes;
  const window = new TrainingWindow(gates, axes.compression.independentStride, training);
  const { runs, stride, count } = window;
  const rule = cfarRule(kind, count);
  const factor = thresholdFactor(rule, pfa);
  const cells = new Float64Array(count);

  const kernels = selectKernels(choice);

  /** A cheap look that drops no hit: SO needs one cell under the limit, and OS needs most. */
  const couldPass = (power: Float32Array, cell: number): boolean => {
    const [values, limit] = [window.gather(power, cell - (cell % gates), cell % gates, cells), power[cell] / factor];
    let below = 0;
    for (let i = 0; i < count; i++) below += Number(values[i] < limit);
    return below > (kind === "os" ? count / 2 : 0);
  };

  return ({ cpi, channels, states }) => {
    // GO's level is at least the mean, so the cell-averaging test screens for it too.
    const byMean = kind === "ca" || kind === "go";
    const { power, passed } = kernels.screen(channels[0], {
      runs,
      stride,
      scale: byMean ? (0.999 * factor) / count : Infinity,
    });
    const candidates = byMean
      ? passed
      : sequence(power.length, (cell) => cell).filter((cell) => couldPass(power, cell));
    const around = (cell: number): Float64Array => window.gather(power, cell - (cell % gates), cell % gates, cells);
    const ratio = (cell: number): number => power[cell] / Math.max(LEAST_POWER, rule.level(around(cell)));
    return {
      cpi,
      axes,
      power,
      states,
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
  const { kind = "ca" } = options;
  return mapPrepared(({ axes }) =>
    kind === "ground" ? groundDetector(axes, options.pfa, options) : textbookDetector(axes, kind, options),
  );
}
