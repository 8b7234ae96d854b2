import { map, type OperatorFunction } from "rxjs";
import { extended } from "../../support/extended.js";
import { demand } from "../stream/arguments.js";
import { mean, modulo, parabolicPeak, quantile, toDb } from "../../math/scalar.js";
import { reviewPeaks } from "./review.js";
import { type Peak, withoutSidelobes } from "./sidelobes.js";
import { type Cleaned, type DetectedMap, type PowerMap, rangeAt, timeOf } from "../stream/maps.js";

/** The strongest cell of each group of touching hits. Doppler wraps round; range does not. */
function strongestCells({ axes: { gates, bins }, hits, power }: PowerMap): number[] {
  const unvisited = new Set(hits);
  const strongest = [];
  for (const seed of hits) {
    if (!unvisited.delete(seed)) continue;
    const group = [seed];
    for (const cell of group) {
      const bin = Math.floor(cell / gates);
      const gate = cell % gates;
      for (let b = bin - 1; b <= bin + 1; b++) {
        for (let g = Math.max(0, gate - 1); g <= Math.min(gates - 1, gate + 1); g++) {
          const other = modulo(b, bins) * gates + g;
          if (unvisited.delete(other)) group.push(other);
        }
      }
    }
    strongest.push(group.reduce((best, cell) => (power[cell] > power[best] ? cell : best)));
  }
  return strongest;
}

/** Each hit that no touching hit outdoes. With range sidelobes gone, two such peaks in one group are two echoes. */
function localPeaks({ axes: { gates, bins }, hits }: PowerMap, echo: (cell: number) => number): number[] {
  const isHit = new Set(hits);
  return hits.filter((cell) => {
    const bin = Math.floor(cell / gates);
    const gate = cell % gates;
    for (let b = bin - 1; b <= bin + 1; b++) {
      for (let g = Math.max(0, gate - 1); g <= Math.min(gates - 1, gate + 1); g++) {
        const other = modulo(b, bins) * gates + g;
        if (isHit.has(other) && echo(other) > echo(cell)) return false;
      }
    }
    return true;
  });
}

/** An echo is plain to see in a cell that holds this many times its background. */
const PLAIN_TO_SEE = 8;

/** An echo in strong ground may pass the threshold only in its skirt. This climbs in Doppler toward its true peak. */
function summit(powerMap: PowerMap, echo: (cell: number) => number, start: number): number {
  const { gates, bins } = powerMap.axes;
  let cell = start;
  while (true) {
    const beside = [-gates, gates].map((step) => modulo(cell + step, bins * gates));
    const higher = beside.find(
      (other) => echo(other) > echo(cell) && echo(other) > PLAIN_TO_SEE * powerMap.background(other),
    );
    if (higher === undefined) return cell;
    cell = higher;
  }
}

/** Independent cells that measure the interference about a peak, both sides together. */
const BACKGROUND_CELLS = 48;

/** How far from a peak its background starts: at least so many resolution cells, and at most this share of the map. */
const CLEARANCE = { leastCells: 3, mostOfMap: 0.4 };

/** A peak's neighbour counts as at least this share of it, since one in a null would make the parabola far too sharp. */
const LEAST_NEIGHBOUR = 0.1;

/** Cells over this multiple of the median hold other targets. Interference passes it once in 4,000 cells. */
const OTHER_TARGETS = 12;

/**
 * The interference about a peak. The threshold's own training cells would cap the SINR near 30 dB, since they hold the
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
    const median = quantile(cells, 0.5);
    const limit = OTHER_TARGETS * median;
    return mean(cells.filter((value) => value <= limit)) || estimate;
  };
  // How far the sidelobes reach depends on the answer, so it is refined once.
  return beyondSidelobes(beyondSidelobes(powerMap.background(cell)));
}

/** Fits parabolas to the logarithm of power, which is near exact for a tapered main lobe. */
function interpolatePeak(powerMap: PowerMap, cell: number): Peak {
  const { gates, bins } = powerMap.axes;
  const bin = Math.floor(cell / gates);
  const gate = cell % gates;
  const { cleaned } = powerMap;
  const echo = cleaned?.echo ?? ((other: number): number => powerMap.power[other]);
  const centre = echo(cell);
  const level = (b: number, g: number): number =>
    Math.log(Math.max(LEAST_NEIGHBOUR, echo(modulo(b, bins) * gates + g) / centre));
  const doppler = parabolicPeak(level(bin - 1, gate), 0, level(bin + 1, gate));
  const hasBothNeighbours = gate > 0 && gate < gates - 1;
  const range = hasBothNeighbours
    ? parabolicPeak(level(bin, gate - 1), 0, level(bin, gate + 1))
    : { offset: 0, value: 0 };
  const power = centre * Math.exp(doppler.value + range.value);
  return {
    gate: gate + range.offset,
    bin: modulo(bin + doppler.offset, bins),
    power,
    ratio: power / (cleaned ? powerMap.background(cell) : interferenceAround(powerMap, cell)),
  };
}

/** It has the strength of the cell that passed, at the velocity of the echo's own peak. */
function cleanedPeak(powerMap: PowerMap, { echo, threshold }: Cleaned, cell: number): Peak {
  const { bin } = interpolatePeak(powerMap, summit(powerMap, echo, cell));
  const { gate, power, ratio } = interpolatePeak(powerMap, cell);
  return { gate, bin, power, ratio, threshold: threshold(cell) };
}

/**
 * Turns each group of touching hits into one detection, interpolated in range and velocity, nearest first.
 * A group that is only a sidelobe of a stronger one is dropped. So is a building, after the `ground` detector, if the
 * map came from `filterClutter` with both states. Each map stands alone, and errors and completion pass straight through.
 *
 * @returns An operator from maps with hits to maps with detections.
 * @see {@link cfar}, which finds the hits.
 * @example
 * ```ts
 * import { cancelDpca, cfar, cluster, compress, dopplerFilter, planScenario, pulses } from "dpca";
 * import { loadScenario } from "dpca/node";
 *
 * const plan = planScenario(loadScenario("slow-movers", { "radar.cpis": 1 }));
 * pulses(plan)
 *   .pipe(compress(plan.settings.waveform), cancelDpca({ lag: 1 }), dopplerFilter(), cfar({ pfa: 1e-6 }), cluster())
 *   .subscribe(({ detections }) => console.log(detections));
 * ```
 */
export function cluster(): OperatorFunction<PowerMap, DetectedMap> {
  return map((powerMap) => {
    demand(powerMap?.hits !== undefined, "cluster's input", powerMap, "`cfar` before it");
    const { cpi, axes, cleaned } = powerMap;
    const cells = cleaned ? localPeaks(powerMap, cleaned.echo) : strongestCells(powerMap);
    const peaks = withoutSidelobes(
      cells.map((cell) => (cleaned ? cleanedPeak(powerMap, cleaned, cell) : interpolatePeak(powerMap, cell))),
      powerMap,
    );
    const detections = reviewPeaks(peaks, powerMap)
      .sort((a, b) => a.peak.gate - b.peak.gate)
      .map(({ peak, velocityMps, velocityAmbiguityMps }) => ({
        cpi,
        timeS: timeOf(powerMap),
        rangeM: rangeAt(axes, peak.gate),
        velocityMps,
        velocityAmbiguityMps,
        sinrDb: toDb(peak.ratio),
      }));
    return extended(powerMap, { detections });
  });
}
