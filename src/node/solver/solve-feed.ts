import { type Model, modelsOf } from "../../antenna/metal/model.js";
import type { Scenario } from "../../scenario/scenario.js";
import { orientationOf } from "../../sim/world/antenna/build-dish.js";
import { type FeedChoice, feedRequest } from "../../studies/feed/request.js";
import { type Solution, solutionOf } from "../../studies/feed/solution.js";
import { solveModels } from "./openems.js";

/** One model for each port of a scenario's `antenna.metal`, on a mesh so many times as fine as it asks. */
export function feedModels(scenario: Scenario, choice: FeedChoice = {}, fineness = 1): Model[] {
  const { dimensions, settings } = feedRequest(scenario, choice);
  return modelsOf(dimensions, { ...settings, cellsPerWavelength: fineness * settings.cellsPerWavelength });
}

export async function solveFeed(scenario: Scenario, models = feedModels(scenario)): Promise<Solution> {
  return solutionOf(await solveModels(models), orientationOf(scenario.antenna), scenario.frequency);
}
