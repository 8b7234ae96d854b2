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
  prf: quantity("frequency", 10, 1e6)
    .default(4000)
    .describe("The radar sends this many pulses a second, counting both states."),
  stagger: z
    .array(quantity("frequency", 10, 1e6))
    .min(1, "give at least one PRF, such as [4 kHz, 4.5 kHz], or leave the key out")
    .max(MOST_STAGGERED)
    .optional()
    .describe("Successive CPIs cycle through these PRFs, in place of `prf`. `mix: matched` is solved for each."),
  peakPower: quantity("power", 1e-12, GREATEST_PEAK_POWER)
    .default(200)
    .describe("The radar transmits this power during a pulse."),
  pulseWidth: quantity("time", 1e-10, 0.01).default(1e-5).describe("This is the length of the linear up-chirp."),
  bandwidth: quantity("frequency", 1000, 1e10).default(1e7).describe("The chirp sweeps a band of this width."),
  sampleRate: quantity("frequency", 1000, 1e11)
    .optional()
    .describe("The receiver takes this many complex samples a second. The default is twice the bandwidth."),
  noiseFigureDb: quantity("level", 0, 100).default(4).describe("This is the receiver's noise figure, over 290 K."),
  lossesDb: quantity("level", 0, 100).default(4).describe("Every echo suffers these two-way losses."),
  atmosphereDbPerKm: quantity("attenuation", 0, 100)
    .optional()
    .describe("One-way loss along the path, in the air. The default is 0."),
  rangeWindow: z
    .tuple([slantRange, slantRange])
    .optional()
    .describe(
      "The radar listens between these slant ranges, given as [near, far]. The default is 512 gates about the beam's centre.",
    ),
  pulsesPerCpi: whole(4, 16_384)
    .default(DEFAULT_PULSES_PER_CPI)
    .describe("A coherent processing interval has this many pulses, counting both states."),
  cpis: whole(1, MOST_CPIS).default(10).describe("The run has this many coherent processing intervals, back to back."),
});

export const dpcaSchema = z.strictObject({
  scheme: z
    .enum(["alternating", "simultaneous"])
    .default("alternating")
    .describe("The antenna either switches state on every pulse, or receives on both ports at once."),
  lag: z
    .union([between(0.01, 4096), z.enum(["matched"])])
    .default(1)
    .describe(
      "The two pulses that are subtracted lie this many apart. The lag must be odd with `alternating`. With `simultaneous` it may be fractional, or `matched` to a given separation.",
    ),
  mix: z
    .union([between(0, 100), z.enum(["matched", "best"])])
    .default("matched")
    .describe(
      "This is the amplitude of c2. `matched` gives the separation that the lag needs, and `best` gives the greatest clutter attenuation.",
    ),
  phase: quantity("angle", -360, 360)
    .optional()
    .describe("This is the phase of c2 in the fore state. The default is the one that moves the phase centre ahead."),
});

export const processingSchema = z.strictObject({
  processors: z
    .array(z.enum(PROCESSOR_NAMES))
    .min(1)
    .default(["doppler", "mti", "dpca"])
    .describe("These clutter filters are compared. Each one sees the same scene."),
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
      "An array's beams are steered to these azimuths from the antenna's own axis. `all` is a fan that covers what it can see. The default is [0].",
    ),
  calibrate: z
    .boolean()
    .default(true)
    .describe(
      "Estimate the ground's Doppler centroid and the imbalance between the states from each CPI's echoes, and take out what is significant.",
    ),
  window: z.enum(WINDOW_NAMES).default("blackman").describe("The Doppler filter has this taper."),
  rangeTaper: z
    .enum(WINDOW_NAMES)
    .default("rectangular")
    .describe("The matched filter has this taper. It lowers range sidelobes, and costs SNR and resolution."),
  sidelobeDb: quantity("level", -150, 150)
    .default(60)
    .describe("This is the sidelobe depth of `chebyshev` and `taylor`, in either taper. The sign is ignored."),
  taylorTerms: whole(2, 200)
    .optional()
    .describe("This is the Taylor taper's n̄. The default is the least that `sidelobeDb` allows."),
  pfa: between(1e-15, 0.1).default(1e-6).describe("This is the chance of a false alarm in each range–Doppler cell."),
  cfar: z
    .enum(DETECTOR_KINDS)
    .default("ground")
    .describe(
      "It chooses the detector. `ground` copes with neighbours, texture and buildings. The rest are the textbook cell averaging, greatest of, smallest of, and order statistic.",
    ),
  trainingCells: whole(4, 512)
    .default(32)
    .describe("This many independent range cells set each threshold. `ground` takes twice as many."),
  guardCells: whole(0, 64)
    .default(2)
    .describe("This many independent cells are skipped on each side of the one under test."),
  adaptive: z
    .strictObject({
      trainingCells: whole(2, 1e5).default(128).describe("This many independent range cells train the weights."),
      guardCells: whole(0, 64)
        .default(3)
        .describe("This many independent cells are left out on each side of the gates being filtered."),
      loadingDb: quantity("level", -100, 60)
        .default(-20)
        .describe("This is the diagonal loading, relative to thermal noise."),
      censor: z.boolean().default(true).describe("Gates that look like targets are left out of training."),
      bins: whole(1, 9).default(3).describe("`stap` combines this many adjacent Doppler bins."),
    })
    .prefault({})
    .describe("This section sets how the `adaptive` and `stap` processors train their weights."),
});
