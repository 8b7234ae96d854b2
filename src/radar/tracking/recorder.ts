import { Matrix } from "ml-matrix";
import type { Dwell } from "../stream/dwell.js";
import type { TrackerSettings } from "../stream/settings.js";
import { type Fix, smoothed } from "./smooth.js";
import { pointOf, type TrackerInput, tracking, type TrackPoint, type TrackUpdate } from "./track.js";
import { vantageOf } from "./view.js";

/** Runs the tracker on one processor's detections, and keeps its estimates to smooth them at the end. */
export class TrackRecorder {
  private readonly follow: ReturnType<typeof tracking>;
  private readonly fixes = new Map<number, Fix[]>();

  constructor(private readonly settings: TrackerSettings) {
    this.follow = tracking(settings);
  }

  add(input: TrackerInput, dwell: Dwell): readonly TrackUpdate[] {
    const { tracks } = this.follow({ ...input, dwell });
    const vantage = vantageOf(dwell);
    for (const { id, point, covariance } of tracks) {
      const estimate = { mean: [point.xM, point.yM, point.vxMps, point.vyMps], covariance: new Matrix(covariance) };
      if (!this.fixes.has(id)) this.fixes.set(id, []);
      this.fixes.get(id)?.push({ vantage, estimate, isCoasting: point.isCoasting });
    }
    return tracks;
  }

  /** Each confirmed track's smoothed points, by its id. */
  paths(): Map<number, TrackPoint[]> {
    return new Map([...this.fixes].map(([id, fixes]) => [id, smoothed(fixes, this.settings).map(pointOf)]));
  }
}
