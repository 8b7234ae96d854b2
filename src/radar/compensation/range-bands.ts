import { power } from "../../math/complex.js";
import { clamp, linspace, maximum, sequence, sum } from "../../math/scalar.js";
import type { PulseAxes } from "../stream/pulse.js";
import type { Patterns } from "./clutter-spectrum.js";
import type { Flight } from "../../geometry/flight.js";

/** The footprint is cut into at most so many bands, each sampled at so many independent cells. */
const BANDS = { most: 8, leastCells: 16, mostCells: 64 };
/** Places along the window at which the beam's gain is sampled, and along a band. */
const SAMPLES = { window: 65, band: 9 };
/** The footprint ends where the two-way pattern has this share of its greatest power. */
const FOOTPRINT_EDGE = 0.01;

/** The gates that calibration reads: evenly spaced through the beam's footprint, in bands of equal length. */
export interface RangeBands {
  gates: number[];
  /** Of those, in each band. */
  cells: number;
  /** In metres: where each band's ground is centred. Empty if the beam lights none. */
  ranges: number[];
  /** Of those gates, how many a range sidelobe reaches. */
  sidelobeReach: number;
}

export function bandsOf(axes: PulseAxes, gateCount: number, flight: Flight, patterns: Patterns): RangeBands {
  const { independentStride = 1, length = 1 } = axes.compression ?? {};
  const rangeOf = (gate: number): number => axes.nearRange + gate * axes.gateSpacing;
  const gainAt = (gate: number): number => {
    if (!flight.ground.isVisible(rangeOf(gate))) return 0;
    const [{ steering }] = patterns.ringAt(rangeOf(gate), [Math.asin(patterns.axisSine)]);
    return power(steering[0][0]);
  };
  const places = linspace(0, gateCount, SAMPLES.window);
  const gains = places.map(gainAt);
  const isLit = (gain: number): boolean => gain > FOOTPRINT_EDGE * maximum(gains);
  if (!gains.some(isLit)) return { gates: [], cells: 0, ranges: [], sidelobeReach: 0 };

  const start = places[Math.max(0, gains.findIndex(isLit) - 1)];
  const end = places[Math.min(places.length - 1, gains.findLastIndex(isLit) + 1)];
  const independent = (end - start) / independentStride;
  const count = clamp(Math.floor(independent / BANDS.leastCells), 1, BANDS.most);
  const cells = clamp(Math.floor(independent / count), 1, BANDS.mostCells);
  const spacing = (end - start) / (count * cells);
  const gates = sequence(count * cells, (i) => Math.floor(start + i * spacing));
  const ranges = sequence(count, (band) => {
    const inside = linspace(gates[band * cells], gates[(band + 1) * cells - 1], SAMPLES.band);
    const weights = inside.map(gainAt);
    return rangeOf(sum(inside.map((gate, i) => gate * weights[i])) / sum(weights) || inside[0]);
  });
  return { gates, cells, ranges, sidelobeReach: length / spacing };
}
