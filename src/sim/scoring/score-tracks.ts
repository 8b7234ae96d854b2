import { Matrix } from "ml-matrix";
import { mean } from "../../math/scalar.js";
import type { TrackerSettings } from "../../radar/stream/settings.js";
import type { Dwell } from "../../radar/stream/dwell.js";
import { type Fix, smoothed } from "../../radar/tracking/smooth.js";
import { pointOf, type TrackPoint, type TrackUpdate } from "../../radar/tracking/track.js";
import { vantageOf } from "../../radar/tracking/view.js";
import type { Target } from "../../scenario/scenario.js";
import { groundMotion } from "../world/points.js";
import type { GroundMotion } from "../world/routes.js";
import type { World } from "../world/world.js";
import { gospa } from "./gospa.js";

/** Metres. A track farther than this from a vehicle counts as false, and the vehicle as missed. */
export const GOSPA_CUTOFF = 200;

/** A confirmed track. */
export interface Track {
  /** From 1, in order of confirmation. */
  id: number;
  /** The id of the target that gave it most of its detections. Null for a false track, and where there is no truth. */
  target: string | null;
  /** One for each CPI that detected it or whose beam was on it, up to its last detection. Each draws on the whole track. */
  points: TrackPoint[];
}

/** Root-mean-square errors on the ground's axes. */
export interface TrackErrors {
  /** Along track, in metres. */
  xM: number;
  /** Across track. */
  yM: number;
  /** In m/s. */
  vxMps: number;
  /** In m/s. */
  vyMps: number;
}

/** How one processor's tracks compare with the truth. */
export interface TrackScore {
  /** Targets that the half-power beam was on at some time. */
  vehiclesInBeam: number;
  /** Targets that have a track. */
  vehiclesTracked: number;
  /** Tracks that are no target's. */
  falseTracks: number;
  /** Tracks beyond the first of any target. */
  brokenTracks: number;
  /** Over every point of every target's track. Null if there are none. */
  errors: TrackErrors | null;
  /** Over their last points. */
  finalErrors: TrackErrors | null;
  /** The mean over the CPIs of the GOSPA distance between the tracks and the vehicles in the beam, in metres. */
  gospaM: number;
}

interface Kept {
  fixes: Fix[];
  /** Detections by the target that they match. */
  votes: Map<string | null, number>;
}

function ownerOf({ votes }: Kept): string | null {
  const ranked = [...votes].sort(([, a], [, b]) => b - a);
  const total = ranked.reduce((count, [, own]) => count + own, 0);
  return 2 * ranked[0][1] >= total ? ranked[0][0] : null;
}

function rmsErrors(pairs: [TrackPoint, GroundMotion][]): TrackErrors | null {
  if (pairs.length === 0) return null;
  const rms = (key: keyof TrackErrors): number =>
    Math.sqrt(mean(pairs.map(([point, truth]) => (point[key] - truth[key]) ** 2)));
  return { xM: rms("xM"), yM: rms("yM"), vxMps: rms("vxMps"), vyMps: rms("vyMps") };
}

/** Keeps one processor's tracks, and tallies them against the truth. */
export class TrackLog {
  private readonly kept = new Map<number, Kept>();
  private readonly targets: Map<string, Target>;
  /** The targets in the beam, by the time of each CPI. */
  private readonly lit = new Map<number, readonly Target[]>();

  constructor(
    private readonly world: World,
    private readonly settings: TrackerSettings,
  ) {
    this.targets = new Map(world.scenario.targets.map((target) => [target.id, target]));
  }

  /** `matches` are the targets of the CPI's detections, and `inBeam` those that its half-power beam is on. */
  add(
    updates: readonly TrackUpdate[],
    dwell: Dwell,
    matches: readonly (string | null)[],
    inBeam: readonly Target[],
  ): void {
    const vantage = vantageOf(dwell);
    for (const { id, point, covariance, detection } of updates) {
      const kept: Kept = this.kept.get(id) ?? { fixes: [], votes: new Map() };
      this.kept.set(id, kept);
      const estimate = { mean: [point.xM, point.yM, point.vxMps, point.vyMps], covariance: new Matrix(covariance) };
      kept.fixes.push({ vantage, estimate, isCoasting: point.isCoasting });
      if (detection !== undefined) kept.votes.set(matches[detection], 1 + (kept.votes.get(matches[detection]) ?? 0));
    }
    this.lit.set(vantage.timeS, inBeam);
  }

  tracks(): Track[] {
    return [...this.kept].flatMap(([id, kept]) => {
      const points = smoothed(kept.fixes, this.settings).map(pointOf);
      return points.length > 0 ? [{ id, target: ownerOf(kept), points }] : [];
    });
  }

  score(tracks: readonly Track[]): TrackScore {
    const owned = tracks.flatMap(({ target, points }) => {
      const vehicle = this.targets.get(target ?? "");
      if (!vehicle) return [];
      return [
        points.map((point): [TrackPoint, GroundMotion] => [point, groundMotion(this.world, vehicle, point.timeS)]),
      ];
    });
    const vehiclesTracked = new Set(tracks.flatMap(({ target }) => target ?? [])).size;
    return {
      vehiclesInBeam: new Set([...this.lit.values()].flat()).size,
      vehiclesTracked,
      falseTracks: tracks.length - owned.length,
      brokenTracks: owned.length - vehiclesTracked,
      errors: rmsErrors(owned.flat()),
      finalErrors: rmsErrors(owned.flatMap((pairs) => pairs.slice(-1))),
      gospaM: this.meanGospa(tracks),
    };
  }

  private meanGospa(tracks: readonly Track[]): number {
    const moments = new Map(
      [...this.lit].map(([timeS, inBeam]) => [timeS, { vehicles: new Set(inBeam), places: [] as TrackPoint[] }]),
    );
    for (const { target, points } of tracks) {
      const vehicle = this.targets.get(target ?? "");
      for (const point of points) {
        moments.get(point.timeS)?.places.push(point);
        // A vehicle that is followed in the beam's skirt counts too, or its track would be false.
        if (vehicle) moments.get(point.timeS)?.vehicles.add(vehicle);
      }
    }
    const distances = [...moments].map(([timeS, { vehicles, places }]) => {
      const truths = [...vehicles].map((vehicle) => groundMotion(this.world, vehicle, timeS));
      return gospa(truths, places, GOSPA_CUTOFF);
    });
    return mean(distances) || 0;
  }
}
