import * as z from "zod";
import { PRESET_NAMES } from "../../antenna/feeds/presets.js";
import { between, oneOrTwo, quantity, whole } from "./fields.js";
import { metalSchema } from "./metal.js";
import { HIGHEST_ORDER } from "../../antenna/feeds/harmonics.js";

const size = quantity("length", 1e-4, 1000);

const reflector = z.strictObject({
  focalLength: size.describe("This is the focal length of the parent paraboloid."),
  diameter: size.describe("This is the projected aperture's size along x, the direction of the offset."),
  width: size.optional().describe("This is the projected aperture's size along y. The default is `diameter`."),
  clearance: quantity("length", -1000, 1000)
    .default(0)
    .describe(
      "This is the distance from the paraboloid's axis to the near rim. It is negative if the dish crosses the axis.",
    ),
  feedTilt: z
    .union([quantity("angle", -135, 135), z.enum(["centre", "calibrated"])])
    .default("calibrated")
    .describe(
      "This is the feed's angle from the paraboloid's axis. `centre` aims at the aperture's centre; `calibrated` puts the TE11 phase centre there.",
    ),
});

const patternPath = z.string().min(1).max(4096);

const block = z.union([whole(0, 1e6), z.string().min(1).max(4096)]);

const harmonics = {
  thetaDeg: z
    .array(between(0, 180))
    .min(2)
    .max(1000)
    .describe("These are the angles from the feed's axis at which the field is tabulated."),
  orders: z
    .array(whole(-HIGHEST_ORDER, HIGHEST_ORDER))
    .min(1)
    .max(2 * HIGHEST_ORDER + 1)
    .describe("These are the azimuthal harmonics that are kept."),
  values: z.string().describe("This is the complex field of each harmonic at each angle, in base64."),
};

const modeTable = z.strictObject({
  file: patternPath.describe("This is the pattern file that the table was made from."),
  index: whole(0, 1e6).describe("The table was made from this set of that file, counted from 0."),
  name: z.string().optional().describe("This is the set's name, if the file gives one."),
  frequencyHz: between(0, 1e100).optional().describe("This is the set's frequency, if the file states one."),
  notes: z.array(z.string()).default([]).describe("Reading the file gave these warnings."),
  ...harmonics,
  band: z
    .array(z.strictObject({ frequencyHz: between(0, 1e100).describe("Frequency of the set."), ...harmonics }))
    .max(100)
    .optional()
    .describe("The same port at other frequencies of the file, for the rest of the chirp."),
});

