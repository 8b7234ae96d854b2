import { maximum, mean } from "../../math/scalar.js";
import type { TrackPoint, TrackUpdate } from "../../radar/tracking/track.js";
import type { Target } from "../../scenario/scenario.js";
import { groundMotion } from "../world/points.js";
import type { GroundMotion } from "../world/routes.js";
import type { World } from "../world/world.js";
import { gospa } from "./gospa.js";
import { type Stamps, stampsOf } from "./stamps.js";
import { groupsOf } from "../../support/groups.js";

/** Metres. A track farther than this from a vehicle counts as false, and the vehicle as missed. */
export const GOSPA_CUTOFF = 200;

/** A confirmed track. */
export interface Track {
  /** From 1, in order of confirmation. */
  id: number;
  /** The id of the target that gave it most of its detections. Null if none did, and where there is no truth. */
  target: string | null;
  /** One for each CPI that detected it or whose beam was on it, up to its last detection. Each draws on the whole track. */
  points: (TrackPoint & Stamps)[];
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
  /** Targets that the half-power beam was on at some time, out of shadow. */
  vehiclesInBeam: number;
  /** Targets with a track that follows them: one that is within the GOSPA cut-off at half of its points or more. */
  vehiclesTracked: number;
  /**
   * The share of the vehicles' time for which a track was within that cut-off. Each one's time runs from its first
   * detection until the beam last leaves it. Null if none was detected before that.
   */
  heldShare: number | null;
  /** Tracks that follow no target. */
  falseTracks: number;
  /** Tracks beyond the first of any target. */
  brokenTracks: number;
  /** Over every point of the tracks that follow a target. Null if there are none. */
  errors: TrackErrors | null;
  /** Over their last points. */
  finalErrors: TrackErrors | null;
  /** The mean over the CPIs of the GOSPA distance between the tracks and the vehicles in the beam, in metres. */
  gospaM: number;
}

/** The target that at least half of a track's detections match. */
function ownerOf(matches: readonly (string | null)[]): string | null {
  return groupsOf(matches, (id) => id).find((votes) => 2 * votes.length >= matches.length)?.[0] ?? null;
}

type Pair = [TrackPoint, GroundMotion];

const isHeld = ([point, truth]: Pair): boolean => Math.hypot(point.xM - truth.xM, point.yM - truth.yM) < GOSPA_CUTOFF;

function rmsErrors(pairs: Pair[]): TrackErrors | null {
  if (pairs.length === 0) return null;
  const rms = (key: keyof TrackErrors): number =>
    Math.sqrt(mean(pairs.map(([point, truth]) => (point[key] - truth[key]) ** 2)));
  return { xM: rms("xM"), yM: rms("yM"), vxMps: rms("vxMps"), vyMps: rms("vyMps") };
}

/** Tallies one processor's tracks against the truth. */
export class TrackScorer {
  /** The targets that each track's detections match. */
  private readonly votes = new Map<number, (string | null)[]>();
  private readonly targets: Map<string, Target>;
  /** The targets in the beam, by the time of each CPI. */
  private readonly lit = new Map<number, readonly Target[]>();
  /** When each target was first detected. */
  private readonly firstSeen = new Map<string, number>();

  constructor(private readonly world: World) {
    this.targets = new Map(world.scenario.targets.map((target) => [target.id, target]));
  }

  /** `matches` are the targets of the CPI's detections, and `inBeam` those that its half-power beam is on. */
  add(updates: readonly TrackUpdate[], timeS: number, matches: readonly (string | null)[], inBeam: Target[]): void {
    for (const { id, detection } of updates) {
      const votes = this.votes.get(id) ?? [];
      this.votes.set(id, votes);
      if (detection !== undefined) votes.push(matches[detection]);
    }
    for (const id of matches) if (id !== null && !this.firstSeen.has(id)) this.firstSeen.set(id, timeS);
    this.lit.set(timeS, inBeam);
  }

  /** Gives each path the target that most of its detections matched. */
  label(paths: ReadonlyMap<number, TrackPoint[]>): Track[] {
    const stamps = stampsOf(this.world.scenario.platform);
    return [...this.votes].flatMap(([id, votes]) => {
      const points = (paths.get(id) ?? []).map((point) => ({ ...point, ...stamps(point) }));
      return points.length > 0 ? [{ id, target: ownerOf(votes), points }] : [];
    });
  }

  score(tracks: readonly Track[]): TrackScore {
    const following = tracks.filter((track) => 2 * this.pairsOf(track).filter(isHeld).length >= track.points.length);
    const owned = following.map((track) => this.pairsOf(track));
    const vehiclesTracked = new Set(following.map(({ target }) => target)).size;
    return {
      vehiclesInBeam: new Set([...this.lit.values()].flat()).size,
      vehiclesTracked,
      heldShare: this.heldShare(tracks),
      falseTracks: tracks.length - owned.length,
      brokenTracks: owned.length - vehiclesTracked,
      errors: rmsErrors(owned.flat()),
      finalErrors: rmsErrors(owned.flatMap((pairs) => pairs.slice(-1))),
      gospaM: this.meanGospa(tracks),
    };
  }

  /** Each point of a track with its target's true motion. Empty if it has no target. */
  private pairsOf({ target, points }: Track): Pair[] {
    const vehicle = this.targets.get(target ?? "");
    return vehicle ? points.map((point) => [point, groundMotion(this.world, vehicle, point.timeS)]) : [];
  }

  /** Counted in CPIs. Between two of a track's points, the earlier stands. */
  private heldShare(tracks: readonly Track[]): number | null {
    const moments = [...this.firstSeen].flatMap(([id, firstS]) => {
      const own = tracks.filter(({ target }) => target === id).map((track) => this.pairsOf(track));
      const litAt = [...this.lit].flatMap(([timeS, inBeam]) => (inBeam.some((each) => each.id === id) ? timeS : []));
      const lastS = maximum([-Infinity, ...litAt]);
      const holds = (pairs: Pair[], timeS: number): boolean => {
        const latest = pairs.findLast(([point]) => point.timeS <= timeS);
        return !!latest && isHeld(latest) && timeS <= pairs[pairs.length - 1][0].timeS;
      };
      const times = [...this.lit.keys()].filter((timeS) => timeS >= firstS && timeS <= lastS);
      return times.map((timeS) => Number(own.some((pairs) => holds(pairs, timeS))));
    });
    return moments.length > 0 ? mean(moments) : null;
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
