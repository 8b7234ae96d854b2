import { significant } from "../../math/scalar.js";
import { GOSPA_CUTOFF } from "../../sim/scoring/score-tracks.js";
import type { RunResult } from "../../studies/run/process.js";
import { counted, fixed, labelOf, type Table } from "./words.js";
import { percent } from "../units.js";

/** Tracks that are listed for each processor. */
const MOST_ROWS = 12;

type Tracked = Pick<RunResult, "processors">;

/** Rounded down, so that only a whole share reads as 100%. */
const percentText = (share: number | null): string => (share === null ? "–" : `${Math.floor(percent(share))}%`);

/** The outcome of tracking in one sentence, best processor first. Undefined without a tracker. */
export function trackVerdict({ processors }: Tracked): string | undefined {
  const entries = Object.entries(processors).filter(([, { tracks }]) => tracks);
  if (entries.length === 0) return undefined;
  const ranked = entries.toSorted(([, a], [, b]) => (a.tracking?.gospaM ?? 0) - (b.tracking?.gospaM ?? 0));
  // A vehicle may be tracked in the beam's skirt alone.
  const reached = Math.max(
    ...entries.flatMap(([, { tracking }]) => [tracking?.vehiclesInBeam ?? 0, tracking?.vehiclesTracked ?? 0]),
  );
  const clauses = ranked.map(([name, { tracks = [], tracking, targets }]) => {
    if (!tracking || targets.length === 0) return `${labelOf(name)} confirms ${counted(tracks.length, "track")}`;
    const { vehiclesTracked, heldShare, finalErrors: errors } = tracking;
    const held =
      vehiclesTracked > 0 && heldShare !== null ? `, and holds them for ${percentText(heldShare)} of their time` : "";
    const placed = errors ? `, to ${significant(Math.hypot(errors.xM, errors.yM), 2)} m` : "";
    const vehicles = `${counted(reached, "vehicle")}${reached < targets.length ? " in view" : ""}`;
    return `${labelOf(name)} tracks ${vehiclesTracked} of ${vehicles}${placed}${held}`;
  });
  return `${clauses.join("; ")}.`;
}

/** The processors' tracks against the truth. Undefined without both. */
export function trackScoreTable({ processors }: Tracked): Table | undefined {
  const rows = Object.entries(processors).flatMap(([name, { tracking }]) => {
    if (!tracking) return [];
    const { vehiclesTracked, heldShare, falseTracks, brokenTracks, finalErrors: errors, gospaM } = tracking;
    const places = [errors?.xM, errors?.yM].map((error) => fixed(error, 1, "m"));
    const speeds = [errors?.vxMps, errors?.vyMps].map((error) => fixed(error, 2, "m/s"));
    const counts = [vehiclesTracked, falseTracks, brokenTracks].map(String);
    return [[name, ...counts, percentText(heldShare), ...places, ...speeds, fixed(gospaM, 0, "m")]];
  });
  const header = [
    "Tracks of",
    "Tracked",
    "False",
    "Broken",
    "Held",
    "x error",
    "y error",
    "vx error",
    "vy error",
    "GOSPA",
  ];
  return rows.length > 0 ? [header, ...rows] : undefined;
}

export function trackScoreSentence(result: Tracked): string | undefined {
  if (!trackScoreTable(result)) return undefined;
  return `Errors are rms over the tracks' last points; x is along the track at time zero, and y across it. GOSPA adds the errors of place, missed vehicles and false tracks into one distance, with a cut-off of ${GOSPA_CUTOFF} m. A vehicle is held while a track is that near it.`;
}

/** Where there is no truth: the longest tracks, as they end. */
export function trackList({ processors }: Tracked): Table | undefined {
  const rows = Object.entries(processors).flatMap(([name, { tracks = [], tracking }]) =>
    (tracking ? [] : tracks)
      .toSorted((a, b) => b.points.length - a.points.length)
      .slice(0, MOST_ROWS)
      .map(({ id, points }) => {
        const last = points[points.length - 1];
        const within = (value: number, sigma: number, decimals: number, unit: string): string =>
          `${fixed(value, decimals)} ± ${fixed(sigma, decimals, unit)}`;
        return [
          `${name} ${id}`,
          `${fixed(points[0].timeS)} to ${fixed(last.timeS, 1, "s")}`,
          within(last.xM, last.xSigmaM, 1, "m"),
          within(last.yM, last.ySigmaM, 1, "m"),
          within(last.vxMps, last.vxSigmaMps, 1, "m/s"),
          within(last.vyMps, last.vySigmaMps, 1, "m/s"),
        ];
      }),
  );
  return rows.length > 0 ? [["Track", "Seen", "Last x", "y", "vx", "vy"], ...rows] : undefined;
}
