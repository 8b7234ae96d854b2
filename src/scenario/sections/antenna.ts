import * as z from "zod";
import { PRESET_NAMES } from "../../antenna/feeds/presets.js";
import { between, oneOrTwo, quantity, whole } from "./fields.js";
import { metalSchema } from "./metal.js";
import { HIGHEST_ORDER } from "../../antenna/feeds/harmonics.js";

const size = quantity("length", 1e-4, 1000);

const reflector = z.strictObject({
  focalLength: size.describe("The focal length of the parent paraboloid."),
  diameter: size.describe("The projected aperture's size along x, the direction of the offset."),
  width: size.optional().describe("The projected aperture's size along y. Default: `diameter`."),
  clearance: quantity("length", -1000, 1000)
    .default(0)
    .describe("From the paraboloid's axis to the near rim. Negative if the dish crosses the axis."),
  feedTilt: z
    .union([quantity("angle", -135, 135), z.enum(["centre", "calibrated"])])
    .default("calibrated")
    .describe(
      "The feed's angle from the paraboloid's axis. `centre` aims at the aperture's centre; `calibrated` puts the TE11 phase centre there.",
    ),
});

const patternPath = z.string().min(1).max(4096);

const block = z.union([whole(0, 1e6), z.string().min(1).max(4096)]);

const modeTable = z.strictObject({
  file: patternPath.describe("The pattern file that the table was made from."),
  index: whole(0, 1e6).describe("Which set of that file, from 0."),
  name: z.string().optional().describe("The set's name, if the file gives one."),
  frequencyHz: between(0, 1e100).optional().describe("The set's frequency, if the file states one."),
  notes: z.array(z.string()).default([]).describe("Warnings from reading the file."),
  thetaDeg: z
    .array(between(0, 180))
    .min(2)
    .max(1000)
    .describe("The angles from the feed's axis at which the field is tabulated."),
  orders: z
    .array(whole(-HIGHEST_ORDER, HIGHEST_ORDER))
    .min(1)
    .max(2 * HIGHEST_ORDER + 1)
    .describe("The azimuthal harmonics that are kept."),
  values: z.string().describe("The complex field of each harmonic at each angle, in base64."),
});

const feed = z.discriminatedUnion("model", [
  z.strictObject({
    model: z.literal("trigonometric").describe("Patterns that are powers of sines and cosines."),
    taper: oneOrTwo(between(0, 500)).optional().describe("n, or [n1, n2], in cosⁿθ. Default: 10 dB down at the rim."),
    te21Taper: oneOrTwo(between(0.1, 50)).optional().describe("p, or [p1, p2], TE21's exponents. Default: 1."),
    peakShift: quantity("angle", 0, 90).optional().describe("θm, which moves TE21's peak. Default: 0."),
  }),
  z.strictObject({
    model: z.literal("gaussian").describe("A Gaussian beam, set by its level at one angle."),
    taperDb: quantity("level", -100, -0.01).default(-12).describe("Level at `taperAngle`."),
    taperAngle: quantity("angle", 1, 120)
      .optional()
      .describe("The angle from the feed's axis at which the level is `taperDb`. Default: the half-angle of the rim."),
  }),
  z.strictObject({
    model: z.literal("waveguide").describe("The open end of a circular waveguide."),
    radius: size.describe("The radius of the open end."),
    flareAngle: quantity("angle", 0, 45).default(0).describe("Half the angle of a conical flare."),
  }),
  z.strictObject({
    model: z.literal("preset").describe("A published feed, by name."),
    name: z
      .enum(PRESET_NAMES)
      .describe(
        "The first three are the thesis's own fits, and the first two of those also set `te21` unless it is given. The rest were [solved from their dimensions](feeds.md#presets).",
      ),
    frequency: quantity("frequency", 1, 1e15)
      .optional()
      .describe(
        "Use a solved feed's pattern at this frequency, as if it were scaled. Default: the scenario's frequency.",
      ),
  }),
  z.strictObject({
    model: z.literal("file").describe("Measured or simulated patterns: a file, or a block of a file, for each mode."),
    te11: patternPath.describe(
      "TE11's pattern file, relative to the scenario. It is scaled to unit power, and keeps its own phase and orientation.",
    ),
    te21: patternPath.optional().describe("TE21's pattern file, read as `te11` is. The feed is te11 + c2·te21."),
    tm11: patternPath.optional().describe("TM11's pattern file, read as `te11` is."),
    frequency: quantity("frequency", 1, 1e15)
      .optional()
      .describe("Use each file's nearest set. Default: the scenario's frequency."),
    index: whole(0, 1e6).optional().describe("The block to use, from 0, for each mode that `block` leaves out."),
    block: z
      .strictObject({
        te11: block
          .optional()
          .describe("TE11's block: its number from 0, or its name, such as a FEKO configuration's."),
        te21: block.optional().describe("TE21's block, given as TE11's is."),
        tm11: block.optional().describe("TM11's block, given as TE11's is."),
      })
      .optional()
      .describe("Each mode's own block, in a file that holds several ports. `dpca pattern` lists a file's blocks."),
    phaseCentre: quantity("length", -100, 100)
      .default(0)
      .describe("The point on the files' z axis that is put at the focus. `dpca pattern --fit` finds it."),
  }),
  z.strictObject({
    model: z
      .literal("table")
      .describe("A `file` feed with its data embedded. dpca writes this into recordings and designs."),
    te11: modeTable.describe("The TE11 mode's pattern."),
    te21: modeTable.optional().describe("The TE21 mode's pattern."),
    tm11: modeTable.optional().describe("The TM11 mode's pattern."),
  }),
]);

