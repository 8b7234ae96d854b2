import { z } from "zod";
import { between, oneOrTwo, quantity, whole } from "./fields.js";

const size = quantity("length", 1e-4, 1000);

const reflector = z.strictObject({
  focalLength: size.describe("Of the parent paraboloid."),
  diameter: size.describe("Of the projected aperture along x, the direction of the offset."),
  width: size.optional().describe("Of the projected aperture along y. Default: `diameter`."),
  clearance: quantity("length", -1000, 1000)
    .default(0)
    .describe("From the paraboloid's axis to the near rim. Negative if the dish crosses the axis."),
  feedTilt: z
    .union([quantity("angle", -135, 135), z.enum(["centre", "calibrated"])])
    .default("calibrated")
    .describe("`centre` aims at the aperture's centre; `calibrated` puts the TE11 phase centre there."),
});

const feed = z.discriminatedUnion("model", [
  z.strictObject({
    model: z.literal("trigonometric"),
    taper: oneOrTwo(between(0, 500)).optional().describe("n, or [n1, n2], in cosⁿθ. Default: 10 dB down at the rim."),
    te21Taper: oneOrTwo(between(0.1, 50)).optional().describe("p, or [p1, p2], TE21's exponents. Default: 1."),
    peakShift: quantity("angle", 0, 90).optional().describe("θm, which moves TE21's peak. Default: 0."),
  }),
  z.strictObject({
    model: z.literal("gaussian"),
    taperDb: quantity("level", -100, -0.01).default(-12).describe("Level at `taperAngle`."),
    taperAngle: quantity("angle", 1, 120).optional().describe("Default: the half-angle of the rim."),
  }),
]);

const modeRatio = (
  defaultPhase: number,
): z.ZodObject<
  Record<"amplitude" | "amplitudeSquared" | "power", z.ZodOptional<z.ZodNumber>> & { phase: z.ZodDefault<z.ZodNumber> },
  z.core.$strict
> =>
  z.strictObject({
    amplitude: between(0, 100)
      .optional()
      .describe("The magnitude of the mode's coefficient. Give just one of the three ratios."),
    amplitudeSquared: between(0, 1e4).optional().describe("Its square."),
    power: between(0, 1e4).optional().describe("The mode's radiated power over TE11's."),
    phase: quantity("angle", -360, 360).default(defaultPhase).describe("Relative to TE11."),
  });

const array = z.strictObject({
  elements: whole(1, 64).default(2).describe("In a line along track. Element 0 is foremost."),
  spacing: z
    .union([size, z.enum(["matched"])])
    .default("matched")
    .describe("`matched` is the separation that the lag needs."),
  element: z
    .enum(["isotropic", "cosine", "reflector"])
    .optional()
    .describe("Default: `reflector` if there is one, else `cosine`."),
  transmit: z
    .enum(["all", "one"])
    .default("all")
    .describe("With `simultaneous`: the whole array, or one element at its centre."),
});

export const antennaSchema = z.strictObject({
  reflector: reflector.optional().describe("An offset paraboloid. Required unless `array` has simple elements."),
  feed: feed.prefault({ model: "trigonometric" }),
  case: z
    .enum(["I", "II", "III", "IV"])
    .optional()
    .describe("The modes' orientations. Default: I, or II with a radar."),
  te21: modeRatio(90).optional().describe("c2, for `dpca antenna`. A radar takes c2 from `dpca.mix`."),
  tm11: modeRatio(0).optional().describe("c3, the same in every state."),
  array: array.optional().describe("A conventional antenna of several apertures, in place of the dual-mode dish."),
});
