import { cyclic, mean, modulo, parabolicPeak, quantile } from "../../math/scalar.js";
import type { MapAxes, PowerMap } from "../stream/maps.js";
import type { ThresholdedMap } from "./ground-detector.js";

/** A local maximum of a map, interpolated between its cells. */
export interface Peak {
  gate: number;
  bin: number;
  power: number;
  /** Power over the background. */
  ratio: number;
  /** The power that it had to pass, from a detector that has subtracted range sidelobes. */
  threshold?: number;
}

/** A peak's neighbour counts as at least this share of it, since one in a null would make the parabola far too sharp. */
const LEAST_NEIGHBOUR = 0.1;
/** Independent cells that measure the interference about a peak, both sides together. */
const BACKGROUND_CELLS = 48;
/** How far from a peak its background starts: at least so many resolution cells, and at most this share of the map. */
const CLEARANCE = { leastCells: 3, mostOfMap: 0.4 };
/** Cells over this multiple of the median hold other targets. Interference passes it once in 4,000 cells. */
const OTHER_TARGETS = 12;

/** The cells that touch one, and itself. Doppler wraps round; range does not. */
function touching({ bins, gates }: MapAxes, cell: number): number[] {
  const gate = cell % gates;
  const cells = [];
  for (let rows = -1; rows <= 1; rows++) {
    for (let step = gate > 0 ? -1 : 0; step <= 1 && gate + step < gates; step++)
      cells.push(cyclic(cell + rows * gates + step, bins * gates));
  }
  return cells;
}

/** The strongest cell of each group of touching hits. */
function strongestCells({ axes, hits, power }: PowerMap): number[] {
  const unvisited = new Set(hits);
  return hits.flatMap((seed) => {
    if (!unvisited.delete(seed)) return [];
    const group = [seed];
    for (const cell of group) group.push(...touching(axes, cell).filter((other) => unvisited.delete(other)));
    return [group.reduce((best, cell) => (power[cell] > power[best] ? cell : best))];
  });
}

/** Each hit that no touching hit outdoes. With range sidelobes gone, two such peaks in one group are two echoes. */
function localPeaks({ axes, hits }: PowerMap, power: Float32Array): number[] {
  const isHit = new Set(hits);
  return hits.filter((cell) => touching(axes, cell).every((other) => !isHit.has(other) || power[other] <= power[cell]));
}

/**
 * The interference about a peak. A textbook CFAR's training cells would cap the SINR near 30 dB, since they hold the
 * peak's range sidelobes; so this looks beyond those, and leaves out other targets.
 */
function interferenceAround(powerMap: PowerMap, cell: number): number {
  const { gates, compression } = powerMap.axes;
  const gate = cell % gates;
  const stride = compression.independentStride;
  const beyondSidelobes = (estimate: number): number => {
    // Sidelobes fall as the square of the distance, so they sink below the interference within √SINR cells.
    const sidelobeCells = Math.max(CLEARANCE.leastCells, Math.sqrt(powerMap.power[cell] / estimate));
    const clear = Math.min(compression.length, compression.resolution * sidelobeCells, CLEARANCE.mostOfMap * gates);
    const cells = [];
    for (let offset = Math.ceil(clear); offset < gates && cells.length < BACKGROUND_CELLS; offset += stride) {
      if (gate - offset >= 0) cells.push(powerMap.power[cell - offset]);
      if (gate + offset < gates) cells.push(powerMap.power[cell + offset]);
    }
    const limit = OTHER_TARGETS * quantile(cells, 1 / 2);
    return mean(cells.filter((value) => value <= limit)) || estimate;
  };
  // How far the sidelobes reach depends on the answer, so it is refined once.
  return beyondSidelobes(beyondSidelobes(powerMap.background(cell)));
}

/** Fits parabolas to the logarithm of power, which is near exact for a tapered main lobe. */
function interpolate({ gates, bins }: MapAxes, powers: Float32Array, cell: number): Omit<Peak, "ratio"> {
  const gate = cell % gates;
  const level = (step: number): number =>
    Math.log(Math.max(LEAST_NEIGHBOUR, powers[modulo(cell + step, powers.length)] / powers[cell]));
  const doppler = parabolicPeak(level(-gates), 0, level(gates));
  const range = gate > 0 && gate < gates - 1 ? parabolicPeak(level(-1), 0, level(1)) : { offset: 0, value: 0 };
  return {
    gate: gate + range.offset,
    bin: modulo(Math.floor(cell / gates) + doppler.offset, bins),
    power: powers[cell] * Math.exp(doppler.value + range.value),
  };
}

/** The peaks among a map's hits. */
export function peaksOf(powerMap: ThresholdedMap): Peak[] {
  const { axes, ground } = powerMap;
  if (!ground) {
    return strongestCells(powerMap).map((cell) => {
      const peak = interpolate(axes, powerMap.power, cell);
      return { ...peak, ratio: peak.power / interferenceAround(powerMap, cell) };
    });
  }
  return localPeaks(powerMap, ground.map.restored).map((cell) => {
    const peak = interpolate(axes, ground.map.restored, cell);
    return { ...peak, ratio: peak.power / powerMap.background(cell), threshold: ground.threshold(cell) };
  });
}
