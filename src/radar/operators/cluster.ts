import { map, type OperatorFunction } from "rxjs";
import { mean, modulo, parabolicPeak, quantile, toDb } from "../../math/scalar.js";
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

const BACKGROUND_CELLS = 48;

/**
 * The interference about a peak. The threshold's own training cells would cap the SINR near 30 dB, since they hold the
 * peak's range sidelobes; so this looks beyond those, and leaves out other targets.
 */
function interferenceAround(powerMap: PowerMap, cell: number): number {
  const { gates, compression } = powerMap.axes;
  const [gate, stride] = [cell % gates, compression.independentStride];
  const beyondSidelobes = (estimate: number): number => {
    const clear = Math.min(
      compression.length,
      compression.resolution * Math.max(3, Math.sqrt(powerMap.power[cell] / estimate)),
      0.4 * gates,
    );
    const cells = [];
    for (let offset = Math.ceil(clear); offset < gates && cells.length < BACKGROUND_CELLS; offset += stride) {
      if (gate - offset >= 0) cells.push(powerMap.power[cell - offset]);
      if (gate + offset < gates) cells.push(powerMap.power[cell + offset]);
    }
    const limit = 12 * quantile(cells, 0.5);
    return mean(cells.filter((value) => value <= limit)) || estimate;
  };
  // How far the sidelobes reach depends on the answer, so it is refined once.
  return beyondSidelobes(beyondSidelobes(powerMap.background(cell)));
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
    ratio: power / interferenceAround(powerMap, cell),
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
