import { map, type OperatorFunction } from "rxjs";
import { toDb, wrap } from "../../math/scalar.js";
import {
  type DetectedMap,
  type Detection,
  type MapAxes,
  type PowerMap,
  rangeAt,
  timeOf,
  transformLength,
  velocityAt,
} from "../stream/maps.js";
import { chooseFold } from "./fold.js";
import type { ThresholdedMap } from "./ground-detector.js";
import { type Peak, peaksOf } from "./peaks.js";
import { isSidelobeOfInput, withoutSidelobes } from "./sidelobes.js";
import { isMover } from "./subspace-test.js";
import { demand, refuseOptions } from "../../support/arguments.js";

/** Metres: the longest lorry, and the widest gap between the parts of one that echo. */
const VEHICLE = { length: 25, gap: 6 };
/** The same gap in resolution cells, at least and at most. The second keeps an indoor radar's echoes apart. */
const GAP_CELLS = { least: 2, most: 8 };

/** A map with its detections, and with what estimation uses of it. */
export type PlottedMap = DetectedMap & ThresholdedMap;

/** The greatest gates from one part of a vehicle to the next, and from any part to any other. */
function vehicleGates({ compression: { resolution }, gateSpacing }: MapAxes): { gap: number; length: number } {
  const gap = Math.min(GAP_CELLS.most * resolution, Math.max(GAP_CELLS.least * resolution, VEHICLE.gap / gateSpacing));
  return { gap, length: VEHICLE.length / gateSpacing + resolution };
}

/** Single-linkage clustering. Peaks of one Doppler that chain along range within a vehicle's length give one plot. */
function onePerVehicle(peaks: readonly Peak[], axes: MapAxes): Peak[] {
  const { gap, length } = vehicleGates(axes);
  const period = transformLength(axes);
  const dopplerCell = period / axes.window.length;
  const vehicles: Peak[][] = [];
  for (const peak of peaks.toSorted((a, b) => a.gate - b.gate)) {
    const continues = (parts: Peak[]): boolean =>
      Math.abs(wrap(peak.bin - parts[0].bin, period)) <= dopplerCell &&
      peak.gate - parts[parts.length - 1].gate <= gap &&
      peak.gate - parts[0].gate <= length;
    const vehicle = vehicles.find(continues);
    if (vehicle) vehicle.push(peak);
    else vehicles.push([peak]);
  }
  return vehicles.map((parts) => parts.reduce((best, part) => (part.ratio > best.ratio ? part : best)));
}

const placeOf = (axes: MapAxes, { gate, bin }: Peak): { rangeM: number; velocityMps: number } => ({
  rangeM: rangeAt(axes, gate),
  velocityMps: velocityAt(axes, bin),
});

/** The peaks that are movers. They share the map's budget of false alarms, so the test is stricter where they are many. */
function moving(peaks: readonly Peak[], { axes, ground, snapshots, antenna }: ThresholdedMap): readonly Peak[] {
  if (!ground || !snapshots || !antenna) return peaks;
  const chance = ground.budget / peaks.length;
  const moves = (peak: Peak): boolean => {
    const { ratio, power, threshold = 0 } = peak;
    const hit = { ...placeOf(axes, peak), ratio, leastRatio: (ratio * threshold) / power };
    return isMover(snapshots, antenna, hit, chance);
  };
  return peaks.filter((peak) => !isSidelobeOfInput(peak, axes, snapshots) && (chance >= 1 || moves(peak)));
}

function detectionOf(peak: Peak, powerMap: ThresholdedMap): Detection {
  const { cpi, axes, snapshots, antenna } = powerMap;
  const place = placeOf(axes, peak);
  const isReadTwice = transformLength(axes) < axes.bins;
  return {
    cpi,
    timeS: timeOf(powerMap),
    ...place,
    velocityAmbiguityMps: axes.velocityAmbiguity,
    ...(isReadTwice && snapshots && antenna && chooseFold(snapshots, antenna, place)),
    sinrDb: toDb(peak.ratio),
  };
}

/**
 * Plot extraction: turns the hits into detections, interpolated in range and velocity, nearest first. A peak that is only
 * a sidelobe of a stronger one is blanked. After the `ground` detector a long vehicle gives one detection, and if the map
 * came from `filterClutter` with both states, still ground and buildings give none. Each map stands alone, and errors
 * and completion pass straight through.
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
  refuseOptions(arguments[0]);
  return map((powerMap: ThresholdedMap) => {
    demand(powerMap?.hits !== undefined, "cluster's input", powerMap, "`cfar` before it");
    const movers = moving(withoutSidelobes(peaksOf(powerMap), powerMap), powerMap);
    const plots = powerMap.ground ? onePerVehicle(movers, powerMap.axes) : movers;
    const detections = plots.map((peak) => detectionOf(peak, powerMap)).sort((a, b) => a.rangeM - b.rangeM);
    return { ...powerMap, detections };
  });
}
