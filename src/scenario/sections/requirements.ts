import * as z from "zod";
import { PROCESSOR_NAMES } from "../../radar/stream/settings.js";
import { between, quantity } from "./fields.js";

export const requirementsSchema = z.strictObject({
  processor: z
    .enum(PROCESSOR_NAMES)
    .optional()
    .describe("This processor is judged. The default is the last of `processing.processors`."),
  slowestDetected: quantity("speed", 0, 5000)
    .optional()
    .describe("The reference target must be detected at this speed or a lower one."),
  firstBlindSpeed: quantity("speed", 0, 5000).optional().describe("No blind speed may lie below this one."),
  clutterAttenuationDb: quantity("level", 0, 120).optional().describe("At least this much clutter must be cancelled."),
  gainLossDb: quantity("level", 0, 60).optional().describe("The mode mix may cost at most this much one-way gain."),
  detectionProbability: between(0, 1)
    .optional()
    .describe("Every target must be detected in at least this share of its CPIs."),
  falseAlarmsPerCpi: between(0, 1e9)
    .optional()
    .describe("There may be at most this many false alarms in a CPI, on average. Only a run can judge it."),
});
