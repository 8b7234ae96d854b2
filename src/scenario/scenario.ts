import * as z from "zod";
import { antennaSchema } from "./sections/antenna.js";
import { between, quantity, whole } from "./sections/fields.js";
import { dpcaSchema, processingSchema, radarSchema } from "./sections/radar.js";
import { recordingSchema } from "./sections/recording.js";
import { requirementsSchema } from "./sections/requirements.js";
import { trackingSchema } from "./sections/tracking.js";
import { clutterSchema, errorsSchema, platformSchema, targetSchema } from "./sections/world.js";
import type { PlatformSection, RadarSection, Scenario } from "./types.js";
import { siteSchema, trafficSchema } from "./sections/site.js";

export type * from "./types.js";
export type { ScenarioTarget as Target } from "./types.js";

export const SCENARIO_VERSION = 1;

/**
 * The one source of the types, the defaults, the JSON Schema and the reference page.
 * @internal
 */
export const scenarioSchema = z.strictObject({
  version: whole(1, SCENARIO_VERSION).default(SCENARIO_VERSION).describe("This is the version of the file format."),
  name: z.string().max(500).optional().describe("Reports have this title."),
  seed: whole(-Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER)
    .default(1)
    .describe("Every random stream starts from this seed."),
  frequency: quantity("frequency", 1e7, 1e12).describe("This is the carrier frequency."),
  antenna: antennaSchema.describe("The antenna is a dish and its feed, or an array."),
  radar: radarSchema
    .optional()
    .describe(
      "This section sets the waveform, the receiver and the length of the run. Without it and `platform`, the file describes an antenna alone.",
    ),
  platform: platformSchema.optional().describe("The platform carries the radar, and is required with one."),
  clutter: clutterSchema
    .optional()
    .describe(
      "The ground's echo. An empty section is default ground. For no ground, leave it out or write `clutter: null`.",
    ),
  site: siteSchema
    .optional()
    .describe("A real place: its heights, land cover and roads. It needs `platform.origin` or a log."),
  traffic: trafficSchema.optional().describe("Seeded vehicles that drive the site's roads. They join the targets."),
  dpca: dpcaSchema.prefault({}).describe("This section sets how the two phase centres are formed and paired."),
  processing: processingSchema
    .prefault({})
    .describe("This section sets the clutter filters, the tapers and the detector."),
  errors: errorsSchema.prefault({}).describe("These are faults that the radar does not know about."),
  targets: z.array(targetSchema).max(10_000).default([]).describe("Targets are the movers that are to be detected."),
  tracking: trackingSchema.optional().describe("This section turns the tracker on. It may be empty."),
  recording: recordingSchema
    .optional()
    .describe("This section gives what a recording made elsewhere cannot say for itself."),
  prediction: z
    .strictObject({
      mdvLossDb: quantity("level", -60, -0.01)
        .default(-12)
        .describe("This SINR loss defines the notch's width, `mdvMps`, and blind speeds."),
      rcsDbsm: quantity("cross-section", -100, 100)
        .default(5)
        .describe(
          "This is the radar cross-section of the reference target, which the slowest detected speed and the plotted curves are for.",
        ),
      swerling: whole(0, 3)
        .refine((value) => value !== 2, "2 is spread over every bin, so it has no curve against velocity")
        .default(1)
        .describe("This is the reference target's Swerling case: 0, 1 or 3."),
      pd: between(0.01, 0.999)
        .default(0.5)
        .describe("This probability of detection counts as seeing the reference target."),
    })
    .prefault({})
    .describe("This section sets the reference target, and the criteria by which predictions and designs are judged."),
  requirements: requirementsSchema
    .optional()
    .describe("These are the limits that `run`, `predict` and the lab show as passed or failed. Each is optional."),
  sweep: z
    .strictObject({
      trials: whole(1, 1e7)
        .default(200)
        .describe("Each point has this many independent CPIs, all with the scene as it is at time zero."),
      vary: z
        .record(z.string(), z.unknown())
        .default({})
        .describe("Each of these scenario keys has a list or `{from, to, step}`. Every combination is run."),
    })
    .optional()
    .describe("This section sets the Monte Carlo trials that `dpca sweep` runs."),
  simulation: z
    .strictObject({
      clutter: z
        .enum(["spectral", "direct"])
        .default("spectral")
        .describe(
          "It sets how the ground's echo is drawn. `direct` is a slow reference that sums every patch on every pulse.",
        ),
      patterns: z
        .enum(["chirp", "carrier"])
        .optional()
        .describe(
          "`carrier` gives every frequency of the chirp the carrier's patterns, to show what bandwidth costs. The default is `chirp`.",
        ),
      kernels: z
        .enum(["simd", "portable"])
        .default("simd")
        .describe("It sets which code does the arithmetic. `portable` is a slow reference in plain JavaScript."),
    })
    .prefault({})
    .describe("This section selects slow reference methods, to check the fast ones against."),
});

/** A scenario that describes a radar, and not an antenna alone. */
export type RadarScenario = Omit<Scenario, "radar" | "platform"> & {
  /** The waveform, the receiver and the length of the run. */
  radar: RadarSection;
  /** What carries the radar. */
  platform: PlatformSection;
};
