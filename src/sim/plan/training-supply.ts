import { InputError } from "../../support/input-error.js";
import { processorOf } from "../../radar/clutter-filter/processors.js";
import type { ProcessorName, RadarSettings } from "../../radar/stream/settings.js";
import { cellsToTrainOn } from "../../radar/clutter-filter/training.js";
import type { World } from "../world/world.js";

/** However few the weights, a target or a spike among fewer cells than this would rule them. */
const LEAST_CELLS = 10;

/** A processor that was asked for but cannot run. */
export interface LeftOut {
  /** Its name. */
  processor: ProcessorName;
  /** A sentence or two that give the cause and the remedy. */
  reason: string;
}

type Radar = { world: World; settings: RadarSettings };

/** The weights that a processor fits, the independent cells that the window offers, and those that it takes. */
export function trainingOf(
  { world, settings }: Radar,
  name: ProcessorName,
): { weights: number; available: number; cells: number } {
  const { adaptiveBins, filter } = processorOf(settings, name);
  const { trainingCells, guardCells } = settings.adaptive;
  const weights = (adaptiveBins?.(settings) ?? 0) * filter(settings).streams.length;
  const available = cellsToTrainOn(settings.gates, world.compression.independentStride, guardCells);
  return { weights, available, cells: Math.min(trainingCells, available) };
}

/** The adaptive processors whose range window gives them nothing to train on. Throws if that leaves no processor. */
export function untrainable(radar: Radar): LeftOut[] {
  const { processors } = radar.settings;
  const leftOut = processors.flatMap((processor) => {
    const { weights, available } = trainingOf(radar, processor);
    const needed = Math.max(LEAST_CELLS, weights);
    if (weights === 0 || available >= needed) return [];
    const reason = `${processor} is left out: it has ${available} independent range cells to train on, and its ${weights} weights need at least ${needed}. Widen radar.rangeWindow or raise radar.bandwidth.`;
    return [{ processor, reason }];
  });
  if (leftOut.length < processors.length) return leftOut;
  throw new InputError(`no processor can run. ${leftOut[0].reason}`, { key: "processing.processors" });
}
