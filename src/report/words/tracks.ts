import { maximum, significant } from "../../math/scalar.js";
import { GOSPA_CUTOFF } from "../../sim/scoring/score-tracks.js";
import type { RunResult } from "../../studies/run/process.js";
import { percent } from "../units.js";
import { counted, fixed, labelOf, type Table, tableOf, withNames } from "./words.js";

/** Tracks that are listed for each processor. */
const MOST_ROWS = 12;

type Tracked = Pick<RunResult, "processors">;

/** Rounded down, so that only a whole share reads as 100%. */
const percentText = (share: number | null): string => (share === null ? "–" : `${Math.floor(percent(share))}%`);

/** The outcome of tracking in one sentence, best processor first. Undefined without a tracker. */
export function trackVerdict({ processors }: Tracked): string | undefined {
  const tracked = withNames(processors).filter(({ tracks }) => tracks);
  if (tracked.length === 0) return undefined;
  const ranked = tracked.toSorted((a, b) => (a.tracking?.gospaM ?? 0) - (b.tracking?.gospaM ?? 0));
  // A vehicle may be tracked in the beam's skirt alone.
  const counts = tracked.flatMap(({ tracking }) => [tracking?.vehiclesInBeam ?? 0, tracking?.vehiclesTracked ?? 0]);
  const reached = maximum(counts);
  const clauses = ranked.map(({ name, tracks = [], tracking, targets }) => {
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
  const scores = withNames(processors).flatMap(({ name, tracking }) => (tracking ? { name, ...tracking } : []));
  if (scores.length === 0) return undefined;
  return tableOf(
    scores,
    ["Tracks of", ({ name }) => name],
    ["Tracked", ({ vehiclesTracked }) => vehiclesTracked],
    ["False", ({ falseTracks }) => falseTracks],
    ["Broken", ({ brokenTracks }) => brokenTracks],
    ["Held", ({ heldShare }) => percentText(heldShare)],
    ["x error", ({ finalErrors }) => fixed(finalErrors?.xM, 1, "m")],
    ["y error", ({ finalErrors }) => fixed(finalErrors?.yM, 1, "m")],
    ["vx error", ({ finalErrors }) => fixed(finalErrors?.vxMps, 2, "m/s")],
    ["vy error", ({ finalErrors }) => fixed(finalErrors?.vyMps, 2, "m/s")],
    ["GOSPA", ({ gospaM }) => fixed(gospaM, 0, "m")],
  );
}

export function trackScoreSentence(result: Tracked): string | undefined {
  if (!trackScoreTable(result)) return undefined;
  return `Errors are rms over the tracks' last points; x is along the track at time zero, and y across it. GOSPA adds the errors of place, missed vehicles and false tracks into one distance, with a cut-off of ${GOSPA_CUTOFF} m. A vehicle is held while a track is that near it.`;
}

/** Where there is no truth: the longest tracks, as they end. */
export function trackList({ processors }: Tracked): Table | undefined {
  const longest = withNames(processors).flatMap(({ name, tracks = [], tracking }) =>
    (tracking ? [] : tracks)
      .toSorted((a, b) => b.points.length - a.points.length)
      .slice(0, MOST_ROWS)
      .map(({ id, points }) => ({ label: `${name} ${id}`, startS: points[0].timeS, ...points[points.length - 1] })),
  );
  if (longest.length === 0) return undefined;
  return tableOf(
    longest,
    ["Track", ({ label }) => label],
    ["Seen", ({ startS, timeS }) => `${fixed(startS)} to ${fixed(timeS, 1, "s")}`],
    ["Last x", ({ xM, xSigmaM }) => `${fixed(xM)} ± ${fixed(xSigmaM)} m`],
    ["y", ({ yM, ySigmaM }) => `${fixed(yM)} ± ${fixed(ySigmaM)} m`],
    ["vx", ({ vxMps, vxSigmaMps }) => `${fixed(vxMps)} ± ${fixed(vxSigmaMps)} m/s`],
    ["vy", ({ vyMps, vySigmaMps }) => `${fixed(vyMps)} ± ${fixed(vySigmaMps)} m/s`],
  );
}