const feed = z.discriminatedUnion("model", [
  z.strictObject({
    model: z.literal("trigonometric").describe("This feed's patterns are powers of sines and cosines."),
    taper: oneOrTwo(between(0, 500))
      .optional()
      .describe("This is n, or [n1, n2], in TE11's pattern cosⁿθ. By default the pattern is 10 dB down at the rim."),
    te21Taper: oneOrTwo(between(0.1, 50))
      .optional()
      .describe("This is TE21's exponent p, or its two exponents [p1, p2]. The default is 1."),
    peakShift: quantity("angle", 0, 90)
      .optional()
      .describe("This is the angle θm, which moves TE21's peak. The default is 0."),
  }),
  z.strictObject({
    model: z.literal("gaussian").describe("This feed has a Gaussian beam, which is set by its level at one angle."),
    taperDb: quantity("level", -100, -0.01).default(-12).describe("The pattern falls to this level at `taperAngle`."),
    taperAngle: quantity("angle", 1, 120)
      .optional()
      .describe(
        "This is the angle from the feed's axis at which the level is `taperDb`. The default is the half-angle of the rim.",
      ),
  }),
  z.strictObject({
    model: z.literal("waveguide").describe("This feed is the open end of a circular waveguide."),
    radius: size.describe("This is the radius of the open end."),
    flareAngle: quantity("angle", 0, 45).default(0).describe("This is half the angle of a conical flare."),
  }),
  z.strictObject({
    model: z.literal("preset").describe("This is a published feed, which is chosen by name."),
    name: z
      .enum(PRESET_NAMES)
      .describe(
        "The first three are the thesis's own fits, and the first two of those also set `te21` unless it is given. The rest were [solved from their dimensions](feeds.md#presets).",
      ),
    frequency: quantity("frequency", 1, 1e15)
      .optional()
      .describe(
        "A solved feed's pattern is taken at this frequency, as if it were scaled. The default is the scenario's frequency.",
      ),
  }),
  z.strictObject({
    model: z
      .literal("file")
      .describe("This feed has measured or simulated patterns. Each mode has a file, or a block of a file."),
    te11: patternPath.describe(
      "This is TE11's pattern file, relative to the scenario. It is scaled to unit power, and keeps its own phase and orientation.",
    ),
    te21: patternPath
      .optional()
      .describe("This is TE21's pattern file, which is read as `te11` is. The feed is te11 + c2·te21."),
    tm11: patternPath.optional().describe("This is TM11's pattern file, which is read as `te11` is."),
    frequency: quantity("frequency", 1, 1e15)
      .optional()
      .describe("Each file's set that is nearest to this frequency is used. The default is the scenario's frequency."),
    index: whole(0, 1e6)
      .optional()
      .describe("This block, counted from 0, is used for each mode that `block` leaves out."),
    block: z
      .strictObject({
        te11: block
          .optional()
          .describe("TE11's block is given by its number from 0, or by its name, such as a FEKO configuration's."),
        te21: block.optional().describe("TE21's block is given as TE11's is."),
        tm11: block.optional().describe("TM11's block is given as TE11's is."),
      })
      .optional()
      .describe(
        "This section names each mode's own block, in a file that holds several ports. `dpca pattern` lists a file's blocks.",
      ),
    phaseCentre: quantity("length", -100, 100)
      .default(0)
      .describe("This is the point on the files' z axis that is put at the focus. `dpca pattern --fit` finds it."),
  }),
  z.strictObject({
    model: z
      .literal("table")
      .describe("This is a `file` feed with its data embedded. dpca writes this into recordings and designs."),
    te11: modeTable.describe("This is the TE11 mode's pattern."),
    te21: modeTable.optional().describe("This is the TE21 mode's pattern."),
    tm11: modeTable.optional().describe("This is the TM11 mode's pattern."),
  }),
]);

const phaseError = z.strictObject({
  shape: z
    .enum(["linear", "quadratic"])
    .default("linear")
    .describe("The error is ψ = α·θ or α·θ² in radians, on the half of the feed's pattern past φ = 180°."),
  alpha: between(-10, 10).describe("This is α, the coefficient of the error that `shape` defines."),
  modes: z.enum(["both", "te21"]).default("both").describe("The error spoils these modes."),
});

const hardware = z.strictObject({
  radius: size
    .optional()
    .describe("This is the guide's radius. The default is a waveguide feed's own, or 18 mm scaled from 10 GHz."),
  length: size
    .optional()
    .describe("This is the distance from the rings to the open end. The default is 45 mm scaled from 10 GHz."),
  ringRatios: z
    .tuple([between(0.05, 0.9), between(0.05, 0.9)])
    .optional()
    .describe(
      "These are the ratios of inner to outer radius for the TE11 and TE21 rings. The default is [0.35, 0.57].",
    ),
  substrateThickness: quantity("length", 0, 1)
    .optional()
    .describe("This is the thickness of the rings' substrate. The default is 1.6 mm scaled from 10 GHz."),
  permittivity: between(1, 100).optional().describe("This is the substrate's relative permittivity. The default is 1."),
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
      .describe("This is the magnitude of the mode's coefficient. Give just one of the three ratios."),
    amplitudeSquared: between(0, 1e4).optional().describe("This is the square of `amplitude`."),
    power: between(0, 1e4).optional().describe("This is the mode's radiated power over TE11's."),
    phase: quantity("angle", -360, 360).default(defaultPhase).describe("This is the mode's phase relative to TE11."),
  });

