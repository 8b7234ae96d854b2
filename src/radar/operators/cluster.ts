import { map, type OperatorFunction } from "rxjs";
import { modulo, parabolicPeak, toDb } from "../../math/scalar.js";
import { type DetectedMap, type PowerMap, rangeAt, velocityAt } from "../maps.js";
import { type Peak, withoutSidelobes } from "../sidelobes.js";

/** The strongest cell of each group of touching hits. Doppler wraps round; range does not. */
function strongestCells({ axes: { gates, bins }, hits, power }: PowerMap): number[] {
  const unvisited = new Set(hits);
  const strongest = [];
  for (const seed of hits) {
    if (!unvisited.delete(seed)) continue;
    const group = [seed];
    for (const cell of group) {
      const [bin, gate] = [Math.floor(cell / gates), cell % gates];
      for (let b = bin - 1; b <= bin + 1; b++) {
        for (let g = Math.max(0, gate - 1); g <= Math.min(gates - 1, gate + 1); g++) {
          if (unvisited.delete(modulo(b, bins) * gates + g)) group.push(modulo(b, bins) * gates + g);
        }
      }
    }
    strongest.push(group.reduce((best, cell) => (power[cell] > power[best] ? cell : best)));
  }
  return strongest;
}

/** Fits parabolas to the logarithm of power, which is near exact for a tapered main lobe. */
function interpolatePeak(powerMap: PowerMap, cell: number): Peak {
  const { gates, bins } = powerMap.axes;
  const [bin, gate] = [Math.floor(cell / gates), cell % gates];
  const centre = powerMap.power[cell];
  // A neighbour in a null would make the parabola far too sharp.
  const level = (b: number, g: number): number =>
    Math.log(Math.max(0.1, powerMap.power[modulo(b, bins) * gates + g] / centre));
  const doppler = parabolicPeak(level(bin - 1, gate), 0, level(bin + 1, gate));
  const range =
    gate > 0 && gate < gates - 1
      ? parabolicPeak(level(bin, gate - 1), 0, level(bin, gate + 1))
      : { offset: 0, value: 0 };
  const power = centre * Math.exp(doppler.value + range.value);
  return {
    gate: gate + range.offset,
    bin: modulo(bin + doppler.offset, bins),
    power,
    ratio: power / powerMap.background(cell),
  };
}

/**
 * Turns each group of touching hits into one detection, interpolated in range and velocity, nearest first.
 * A group that is only a sidelobe of a stronger one is dropped.
 *
 * @example spectra.pipe(cfar({ pfa: 1e-6 }), cluster()).subscribe((map) => console.log(map.detections))
 */
export function cluster(): OperatorFunction<PowerMap, DetectedMap> {
  return map((powerMap) => {
    const { cpi, axes } = powerMap;
    const peaks = withoutSidelobes(
      strongestCells(powerMap).map((cell) => interpolatePeak(powerMap, cell)),
      axes,
    );
    const detections = peaks
      .sort((a, b) => a.gate - b.gate)
      .map(({ gate, bin, ratio }) => ({
        cpi,
        rangeM: rangeAt(axes, gate),
        velocityMps: velocityAt(axes, bin),
        sinrDb: toDb(ratio),
      }));
    return { ...powerMap, detections };
  });
}
