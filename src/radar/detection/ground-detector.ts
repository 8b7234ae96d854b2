import { LEAST_POWER } from "../../math/kernels/rules.js";
import { selectKernels } from "../../math/kernels/select.js";
import { meanFromMedian } from "../../math/scalar.js";
import { perNumber } from "../../support/memo.js";
import type { WeightedMap } from "../clutter-filter/weighted-maps.js";
import { MAIN_LOBE } from "../compression/point-remover.js";
import { CleanMap } from "../doppler/clean.js";
import type { MapAxes, PowerMap } from "../stream/maps.js";
import type { CfarOptions, TrainingChoice } from "../stream/settings.js";
import { cfarRule, thresholdFactor } from "./cfar-rules.js";
import { DEFAULT_TRAINING, TrainingWindow } from "./cfar-window.js";
import { Texture } from "./texture.js";

/** With the points out of the way, the window can be this many times as long as a textbook one. */
const WINDOW_STRETCH = 2;
/** A training cell counts for at most this multiple of the mean that their median implies. */
const CLIP = 6;
/** Clipping a unit exponential at c leaves a mean of 1 − exp(−c). */
const CLIPPED_MEAN = -Math.expm1(-CLIP);

/** A map of power with what the later stages use of it. */
export interface ThresholdedMap extends PowerMap, Pick<WeightedMap, "snapshots" | "antenna"> {
  /** What the `ground` detector adds. */
  readonly ground?: {
    map: CleanMap;
    /** The power that a cell had to pass. */
    threshold(cell: number): number;
    /** The false alarms that `pfa` allows the whole map. */
    budget: number;
  };
}

/** The training cells that set the ground detector's level in a bin. */
export function groundWindow(gates: number, stride: number, choice: TrainingChoice): TrainingWindow {
  const trainingCells = WINDOW_STRETCH * (choice.trainingCells ?? DEFAULT_TRAINING.trainingCells);
  return new TrainingWindow(gates, stride, { ...choice, trainingCells });
}

/** The cells in the main lobes of a map's points. */
function pointCells({ rows, axes: { gates, compression } }: CleanMap): number[] {
  const reach = MAIN_LOBE * compression.resolution;
  const cells = [];
  for (const [bin, { delays }] of rows) {
    for (const delay of delays) {
      for (let gate = Math.max(0, Math.ceil(delay - reach)); gate < Math.min(gates, delay + reach); gate++)
        cells.push(bin * gates + gate);
    }
  }
  return cells;
}

/**
 * A robust greatest-of CFAR, on the map after CLEAN. A cell's level is the greater of a clipped mean along range and the
 * level that the ground's texture has about it. One channel has no clutter-subspace test to follow, so there the ground's
 * share of the threshold is set for the texture's tail.
 */
export function groundDetector(axes: MapAxes, options: CfarOptions): (spectra: WeightedMap) => ThresholdedMap {
  const { pfa, kernels = axes.kernels } = options;
  const { gates } = axes;
  const window = groundWindow(gates, axes.compression.independentStride, options);
  const { stride, count } = window;
  const rule = cfarRule("ca", count);
  const factor = thresholdFactor(rule, pfa);
  const nearWindow = new TrainingWindow(gates, stride, options);
  // Fewer cells need a higher threshold for the same rate.
  const nearMargin = thresholdFactor(cfarRule("ca", nearWindow.count), pfa) / factor;
  const { maps } = selectKernels(kernels);

  return ({ cpi, dwell, channels, cleaned, snapshots, antenna, workspace }) => {
    const map = cleaned?.() ?? new CleanMap({ axes, channels, workspace });
    const { residual, restored } = map;
    // A few targets among the training cells hardly raise their clipped mean.
    const levelsIn = (training: TrainingWindow, cells: readonly number[], power = residual): number[] =>
      maps
        .clippedMeans(power, training, cells, meanFromMedian(CLIP))
        .map((level) => Math.max(LEAST_POWER, level / CLIPPED_MEAN));
    const texture = new Texture(map, (cells) => levelsIn(window, cells), dwell);
    const background = perNumber((cell) => {
      const row = map.rowOf(residual, Math.floor(cell / gates));
      const [[wide], [near]] = [window, nearWindow].map((training) => levelsIn(training, [cell % gates], row));
      return texture.levelAt(cell, wide, nearMargin * near);
    });
    const threshold = (cell: number): number =>
      factor * background(cell) * (antenna ? 1 : texture.tailAllowance(cell, background(cell), pfa));
    // A level is at least the lesser of those along range, so only the cells that pass one of them are tried.
    const over = (training: TrainingWindow, margin: number): number[] =>
      maps.overClippedMean(residual, training, meanFromMedian(CLIP), (margin * factor) / CLIPPED_MEAN);
    // The tail can only raise a threshold, so it is fitted only if some cell passes without it.
    const hits = [...new Set([...over(window, 1), ...over(nearWindow, nearMargin), ...pointCells(map)])]
      .filter((cell) => restored[cell] > factor * background(cell) && restored[cell] > threshold(cell))
      .sort((a, b) => a - b);
    return {
      cpi,
      dwell,
      axes,
      power: map.power,
      hits,
      background,
      significance: (cell) => rule.falseAlarmRate((factor * restored[cell]) / threshold(cell)),
      snapshots,
      antenna,
      ground: { map, threshold, budget: pfa * residual.length },
    };
  };
}
