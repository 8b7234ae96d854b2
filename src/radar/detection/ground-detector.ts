import { selectKernels } from "../../math/kernels/select.js";
import { maximum } from "../../math/scalar.js";
import { DEFAULT_TRAINING, TrainingWindow } from "./cfar-window.js";
import { type TrainingChoice } from "../stream/settings.js";
import type { MapAxes, PowerMap, Spectra } from "../stream/maps.js";
import type { KernelChoice } from "../stream/pulse.js";
import { Background, type Estimate } from "./background.js";
import { type Patches, patchesOn } from "./patches.js";
import { withoutObviousPoints } from "../survey/obvious-points.js";
import { RangeProfile } from "../survey/range-profile.js";
import { surveyOf } from "../survey/survey.js";

/** With the footprint and the points out of the way, the window can be this many times as long as a textbook one. */
const WINDOW_STRETCH = 4;

/** Only cells over this share of the modelled threshold are judged in full. It covers the model's error in level. */
const SCREEN = 0.6;

/** The training cells that set the ground detector's level in a bin. */
export function groundWindow(gates: number, stride: number, choice: TrainingChoice): TrainingWindow {
  const trainingCells = WINDOW_STRETCH * (choice.trainingCells ?? DEFAULT_TRAINING.trainingCells);
  return new TrainingWindow(gates, stride, { ...choice, trainingCells });
}

/** The multiple of a mean of `cells` exponentials that one more of them passes with probability `pfa`. */
const averagingFactor = (cells: number, pfa: number): number => cells * Math.expm1(-Math.log(pfa) / cells);

function thresholdMap(spectra: Spectra, window: TrainingWindow, patches: Patches, pfa: number): PowerMap {
  const { cpi, dwell, axes, states } = spectra;
  const { gates } = axes;
  const map = withoutObviousPoints(spectra);
  const reference = states ?? spectra.uncancelled;
  const profile = reference ? surveyOf(reference).profile : new RangeProfile(map, dwell?.platform.speedMps);
  const background = new Background(map, profile, window, patches, reference !== undefined);

  const binOfCell = (cell: number): number => Math.floor(cell / gates);
  const echo = (cell: number): number => map.echoAt(binOfCell(cell), cell % gates);
  const estimated = new Map<number, Estimate[]>();
  const estimates = (cell: number): Estimate[] => {
    const found = estimated.get(cell) ?? background.estimates(binOfCell(cell), cell % gates);
    estimated.set(cell, found);
    return found;
  };
  const leftoverVoltage = (cell: number): number => Math.sqrt(map.leftover(binOfCell(cell), cell % gates));
  const needed = ({ level, cells }: Estimate): number => level * averagingFactor(cells, pfa);
  const thresholds = new Map<number, number>();
  const threshold = (cell: number): number => {
    const level =
      thresholds.get(cell) ?? (Math.sqrt(maximum(estimates(cell).map(needed))) + leftoverVoltage(cell)) ** 2;
    thresholds.set(cell, level);
    return level;
  };

  const factor = averagingFactor(window.count, pfa);
  // A cell raises its own gate's profile, by at most its power over the prior's worth.
  const groundScreen = (SCREEN * factor) / (1 + factor / profile.priorCells / 2);
  const hits = background
    .screen(map.echoPower(), SCREEN * factor, groundScreen)
    .filter((cell) => echo(cell) > needed(background.estimate(binOfCell(cell), cell % gates)))
    .filter((cell) => echo(cell) > threshold(cell));
  return {
    cpi,
    dwell,
    axes,
    power: map.power,
    hits,
    states,
    background: (cell) => background.estimate(binOfCell(cell), cell % gates).level,
    significance(cell) {
      const excess = Math.max(0, Math.sqrt(echo(cell)) - leftoverVoltage(cell)) ** 2;
      return Math.max(...estimates(cell).map(({ level, cells }) => (1 + excess / level / cells) ** -cells));
    },
    cleaned: { echo, threshold },
  };
}

/**
 * The detector for real ground. It subtracts point echoes with their range sidelobes, so that neighbours do not mask
 * each other, and judges each cell against a model of what is left that follows the footprint and the texture.
 */
export function groundDetector(
  axes: MapAxes,
  pfa: number,
  choice: TrainingChoice & KernelChoice,
): (spectra: Spectra) => PowerMap {
  const window = groundWindow(axes.gates, axes.compression.independentStride, choice);
  const { guardCells = DEFAULT_TRAINING.guardCells, kernels = axes.kernels } = choice;
  const patches = patchesOn(axes, guardCells);
  const own = selectKernels(kernels) === selectKernels(axes.kernels) ? undefined : { ...axes, kernels };
  return (spectra) => thresholdMap(own ? { ...spectra, axes: own } : spectra, window, patches, pfa);
}
