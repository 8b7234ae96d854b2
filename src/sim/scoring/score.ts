import { degrees, radians, wrap } from "../../math/scalar.js";
import { gratingSine, lobeSine } from "../../radar/clutter-filter/beam-steering.js";
import { type Dwell, middleOf } from "../../radar/stream/dwell.js";
import { type cellCounts, type DetectedMap, type Detection, type MapAxes, rangeAt } from "../../radar/stream/maps.js";
import { processorOf } from "../../radar/clutter-filter/processors.js";
import type { ByProcessor, ProcessorName } from "../../radar/stream/settings.js";
import { moversAt } from "../echoes/simulator.js";
import { referenceSnr } from "../plan/link-budget.js";
import { groupsOf } from "../../support/groups.js";
import { lazy } from "../../support/memo.js";
import { fixedPointsAt } from "../world/land/buildings.js";
import type { PointState } from "../world/points.js";
import type { Plan } from "../plan/plan.js";
import type { Fix } from "../../radar/tracking/smooth.js";
import type { TrackPoint } from "../../radar/tracking/track.js";
import { scoreTracks, type Track, type TrackScore } from "./score-tracks.js";
import { isInBeam } from "./beam-passage.js";
import type { Target } from "../../scenario/scenario.js";
import type { World } from "../world/world.js";
import type { Flight } from "../../geometry/flight.js";
import { antennaCosines } from "../../geometry/pose.js";
import { flightOf } from "../../radar/stream/flight-of.js";
import { type Stamps, stampsOf } from "./stamps.js";

/** Where a target should appear in the middle of one CPI. */
export interface Truth {
  id: string;
  /** Folded into the unambiguous range about the window. */
  rangeM: number;
  /** Range rate with the platform's share, less what the radar takes out of its gate. */
  velocityMps: number;
  radialVelocityMps: number;
  azimuthDeg: number;
}

const truthOf = (flight: Flight, id: string, state: PointState): Truth => ({
  id,
  rangeM: state.apparentRange,
  velocityMps: state.rangeRate,
  radialVelocityMps: state.radialVelocity,
  azimuthDeg: degrees(flight.coneAngle(state.bearing, state.depression)),
});

export const truthAt = (world: World, dwell: Dwell, movers = moversAt(world, dwell)): Truth[] =>
  movers.map(({ id, state }) => truthOf(flightOf(dwell), id, state));

/** Whether a detection is a given target's, by the target's index. */
export type Matcher = (detection: Detection, target: number) => boolean;

/** With steered beams, a detection must lie within a beam's width of its target, or of a grating lobe on it. */
function isFromItsDirection(world: World, { azimuthDeg }: Detection, truth: Truth): boolean {
  const { sensor, wavelength, believed, ground } = world;
  const { positions, beamSines } = sensor;
  if (!positions || !beamSines || azimuthDeg === undefined) return true;
  const depression = ground.depression(truth.rangeM);
  const alongAntenna = (angleDeg: number): number =>
    antennaCosines(believed.azimuthOnCone(radians(angleDeg), depression), depression, believed.aim).ahead;
  const apart = alongAntenna(azimuthDeg) - alongAntenna(truth.azimuthDeg);
  return Math.abs(wrap(apart, gratingSine(positions, wavelength))) <= lobeSine(positions, wavelength);
}

/** With one channel, a detection that a stronger scatterer or building also accounts for is not the target's. */
export function matcherAt(
  world: World,
  dwell: Dwell,
  name: ProcessorName,
  axes: MapAxes,
  movers = moversAt(world, dwell),
): Matcher {
  const flight = flightOf(dwell);
  const states = movers.map(({ state }) => state);
  const truths = states.map((state) => truthOf(flight, "", state));
  const fixed = lazy(() => (processorOf(world.sensor, name).plain ? fixedPointsAt(world, dwell) : []));
  const strength = (state: PointState): number => state.rcs * referenceSnr(world, state.range, state.bearing);
  return (detection, target) =>
    !states[target].isInShadow &&
    isMatch(detection, truths[target], axes, states[target].extent) &&
    isFromItsDirection(world, detection, truths[target]) &&
    !fixed().some(
      (state) => isMatch(detection, truthOf(flight, "", state), axes) && strength(state) > strength(states[target]),
    );
}

const MATCH = { leastGates: 1.5, dopplerCells: 1.5 };

/** How far a detection may lie from its target: a resolution cell in range, and a tapered main lobe in velocity. */
export function matchTolerance(axes: MapAxes): { rangeM: number; velocityMps: number } {
  return {
    rangeM: Math.max(MATCH.leastGates, axes.compression.resolution) * axes.gateSpacing,
    velocityMps: (MATCH.dopplerCells * axes.velocityAmbiguity) / axes.window.length,
  };
}

