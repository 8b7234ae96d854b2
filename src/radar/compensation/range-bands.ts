import { power } from "../../math/complex.js";
import { linspace, maximum, sequence, sum } from "../../math/scalar.js";
import { type MapAxes, rangeAt } from "../stream/maps.js";
import type { Patterns } from "./clutter-spectrum.js";
import type { Flight } from "./flight.js";

/** The footprint is cut into at most so many bands, each of at least so many independent cells. */
const BANDS = { most: 8, leastCells: 16 };
/** Places along the window at which the footprint is sampled, and along a band. */
const SAMPLES = { window: 65, band: 9 };
/** The footprint ends where the two-way pattern has this share of its greatest power. */
const FOOTPRINT_EDGE = 0.01;

/** A stretch of range. */
export interface Band {
  first: number;
  end: number;
  /** In metres: where its ground is centred. */
  range: number;
  /** Independent ones. */
  cells: number;
}

/** The stretches of the window in which the beam should light the ground. */
export function bandsOf(axes: MapAxes, flight: Flight, patterns: Patterns): Band[] {
  const { gates, compression } = axes;
  const levelAt = (gate: number): number => {
    const range = rangeAt(axes, gate);
    if (!flight.ground.isVisible(range)) return 0;
    const [{ steering }] = patterns.ringAt(range, [Math.asin(patterns.axisSine)]);
    return power(steering[0][0]);
  };
  const places = linspace(0, gates, SAMPLES.window);
  const levels = places.map(levelAt);
  const isLit = (level: number): boolean => level > FOOTPRINT_EDGE * maximum(levels);
  if (!levels.some(isLit)) return [];
  const start = places[Math.max(0, levels.findIndex(isLit) - 1)];
  const length = places[Math.min(places.length - 1, levels.findLastIndex(isLit) + 1)] - start;
  const cells = length / compression.independentStride;
  const count = Math.max(1, Math.min(BANDS.most, Math.floor(cells / BANDS.leastCells)));
  return sequence(count, (i) => {
    const [first, end] = [i, i + 1].map((edge) => Math.round(start + (edge * length) / count));
    const inside = linspace(first, end - 1, SAMPLES.band);
    const weights = inside.map(levelAt);
    const centre = sum(inside.map((gate, k) => gate * weights[k])) / sum(weights);
    return { first, end, range: rangeAt(axes, centre || first), cells: cells / count };
  }).filter(({ first, end }) => end > first);
}
