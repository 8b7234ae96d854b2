import { defer, map, type OperatorFunction } from "rxjs";
import { InputError } from "../../support/input-error.js";
import { TRACKER_DEFAULTS, type TrackerSettings } from "../stream/settings.js";
import { type DetectedMap, rangeAt } from "../stream/maps.js";
import type { Plot } from "./forecast.js";
import { onTerrain, variancesOf } from "./polar.js";
import type { Fix } from "./smooth.js";
import { Tracker } from "./tracker.js";
import { View } from "./view.js";
import { demand, demandOptions, demandPositive, demandWhole } from "../../support/arguments.js";

/** Where a tracked vehicle is at one time, on the ground's axes. */
export interface TrackPoint {
  /** Seconds from time zero. */
  timeS: number;
  /** Metres along track from the platform's place at time zero. */
  xM: number;
  /** Metres across track, toward the side that the radar looks to. */
  yM: number;
  /** In m/s. */
  vxMps: number;
  /** In m/s. */
  vyMps: number;
  /** The standard deviation of `xM`. */
  xSigmaM: number;
  /** That of `yM`. */
  ySigmaM: number;
  /** That of `vxMps`. */
  vxSigmaMps: number;
  /** That of `vyMps`. */
  vySigmaMps: number;
  /** True if the beam was on it but did not detect it, so that this is only carried on from before. */
  isCoasting: boolean;
}

/** One confirmed track in one CPI. */
export interface TrackUpdate {
  /** From 1, in order of confirmation. */
  id: number;
  /** Its estimate. */
  point: TrackPoint;
  /** Of x, y, vx and vy, in that order. */
  covariance: number[][];
  /** The place in the map's `detections` of the one that it took. Absent while it coasts. */
  detection?: number;
}

/** What the tracker made of one CPI. */
export interface TrackedCpi {
  /** Its number. */
  cpi: number;
  /** The confirmed tracks that it detected, or that its beam was on. */
  tracks: TrackUpdate[];
}

/** What the tracker reads of a map. */
export type TrackerInput = Pick<DetectedMap, "cpi" | "dwell" | "axes" | "detections" | "beams" | "azimuthLikelihoods">;

export function pointOf({ estimate, vantage, detection }: Fix): TrackPoint {
  const { timeS } = vantage;
  const [xM, yM, vxMps, vyMps] = onTerrain(estimate.mean, vantage);
  const [xSigmaM, ySigmaM, vxSigmaMps, vySigmaMps] = variancesOf(estimate, vantage).map(Math.sqrt);
  return { timeS, xM, yM, vxMps, vyMps, xSigmaM, ySigmaM, vxSigmaMps, vySigmaMps, isCoasting: detection === undefined };
}

function updateOf(fix: Fix): TrackUpdate {
  const { id, estimate, detection } = fix;
  return { id, point: pointOf(fix), covariance: estimate.covariance.to2DArray(), detection };
}

/** What the tracker reads of each detection. */
const READ = [
  "rangeM",
  "rangeSigmaM",
  "velocityMps",
  "rangeRateMps",
  "velocitySigmaMps",
  "velocityAmbiguityMps",
  "xM",
  "yM",
  "crossRangeSigmaM",
] as const;

const UNPLACED = `the tracker needs a whole dwell, and detections with ${READ.join(", ")}; take maps from \`detect\`, with a plan's settings`;

/** A function that takes each CPI of one processor in turn. */
export function tracking(settings: TrackerSettings): (map: TrackerInput) => Fix[] {
  const tracker = new Tracker(settings);
  return (input) => {
    const isMap = Array.isArray(input?.detections);
    demand(isMap, "track's input", input, "one of the maps that `detect` gives for each CPI");
    const { dwell, axes, detections, beams, azimuthLikelihoods } = input;
    if (!dwell) throw new InputError(UNPLACED);
    const view = new View(dwell, [rangeAt(axes, 0), rangeAt(axes, axes.gates - 1)], beams !== undefined);
    const plots = detections.map((detection, i) => ({ ...detection, likelihood: azimuthLikelihoods?.[i] }) as Plot);
    const isWhole = (plot: Plot): boolean => READ.every((field) => Number.isFinite(plot[field]));
    if (!Number.isFinite(view.flight.course.xM) || !plots.every(isWhole)) throw new InputError(UNPLACED);
    return tracker.step(plots, view, dwell.durationS);
  };
}

/**
 * Follows one processor's detections as vehicles on the ground. Each subscription starts afresh. A CPI that is missing is
 * simply a longer step, and one that goes back in time ends the tracks that are ahead of it. Errors and completion pass
 * straight through.
 *
 * @param options - Changes to the defaults of the scenario's `tracking` section. A plan's `settings.tracking` will do.
 * @returns An operator from one processor's maps to the confirmed tracks of each CPI.
 * @throws `InputError` at once for a bad option, and in the stream for detections that `detect` did not place.
 * @see {@link detect}, which gives the maps, and {@link run}, which also scores the tracks.
 * @example
 * ```ts
 * import { detect, planScenario, pulses, track } from "dpca";
 * import { loadScenario } from "dpca/node";
 * import { last, map } from "rxjs";
 *
 * const plan = planScenario(loadScenario("slow-movers", { "processing.processors": ["dpca"] }));
 * pulses(plan)
 *   .pipe(detect(plan.settings), map(({ maps }) => maps[0]), track(), last())
 *   .subscribe(({ tracks }) => console.log(tracks.map(({ point }) => point)));
 * ```
 */
export function track(options: Partial<TrackerSettings> = {}): OperatorFunction<TrackerInput, TrackedCpi> {
  demandOptions(options, ["maxSpeed", "confirmHits", "acceleration", "coast", "revisit"]);
  const settings = { ...TRACKER_DEFAULTS, ...options };
  demandWhole("confirmHits", settings.confirmHits, 2);
  for (const key of ["maxSpeed", "acceleration"] as const) demandPositive(key, settings[key]);
  for (const key of ["coast", "revisit"] as const) demand(settings[key] >= 0, key, settings[key], "seconds, from 0");
  return (source) =>
    defer(() => {
      const follow = tracking(settings);
      return source.pipe(map((input) => ({ cpi: input?.cpi, tracks: follow(input).map(updateOf) })));
    });
}