const ambiguityOf = (detection: Detection, axes: MapAxes): number =>
  detection.velocityAmbiguityMps ?? axes.velocityAmbiguity;

/** A vehicle is matched anywhere along its `extent`. A wrong velocity matches only as a fold that the detection allows for. */
export function isMatch(detection: Detection, truth: Truth, axes: MapAxes, extent?: PointState["extent"]): boolean {
  const tolerance = matchTolerance(axes);
  const velocityError = wrap(detection.velocityMps - truth.velocityMps, ambiguityOf(detection, axes));
  const beyondRange = Math.abs(detection.rangeM - truth.rangeM) - Math.abs(extent?.range ?? 0) / 2;
  const beyondVelocity = Math.abs(velocityError) - Math.abs(extent?.rangeRate ?? 0) / 2;
  return beyondRange <= tolerance.rangeM && beyondVelocity <= tolerance.velocityMps;
}

/** Of the targets that a detection matches, the nearest in range. */
function nearestMatch(detection: Detection, truths: readonly Truth[], matches: Matcher): Truth | undefined {
  const distance = ({ rangeM }: Truth): number => Math.abs(detection.rangeM - rangeM);
  return truths.filter((_, i) => matches(detection, i)).sort((a, b) => distance(a) - distance(b))[0];
}

/** A detection, with the target that it matches. */
export interface ScoredDetection extends Detection, Stamps {
  /** Seconds from time zero to the middle of its CPI. */
  timeS: number;
  /** The true velocity may differ from `velocityMps` by any whole multiple of this. */
  velocityAmbiguityMps: number;
  /** The id of the target that it matches, or null. */
  target: string | null;
  /** Whether it matches only after adding a multiple of `velocityAmbiguityMps`. Null if it matches no target. */
  isFolded: boolean | null;
}

/** Why a target is not found. */
export interface Miss {
  /** `clutter left by` names the chief fault, for a target that would be found without any. `unexplained` is for one that the prediction expects to be found. */
  reason:
    | "too weak"
    | "in the notch"
    | "at a blind speed"
    | "masked"
    | "eclipsed"
    | "in shadow"
    | "outside the beam"
    | "outside the range window"
    | `clutter left by ${string}`
    | "unexplained";
  /** For `masked`: the neighbour's id, or the scatterer's key. */
  maskedBy: string | null;
}

/** How one target fared with one processor. */
export interface TargetResult {
  /** As in the scenario. */
  id: string;
  /** Of the `cpisInBeam`. For a target that the beam never reaches, of all the CPIs. */
  cpisDetected: number;
  /** The CPIs in which it lies in the range window and the half-power beam. */
  cpisInBeam: number;
  /** Those of them in which the terrain hides it. Absent without `site.elevation`. */
  cpisInShadow?: number;
  /** Measured in the nearest cell over its first CPIs in the beam, or on a site over some spread through them, detected or not. Null in a replay, with your own source, and for traffic. */
  sinrDb: number | null;
  /** Why it is detected in under half of its CPIs. Null if it is found, and in a replay. */
  miss: Miss | null;
}

/** Whether a target is detected in at least half of the CPIs that count for it, out of a run of `cpis`. */
export const isFound = ({ cpisDetected, cpisInBeam }: TargetResult, cpis: number): boolean =>
  cpisDetected > 0 && 2 * cpisDetected >= (cpisInBeam || cpis);

/** What one processor found. */
export interface ProcessorResult {
  /** Measured on the simulated clutter. Null where it has no meaning or cannot be measured. */
  clutterAttenuationDb: number | null;
  /** Range–Doppler cells, over all CPIs and beams. */
  cellsTested: number;
  /** Those of them that passed, before clustering. */
  cellsOverThreshold: number;
  /** Detections that match no target. Null where there is no truth to match. */
  falseAlarms: number | null;
  /** In order of CPI, and then of range. */
  detections: ScoredDetection[];
  /** In the scenario's order. */
  targets: TargetResult[];
  /** The confirmed tracks, if the scenario has a `tracking` section. */
  tracks?: Track[];
  /** With them, how they compare with the truth. Null where there is none. */
  tracking?: TrackScore | null;
}

/** Each processor's result, by its name. */
export type ProcessorResults = ByProcessor<ProcessorResult>;

/** What is scored of one processor's map. */
export type Outcome = Pick<DetectedMap, "axes" | "detections"> & ReturnType<typeof cellCounts>;

