import { clamp, maximum, sequence } from "../../math/scalar.js";
import { echoBytes } from "../../scenario/limits.js";
import { backgroundOf } from "../../sim/echoes/simulator.js";
import { evenChunks, groupsOf } from "../../support/groups.js";
import type { SweepGrid } from "./grid.js";
import { MOST_SUPERPOSED } from "./shared-trials.js";

/** Points in a batch. Beyond the most, what they share is too little of the time to matter. */
const POINTS = { least: 4, most: 32 };

/** 96 MiB, for the filtered echoes that a batch keeps. */
export const BATCH_BYTES = 96 << 20;

/** Points that are run together, by their places in the grid. */
export interface Batch {
  places: number[];
  isShared: boolean;
}

/** Gathers the points that have the same ground and noise, into at least `wanted` batches where that loses little. */
export function batchesOf({ points }: SweepGrid, wanted: number): Batch[] {
  const most = clamp(Math.ceil(points.length / wanted), POINTS.least, POINTS.most);
  const bytesAt = (place: number): number => {
    const { scenario } = points[place];
    return echoBytes(scenario) * clamp(scenario.targets.length, 1, MOST_SUPERPOSED);
  };
  const everyPlace = sequence(points.length, (place) => place);
  return groupsOf(everyPlace, (place) => backgroundOf(points[place].scenario)).flatMap((group) => {
    const fitting = Math.floor(BATCH_BYTES / maximum(group.map(bytesAt)));
    const isShared = group.length > 1 && fitting > 1;
    return evenChunks(group, isShared ? Math.min(most, fitting) : 1).map((places) => ({ places, isShared }));
  });
}
