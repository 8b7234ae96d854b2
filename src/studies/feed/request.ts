import { dimensionsOf } from "../../antenna/metal/dimensions.js";
import { type Model, modelsOf } from "../../antenna/metal/model.js";
import { linspace, significant } from "../../math/scalar.js";
import type { Scenario } from "../../scenario/scenario.js";
import { InputError } from "../../support/input-error.js";

const DEFAULTS = { points: 13, periods: 32, cells: 60, guideCells: 40 };
/** Significant digits of a band's frequencies. The solver's files hold no more. */
const DIGITS = 6;
/** The scenario's frequency takes the place of a band's point that is within this share of a step. */
const NEAR = 0.3;

/** In place of the scenario's own: one frequency or a band, in hertz, and how many points the band has. */
export interface FeedChoice {
  band?: [number, number];
  points?: number;
}

function frequenciesOf([low, high]: number[], points: number, own: number): number[] {
  if (low > high) throw new InputError("it starts above its end; give [low, high]", { key: "antenna.metal.band" });
  const step = (high - low) / (points - 1);
  const even = linspace(low, high, points);
  const isInside = own > low && own < high;
  const clear = even.filter((each, i) => i === 0 || i === points - 1 || Math.abs(each - own) > NEAR * step);
  const all = isInside ? [...clear, own] : even;
  return [...new Set(all.map((frequency) => significant(frequency, DIGITS)))].sort((a, b) => a - b);
}

/** One model for each port of a scenario's `antenna.metal`, on a mesh so many times as fine as it asks. */
export function feedModels(
  { frequency, antenna: { metal } }: Scenario,
  choice: FeedChoice = {},
  fineness = 1,
): Model[] {
  if (!metal)
    throw new InputError(
      "this key is missing; give the feed's dimensions, such as {shape: guide, radius: 18 mm}, or start from feed-guide",
      { key: "antenna.metal" },
    );
  const { band = [frequency, frequency], cellsPerWavelength, periods, ...dimensions } = metal;
  const usualCells = metal.shape === "guide" ? DEFAULTS.guideCells : DEFAULTS.cells;
  return modelsOf(dimensionsOf(dimensions), {
    frequencies: frequenciesOf(choice.band ?? band, choice.points ?? DEFAULTS.points, frequency),
    cellsPerWavelength: fineness * (cellsPerWavelength ?? usualCells),
    periods: periods ?? DEFAULTS.periods,
  });
}
