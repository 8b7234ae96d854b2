import * as z from "zod";
import { antennaSchema } from "./sections/antenna.js";
import { between, quantity, whole } from "./sections/fields.js";
import { dpcaSchema, processingSchema, radarSchema } from "./sections/radar.js";
import { recordingSchema } from "./sections/recording.js";
import { requirementsSchema } from "./sections/requirements.js";
import { trackingSchema } from "./sections/tracking.js";
import { clutterSchema, errorsSchema, platformSchema, targetSchema } from "./sections/world.js";
import type { PlatformSection, RadarSection, Scenario } from "./types.js";

export type * from "./types.js";
export type { ScenarioTarget as Target } from "./types.js";

export const SCENARIO_VERSION = 1;

/**
 * The one source of the types, the defaults, the JSON Schema and the reference page.
 * @internal
 */
export const scenarioSchema = z.strictObject({
  version: whole(1, SCENARIO_VERSION).default(SCENARIO_VERSION).describe("The version of the file format."),
  name: z.string().max(500).optional().describe("The title of reports."),
  seed: whole(-Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER)
    .default(1)
    .describe("The seed of every random stream."),
  frequency: quantity("frequency", 1e7, 1e12).describe("The carrier frequency."),
  antenna: antennaSchema.describe("The dish and its feed, or an array."),
  radar: radarSchema
    .optional()
    .describe(
      "The waveform, the receiver and the length of the run. Without it and `platform`, the file describes an antenna alone.",
    ),
  platform: platformSchema.optional().describe("What carries the radar. Required with a radar."),
  clutter: clutterSchema.optional().describe("The ground's echo. Without this section there is no clutter."),
  dpca: dpcaSchema.prefault({}).describe("How the two phase centres are formed and paired."),
  processing: processingSchema.prefault({}).describe("The clutter filters, the tapers and the detector."),
  errors: errorsSchema.prefault({}).describe("Faults that the radar does not know about."),
  targets: z.array(targetSchema).max(10_000).default([]).describe("The movers to be detected."),
  tracking: trackingSchema.optional().describe("Turns the tracker on. The section may be empty."),
  recording: recordingSchema.optional().describe("What a recording made elsewhere cannot say for itself."),
  prediction: z
    .strictObject({
      mdvLossDb: quantity("level", -60, -0.01)
        .default(-12)
        .describe("The SINR loss that defines the notch's width, `mdvMps`, and blind speeds."),
      rcsDbsm: quantity("cross-section", -100, 100)
        .default(5)
        .describe(
          "The radar cross-section of the reference target, which the slowest detected speed and the plotted curves are for.",
        ),
      swerling: whole(0, 3)
        .refine((value) => value !== 2, "2 is spread over every bin, so it has no curve against velocity")
        .default(1)
        .describe("The reference target's Swerling case: 0, 1 or 3."),
      pd: between(0.01, 0.999).default(0.5).describe("The probability of detection that counts as seeing it."),
    })
    .prefault({})
    .describe("The reference target, and the criteria by which predictions and designs are judged."),
  requirements: requirementsSchema
    .optional()
    .describe("These are the limits that `run`, `predict` and the lab show as passed or failed. Each is optional."),
  sweep: z
    .strictObject({
      trials: whole(1, 1e7)
        .default(200)
        .describe("Independent CPIs at each point, all with the scene as it is at time zero."),
      vary: z
        .record(z.string(), z.unknown())
        .default({})
        .describe("Scenario keys, each with a list or `{from, to, step}`. Every combination is run."),
    })
    .optional()
    .describe("The Monte Carlo trials that `dpca sweep` runs."),
  simulation: z
    .strictObject({
      clutter: z
        .enum(["spectral", "direct"])
        .default("spectral")
        .describe("How the ground's echo is drawn. `direct` sums every patch on every pulse: a slow reference."),
      kernels: z
        .enum(["simd", "portable"])
        .default("simd")
        .describe("Which code does the arithmetic. `portable` is plain JavaScript: a slow reference."),
    })
    .prefault({})
    .describe("Slow reference methods, to check the fast ones against."),
});

/** A scenario that describes a radar, and not an antenna alone. */
export type RadarScenario = Omit<Scenario, "radar" | "platform"> & {
  /** The waveform, the receiver and the length of the run. */
  radar: RadarSection;
  /** What carries the radar. */
  platform: PlatformSection;
};
