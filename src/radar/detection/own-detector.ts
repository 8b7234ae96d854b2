import type { WeightedMap } from "../clutter-filter/weighted-maps.js";
import type { ThresholdedMap } from "./ground-detector.js";
import { map, type OperatorFunction } from "rxjs";
import { powers } from "../../math/complex.js";
import { InputError } from "../../support/input-error.js";
import type { OwnDetector, PowerMap, Spectra } from "../stream/maps.js";
import { LEAST_POWER } from "../../math/kernels/rules.js";

function checkedThresholds(thresholds: ArrayLike<number>, cells: number): ArrayLike<number> {
  if (thresholds?.length !== cells)
    throw new InputError(
      `your detector gave ${thresholds?.length ?? "no"} thresholds for a map of ${cells} cells; return one for each cell, synchronously`,
    );
  for (let cell = 0; cell < cells; cell++) {
    if (!(thresholds[cell] >= 0))
      throw new InputError(
        `your detector gave a threshold of ${thresholds[cell]} for cell ${cell}; return a power of zero or more`,
      );
  }
  return thresholds;
}

/** Runs a user's detector on channel 0. A threshold T is read as standing −ln(pfa) times above exponential interference. */
export function ownDetector(detector: OwnDetector, pfa: number): OperatorFunction<Spectra, PowerMap> {
  return map(({ cpi, dwell, axes, channels, snapshots, antenna }: WeightedMap): ThresholdedMap => {
    const power = new Float32Array(powers(channels[0]));
    // A copy, since a median is most easily found by sorting.
    const thresholds = checkedThresholds(detector({ cpi, dwell, axes, power: power.slice() }), power.length);
    const hits = [];
    for (let cell = 0; cell < power.length; cell++) if (power[cell] > thresholds[cell]) hits.push(cell);
    const background = (cell: number): number => Math.max(LEAST_POWER, thresholds[cell] / -Math.log(pfa));
    return {
      cpi,
      dwell,
      axes,
      power,
      snapshots,
      antenna,
      hits,
      background,
      significance: (cell) => Math.exp(-power[cell] / background(cell)),
    };
  });
}
