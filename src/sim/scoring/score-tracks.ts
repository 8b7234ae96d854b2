import { maximum, mean } from "../../math/scalar.js";
import type { TrackPoint } from "../../radar/tracking/track.js";
import type { Target } from "../../scenario/scenario.js";
import { groundMotion } from "../world/points.js";
import type { GroundMotion } from "../world/routes.js";
import type { World } from "../world/world.js";
import { gospa } from "./gospa.js";
import type { Stamps } from "./stamps.js";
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

type Pair = [TrackPoint, GroundMotion];

const isHeld = ([point, truth]: Pair): boolean => Math.hypot(point.xM - truth.xM, point.yM - truth.yM) < GOSPA_CUTOFF;

function rmsErrors(pairs: Pair[]): TrackErrors | null {
  if (pairs.length === 0) return null;
  const rms = (key: keyof TrackErrors): number =>
    Math.sqrt(mean(pairs.map(([point, truth]) => (point[key] - truth[key]) ** 2)));
  return { xM: rms("xM"), yM: rms("yM"), vxMps: rms("vxMps"), vyMps: rms("vyMps") };
}

/** The targets that the half-power beam is on, out of shadow, by the time of each CPI. */
export type Lit = ReadonlyMap<number, readonly Target[]>;

/** What scoring reads of a detection. */
type Hit = { timeS: number; target: string | null };

/** A track with its vehicle, if it has one, and with that vehicle's true motion at each of its points. */
type Paired = Track & { vehicle?: Target; pairs: Pair[] };

/** Between two of a track's points, the earlier stands. */
function holdsAt({ pairs }: Paired, timeS: number): boolean {
  const latest = pairs.findLast(([point]) => point.timeS <= timeS);
  return !!latest && isHeld(latest) && timeS <= pairs[pairs.length - 1][0].timeS;
}

/** Counted in CPIs. */
function heldShare(tracks: readonly Paired[], hits: readonly Hit[], lit: Lit): number | null {
  const moments = groupsOf(hits, ({ target }) => target).flatMap(([first]) => {
    const own = tracks.filter(({ target }) => target === first.target);
    const litAt = [...lit].flatMap(([timeS, inBeam]) => (inBeam.some(({ id }) => id === first.target) ? timeS : []));
    const lastS = maximum([-Infinity, ...litAt]);
    const times = [...lit.keys()].filter((timeS) => timeS >= first.timeS && timeS <= lastS);
    return times.map((timeS) => Number(own.some((track) => holdsAt(track, timeS))));
  });
  return moments.length > 0 ? mean(moments) : null;
}

function meanGospa(world: World, tracks: readonly Paired[], lit: Lit): number {
  const moments = new Map(
    [...lit].map(([timeS, inBeam]) => [timeS, { vehicles: new Set(inBeam), places: [] as TrackPoint[] }]),
  );
  for (const { vehicle, points } of tracks) {
    for (const point of points) {
      moments.get(point.timeS)?.places.push(point);
      // A vehicle that is followed in the beam's skirt counts too, or its track would be false.
      if (vehicle) moments.get(point.timeS)?.vehicles.add(vehicle);
    }
  }
  const distances = [...moments].map(([timeS, { vehicles, places }]) => {
    const truths = [...vehicles].map((vehicle) => groundMotion(world, vehicle, timeS));
    return gospa(truths, places, GOSPA_CUTOFF);
  });
  return mean(distances) || 0;
}

/** Compares one processor's tracks with the truth. `hits` are its detections, in order. */
export function scoreTracks(world: World, given: readonly Track[], hits: readonly Hit[], lit: Lit): TrackScore {
  const tracks = given.map((track): Paired => {
    const vehicle = world.scenario.targets.find(({ id }) => id === track.target);
    if (!vehicle) return { ...track, pairs: [] };
    return {
      ...track,
      vehicle,
      pairs: track.points.map((point) => [point, groundMotion(world, vehicle, point.timeS)]),
    };
  });
  const following = tracks.filter(({ pairs, points }) => 2 * pairs.filter(isHeld).length >= points.length);
  const vehiclesTracked = new Set(following.map(({ target }) => target)).size;
  return {
    vehiclesInBeam: new Set([...lit.values()].flat()).size,
    vehiclesTracked,
    heldShare: heldShare(tracks, hits, lit),
    falseTracks: tracks.length - following.length,
    brokenTracks: following.length - vehiclesTracked,
    errors: rmsErrors(following.flatMap(({ pairs }) => pairs)),
    finalErrors: rmsErrors(following.flatMap(({ pairs }) => pairs.slice(-1))),
    gospaM: meanGospa(world, tracks, lit),
  };
}
