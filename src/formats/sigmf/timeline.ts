import { significant } from "../../math/scalar.js";
import { InputError } from "../../support/input-error.js";
import type { Capture } from "./metadata.js";
import type { Stream } from "./streams.js";

/** How a radar's pulses are timed and stored. */
export interface Timing {
  prf: number;
  sampleRate: number;
  pulsesPerCpi: number;
  samplesPerPulse: number;
}

/** Samples with no gap among them. */
export interface Stretch {
  /** Where they would start if the file held every pulse from time zero, back to back. */
  place: number;
  /** Where they do start, after the first capture's. */
  stored: number;
  length: number;
  /** Seconds from time zero to the start of the pulse that they start in. */
  startS: number;
  /** What came before them, as a phrase. */
  gap: string;
}

interface Timeline {
  stretches: Stretch[];
  warnings: string[];
}

/** Samples. A pulse interval need not be a whole number of them. */
const INDEX_TOLERANCE = 1;
const MILLISECONDS = 1000;

/** Where a stream's first sample lies in the stream that it was cut from. */
export function originOf({ metadata: { captures, global } }: Stream): number {
  const start = Math.max(global["core:offset"], captures[0]?.["core:sample_start"] ?? 0);
  return captures[0]?.["core:global_index"] ?? start;
}

/** Whole seconds and their fraction, kept apart so that no digit is lost, and the worth of the last digit. */
function clockOf(capture: Capture): { whole: number; fraction: number; tick: number } | undefined {
  const [, head, digits = "", zone] = /^(.*T[\d:]+)(?:\.(\d+))?(.*)$/.exec(capture["core:datetime"] ?? "") ?? [];
  const whole = Date.parse(`${head}${zone || "Z"}`) / MILLISECONDS;
  return Number.isFinite(whole) ? { whole, fraction: Number(`0.${digits}`), tick: 10 ** -digits.length } : undefined;
}

/** What lies between the starts of two captures: samples lost from the stored pulses, or a pause between pulses. */
type Joint = { lost: number } | { elapsedS: number; gap: string } | undefined;

/** `core:global_index` may count the stored samples, or all that the clock ticked, those between pulses included. */
function jointByIndex(step: number, length: number, { sampleRate, prf, samplesPerPulse }: Timing): Joint {
  if (step === length) return undefined;
  const interval = sampleRate / prf;
  const pulses = length / samplesPerPulse;
  const isGated = Number.isInteger(pulses) && interval > samplesPerPulse + INDEX_TOLERANCE;
  const overdue = step - pulses * interval;
  if (!isGated || overdue < -INDEX_TOLERANCE) return { lost: step - length };
  if (overdue <= INDEX_TOLERANCE) return undefined;
  return {
    elapsedS: step / sampleRate,
    gap: `core:global_index shows a pause of ${significant(overdue / sampleRate)} s`,
  };
}

function jointByClock(before: Capture, after: Capture, length: number, timing: Timing): Joint {
  const [earlier, later] = [before, after].map(clockOf);
  if (!earlier || !later) return undefined;
  const elapsedS = later.whole - earlier.whole + (later.fraction - earlier.fraction);
  const byPulses = length / timing.samplesPerPulse / timing.prf;
  const isWholePulses = length % timing.samplesPerPulse === 0;
  const tolerance = Math.max(earlier.tick, later.tick) + (isWholePulses ? 1 / 2 : 1) / timing.prf;
  const isOnTime = [byPulses, length / timing.sampleRate].some((due) => Math.abs(elapsedS - due) <= tolerance);
  return isOnTime ? undefined : { elapsedS, gap: `core:datetime jumps by ${significant(elapsedS - byPulses)} s` };
}

function jointOf(before: Capture, after: Capture, timing: Timing): Joint {
  const length = after["core:sample_start"] - before["core:sample_start"];
  const index = after["core:global_index"];
  if (index === undefined) return jointByClock(before, after, length, timing);
  return jointByIndex(index - (before["core:global_index"] as number), length, timing);
}

