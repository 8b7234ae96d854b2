import * as z from "zod";
import { quantity, whole } from "./fields.js";

export const MOST_SAMPLES_PER_PULSE = 1 << 22;

const axisName = z.enum(["pulse", "sample", "channel", "cpi", "iq"]);

export const recordingSchema = z.strictObject({
  variable: z
    .union([z.string().min(1), z.array(z.string().min(1)).min(1)])
    .optional()
    .describe(
      "Array to read from a `.mat`, `.npz` or HDF5 file. `a.b` reaches into a struct or group. A list, a cell array or a struct array adds a first axis. The default is the only array that fits.",
    ),
  axes: z
    .array(z.union([axisName, z.array(axisName).min(1)]))
    .min(1)
    .optional()
    .describe(
      "Axes of the array, in the order that numpy's `shape` or MATLAB's `size` shows them. `iq` is a real axis of length 2. A nested list is one axis that holds several, slowest first. `channel` may be named twice, and the two merge with the earlier slowest.",
    ),
  datatype: z.string().optional().describe("SigMF datatype of a bare binary file, such as `ci16_le`."),
  bits: whole(2, 32)
    .optional()
    .describe("Width of the converter, where its words are wider. By default it is judged from the values."),
  headerBytes: whole(0, Number.MAX_SAFE_INTEGER)
    .optional()
    .describe("Bytes to skip at the start of a bare binary file. The default is 0."),
  iqRun: whole(1, 64)
    .optional()
    .describe("Number of I values that come together before their Qs: 2 for the order I, I, Q, Q. The default is 1."),
  burstInterval: quantity("time", 1e-6, 1e5)
    .optional()
    .describe("Time from one step of the `cpi` axis to the next. By default there is no pause between them."),
  samplesPerPulse: whole(1, MOST_SAMPLES_PER_PULSE)
    .optional()
    .describe("Length of a pulse, where the file does not show it. `--samples-per-pulse` overrides it."),
  domain: z
    .enum(["raw", "compressed", "dechirped"])
    .default("raw")
    .describe("What a pulse holds: raw echoes, echoes after the matched filter, or an FMCW beat signal."),
  conjugate: z
    .boolean()
    .default(false)
    .describe("Whether to conjugate the samples, which reverses the sign of Doppler."),
  reverseChannels: z
    .boolean()
    .optional()
    .describe(
      "Whether to take the channels from last to first, for an array whose foremost element is the last. The default is false.",
    ),
  chirp: z.enum(["up", "down"]).default("up").describe("Direction of the chirp, after any conjugation."),
});
