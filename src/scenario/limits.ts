import { InputError } from "../support/input-error.js";
import { significant } from "../math/scalar.js";
import { PROCESSORS } from "../radar/processors.js";
import { gateSpacing, pulseSamples } from "../radar/compression/waveform.js";
import type { RadarScenario } from "./scenario.js";

export const LIMITS = {
  /** Across the dish. */
  dishWavelengths: [2, 2000],
  samplesPerPulse: 1 << 20,
  /** Over all pulses and channels. */
  samplesPerCpi: 1 << 25,
  /** Expected from `pfa` over a whole run. They are all kept in its result. */
  falseAlarms: 1e6,
  memoryBytes: 8 * 2 ** 30,
};

/** The first gate is at the near range, and the last is within the far one. */
export const gateCount = (radar: RadarScenario["radar"]): number =>
  Math.floor((radar.rangeWindow[1] - radar.rangeWindow[0]) / gateSpacing(radar) + 1e-6) + 1;

function sizeOf({ radar, antenna, dpca, processing }: RadarScenario): {
  gates: number;
  samples: number;
  channels: number;
} {
  const gates = gateCount(radar);
  const compares = processing.processors.some((name) => PROCESSORS[name].plain);
  const channels = dpca.scheme === "alternating" ? 1 + Number(compares) : (antenna.array?.elements ?? 2);
  return { gates, samples: gates + pulseSamples(radar) - 1, channels };
}

/** Bytes at the peak of a run with its report. It does not grow with CPIs, but for the detections that it keeps. */
export function estimateMemory(scenario: RadarScenario): number {
  const { radar, processing, clutter, platform } = scenario;
  const { gates, samples, channels } = sizeOf(scenario);
  const streams = processing.processors.reduce(
    (total, name) => total + (name === "stap" ? channels + 2 : name === "adaptive" ? 3 : 1),
    0,
  );
  // Copies of a CPI: raw and compressed for each channel, and gathered, transformed and squared for each stream.
  const pulses = 8 * radar.pulsesPerCpi * (7 * channels * samples + 5 * streams * gates);
  // One cross-spectrum being built, and the factors of every band of gates.
  const series = Math.max(2, channels) * (platform.scanRate === 0 ? 1 : 8);
  const spectra = clutter ? 10 * radar.pulsesPerCpi * series ** 2 * (32 + 2 * Math.min(gates / 4, 200)) : 0;
  return 160e6 + pulses + spectra;
}

export const gigabytes = (bytes: number): string => `${significant(bytes / 2 ** 30, 2)} GB`;

export const SHRINK_ADVICE = "narrow `radar.rangeWindow`, or lower `radar.sampleRate` or `radar.pulsesPerCpi`";

/** Refuses, before any work, a CPI that is too large to hold. */
export function checkLimits(scenario: RadarScenario): void {
  const { samples, channels } = sizeOf(scenario);
  const where = { key: "radar.rangeWindow" };
  const perCpi = samples * channels * scenario.radar.pulsesPerCpi;
  if (samples > LIMITS.samplesPerPulse)
    throw new InputError(
      `a pulse would have ${samples} samples, and the limit is ${LIMITS.samplesPerPulse}; ${SHRINK_ADVICE}`,
      where,
    );
  if (perCpi > LIMITS.samplesPerCpi)
    throw new InputError(
      `a CPI would have ${perCpi} samples, and the limit is ${LIMITS.samplesPerCpi}; ${SHRINK_ADVICE}`,
      where,
    );
  const bytes = estimateMemory(scenario);
  if (bytes > LIMITS.memoryBytes)
    throw new InputError(
      `this needs about ${gigabytes(bytes)} of memory, and the limit is ${gigabytes(LIMITS.memoryBytes)}; ${SHRINK_ADVICE}`,
      where,
    );
}

/** Refuses a run whose false alarms alone would not fit in a result. */
export function checkResultSize(scenario: RadarScenario, cpis: number): void {
  const { radar, processing } = scenario;
  const expected = cpis * processing.processors.length * gateCount(radar) * radar.pulsesPerCpi * processing.pfa;
  if (expected <= LIMITS.falseAlarms) return;
  throw new InputError(
    `about ${significant(expected, 2)} false alarms are expected, and the limit is ${LIMITS.falseAlarms}; lower it, run fewer CPIs, or count them with \`dpca sweep\``,
    { key: "processing.pfa" },
  );
}
