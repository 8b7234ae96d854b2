import * as z from "zod";
import { quantity, whole } from "./fields.js";

export const MOST_SAMPLES_PER_PULSE = 1 << 22;

const axisName = z.enum(["pulse", "sample", "channel", "cpi", "iq"]);

export const recordingSchema = z.strictObject({
  variable: z
    .string()
    .min(1)
    .optional()
    .describe(
      "The array to read from a `.mat`, `.npz` or HDF5 file. `a.b` reaches into a struct or group. Default: the only array that fits.",
    ),
  axes: z
    .array(z.union([axisName, z.array(axisName).min(1)]))
    .min(1)
    .optional()
    .describe(
      "The array's axes, in the order that numpy's `shape` or MATLAB's `size` shows them. `iq` is a real axis of length 2. A nested list is one axis that holds several, slowest first.",
    ),
  datatype: z.string().optional().describe("The SigMF datatype of a bare binary file, such as `ci16_le`."),
  headerBytes: whole(0, Number.MAX_SAFE_INTEGER)
    .optional()
    .describe("Bytes to skip at the start of a bare binary file. Default: 0."),
  iqRun: whole(1, 64)
    .optional()
    .describe("How many I values come together before their Qs: 2 for the order I, I, Q, Q. Default: 1."),
  burstInterval: quantity("time", 1e-6, 1e5)
    .optional()
    .describe("The time from one step of the `cpi` axis to the next. Default: no pause between them."),
  samplesPerPulse: whole(1, MOST_SAMPLES_PER_PULSE)
    .optional()
    .describe("The length of a pulse, where the file does not show it. `--samples-per-pulse` overrides it."),
  domain: z
    .enum(["raw", "compressed", "dechirped"])
    .default("raw")
    .describe("What a pulse holds: echoes as received, echoes after the matched filter, or an FMCW beat signal."),
  conjugate: z.boolean().default(false).describe("Conjugate the samples first, which reverses the sign of Doppler."),
  reverseChannels: z
    .boolean()
    .optional()
    .describe("Take the channels from last to first, for an array whose foremost element is the last. Default: false."),
  chirp: z.enum(["up", "down"]).default("up").describe("The direction of the chirp, after any conjugation."),
});
