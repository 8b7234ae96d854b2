import { type Fields, mixFields } from "../../antenna/reflector/dish.js";
import { type PatternGrid, patternGrid, viewReach } from "../../antenna/patterns/pattern-grid.js";
import { type AntennaScenario, buildDish, excitationOf } from "../../sim/world/antenna/build-dish.js";

/** The dish's far field on a grid of direction cosines, out to `reach` (five lobes by default, 0.6 at most). */
export function farField(
  scenario: AntennaScenario,
  { reach, points = 201 }: { reach?: number; points?: number } = {},
): PatternGrid {
  const dish = buildDish(scenario);
  return patternGrid(dish, excitationOf(scenario.antenna, dish), reach ?? viewReach(dish), points);
}

/** The field at points of the projected aperture, in metres from its centre. Its |E|² integrates to 4π times the spillover efficiency. */
export function apertureField(scenario: AntennaScenario, points: readonly { x: number; y: number }[]): Fields {
  const dish = buildDish(scenario);
  return mixFields(dish.modeApertureFields(points), dish.weights(excitationOf(scenario.antenna, dish)));
}
