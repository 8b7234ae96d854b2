import { z } from "zod";
import { antennaSchema } from "./sections/antenna.js";
import { between, quantity, whole } from "./sections/fields.js";
import { dpcaSchema, processingSchema, radarSchema } from "./sections/radar.js";
import { clutterSchema, errorsSchema, platformSchema, targetSchema } from "./sections/world.js";

export const SCENARIO_VERSION = 1;

/** The one source of the types, the defaults, the JSON Schema and the reference page. */
export const scenarioSchema = z.strictObject({
  version: whole(1, SCENARIO_VERSION).default(SCENARIO_VERSION).describe("Of the file format."),
  name: z.string().max(500).optional().describe("The title of reports."),
  seed: whole(-Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER).default(1).describe("Of every random stream."),
  frequency: quantity("frequency", 1e7, 1e12).describe("Of the carrier."),
  antenna: antennaSchema,
  radar: radarSchema.optional().describe("Without it and `platform`, the file describes an antenna alone."),
  platform: platformSchema.optional().describe("Required with a radar. The beam looks broadside."),
  clutter: clutterSchema.optional().describe("Without this section there is no clutter."),
  dpca: dpcaSchema.prefault({}),
  processing: processingSchema.prefault({}),
  errors: errorsSchema.prefault({}).describe("Faults that the radar does not know about."),
  targets: z.array(targetSchema).max(10_000).default([]),
  prediction: z
    .strictObject({
      mdvLossDb: quantity("level", -60, -0.01)
        .default(-12)
        .describe("The SINR loss that defines the notch's width, `mdvMps`, and blind speeds."),
      rcsDbsm: quantity("cross-section", -100, 100)
        .default(5)
        .describe("Of the reference target, which the slowest detected speed and the plotted curves are for."),
      swerling: whole(0, 3)
        .refine((value) => value !== 2, "2 is spread over every bin, so it has no curve against velocity")
        .default(1)
        .describe("Of that target: 0, 1 or 3."),
      pd: between(0.01, 0.999).default(0.5).describe("The probability of detection that counts as seeing it."),
    })
    .prefault({}),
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
    .describe("For `dpca sweep`."),
  simulation: z
    .strictObject({
      clutter: z
        .enum(["spectral", "direct"])
        .default("spectral")
        .describe("`direct` sums every patch on every pulse: a slow reference."),
      kernels: z
        .enum(["simd", "portable"])
        .default("simd")
        .describe("`portable` is plain JavaScript: a slow reference."),
    })
    .prefault({}),
});

type Parsed = z.output<typeof scenarioSchema>;
type With<T, K extends keyof T> = Omit<T, K> & { [P in K]-?: NonNullable<T[P]> };

export type ParsedScenario = Parsed;
export type AntennaSection = With<Parsed["antenna"], "case">;
export type Target = With<Parsed["targets"][number], "id">;

/** A checked scenario with every default filled in. Numbers are SI, but angles are degrees as in the file. */
export interface Scenario extends Omit<Parsed, "antenna" | "targets" | "radar" | "platform"> {
  antenna: AntennaSection;
  targets: Target[];
  radar?: With<NonNullable<Parsed["radar"]>, "sampleRate" | "rangeWindow">;
  platform?: With<NonNullable<Parsed["platform"]>, "depression">;
}

export type RadarScenario = With<Scenario, "radar" | "platform">;
