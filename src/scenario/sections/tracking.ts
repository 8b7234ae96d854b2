import * as z from "zod";
import { TRACKER_DEFAULTS } from "../../radar/stream/settings.js";
import { quantity, whole } from "./fields.js";

export const trackingSchema = z.strictObject({
  confirmHits: whole(2, 100)
    .default(TRACKER_DEFAULTS.confirmHits)
    .describe("A track needs this many detections before it is confirmed."),
  maxSpeed: quantity("speed", 0.1, 1000)
    .default(TRACKER_DEFAULTS.maxSpeed)
    .describe("No vehicle is taken to go faster than this. Every fold of velocity up to it is tried."),
  acceleration: quantity("speed", 0.001, 100)
    .default(TRACKER_DEFAULTS.acceleration)
    .describe("A vehicle's velocity wanders by this much in one second, apart from turns and stops."),
  coast: quantity("time", 0, 3600)
    .default(TRACKER_DEFAULTS.coast)
    .describe("A track lasts this long without a detection while the beam is on it."),
  revisit: quantity("time", 0, 3600)
    .default(TRACKER_DEFAULTS.revisit)
    .describe("A track lasts this long without a detection in all, as between visits."),
});
