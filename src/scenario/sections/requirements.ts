import * as z from "zod";
import { PROCESSOR_NAMES } from "../../radar/stream/settings.js";
import { between, quantity } from "./fields.js";

export const requirementsSchema = z.strictObject({
  processor: z
    .enum(PROCESSOR_NAMES)
    .optional()
    .describe("Processor to judge. The default is the last of `processing.processors`."),
  slowestDetected: quantity("speed", 0, 5000)
    .optional()
    .describe("Upper limit on the slowest detected speed of the reference target."),
  firstBlindSpeed: quantity("speed", 0, 5000).optional().describe("Lower limit on the first blind speed."),
  clutterAttenuationDb: quantity("level", 0, 120).optional().describe("Least clutter attenuation."),
  gainLossDb: quantity("level", 0, 60).optional().describe("Greatest one-way loss of gain from the mode mix."),
  detectionProbability: between(0, 1).optional().describe("Least share of its CPIs in which every target is detected."),
  falseAlarmsPerCpi: between(0, 1e9)
    .optional()
    .describe("Greatest mean number of false alarms in a CPI. Only a run can judge it."),
});
