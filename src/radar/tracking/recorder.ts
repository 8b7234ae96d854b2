import type { Dwell } from "../stream/dwell.js";
import type { TrackerSettings } from "../stream/settings.js";
import { type Fix, smoothed } from "./smooth.js";
import { pointOf, type TrackerInput, tracking, type TrackPoint, type TrackUpdate, updateOf } from "./track.js";

/** Runs the tracker on one processor's detections, and keeps its estimates to smooth them at the end. */
export class TrackRecorder {
  private readonly follow: ReturnType<typeof tracking>;
  private readonly fixes = new Map<number, Fix[]>();

  constructor(private readonly settings: TrackerSettings) {
    this.follow = tracking(settings);
  }

  add(input: TrackerInput, dwell: Dwell): readonly TrackUpdate[] {
    const fixes = this.follow({ ...input, dwell });
    for (const fix of fixes) {
      if (!this.fixes.has(fix.id)) this.fixes.set(fix.id, []);
      this.fixes.get(fix.id)?.push(fix);
    }
    return fixes.map(updateOf);
  }

  /** Each confirmed track's smoothed points, by its id. */
  paths(): Map<number, TrackPoint[]> {
    return new Map([...this.fixes].map(([id, fixes]) => [id, smoothed(fixes, this.settings).map(pointOf)]));
  }
}
