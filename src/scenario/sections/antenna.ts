import * as z from "zod";
import { PRESET_NAMES } from "../../antenna/feeds/presets.js";
import { between, oneOrTwo, quantity, whole } from "./fields.js";
import { metalSchema } from "./metal.js";
import { HIGHEST_ORDER } from "../../antenna/feeds/harmonics.js";

const size = quantity("length", 1e-4, 1000);

const reflector = z.strictObject({
  focalLength: size.describe("Focal length of the parent paraboloid."),
  diameter: size.describe("Size of the projected aperture along x, the direction of the offset."),
  width: size.optional().describe("Size of the projected aperture along y. The default is `diameter`."),
  clearance: quantity("length", -1000, 1000)
    .default(0)
    .describe("Distance from the paraboloid's axis to the near rim. It is negative if the dish crosses the axis."),
  feedTilt: z
    .union([quantity("angle", -135, 135), z.enum(["centre", "calibrated"])])
    .default("calibrated")
    .describe(
      "Angle of the feed from the paraboloid's axis. `centre` aims at the aperture's centre; `calibrated` puts the TE11 phase centre there.",
    ),
});

const patternPath = z.string().min(1).max(4096);

const block = z.union([whole(0, 1e6), z.string().min(1).max(4096)]);

const harmonics = {
  thetaDeg: z
    .array(between(0, 180))
    .min(2)
    .max(1000)
    .describe("Angles from the feed's axis at which the field is tabulated."),
  orders: z
    .array(whole(-HIGHEST_ORDER, HIGHEST_ORDER))
    .min(1)
    .max(2 * HIGHEST_ORDER + 1)
    .describe("Azimuthal harmonics that are kept."),
  values: z.string().describe("Complex field of each harmonic at each angle, in base64."),
};

const modeTable = z.strictObject({
  file: patternPath.describe("Pattern file that the table was made from."),
  index: whole(0, 1e6).describe("Index of the block in that file, from 0."),
  name: z.string().optional().describe("Name of the block, if the file gives one."),
  frequencyHz: between(0, 1e100).optional().describe("Frequency of the block, if the file states one."),
  notes: z.array(z.string()).default([]).describe("Warnings from reading the file."),
  ...harmonics,
  band: z
    .array(z.strictObject({ frequencyHz: between(0, 1e100).describe("Frequency of the block."), ...harmonics }))
    .max(100)
    .optional()
    .describe("The same port at other frequencies of the file, for the rest of the chirp."),
});

const feed = z.discriminatedUnion("model", [
  z.strictObject({
    model: z.literal("trigonometric").describe("A feed whose patterns are powers of sines and cosines."),
    taper: oneOrTwo(between(0, 500))
      .optional()
      .describe("Exponent n, or [n1, n2], of TE11's pattern cosⁿθ. By default the pattern is 10 dB down at the rim."),
    te21Taper: oneOrTwo(between(0.1, 50))
      .optional()
      .describe("Exponent p, or [p1, p2], of TE21's pattern. The default is 1."),
    peakShift: quantity("angle", 0, 90).optional().describe("Angle θm, which moves TE21's peak. The default is 0."),
  }),
  z.strictObject({
    model: z.literal("gaussian").describe("A feed with a Gaussian beam, set by its level at one angle."),
    taperDb: quantity("level", -100, -0.01).default(-12).describe("Level of the pattern at `taperAngle`."),
    taperAngle: quantity("angle", 1, 120)
      .optional()
      .describe(
        "Angle from the feed's axis at which the level is `taperDb`. The default is the half-angle of the rim.",
      ),
  }),
  z.strictObject({
    model: z.literal("waveguide").describe("An open-ended circular waveguide."),
    radius: size.describe("Radius of the open end."),
    flareAngle: quantity("angle", 0, 45).default(0).describe("Half-angle of a conical flare."),
  }),
  z.strictObject({
    model: z.literal("preset").describe("A published feed, chosen by name."),
    name: z
      .enum(PRESET_NAMES)
      .describe(
        "Name of the preset. The first three are the thesis's own fits, and the first two of those also set `te21` unless it is given. The rest were [solved from their dimensions](feeds.md#presets).",
      ),
    frequency: quantity("frequency", 1, 1e15)
      .optional()
      .describe(
        "Frequency at which a solved feed's pattern is taken, as if the feed were scaled. The default is the scenario's frequency.",
      ),
  }),
  z.strictObject({
    model: z
      .literal("file")
      .describe("A feed with measured or simulated patterns. Each mode has a file, or a block of a file."),
    te11: patternPath.describe(
      "Pattern file of TE11, relative to the scenario. It is scaled to unit power, and keeps its own phase and orientation.",
    ),
    te21: patternPath.optional().describe("Pattern file of TE21, read as `te11` is. The feed is te11 + c2·te21."),
    tm11: patternPath.optional().describe("Pattern file of TM11, read as `te11` is."),
    frequency: quantity("frequency", 1, 1e15)
      .optional()
      .describe("Frequency whose nearest block is read from each file. The default is the scenario's frequency."),
    index: whole(0, 1e6).optional().describe("Block, counted from 0, for each mode that `block` leaves out."),
    block: z
      .strictObject({
        te11: block
          .optional()
          .describe("Block of TE11, by its number from 0 or by its name, such as a FEKO configuration's."),
        te21: block.optional().describe("Block of TE21, by number or name."),
        tm11: block.optional().describe("Block of TM11, by number or name."),
      })
      .optional()
      .describe("Each mode's block, in a file that holds several ports. `dpca pattern` lists a file's blocks."),
    phaseCentre: quantity("length", -100, 100)
      .default(0)
      .describe("Point on the files' z axis that is put at the focus. `dpca pattern --fit` finds it."),
  }),
  z.strictObject({
    model: z
      .literal("table")
      .describe("A `file` feed with its data embedded, as dpca writes it into recordings and designs."),
    te11: modeTable.describe("Pattern of the TE11 mode."),
    te21: modeTable.optional().describe("Pattern of the TE21 mode."),
    tm11: modeTable.optional().describe("Pattern of the TM11 mode."),
  }),
]);

