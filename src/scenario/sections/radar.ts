import * as z from "zod";
import { DETECTOR_KINDS } from "../../radar/thresholds/cfar-rules.js";
import { PROCESSOR_NAMES } from "../../radar/settings.js";
import { WINDOW_NAMES } from "../../radar/doppler/windows.js";
import { between, quantity, whole } from "./fields.js";

export const slantRange = quantity("length", 0, 5e6);

export const MOST_BEAMS = 256;
export const MOST_STAGGERED = 16;
export const DEFAULT_PULSES_PER_CPI = 256;
/** Watts. */
export const GREATEST_PEAK_POWER = 1e9;

export const radarSchema = z.strictObject({
  prf: quantity("frequency", 10, 1e6).default(4000).describe("Pulses a second, both states counted."),
  stagger: z
    .array(quantity("frequency", 10, 1e6))
    .min(1, "give at least one PRF, such as [4 kHz, 4.5 kHz], or leave the key out")
    .max(MOST_STAGGERED)
    .optional()
    .describe("PRFs that successive CPIs cycle through, in place of `prf`. `mix: matched` is solved for each."),
  peakPower: quantity("power", 1e-12, GREATEST_PEAK_POWER)
    .default(200)
    .describe("The power transmitted during a pulse."),
  pulseWidth: quantity("time", 1e-10, 0.01).default(1e-5).describe("The length of the linear up-chirp."),
  bandwidth: quantity("frequency", 1000, 1e10).default(1e7).describe("The band that the chirp sweeps."),
  sampleRate: quantity("frequency", 1000, 1e11)
    .optional()
    .describe("Complex samples a second. Default: twice the bandwidth."),
  noiseFigureDb: quantity("level", 0, 100).default(4).describe("The receiver's noise figure, over 290 K."),
  lossesDb: quantity("level", 0, 100).default(4).describe("Two-way losses, on every echo."),
  rangeWindow: z
    .tuple([slantRange, slantRange])
    .optional()
    .describe("[near, far] slant range. Default: 512 gates about the beam's centre."),
  pulsesPerCpi: whole(4, 16_384)
    .default(DEFAULT_PULSES_PER_CPI)
    .describe("Pulses in a coherent processing interval, both states counted."),
  cpis: whole(1, 1e7).default(10).describe("Coherent processing intervals, back to back."),
});

export const dpcaSchema = z.strictObject({
  scheme: z
    .enum(["alternating", "simultaneous"])
    .default("alternating")
    .describe("Switch state every pulse, or receive both ports at once."),
  lag: z
    .union([between(0.01, 4096), z.enum(["matched"])])
    .default(1)
    .describe(
      "Pulses between the two that are subtracted. Odd when alternating. With `simultaneous` it may be fractional, or `matched` to a given separation.",
    ),
  mix: z
    .union([between(0, 100), z.enum(["matched", "best"])])
    .default("matched")
    .describe(
      "The amplitude of c2. `matched` gives the separation that the lag needs; `best` the greatest clutter attenuation.",
    ),
  phase: quantity("angle", -360, 360)
    .optional()
    .describe("The phase of c2 in the fore state. Default: the one that moves the phase centre ahead."),
});

export const processingSchema = z.strictObject({
  processors: z
    .array(z.enum(PROCESSOR_NAMES))
    .min(1)
    .default(["doppler", "mti", "dpca"])
    .describe("The clutter filters to compare. Each one sees the same scene."),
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
      "The azimuths from the antenna's own axis that an array's beams are steered to, or `all` for a fan that covers what it can see. Default: [0].",
    ),
  calibrate: z
    .boolean()
    .optional()
    .describe(
      "Find the ground's Doppler and the imbalance between the states in each CPI's echoes, and take them out. Default: false.",
    ),
  window: z.enum(WINDOW_NAMES).default("blackman").describe("The Doppler filter's taper."),
  rangeTaper: z
    .enum(WINDOW_NAMES)
    .default("rectangular")
    .describe("The matched filter's taper. It lowers range sidelobes, and costs SNR and resolution."),
  sidelobeDb: quantity("level", -150, 150)
    .default(60)
    .describe("Sidelobe depth of `chebyshev` and `taylor`, in either taper. The sign is ignored."),
  taylorTerms: whole(2, 200).optional().describe("Taylor's n̄. Default: the least that `sidelobeDb` allows."),
  pfa: between(1e-15, 0.1).default(1e-6).describe("Chance of a false alarm in each range–Doppler cell."),
  cfar: z
    .enum(DETECTOR_KINDS)
    .default("ground")
    .describe(
      "The detector. `ground` copes with neighbours, texture and buildings. The rest are the textbook cell averaging, greatest of, smallest of, and order statistic.",
    ),
  trainingCells: whole(4, 512)
    .default(32)
    .describe("Independent range cells that set each threshold. `ground` takes four times as many."),
  guardCells: whole(0, 64).default(2).describe("Independent cells skipped on each side of the one under test."),
  adaptive: z
    .strictObject({
      trainingCells: whole(2, 1e5).default(128).describe("Independent range cells that train the weights."),
      guardCells: whole(0, 64)
        .default(3)
        .describe("Independent cells left out on each side of the gates being filtered."),
      loadingDb: quantity("level", -100, 60).default(-20).describe("Diagonal loading, relative to thermal noise."),
      censor: z.boolean().default(true).describe("Leave gates that look like targets out of training."),
      bins: whole(1, 9).default(3).describe("Adjacent Doppler bins that `stap` combines."),
    })
    .prefault({})
    .describe("How the `adaptive` and `stap` processors train their weights."),
});
