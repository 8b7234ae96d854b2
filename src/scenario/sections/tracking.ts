import * as z from "zod";
import { TRACKER_DEFAULTS } from "../../radar/settings.js";
import { quantity, whole } from "./fields.js";

export const trackingSchema = z.strictObject({
  confirmHits: whole(2, 100)
    .default(TRACKER_DEFAULTS.confirmHits)
    .describe("Detections that a track needs before it is confirmed."),
  maxSpeed: quantity("speed", 0.1, 1000)
    .default(TRACKER_DEFAULTS.maxSpeed)
    .describe("The fastest that a vehicle is taken to go. Every fold of velocity up to it is tried."),
  acceleration: quantity("speed", 0.001, 100)
    .default(TRACKER_DEFAULTS.acceleration)
    .describe("How much a vehicle's velocity wanders in one second, apart from turns and stops."),
  coast: quantity("time", 0, 3600)
    .default(TRACKER_DEFAULTS.coast)
    .describe("How long a track lasts without a detection while the beam is on it."),
  revisit: quantity("time", 0, 3600)
    .default(TRACKER_DEFAULTS.revisit)
    .describe("How long it lasts without one in all, as between visits."),
});