const phaseError = z.strictObject({
  shape: z
    .enum(["linear", "quadratic"])
    .default("linear")
    .describe("ψ = α·θ or α·θ² in radians, on the half of the feed's pattern past φ = 180°."),
  alpha: between(-10, 10).describe("α, the coefficient of the error that `shape` defines."),
  modes: z.enum(["both", "te21"]).default("both").describe("Which modes it spoils."),
});

const hardware = z.strictObject({
  radius: size.optional().describe("The guide's radius. Default: a waveguide feed's own, or 18 mm scaled from 10 GHz."),
  length: size.optional().describe("From the rings to the open end. Default: 45 mm scaled from 10 GHz."),
  ringRatios: z
    .tuple([between(0.05, 0.9), between(0.05, 0.9)])
    .optional()
    .describe("Inner over outer radius of the TE11 and TE21 rings. Default: [0.35, 0.57]."),
  substrateThickness: quantity("length", 0, 1)
    .optional()
    .describe("The thickness of the rings' substrate. Default: 1.6 mm scaled from 10 GHz."),
  permittivity: between(1, 100).optional().describe("The substrate's relative permittivity. Default: 1."),
});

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
    amplitudeSquared: between(0, 1e4).optional().describe("The square of `amplitude`."),
    power: between(0, 1e4).optional().describe("The mode's radiated power over TE11's."),
    phase: quantity("angle", -360, 360).default(defaultPhase).describe("The mode's phase relative to TE11."),
  });

const array = z.strictObject({
  elements: whole(1, 64).default(2).describe("The number of elements, in a line along track. Element 0 is foremost."),
  spacing: z
    .union([size, z.enum(["matched"])])
    .default("matched")
    .describe("The distance between neighbouring elements. `matched` is the separation that the lag needs."),
  element: z
    .enum(["isotropic", "cosine", "reflector"])
    .optional()
    .describe("Each element's pattern. Default: `reflector` if there is one, else `cosine`."),
  transmit: z
    .enum(["all", "one"])
    .default("all")
    .describe(
      "What transmits, with `simultaneous`: the whole array, toward `processing.beams`, or one element at its centre.",
    ),
});

export const antennaSchema = z.strictObject({
  reflector: reflector.optional().describe("An offset paraboloid. Required unless `array` has simple elements."),
  feed: feed.prefault({ model: "trigonometric" }).describe("What lights the dish. `model` chooses the kind."),
  case: z
    .enum(["I", "II", "III", "IV"])
    .optional()
    .describe("The modes' orientations. Default: I, or II with a radar."),
  orientation: z
    .strictObject({
      te11: quantity("angle", -360, 360)
        .optional()
        .describe("δ11, the rotation of TE11. At 0 the feed is y-polarised."),
      te21: quantity("angle", -360, 360).optional().describe("δ21, the rotation of TE21."),
    })
    .optional()
    .describe("Any rotation of the modes, in place of the case's."),
  te21: modeRatio(90)
    .optional()
    .describe("c2, the TE21 mode's coefficient, for `dpca antenna`. A radar takes c2 from `dpca.mix`."),
  tm11: modeRatio(0).optional().describe("c3, the TM11 mode's coefficient, the same in every state."),
  phaseError: phaseError.optional().describe("An asymmetric phase error in the feed."),
  method: z
    .enum(["physical-optics", "aperture-field"])
    .default("physical-optics")
    .describe("What the far field is integrated from: surface currents, or the field in the focal plane."),
  refinement: between(1, 8)
    .default(1)
    .describe("Multiplies the quadrature's points in each direction, to check convergence."),
  phaseCentreWindow: z
    .strictObject({
      levelDb: quantity("level", -30, -0.01)
        .optional()
        .describe("Fit the beam down to this level. Default: half power."),
      halfAngle: quantity("angle", 1e-4, 45)
        .optional()
        .describe("Fit this far either side of boresight, in place of `levelDb`."),
    })
    .optional()
    .describe("The span of the phase-centre fit."),
  hardware: hardware.optional().describe("The six-port feed, for `dpca design --hardware` and the drift over a band."),
  metal: metalSchema
    .optional()
    .describe("A feed's dimensions, for `dpca feed` to [solve](feeds.md). No other command reads them."),
  array: array.optional().describe("A conventional antenna of several apertures, in place of the dual-mode dish."),
});
