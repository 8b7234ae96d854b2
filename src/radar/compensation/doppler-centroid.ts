import { add, magnitude, phase, polar } from "../../math/complex.js";
import { minimise } from "../../math/numerics/search.js";
import { maximum, modulo, quantile, sequence, sum } from "../../math/scalar.js";

/** Levels count from this multiple of the noise, or from this share of the peak if that is more. */
const FLOOR = { overNoise: 2, ofPeak: 1e-3 };
/** The peak must be this many times the floor. */
const LEAST_HEIGHT = 2.5;
/** A spectrum has a centre if its bins, as weighted phasors, keep this share of their length when summed. */
const LEAST_FOCUS = 0.25;
/** Bins. */
const TOLERANCE = 0.005;
/** The search reaches this share of the hump's width each way from its centroid, and a bin more. */
const SEARCH_REACH = 0.25;

/** A hump in a Doppler spectrum. */
export interface Hump {
  /** In bins from the one at rest. */
  centre: number;
  /** In bins: its area over its height, both in logarithms. */
  width: number;
  /** Σ (change of the logarithm from bin to bin)². The centre's variance goes as its inverse. */
  steepness: number;
}

/** Each bin's median with its neighbours, which takes out a line of traffic and keeps a slope. */
function despiked(heights: readonly number[], reach: number): number[] {
  const about = (bin: number): number[] =>
    sequence(2 * reach + 1, (i) => heights[modulo(bin + i - reach, heights.length)]);
  return heights.map((_, bin) => quantile(about(bin), 1 / 2));
}

/** Each bin's height over the floor, in logarithms, and their centroid. Undefined if they make no one hump. */
function outlineOf(levels: readonly number[], noise: number): { heights: number[]; centroid: number } | undefined {
  const bins = levels.length;
  const peak = maximum(levels);
  const floor = Math.max(FLOOR.overNoise * noise, FLOOR.ofPeak * peak);
  if (!(peak > LEAST_HEIGHT * floor)) return undefined;
  const heights = levels.map((level) => Math.log(Math.max(1, level / floor)));
  const resultant = heights.map((height, bin) => polar(height, (2 * Math.PI * (bin - bins / 2)) / bins)).reduce(add);
  if (magnitude(resultant) < LEAST_FOCUS * sum(heights)) return undefined;
  return { heights, centroid: (bins * phase(resultant)) / (2 * Math.PI) };
}

/** Whether `findHump` would find one, with nothing passed over. */
export const hasHump = (levels: readonly number[], noise: number): boolean => outlineOf(levels, noise) !== undefined;

/**
 * Finds the hump by its symmetry, in logarithms, so that its steep flanks place it and nothing need be known of its
 * shape. Anything narrower than `spikeBins` each way is passed over. Undefined if there is no one hump.
 */
export function findHump(levels: readonly number[], noise: number, spikeBins: number): Hump | undefined {
  const bins = levels.length;
  const outline = outlineOf(despiked(levels, spikeBins), noise);
  if (!outline) return undefined;
  const { heights, centroid } = outline;
  const width = sum(heights) / maximum(heights);
  const heightAt = (offset: number): number => {
    const below = Math.floor(offset + bins / 2);
    const share = offset + bins / 2 - below;
    return (1 - share) * heights[modulo(below, bins)] + share * heights[modulo(below + 1, bins)];
  };
  // Quarter bins, so that no trial centre is favoured by falling on the grid.
  const offsets = sequence(Math.ceil(4 * Math.min(bins / 2, 1 + width)), (i) => (i + 0.5) / 4);
  const lopsidedness = (centre: number): number =>
    sum(offsets.map((offset) => Math.abs(heightAt(centre + offset) - heightAt(centre - offset))));
  const reach = 1 + SEARCH_REACH * width;
  return {
    centre: minimise(lopsidedness, centroid - reach, centroid + reach, TOLERANCE),
    width,
    steepness: sum(heights.map((height, bin) => (height - heights[modulo(bin + 1, bins)]) ** 2)),
  };
}
