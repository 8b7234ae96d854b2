import { InputError } from "../support/input-error.js";
import { significant, SPEED_OF_LIGHT, sum } from "../math/scalar.js";
import { groundOf } from "./flight.js";
import { PROCESSORS } from "../radar/clutter-filter/processors.js";
import type { ProcessorName } from "../radar/stream/settings.js";
import { gateSpacing, pulseSamples } from "../radar/compression/waveform.js";
import type { RadarScenario } from "./scenario.js";
import { elementSize } from "./elements.js";
import { found } from "../support/findings.js";

const GIGABYTE = 2 ** 30;

export const LIMITS = {
  /** Across the dish. */
  dishWavelengths: [2, 2000],
  samplesPerPulse: 1 << 20,
  /** Over all pulses and channels. */
  samplesPerCpi: 1 << 25,
  /** Expected from `pfa` over a whole run. They are all kept in its result. */
  falseAlarms: 1e6,
  memoryBytes: 13 * GIGABYTE,
};

/** Of a gate. It keeps a window of a whole number of gates from losing its last to rounding. */
const GATE_TOLERANCE = 1e-6;

/** The first gate is at the near range, and the last is within the far one. */
export function gateCount(radar: RadarScenario["radar"]): number {
  const [near, far] = radar.rangeWindow;
  return Math.floor((far - near) / gateSpacing(radar) + GATE_TOLERANCE) + 1;
}

/** A dish's TE11 and TE21 ports, or its fore and aft states. */
const DISH_CHANNELS = 2;

function sizeOf({ radar, antenna, dpca, processing }: RadarScenario): Record<"gates" | "samples" | "channels", number> {
  const gates = gateCount(radar);
  const compares = processing.processors.some((name) => PROCESSORS[name].plain);
  const channels = dpca.scheme === "alternating" ? 1 + Number(compares) : (antenna.array?.elements ?? DISH_CHANNELS);
  return { gates, samples: gates + pulseSamples(radar) - 1, channels };
}

/** The runtime, the antenna's tables and the report. */
const BASE_BYTES = 210e6;
const BYTES_PER_SAMPLE = 8;
/** Copies of a CPI at a run's peak, as measured. They include those of the measurements after it, and uncollected garbage. */
const COPIES = { perChannel: 15, perStream: 10 };
/** The streams that trained weights need beyond one for each of their inputs. */
const TRAINING_STREAMS = 2;
/** Series for each channel of a beam that scans. */
const SCAN_NODES = 8;
/** For each Doppler bin and pair of series: the cross-spectra being built, and the factors of every band of gates. */
const SPECTRUM_BYTES = { building: 128, perBand: 8 };
const BANDS = { leastGates: 4, most: 200 };
/** The clutter's Doppler grid, where the length of the CPI sets it. */
const BINS_PER_PULSE = 2.5;
/** The same grid, where the patches set it. These follow src/sim/echoes/clutter/doppler-grid.ts. */
const PATCH_GRID = { oversampling: 16, stepsPerRadius: 4, leastRadius: 4, smallestRing: 0.25 };

/**
 * The bins that give each patch of still ground its own Doppler, for an array of small elements. A slow platform needs
 * thousands however short the CPI. A dish sees little of the horizon and has few series, so its grid hardly counts.
 */
export function patchBins({ antenna, frequency, platform, radar, site }: RadarScenario): number {
  const { array } = antenna;
  if (!array || elementSize(antenna).width > 0) return 0;
  const wavelength = SPEED_OF_LIGHT / frequency;
  // A matched spacing is short on a slow platform, and on a fast one the CPI sets the grid.
  const spacing = array.spacing === "matched" ? 0 : array.spacing;
  const radius = Math.max(((array.elements - 1) * spacing) / (2 * wavelength), PATCH_GRID.leastRadius);
  const ground = groundOf({ platform, site });
  const [narrowest, widest] = radar.rangeWindow.map((range) => Math.cos(ground.depression(range)));
  const deadAhead = (2 * platform.speed) / wavelength;
  const ring = Math.max(narrowest, PATCH_GRID.smallestRing * widest);
  const step = (deadAhead * ring) / (PATCH_GRID.stepsPerRadius * radius);
  const band = PATCH_GRID.oversampling * deadAhead * widest;
  const rate = band < radar.prf / 2 ? band : radar.prf;
  return step > 0 ? radar.pulsesPerCpi + rate / step : 0;
}

