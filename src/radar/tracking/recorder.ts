import type { Dwell } from "../stream/dwell.js";
import type { TrackerSettings } from "../stream/settings.js";
import { type Fix, smoothed } from "./smooth.js";
import { pointOf, type TrackerInput, tracking, type TrackPoint } from "./track.js";
import { groupsOf } from "../../support/groups.js";

/** Runs the tracker on one processor's detections, and keeps its estimates to smooth them at the end. */
export class TrackRecorder {
  private readonly follow: ReturnType<typeof tracking>;
  private readonly fixes: Fix[] = [];

  constructor(private readonly settings: TrackerSettings) {
    this.follow = tracking(settings);
  }

  add(input: TrackerInput, dwell: Dwell): readonly Fix[] {
    const fixes = this.follow({ ...input, dwell });
    this.fixes.push(...fixes);
    return fixes;
  }

  /** Each confirmed track's smoothed points, by its id. */
  paths(): Map<number, TrackPoint[]> {
    const tracks = groupsOf(this.fixes, ({ id }) => id);
    return new Map(tracks.map((fixes) => [fixes[0].id, smoothed(fixes, this.settings).map(pointOf)]));
  }
}
