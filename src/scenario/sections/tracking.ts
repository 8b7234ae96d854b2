import * as z from "zod";
import { TRACKER_DEFAULTS } from "../../radar/stream/settings.js";
import { quantity, whole } from "./fields.js";

export const trackingSchema = z.strictObject({
  confirmHits: whole(2, 100).default(TRACKER_DEFAULTS.confirmHits).describe("Detections needed to confirm a track."),
  maxSpeed: quantity("speed", 0.1, 1000)
    .default(TRACKER_DEFAULTS.maxSpeed)
    .describe("Greatest speed of a vehicle. Every velocity ambiguity up to it is tried."),
  acceleration: quantity("speed", 0.001, 100)
    .default(TRACKER_DEFAULTS.acceleration)
    .describe("Process noise: the change in a vehicle's velocity in one second, apart from turns and stops."),
  coast: quantity("time", 0, 3600)
    .default(TRACKER_DEFAULTS.coast)
    .describe("Time that a track lasts without a detection while the beam is on it."),
  revisit: quantity("time", 0, 3600)
    .default(TRACKER_DEFAULTS.revisit)
    .describe("Time that a track lasts without a detection in all, as between visits."),
});