/** Where each capture is one pulse, their spacing is the pulse interval. */
function checkInterval(captures: Capture[], { samplesPerPulse, sampleRate, prf }: Timing): void {
  const stepsOf = (key: "core:sample_start" | "core:global_index"): number[] =>
    captures.slice(1).map((capture, i) => (capture[key] as number) - (captures[i][key] as number));
  if (captures.length < 3 || stepsOf("core:sample_start").some((length) => length !== samplesPerPulse)) return;
  const shortest = stepsOf("core:global_index").reduce((least, step) => Math.min(least, step));
  if (shortest <= samplesPerPulse || Math.abs(shortest - sampleRate / prf) <= INDEX_TOLERANCE) return;
  throw new InputError(
    `it is ${prf} Hz, but core:global_index puts the pulses ${shortest} samples apart, which is ${sampleRate / shortest} Hz; correct it`,
    { key: "radar.prf" },
  );
}

/** Each capture with an index: its own, or the one that it has if nothing was lost since the last. */
function indexed(stream: Stream): Capture[] {
  const { captures } = stream.metadata;
  let lead = originOf(stream) - (captures[0]?.["core:sample_start"] ?? 0);
  return captures.map((capture) => {
    const index = capture["core:global_index"] ?? capture["core:sample_start"] + lead;
    lead = index - capture["core:sample_start"];
    return { ...capture, "core:global_index": index };
  });
}

/**
 * Where the pulse after a pause belongs. A few pulses that are missing from a CPI leave their places empty. After any
 * other pause a CPI starts afresh.
 */
function placeAfterPause(
  end: number,
  pauseS: number,
  { prf, sampleRate, pulsesPerCpi, samplesPerPulse }: Timing,
): number {
  const cpiSamples = pulsesPerCpi * samplesPerPulse;
  const missed = Math.round(pauseS * prf);
  const isInStep = Math.abs(pauseS - missed / prf) * sampleRate <= INDEX_TOLERANCE;
  const isWithinCpi = end % cpiSamples !== 0 && missed > 0 && missed < pulsesPerCpi;
  if (isInStep && isWithinCpi) return end + missed * samplesPerPulse;
  return cpiSamples * Math.ceil(end / cpiSamples);
}

/** The unbroken stretches of a stream. `origin` is the index of the first sample of the radar's first pulse. */
export function timelineOf(stream: Stream, origin: number, timing: Timing): Timeline {
  const { samplesPerPulse, prf } = timing;
  const written = stream.metadata.captures;
  const captures = indexed(stream);
  checkInterval(captures, timing);
  const total = Math.floor(stream.length);
  const storedAt = (capture: Capture): number => capture["core:sample_start"] - captures[0]["core:sample_start"];
  const timeAt = (stretch: Stretch, place: number): number =>
    stretch.startS + (Math.floor(place / samplesPerPulse) - Math.floor(stretch.place / samplesPerPulse)) / prf;

  const lead = originOf(stream) - origin;
  const startS = Math.floor(lead / samplesPerPulse) / prf;
  const stretches = [
    { place: lead, stored: 0, length: total, startS, gap: `${stream.name} starts ${lead} samples late` },
  ];
  for (let i = 1; i < captures.length && storedAt(captures[i]) < total; i++) {
    const joint = jointOf(captures[i - 1], written[i], timing);
    if (!joint) continue;
    const last = stretches[stretches.length - 1];
    const stored = storedAt(captures[i]);
    last.length = stored - last.stored;
    const end = last.place + last.length;
    const at = `at sample ${captures[i]["core:sample_start"]}`;
    const rest = { stored, length: total - stored };
    const giveUp = (why: string): Timeline => ({
      stretches,
      warnings: [`In ${stream.name}, ${why}. Nothing shows where later pulses start, so they are left out.`],
    });
    if ("lost" in joint) {
      if (joint.lost < 0) return giveUp(`core:global_index goes back ${at}`);
      const place = end + joint.lost;
      stretches.push({ ...rest, place, startS: timeAt(last, place), gap: `${joint.lost} samples were lost ${at}` });
      continue;
    }
    if (end % samplesPerPulse !== 0)
      return giveUp(`${joint.gap} ${at}, inside a pulse and with no count of what was lost`);
    const resumedS = timeAt(last, last.place + storedAt(captures[i - 1]) - last.stored) + joint.elapsedS;
    const pauseS = resumedS - timeAt(last, end);
    const place = placeAfterPause(end, pauseS, timing);
    // A clock that was set back says nothing of when the pulses came.
    stretches.push({ ...rest, place, startS: timeAt(last, end) + Math.max(0, pauseS), gap: `${joint.gap} ${at}` });
  }
  return { stretches, warnings: [] };
}
