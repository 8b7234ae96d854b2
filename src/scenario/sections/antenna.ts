import { z } from "zod";
import { FEED_PRESETS } from "../../antenna/feeds/presets.js";
import { between, oneOrTwo, quantity, whole } from "./fields.js";
import { HIGHEST_ORDER } from "../../antenna/feeds/harmonics.js";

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

const patternPath = z.string().min(1).max(4096);

const modeTable = z.strictObject({
  file: patternPath,
  index: whole(0, 1e6),
  frequencyHz: between(0, 1e100).optional(),
  notes: z.array(z.string()).default([]),
  thetaDeg: z.array(between(0, 180)).min(2).max(1000),
  orders: z
    .array(whole(-HIGHEST_ORDER, HIGHEST_ORDER))
    .min(1)
    .max(2 * HIGHEST_ORDER + 1),
  values: z.string(),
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
  z.strictObject({
    model: z.literal("waveguide"),
    radius: size.describe("Of the open end."),
    flareAngle: quantity("angle", 0, 45).default(0).describe("Half the angle of a conical flare."),
  }),
  z.strictObject({
    model: z.literal("preset"),
    name: z
      .enum(Object.keys(FEED_PRESETS) as (keyof typeof FEED_PRESETS)[])
      .describe("One of the thesis's feeds. The first two also set `te21`, unless it is given."),
  }),
  z.strictObject({
    model: z.literal("file"),
    te11: patternPath.describe(
      "A pattern file, relative to the scenario. It is scaled to unit power, and keeps its own phase and orientation.",
    ),
    te21: patternPath.optional().describe("Likewise. The feed is te11 + c2·te21."),
    tm11: patternPath.optional().describe("Likewise."),
    frequency: quantity("frequency", 1, 1e15)
      .optional()
      .describe("Use each file's nearest set. Default: the scenario's frequency."),
    index: whole(0, 1e6).optional().describe("Or use this set, from 0, in files that state no frequencies."),
    phaseCentre: quantity("length", -100, 100)
      .default(0)
      .describe("The point on the files' z axis that is put at the focus. `dpca pattern --fit` finds it."),
  }),
  z
    .strictObject({
      model: z.literal("table"),
      te11: modeTable,
      te21: modeTable.optional(),
      tm11: modeTable.optional(),
    })
    .describe("A `file` feed with its data embedded. dpca writes this into recordings and designs."),
]);

const phaseError = z.strictObject({
  shape: z
    .enum(["linear", "quadratic"])
    .default("linear")
    .describe("ψ = α·θ or α·θ² in radians, on the half of the feed's pattern past φ = 180°."),
  alpha: between(-10, 10).describe("α."),
  modes: z.enum(["both", "te21"]).default("both").describe("Which modes it spoils."),
});

const hardware = z.strictObject({
  radius: size.optional().describe("Of the guide. Default: a waveguide feed's own, or 18 mm scaled from 10 GHz."),
  length: size.optional().describe("From the rings to the open end. Default: 45 mm scaled from 10 GHz."),
  ringRatios: z
    .tuple([between(0.05, 0.9), between(0.05, 0.9)])
    .optional()
    .describe("Inner over outer radius of the TE11 and TE21 rings. Default: [0.35, 0.57]."),
  substrateThickness: quantity("length", 0, 1).optional().describe("Default: 1.6 mm scaled from 10 GHz."),
  permittivity: between(1, 100).optional().describe("Of the substrate. Default: 1."),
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
  orientation: z
    .strictObject({
      te11: quantity("angle", -360, 360).optional().describe("δ11. At 0 the feed is y-polarised."),
      te21: quantity("angle", -360, 360).optional().describe("δ21."),
    })
    .optional()
    .describe("Any rotation of the modes, in place of the case's."),
  te21: modeRatio(90).optional().describe("c2, for `dpca antenna`. A radar takes c2 from `dpca.mix`."),
  tm11: modeRatio(0).optional().describe("c3, the same in every state."),
  phaseError: phaseError.optional().describe("An asymmetric phase error in the feed."),
  method: z
    .enum(["physical-optics", "aperture-field"])
    .default("physical-optics")
    .describe("Surface currents, or the field in the focal plane."),
  refinement: between(1, 8)
    .default(1)
    .describe("Multiplies the quadrature's points in each direction, to check convergence."),
  phaseCentreWindow: z
    .strictObject({
      levelDb: quantity("level", -30, -0.01)
        .optional()
        .describe("Fit the beam down to this level. Default: half power."),
      halfAngle: quantity("angle", 1e-4, 45).optional().describe("Or fit this far either side of boresight."),
    })
    .optional()
    .describe("The span of the phase-centre fit."),
  hardware: hardware.optional().describe("The six-port feed, for `dpca design --hardware` and the drift over a band."),
  array: array.optional().describe("A conventional antenna of several apertures, in place of the dual-mode dish."),
});