/** The target that at least half of a track's detections match. */
function ownerOf(matches: readonly (string | null)[]): string | null {
  return groupsOf(matches, (id) => id).find((votes) => 2 * votes.length >= matches.length)?.[0] ?? null;
}

/** Tallies each CPI's detections against the truth, and keeps none of the maps. */
export class Scorer {
  cpis = 0;
  private readonly tallies: ProcessorResult[];
  /** For each processor: the targets that each track's detections match. */
  private readonly votes: Map<number, (string | null)[]>[];
  private readonly lit = new Map<number, Target[]>();

  constructor(
    private readonly plan: Plan,
    private readonly hasTruth: boolean,
  ) {
    const { world, settings } = plan;
    this.votes = settings.processors.map(() => new Map());
    this.tallies = settings.processors.map(() => ({
      clutterAttenuationDb: null,
      cellsTested: 0,
      cellsOverThreshold: 0,
      falseAlarms: hasTruth ? 0 : null,
      detections: [],
      targets: world.scenario.targets.map(({ id }) => ({
        id,
        cpisDetected: 0,
        cpisInBeam: 0,
        ...(world.terrain && { cpisInShadow: 0 }),
        sinrDb: null,
        miss: null,
      })),
    }));
  }

  /** `maps` and any `updates` of tracks are in the order of the processors. */
  add(cpi: number, dwell: Dwell, maps: readonly Outcome[], updates?: (readonly Fix[])[]): void {
    const window = maps[0].axes;
    const world = this.plan
      .planAt(cpi, dwell.startS)
      .world.during(dwell, [rangeAt(window, 0), rangeAt(window, window.gates - 1)]);
    const movers = moversAt(world, dwell);
    const truths = truthAt(world, dwell, movers);
    const inBeam = movers.map(({ state }) => isInBeam(world, state));
    const stamps = stampsOf(world.scenario.platform);
    const timeS = middleOf(dwell);
    const isLit = (_: Target, i: number): boolean => inBeam[i] && !movers[i].state.isInShadow;
    if (updates) this.lit.set(timeS, this.plan.world.scenario.targets.filter(isLit));
    this.cpis++;
    maps.forEach(({ axes, detections, tested, passed }, processor) => {
      const tally = this.tallies[processor];
      const matches = matcherAt(world, dwell, this.plan.settings.processors[processor], axes, movers);
      tally.cellsTested += tested;
      tally.cellsOverThreshold += passed;
      tally.targets.forEach((target, i) => {
        // Detections through the sidelobes count only until the beam arrives.
        if (inBeam[i] && target.cpisInBeam++ === 0) target.cpisDetected = 0;
        if (!inBeam[i] && target.cpisInBeam > 0) return;
        if (inBeam[i] && movers[i].state.isInShadow) target.cpisInShadow = 1 + (target.cpisInShadow ?? 0);
        if (detections.some((detection) => matches(detection, i))) target.cpisDetected++;
      });
      const matched = detections.map((detection) => {
        const truth = nearestMatch(detection, truths, matches);
        const target = truth?.id ?? null;
        if (!truth && tally.falseAlarms !== null) tally.falseAlarms++;
        const velocityAmbiguityMps = ambiguityOf(detection, axes);
        const isFolded = truth ? Math.abs(detection.velocityMps - truth.velocityMps) > velocityAmbiguityMps / 2 : null;
        const timed = { ...detection, timeS };
        tally.detections.push({ ...timed, velocityAmbiguityMps, target, isFolded, ...stamps(timed) });
        return target;
      });
      for (const { id, detection } of updates?.[processor] ?? []) {
        const votes = this.votes[processor].get(id) ?? [];
        this.votes[processor].set(id, votes);
        if (detection !== undefined) votes.push(matched[detection]);
      }
    });
  }

  /** `paths` are each processor's finished tracks, if there was a tracker. */
  results(paths?: ReadonlyMap<number, TrackPoint[]>[]): ProcessorResults {
    const { world } = this.plan;
    const stamps = stampsOf(world.scenario.platform);
    paths?.forEach((own, processor) => {
      const tally = this.tallies[processor];
      tally.tracks = [...this.votes[processor]].flatMap(([id, votes]) => {
        const points = (own.get(id) ?? []).map((point) => ({ ...point, ...stamps(point) }));
        return points.length > 0 ? [{ id, target: ownerOf(votes), points }] : [];
      });
      tally.tracking = this.hasTruth ? scoreTracks(world, tally.tracks, tally.detections, this.lit) : null;
    });
    return Object.fromEntries(this.plan.settings.processors.map((name, i) => [name, this.tallies[i]]));
  }
}
