import { type BeamFigures, modeCut, PLANES } from "../../antenna/measures/analyse.js";
import { shoulderGain } from "../../antenna/measures/shoulder.js";
import type { Excitation } from "../../antenna/feeds/feed.js";
import type { Dish } from "../../antenna/reflector/dish.js";
import { toDb } from "../../math/scalar.js";

/** A shoulder this many decibels above a plane's sidelobe makes that figure misleading. */
const TELLING_DB = 3;

export function shoulderWarnings(dish: Dish, excitation: Excitation, { gainDbi, sidelobeDb }: BeamFigures): string[] {
  const weights = dish.weights(excitation);
  return PLANES.flatMap((plane) => {
    const levelDb = toDb(shoulderGain(modeCut(dish, plane).mix(weights))) - gainDbi;
    if (levelDb < sidelobeDb[plane] + TELLING_DB) return [];
    return `At φ = ${plane}° a lobe has merged into the beam as a shoulder at ${Math.round(levelDb)} dB. It has no peak, so the sidelobe figure does not count it; judge that plane by its plot.`;
  });
}