const phaseError = z.strictObject({
  shape: z
    .enum(["linear", "quadratic"])
    .default("linear")
    .describe("Form of the error: ψ = α·θ or α·θ² in radians, on the half of the feed's pattern past φ = 180°."),
  alpha: between(-10, 10).describe("Coefficient α of the error that `shape` defines."),
  modes: z.enum(["both", "te21"]).default("both").describe("Modes that have the error."),
});

const hardware = z.strictObject({
  radius: size
    .optional()
    .describe("Radius of the guide. The default is a waveguide feed's own, or 18 mm scaled from 10 GHz."),
  length: size.optional().describe("Distance from the rings to the open end. The default is 45 mm scaled from 10 GHz."),
  ringRatios: z
    .tuple([between(0.05, 0.9), between(0.05, 0.9)])
    .optional()
    .describe("Ratios of inner to outer radius for the TE11 and TE21 rings. The default is [0.35, 0.57]."),
  substrateThickness: quantity("length", 0, 1)
    .optional()
    .describe("Thickness of the rings' substrate. The default is 1.6 mm scaled from 10 GHz."),
  permittivity: between(1, 100).optional().describe("Relative permittivity of the substrate. The default is 1."),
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
      .describe("Magnitude of the mode's coefficient. Give just one of the three ratios."),
    amplitudeSquared: between(0, 1e4).optional().describe("Square of `amplitude`."),
    power: between(0, 1e4).optional().describe("Radiated power of the mode over that of TE11."),
    phase: quantity("angle", -360, 360).default(defaultPhase).describe("Phase of the mode relative to TE11."),
  });

const array = z.strictObject({
  elements: whole(1, 64).default(2).describe("Number of elements, in a line along track. Element 0 is foremost."),
  spacing: z
    .union([size, z.enum(["matched"])])
    .default("matched")
    .describe(
      "Distance between neighbouring elements. `matched` is the separation that the lag needs. For panels the default is their width.",
    ),
  element: z
    .enum(["isotropic", "cosine", "reflector", "panel"])
    .optional()
    .describe("Element pattern. The default is `panel` or `reflector` if there is one, else `cosine`."),
  panel: z
    .strictObject({
      width: size.describe("Length of one panel along track."),
      height: size.describe("Height of a panel."),
      efficiency: quantity("fraction", 0.001, 1).default(1).describe("Gain of a panel over that of a lossless one."),
    })
    .optional()
    .describe("A flat subarray with one receiver. With panels, `dpca.lag` is `matched` by default."),
  taper: z
    .enum(["uniform", "taylor"])
    .optional()
    .describe("The illumination along the whole array, within each panel too. The default is `uniform`."),
  sidelobeDb: quantity("level", -80, 80)
    .optional()
    .describe("Level of a Taylor taper's sidelobes under the peak, with either sign. The default is 30."),
  transmit: z
    .enum(["all", "one"])
    .default("all")
    .describe(
      "What transmits with `simultaneous`: the whole array toward `processing.beams`, or one element at its centre.",
    ),
});

export const antennaSchema = z.strictObject({
  reflector: reflector.optional().describe("An offset paraboloid. Required unless `array` has simple elements."),
  feed: feed.prefault({ model: "trigonometric" }).describe("The feed of the dish. `model` chooses its kind."),
  case: z
    .enum(["I", "II", "III", "IV"])
    .optional()
    .describe("Orientation of the two modes. The default is I, or II with a radar or an array."),
  orientation: z
    .strictObject({
      te11: quantity("angle", -360, 360).optional().describe("Rotation δ11 of TE11. At 0 the feed is y-polarised."),
      te21: quantity("angle", -360, 360).optional().describe("Rotation δ21 of TE21."),
    })
    .optional()
    .describe("Rotations of the modes, in place of those of `case`."),
  te21: modeRatio(90)
    .optional()
    .describe("Coefficient c2 of the TE21 mode, for `dpca antenna`. A radar takes c2 from `dpca.mix`."),
  tm11: modeRatio(0).optional().describe("Coefficient c3 of the TM11 mode, the same in every state."),
  phaseError: phaseError.optional().describe("Asymmetric phase error of the feed."),
  method: z
    .enum(["physical-optics", "aperture-field"])
    .default("physical-optics")
    .describe("What the far field is integrated from: the surface currents, or the field in the focal plane."),
  refinement: between(1, 8)
    .default(1)
    .describe("Factor on the number of quadrature points in each direction, to check convergence."),
  phaseCentreWindow: z
    .strictObject({
      levelDb: quantity("level", -30, -0.01)
        .optional()
        .describe("Level down to which the beam is fitted. The default is half power."),
      halfAngle: quantity("angle", 1e-4, 45)
        .optional()
        .describe("Angle either side of boresight over which the beam is fitted, in place of `levelDb`."),
    })
    .optional()
    .describe("Span of the phase-centre fit."),
  hardware: hardware
    .optional()
    .describe(
      "The six-port feed, for `dpca design --hardware`. Where it is given, an analytic feed's modes drift apart along its guide across the chirp.",
    ),
  metal: metalSchema
    .optional()
    .describe("Dimensions of a feed, for `dpca feed` to [solve](feeds.md). No other command reads them."),
  array: array.optional().describe("A conventional antenna of several apertures, in place of the dual-mode dish."),
});
