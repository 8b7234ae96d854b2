import * as z from "zod";
import { DETECTOR_KINDS } from "../../radar/detection/cfar-rules.js";
import { PROCESSOR_NAMES } from "../../radar/stream/settings.js";
import { WINDOW_NAMES } from "../../math/windows/windows.js";
import { between, quantity, whole } from "./fields.js";

export const slantRange = quantity("length", 0, 5e6);

const MOST_BEAMS = 256;
export const MOST_STAGGERED = 16;
export const MOST_CPIS = 1e7;
export const DEFAULT_PULSES_PER_CPI = 256;
/** Watts. */
export const GREATEST_PEAK_POWER = 1e9;

export const radarSchema = z.strictObject({
  prf: quantity("frequency", 10, 1e6).default(4000).describe("Pulse repetition frequency, counting both states."),
  stagger: z
    .array(quantity("frequency", 10, 1e6))
    .min(1, "give at least one PRF, such as [4 kHz, 4.5 kHz], or leave the key out")
    .max(MOST_STAGGERED)
    .optional()
    .describe("PRFs that successive CPIs cycle through, in place of `prf`. `mix: matched` is solved for each."),
  peakPower: quantity("power", 1e-12, GREATEST_PEAK_POWER).default(200).describe("Peak transmitted power."),
  pulseWidth: quantity("time", 1e-10, 0.01).default(1e-5).describe("Duration of the linear up-chirp."),
  bandwidth: quantity("frequency", 1000, 1e10).default(1e7).describe("Bandwidth of the chirp."),
  sampleRate: quantity("frequency", 1000, 1e11)
    .optional()
    .describe("Complex sample rate of the receiver. The default is twice the bandwidth."),
  noiseFigureDb: quantity("level", 0, 100).default(4).describe("Noise figure of the receiver, referred to 290 K."),
  lossesDb: quantity("level", 0, 100).default(4).describe("Two-way system losses."),
  atmosphereDbPerKm: quantity("attenuation", 0, 100)
    .optional()
    .describe("One-way atmospheric attenuation. The default is 0."),
  rangeWindow: z
    .tuple([slantRange, slantRange])
    .optional()
    .describe("Slant ranges that are sampled, [near, far]. The default is 512 gates about the beam's centre."),
  pulsesPerCpi: whole(4, 16_384)
    .default(DEFAULT_PULSES_PER_CPI)
    .describe("Pulses in a coherent processing interval (CPI), counting both states."),
  cpis: whole(1, MOST_CPIS).default(10).describe("Number of CPIs in the run, back to back."),
});

export const dpcaSchema = z.strictObject({
  scheme: z
    .enum(["alternating", "simultaneous"])
    .default("alternating")
    .describe("`alternating` switches state on every pulse, and `simultaneous` receives on both ports at once."),
  lag: z
    .union([between(0.01, 4096), z.enum(["matched"])])
    .default(1)
    .describe(
      "Pulse intervals between the two pulses that are subtracted. Odd with `alternating`. With `simultaneous` it may be fractional, or `matched` to a given separation.",
    ),
  mix: z
    .union([between(0, 100), z.enum(["matched", "best"])])
    .default("matched")
    .describe(
      "Mode mix, the amplitude of c2. `matched` gives the separation that the lag needs, and `best` gives the greatest clutter attenuation.",
    ),
  phase: quantity("angle", -360, 360)
    .optional()
    .describe("Phase of c2 in the fore state. The default is the one that moves the phase centre ahead."),
});

export const processingSchema = z.strictObject({
  processors: z
    .array(z.enum(PROCESSOR_NAMES))
    .min(1)
    .default(["doppler", "mti", "dpca"])
    .describe("Clutter filters to compare on the same scene."),
  beams: z
    .union([
      z
        .array(quantity("angle", -89, 89))
        .min(1)
        .max(MOST_BEAMS),
      z.enum(["all"]),
    ])
    .optional()
    .describe(
      "Azimuths of an array's beams, from the antenna's own axis. `all` is a fan that covers what it can see. The default is [0].",
    ),
  calibrate: z
    .boolean()
    .default(true)
    .describe(
      "Whether to estimate the Doppler centroid and the channel imbalance from each CPI's clutter, and correct what is significant.",
    ),
  window: z.enum(WINDOW_NAMES).default("blackman").describe("Taper of the Doppler filter bank."),
  rangeTaper: z
    .enum(WINDOW_NAMES)
    .default("rectangular")
    .describe("Taper of the matched filter. It lowers range sidelobes, and costs SNR and resolution."),
  sidelobeDb: quantity("level", -150, 150)
    .default(60)
    .describe("Sidelobe depth of `chebyshev` and `taylor`, in either taper. The sign is ignored."),
  taylorTerms: whole(2, 200)
    .optional()
    .describe("Parameter n̄ of the Taylor taper. The default is the least that `sidelobeDb` allows."),
  pfa: between(1e-15, 0.1).default(1e-6).describe("Probability of false alarm in each range–Doppler cell."),
  cfar: z
    .enum(DETECTOR_KINDS)
    .default("ground")
    .describe(
      "CFAR detector. `ground` copes with neighbours, texture and buildings. The rest are the textbook cell averaging, greatest of, smallest of, and order statistic.",
    ),
  trainingCells: whole(4, 512)
    .default(32)
    .describe("Independent range cells that set each CFAR threshold. `ground` takes twice as many."),
  guardCells: whole(0, 64).default(2).describe("Independent cells skipped on each side of the cell under test."),
  adaptive: z
    .strictObject({
      trainingCells: whole(2, 1e5).default(128).describe("Independent range cells that train the weights."),
      guardCells: whole(0, 64)
        .default(3)
        .describe("Independent cells left out on each side of the gates being filtered."),
      loadingDb: quantity("level", -100, 60).default(-20).describe("Diagonal loading, relative to thermal noise."),
      censor: z.boolean().default(true).describe("Whether to leave gates that look like targets out of training."),
      bins: whole(1, 9).default(3).describe("Adjacent Doppler bins that `stap` combines."),
    })
    .prefault({})
    .describe("Training of the `adaptive` and `stap` weights."),
});
