import type { WeightedMap } from "../clutter-filter/weighted-maps.js";
import type { OperatorFunction } from "rxjs";
import { mean } from "../../math/scalar.js";
import { type CfarKind, cfarRule, DETECTOR_KINDS, thresholdFactor } from "./cfar-rules.js";
import { LEAST_CELLS, TrainingWindow } from "./cfar-window.js";
import { groundDetector, type ThresholdedMap } from "./ground-detector.js";
import { gatherNeighbours, type Neighbours } from "../../math/kernels/maps/reference.js";
import { LEAST_POWER } from "../../math/kernels/rules.js";
import type { MapAxes, PowerMap, Spectra } from "../stream/maps.js";
import { checkKernels, selectKernels } from "../../math/kernels/select.js";
import type { CfarOptions } from "../stream/settings.js";
import { mapPrepared } from "../stream/prepared.js";
import { demand, demandOneOf, demandOptions, demandProbability, demandWhole } from "../../support/arguments.js";

/** The screen compares in single precision, so it allows for rounding. */
const SCREEN_MARGIN = 0.999;

/** Training cells that are clipped at this multiple of their median have a mean that is under their own, and close to it. */
const MILD_CLIP = 8;

/** Windows whose clipped mean no rule's level is under, for one or the other of them. OS's is at least the median. */
function screensFor(kind: CfarKind, window: TrainingWindow): { windows: Neighbours[]; ratio: number } {
  return { windows: kind === "so" ? window.halves() : [window], ratio: kind === "os" ? 1 : MILD_CLIP };
}

function textbookDetector(
  axes: MapAxes,
  kind: CfarKind,
  { pfa, kernels: choice, ...training }: CfarOptions,
): (spectra: WeightedMap) => ThresholdedMap {
  const { gates } = axes;
  const window = new TrainingWindow(gates, axes.compression.independentStride, training);
  const { count } = window;
  const rule = cfarRule(kind, count);
  const factor = thresholdFactor(rule, pfa);
  const cells = new Float64Array(count);
  const { windows, ratio: clip } = screensFor(kind, window);
  const kernels = selectKernels(choice).maps;

  return ({ cpi, dwell, channels, snapshots, antenna, workspace }) => {
    const { power } = kernels.square(channels[0], gates, workspace?.forMaps);
    const screened = windows.flatMap((each) => kernels.overClippedMean(power, each, clip, SCREEN_MARGIN * factor));
    const around = (cell: number): Float64Array => gatherNeighbours(power, window, cell, cells);
    const ratio = (cell: number): number => power[cell] / Math.max(LEAST_POWER, rule.level(around(cell)));
    return {
      cpi,
      dwell,
      axes,
      power,
      snapshots,
      antenna,
      hits: [...new Set(screened)].filter((cell) => ratio(cell) > factor).sort((a, b) => a - b),
      background: (cell) => Math.max(LEAST_POWER, mean(around(cell))),
      significance: (cell) => rule.falseAlarmRate(ratio(cell)),
    };
  };
}

/**
 * Thresholds channel 0 at a constant false-alarm rate. Each cell is judged against its neighbours in range, in its own
 * Doppler bin, because clutter changes quickly with Doppler and slowly with range. Each map stands alone, and errors and
 * completion pass straight through.
 *
 * @param options - The false-alarm rate, the kind of detector and its training cells.
 * @returns An operator from complex maps to maps of power with their hits.
 * @throws `InputError` at once for a bad argument, and in the stream for a map with too few gates to train on.
 * @see {@link cluster}, which turns the hits into detections.
 * @example
 * ```ts
 * import { cfar, compress, dopplerFilter, planScenario, pulses } from "dpca";
 * import { loadScenario } from "dpca/node";
 *
 * const plan = planScenario(loadScenario("slow-movers", { "radar.cpis": 1 }));
 * pulses(plan)
 *   .pipe(compress(plan.settings.waveform), dopplerFilter(), cfar({ pfa: 1e-4, kind: "os" }))
 *   .subscribe(({ hits }) => console.log(hits.length));
 * ```
 */
export function cfar(options: CfarOptions): OperatorFunction<Spectra, PowerMap> {
  demandOptions(Object(options), ["pfa", "kind", "trainingCells", "guardCells", "kernels"], { type: "kind" });
  demandProbability("pfa", options?.pfa, "1e-6");
  const { kind = "ground", trainingCells, guardCells } = options;
  demandOneOf("kind", kind, DETECTOR_KINDS);
  demand(
    trainingCells === undefined || trainingCells >= LEAST_CELLS,
    "trainingCells",
    trainingCells,
    `${LEAST_CELLS} or more`,
  );
  demandWhole("guardCells", guardCells, 0);
  checkKernels(options.kernels);
  return mapPrepared(
    (spectra) => {
      demand(spectra?.axes?.bins !== undefined, "cfar's input", spectra, "`dopplerFilter()` before it");
      return [spectra.axes];
    },
    ({ axes }) => (kind === "ground" ? groundDetector(axes, options) : textbookDetector(axes, kind, options)),
  );
}
