import { degrees, wrap } from "../math/scalar.js";
import type { ProcessedCpi } from "../radar/detect.js";
import type { Detection, MapAxes } from "../radar/maps.js";
import type { ProcessorName } from "../radar/settings.js";
import { moversAt } from "./echoes/simulator.js";
import type { World } from "./world/world.js";

/** Where a target should appear in the middle of one CPI. */
export interface Truth {
  id: string;
  /** Folded into the unambiguous range about the window. */
  rangeM: number;
  /** Range rate with the platform's share, as Doppler reads it. */
  velocityMps: number;
  radialVelocityMps: number;
  azimuthDeg: number;
}

export function truthAt(world: World, cpi: number): Truth[] {
  return moversAt(world, cpi).map(({ id, state }) => ({
    id,
    rangeM: state.apparentRange,
    velocityMps: state.rangeRate,
    radialVelocityMps: state.radialVelocity,
    azimuthDeg: degrees(Math.asin(Math.cos(state.depression) * Math.sin(state.bearing))),
  }));
}

/** How far a detection may lie from its target: a resolution cell in range, and a tapered main lobe in velocity. */
function matchTolerance(axes: MapAxes): { rangeM: number; velocityMps: number } {
  return {
    rangeM: Math.max(1.5, axes.compression.resolution) * axes.gateSpacing,
    velocityMps: (1.5 * axes.velocityAmbiguity) / axes.window.length,
  };
}

export function isMatch(detection: Detection, truth: Truth, axes: MapAxes): boolean {
  const tolerance = matchTolerance(axes);
  const velocityError = wrap(detection.velocityMps - truth.velocityMps, axes.velocityAmbiguity);
  return (
    Math.abs(detection.rangeM - truth.rangeM) <= tolerance.rangeM && Math.abs(velocityError) <= tolerance.velocityMps
  );
}

export interface ScoredDetection extends Detection {
  /** The id of the target that it matches, or null. */
  target: string | null;
}

export interface ProcessorResult {
  /** Measured on the simulated clutter. Null where it has no meaning or cannot be measured. */
  clutterAttenuationDb: number | null;
  cellsTested: number;
  cellsOverThreshold: number;
  /** Detections that match no target. Null where there is no truth to match. */
  falseAlarms: number | null;
  detections: ScoredDetection[];
  /** `sinrDb` is measured in the nearest cell over the first CPIs, detected or not. Null in a replay. */
  targets: { id: string; cpisDetected: number; sinrDb: number | null }[];
}

export type ProcessorResults = Partial<Record<ProcessorName, ProcessorResult>>;

/** Tallies each CPI's detections against the truth, and keeps none of the maps. */
export class Scorer {
  cpis = 0;
  private readonly tallies: ProcessorResult[];

  constructor(
    private readonly world: World,
    private readonly names: readonly ProcessorName[],
    hasTruth = true,
  ) {
    this.tallies = names.map(() => ({
      clutterAttenuationDb: null,
      cellsTested: 0,
      cellsOverThreshold: 0,
      falseAlarms: hasTruth ? 0 : null,
      detections: [],
      targets: world.scenario.targets.map(({ id }) => ({ id, cpisDetected: 0, sinrDb: null })),
    }));
  }

  add({ cpi, maps }: ProcessedCpi): void {
    const truths = truthAt(this.world, cpi);
    this.cpis++;
    maps.forEach(({ axes, power, hits, detections }, processor) => {
      const tally = this.tallies[processor];
      tally.cellsTested += power.length;
      tally.cellsOverThreshold += hits.length;
      truths.forEach(
        (truth, i) =>
          (tally.targets[i].cpisDetected += Number(detections.some((detection) => isMatch(detection, truth, axes)))),
      );
      for (const detection of detections) {
        const target = truths.find((truth) => isMatch(detection, truth, axes))?.id ?? null;
        if (target === null && tally.falseAlarms !== null) tally.falseAlarms++;
        tally.detections.push({ ...detection, target });
      }
    });
  }

  results(): ProcessorResults {
    return Object.fromEntries(this.names.map((name, i) => [name, this.tallies[i]]));
  }
}