const array = z.strictObject({
  elements: whole(1, 64).default(2).describe("This many elements lie in a line along track. Element 0 is foremost."),
  spacing: z
    .union([size, z.enum(["matched"])])
    .default("matched")
    .describe(
      "This is the distance between neighbouring elements. `matched` is the separation that the lag needs. For panels the default is their width.",
    ),
  element: z
    .enum(["isotropic", "cosine", "reflector", "panel"])
    .optional()
    .describe("Each element has this pattern. The default is `panel` or `reflector` if there is one, else `cosine`."),
  panel: z
    .strictObject({
      width: size.describe("One panel's length along track."),
      height: size.describe("Its height."),
      efficiency: quantity("fraction", 0.001, 1).default(1).describe("Its gain over that of a lossless panel."),
    })
    .optional()
    .describe("A flat subarray with one receiver. With panels, `dpca.lag` is `matched` by default."),
  taper: z
    .enum(["uniform", "taylor"])
    .optional()
    .describe("The illumination along the whole array, within each panel too. The default is `uniform`."),
  sidelobeDb: quantity("level", -80, 80)
    .optional()
    .describe("A Taylor taper's sidelobes lie this far under the peak, with either sign. The default is 30."),
  transmit: z
    .enum(["all", "one"])
    .default("all")
    .describe(
      "With `simultaneous`, either the whole array transmits toward `processing.beams`, or one element does from its centre.",
    ),
});

export const antennaSchema = z.strictObject({
  reflector: reflector
    .optional()
    .describe("The reflector is an offset paraboloid. It is required unless `array` has simple elements."),
  feed: feed.prefault({ model: "trigonometric" }).describe("The feed lights the dish, and `model` chooses its kind."),
  case: z
    .enum(["I", "II", "III", "IV"])
    .optional()
    .describe("The case sets how the two modes are turned. The default is I, or II with a radar or an array."),
  orientation: z
    .strictObject({
      te11: quantity("angle", -360, 360)
        .optional()
        .describe("This is δ11, the rotation of TE11. At 0 the feed is y-polarised."),
      te21: quantity("angle", -360, 360).optional().describe("This is δ21, the rotation of TE21."),
    })
    .optional()
    .describe("This section turns the modes by any angles, in place of the case's."),
  te21: modeRatio(90)
    .optional()
    .describe("This is c2, the TE21 mode's coefficient, for `dpca antenna`. A radar takes c2 from `dpca.mix`."),
  tm11: modeRatio(0).optional().describe("This is c3, the TM11 mode's coefficient, which is the same in every state."),
  phaseError: phaseError.optional().describe("This section gives the feed an asymmetric phase error."),
  method: z
    .enum(["physical-optics", "aperture-field"])
    .default("physical-optics")
    .describe("The far field is integrated from the surface currents, or from the field in the focal plane."),
  refinement: between(1, 8)
    .default(1)
    .describe("It multiplies the quadrature's points in each direction, to check convergence."),
  phaseCentreWindow: z
    .strictObject({
      levelDb: quantity("level", -30, -0.01)
        .optional()
        .describe("The beam is fitted down to this level. The default is half power."),
      halfAngle: quantity("angle", 1e-4, 45)
        .optional()
        .describe("The beam is fitted this far either side of boresight, in place of `levelDb`."),
    })
    .optional()
    .describe("This section sets the span of the phase-centre fit."),
  hardware: hardware
    .optional()
    .describe(
      "The six-port feed, for `dpca design --hardware`. Where it is given, an analytic feed's modes drift apart along its guide across the chirp.",
    ),
  metal: metalSchema
    .optional()
    .describe("These are a feed's dimensions, for `dpca feed` to [solve](feeds.md). No other command reads them."),
  array: array
    .optional()
    .describe("An array is a conventional antenna of several apertures, and stands in place of the dual-mode dish."),
});
