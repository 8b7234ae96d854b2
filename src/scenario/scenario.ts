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
  version: whole(1, SCENARIO_VERSION).default(SCENARIO_VERSION).describe("Version of the file format."),
  name: z.string().max(500).optional().describe("Title of the reports."),
  seed: whole(-Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER).default(1).describe("Seed of every random stream."),
  frequency: quantity("frequency", 1e7, 1e12).describe("Carrier frequency."),
  antenna: antennaSchema.describe("A dish and its feed, or an array."),
  radar: radarSchema
    .optional()
    .describe(
      "Waveform, receiver and length of the run. Without it and `platform`, the file describes an antenna alone.",
    ),
  platform: platformSchema.optional().describe("The aircraft and its flight. Required with `radar`."),
  clutter: clutterSchema
    .optional()
    .describe(
      "Ground clutter. An empty section is default ground. For no ground, leave it out or write `clutter: null`.",
    ),
  site: siteSchema
    .optional()
    .describe("A real place: its heights, land cover and roads. It needs `platform.origin` or a log."),
  traffic: trafficSchema.optional().describe("Seeded vehicles that drive the site's roads. They join the targets."),
  dpca: dpcaSchema.prefault({}).describe("How the two phase centres are formed and paired."),
  processing: processingSchema.prefault({}).describe("Clutter filters, tapers and detector."),
  errors: errorsSchema.prefault({}).describe("Hardware and navigation errors, unknown to the radar."),
  targets: z.array(targetSchema).max(10_000).default([]).describe("Moving targets."),
  tracking: trackingSchema.optional().describe("Tracker settings. Even an empty section turns the tracker on."),
  recording: recordingSchema.optional().describe("Layout and conventions of a recording made elsewhere."),
  prediction: z
    .strictObject({
      mdvLossDb: quantity("level", -60, -0.01)
        .default(-12)
        .describe("SINR loss that defines the minimum detectable velocity, `mdvMps`, and the blind speeds."),
      rcsDbsm: quantity("cross-section", -100, 100)
        .default(5)
        .describe(
          "Radar cross-section of the reference target, to which the slowest detected speed and the plotted curves refer.",
        ),
      swerling: whole(0, 3)
        .refine((value) => value !== 2, "2 is spread over every bin, so it has no curve against velocity")
        .default(1)
        .describe("Swerling case of the reference target: 0, 1 or 3."),
      pd: between(0.01, 0.999)
        .default(0.5)
        .describe("Probability of detection at which the reference target counts as detected."),
    })
    .prefault({})
    .describe("Reference target, and the criteria for predictions and designs."),
  requirements: requirementsSchema
    .optional()
    .describe("Limits that `run`, `predict` and the lab show as passed or failed. Each is optional."),
  sweep: z
    .strictObject({
      trials: whole(1, 1e7)
        .default(200)
        .describe("Independent CPIs at each point, all with the scene as it is at time zero."),
      vary: z
        .record(z.string(), z.unknown())
        .default({})
        .describe("Scenario keys to vary, each with a list or `{from, to, step}`. Every combination is run."),
    })
    .optional()
    .describe("Monte Carlo trials for `dpca sweep`."),
  simulation: z
    .strictObject({
      clutter: z
        .enum(["spectral", "direct"])
        .default("spectral")
        .describe("Method of generating clutter. `direct` is a slow reference that sums every patch on every pulse."),
      patterns: z
        .enum(["chirp", "carrier"])
        .optional()
        .describe(
          "`carrier` gives every frequency of the chirp the carrier's patterns, to show what bandwidth costs. The default is `chirp`.",
        ),
      kernels: z
        .enum(["simd", "portable"])
        .default("simd")
        .describe("Implementation of the arithmetic. `portable` is a slow reference in plain JavaScript."),
    })
    .prefault({})
    .describe("Slow reference methods, for checking the fast ones."),
});

/** A scenario that describes a radar, and not an antenna alone. */
export type RadarScenario = Omit<Scenario, "radar" | "platform"> & {
  /** The waveform, the receiver and the length of the run. */
  radar: RadarSection;
  /** What carries the radar. */
  platform: PlatformSection;
};
