import { degrees, wrap } from "../../math/scalar.js";
import type { ProcessedCpi } from "../../radar/detect.js";
import type { Detection, MapAxes } from "../../radar/stream/maps.js";
import { PROCESSORS } from "../../radar/processors.js";
import type { ProcessorName } from "../../radar/settings.js";
import { moversAt } from "../echoes/simulator.js";
import { referenceSnr } from "../plan/link-budget.js";
import { type PointState, pointState } from "../world/points.js";
import { isInBeam } from "./beam-passage.js";
import type { World } from "../world/world.js";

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

const truthOf = (id: string, state: PointState): Truth => ({
  id,
  rangeM: state.apparentRange,
  velocityMps: state.rangeRate,
  radialVelocityMps: state.radialVelocity,
  azimuthDeg: degrees(Math.asin(Math.cos(state.depression) * Math.sin(state.bearing))),
});

export const truthAt = (world: World, cpi: number): Truth[] =>
  moversAt(world, cpi).map(({ id, state }) => truthOf(id, state));

/** Whether a detection is a given target's, by the target's index. */
export type Matcher = (detection: Detection, target: number) => boolean;

/** With one channel, a detection that a stronger fixed scatterer also accounts for is that scatterer's. */
export function matcherAt(world: World, cpi: number, name: ProcessorName, axes: MapAxes): Matcher {
  const states = moversAt(world, cpi).map(({ state }) => state);
  const truths = states.map((state) => truthOf("", state));
  const scatterers = PROCESSORS[name].plain ? (world.scenario.clutter?.scatterers ?? []) : [];
  const fixed = scatterers.map((point) => pointState(world, point, cpi));
  const strength = (state: PointState): number => state.rcs * referenceSnr(world, state.range, state.bearing);
  return (detection, target) =>
    isMatch(detection, truths[target], axes) &&
    !fixed.some((state) => isMatch(detection, truthOf("", state), axes) && strength(state) > strength(states[target]));
}

/** How far a detection may lie from its target: a resolution cell in range, and a tapered main lobe in velocity. */
export function matchTolerance(axes: MapAxes): { rangeM: number; velocityMps: number } {
  return {
    rangeM: Math.max(1.5, axes.compression.resolution) * axes.gateSpacing,
    velocityMps: (1.5 * axes.velocityAmbiguity) / axes.window.length,
  };
}

/** A wrong velocity matches only as a fold that the detection itself allows for. */
export function isMatch(detection: Detection, truth: Truth, axes: MapAxes): boolean {
  const tolerance = matchTolerance(axes);
  const velocityError = wrap(detection.velocityMps - truth.velocityMps, detection.velocityAmbiguityMps);
  return (
    Math.abs(detection.rangeM - truth.rangeM) <= tolerance.rangeM && Math.abs(velocityError) <= tolerance.velocityMps
  );
}

/** Of the targets that a detection matches, the nearest in range. */
function nearestMatch(detection: Detection, truths: readonly Truth[], matches: Matcher): Truth | undefined {
  const distance = ({ rangeM }: Truth): number => Math.abs(detection.rangeM - rangeM);
  return truths.filter((_, i) => matches(detection, i)).sort((a, b) => distance(a) - distance(b))[0];
}

export interface ScoredDetection extends Detection {
  /** The id of the target that it matches, or null. */
  target: string | null;
  /** Whether it matches only after adding a multiple of `velocityAmbiguityMps`. Null if it matches no target. */
  isFolded: boolean | null;
}

/** Why a target is not found. */
export interface Miss {
  /** `unexplained` is for a target that the prediction expects to be found. */
  reason:
    | "too weak"
    | "in the notch"
    | "at a blind speed"
    | "masked"
    | "outside the beam"
    | "outside the range window"
    | "unexplained";
  /** For `masked`: the neighbour's id, or the scatterer's key. */
  maskedBy: string | null;
}

export interface TargetResult {
  id: string;
  /** Of the `cpisInBeam`. For a target that the beam never reaches, of all the CPIs. */
  cpisDetected: number;
  /** The CPIs in which it lies in the range window and the half-power beam. */
  cpisInBeam: number;
  /** Measured in the nearest cell over its first CPIs in the beam, detected or not. Null in a replay. */
  sinrDb: number | null;
  /** Why it is detected in under half of its CPIs. Null if it is found, and in a replay. */
  miss: Miss | null;
}

/** Whether a target is detected in at least half of the CPIs that count for it, out of a run of `cpis`. */
export const isFound = ({ cpisDetected, cpisInBeam }: TargetResult, cpis: number): boolean =>
  cpisDetected > 0 && 2 * cpisDetected >= (cpisInBeam || cpis);

export interface ProcessorResult {
  /** Measured on the simulated clutter. Null where it has no meaning or cannot be measured. */
  clutterAttenuationDb: number | null;
  cellsTested: number;
  cellsOverThreshold: number;
  /** Detections that match no target. Null where there is no truth to match. */
  falseAlarms: number | null;
  detections: ScoredDetection[];
  targets: TargetResult[];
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
      targets: world.scenario.targets.map(({ id }) => ({
        id,
        cpisDetected: 0,
        cpisInBeam: 0,
        sinrDb: null,
        miss: null,
      })),
    }));
  }

  add({ cpi, maps }: ProcessedCpi): void {
    const truths = truthAt(this.world, cpi);
    const inBeam = moversAt(this.world, cpi).map(({ state }) => isInBeam(this.world, state));
    this.cpis++;
    maps.forEach(({ axes, power, hits, detections }, processor) => {
      const tally = this.tallies[processor];
      const matches = matcherAt(this.world, cpi, this.names[processor], axes);
      tally.cellsTested += power.length;
      tally.cellsOverThreshold += hits.length;
      tally.targets.forEach((target, i) => {
        // Detections through the sidelobes count only until the beam arrives.
        if (inBeam[i] && target.cpisInBeam++ === 0) target.cpisDetected = 0;
        if (!inBeam[i] && target.cpisInBeam > 0) return;
        if (detections.some((detection) => matches(detection, i))) target.cpisDetected++;
      });
      for (const detection of detections) {
        const truth = nearestMatch(detection, truths, matches);
        if (!truth && tally.falseAlarms !== null) tally.falseAlarms++;
        const isFolded = truth
          ? Math.abs(detection.velocityMps - truth.velocityMps) > detection.velocityAmbiguityMps / 2
          : null;
        tally.detections.push({ ...detection, target: truth?.id ?? null, isFolded });
      }
    });
  }

  results(): ProcessorResults {
    return Object.fromEntries(this.names.map((name, i) => [name, this.tallies[i]]));
  }
}