/** At most: a fan has about two beams for each element. */
function beamCount({ processing: { beams = [0] }, antenna }: RadarScenario): number {
  return beams === "all" ? 2 * (antenna.array?.elements ?? 0) + 1 : beams.length;
}

function streamsOf(name: ProcessorName, channels: number): number {
  if (name === "stap") return channels + TRAINING_STREAMS;
  if (name === "equalised") return 1 + DISH_CHANNELS;
  return name === "adaptive" ? 1 + TRAINING_STREAMS : 1;
}

/** A chirp wider than this share of the carrier has its ground drawn at several frequencies. */
const WIDE = { share: 0.01, nodes: 3 };

const isWide = ({ radar, frequency }: RadarScenario): boolean => radar.bandwidth > WIDE.share * frequency;

function clutterBytes(scenario: RadarScenario): number {
  if (!scenario.clutter) return 0;
  const { gates, channels } = sizeOf(scenario);
  const nodes = scenario.platform.scanRate === 0 ? 1 : SCAN_NODES;
  const series = Math.max(DISH_CHANNELS, channels) * nodes * (isWide(scenario) ? WIDE.nodes : 1);
  const bands = Math.min(gates / BANDS.leastGates, BANDS.most);
  const bins = Math.max(BINS_PER_PULSE * scenario.radar.pulsesPerCpi, patchBins(scenario));
  return bins * series ** 2 * (SPECTRUM_BYTES.building + SPECTRUM_BYTES.perBand * bands);
}

/** Bytes of one CPI's spectra, for all its processors. */
export function echoBytes(scenario: RadarScenario): number {
  const { gates, channels } = sizeOf(scenario);
  const streams = beamCount(scenario) * sum(scenario.processing.processors.map((name) => streamsOf(name, channels)));
  return BYTES_PER_SAMPLE * scenario.radar.pulsesPerCpi * streams * gates;
}

/** Bytes at the peak of a run with its report. It does not grow with CPIs, but for the detections that it keeps. */
export function estimateMemory(scenario: RadarScenario): number {
  const { samples, channels } = sizeOf(scenario);
  const rawBytes = BYTES_PER_SAMPLE * scenario.radar.pulsesPerCpi * channels * samples;
  const pulseBytes = COPIES.perChannel * rawBytes + COPIES.perStream * echoBytes(scenario);
  return BASE_BYTES + pulseBytes + clutterBytes(scenario);
}

export const gigabytes = (bytes: number): string => `${significant(bytes / GIGABYTE, 2)} GB`;

export const SHRINK_ADVICE = "narrow `radar.rangeWindow`, or lower `radar.sampleRate` or `radar.pulsesPerCpi`";

/** Refuses, before any work, a CPI that is too large to hold. */
export function checkLimits(scenario: RadarScenario): void {
  const { samples, channels } = sizeOf(scenario);
  const perCpi = samples * channels * scenario.radar.pulsesPerCpi;
  const bytes = estimateMemory(scenario);
  const [excess] = found([
    samples > LIMITS.samplesPerPulse &&
      `a pulse would have ${samples} samples, and the limit is ${LIMITS.samplesPerPulse}`,
    perCpi > LIMITS.samplesPerCpi && `a CPI would have ${perCpi} samples, and the limit is ${LIMITS.samplesPerCpi}`,
    bytes > LIMITS.memoryBytes &&
      `this needs about ${gigabytes(bytes)} of memory, and the limit is ${gigabytes(LIMITS.memoryBytes)}`,
  ]);
  if (excess) throw new InputError(`${excess}; ${SHRINK_ADVICE}`, { key: "radar.rangeWindow" });
}

/** Refuses a run whose false alarms alone would not fit in a result. */
export function checkResultSize(scenario: RadarScenario, cpis: number): void {
  const { radar, processing } = scenario;
  const maps = cpis * processing.processors.length * beamCount(scenario);
  const expected = maps * gateCount(radar) * radar.pulsesPerCpi * processing.pfa;
  if (expected <= LIMITS.falseAlarms) return;
  throw new InputError(
    `about ${significant(expected, 2)} false alarms are expected, and the limit is ${LIMITS.falseAlarms}; lower it, run fewer CPIs, or count them with \`dpca sweep\``,
    { key: "processing.pfa" },
  );
}
