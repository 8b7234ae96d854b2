import { sequence, significant } from "../../math/scalar.js";
import { type DroppedCpi, droppedList } from "../../radar/stream/whole-cpis.js";
import { found, nameList } from "../../support/findings.js";
import type { RecordedCpi } from "../recordings/recorded-file.js";
import { FROM_THE_START } from "./metadata.js";
import type { Stream } from "./streams.js";
import { originOf, type Stretch, timelineOf, type Timing } from "./timeline.js";

/** Decimal digits that a double always holds. */
const SURE_DIGITS = 15;

/** `stored` is its first sample in a stream. */
export type StoredCpi = RecordedCpi & { stored: number };

/** The stretches that a recording of ours lists. Its CPIs were `recordedPulses` long, and may now be cut anew. */
function statedStretches({ metadata }: Stream, length: number, timing: Timing, recordedPulses?: number): Stretch[] {
  const { pulsesPerCpi, samplesPerPulse } = timing;
  const runs = metadata.global["dpca:cpi_runs"] ?? [FROM_THE_START];
  return runs.map(({ pulse, cpi, start_s: startS }, i) => {
    const firstCpi = Math.floor((cpi * (recordedPulses ?? pulsesPerCpi)) / pulsesPerCpi);
    const stored = pulse * samplesPerPulse;
    const end = Math.min(length, (runs[i + 1]?.pulse ?? Infinity) * samplesPerPulse);
    return { place: firstCpi * pulsesPerCpi * samplesPerPulse, stored, length: end - stored, startS, gap: "" };
  });
}

/** The CPIs that lie wholly within one stretch. */
function wholeCpis(stretches: Stretch[], timing: Timing): StoredCpi[] {
  const { samplesPerPulse, pulsesPerCpi, prf } = timing;
  const size = pulsesPerCpi * samplesPerPulse;
  return stretches.flatMap(({ place, stored, length, startS }) => {
    const first = Math.ceil(place / size);
    const count = Math.max(0, Math.floor((place + length) / size) - first);
    // In pulse intervals, without the last digit's rounding, so that a replay has the very times of its run.
    const start = significant(startS * prf, SURE_DIGITS);
    return sequence(count, (i) => {
      const cpi = first + i;
      const pulsesIn = cpi * pulsesPerCpi - Math.floor(place / samplesPerPulse);
      return { cpi, startS: (start + pulsesIn) / prf, stored: stored + cpi * size - place };
    });
  });
}

/** The CPIs in which a gap in any stream begins or ends. */
function damagedCpis(streams: Stretch[][], { pulsesPerCpi, samplesPerPulse }: Timing): DroppedCpi[] {
  const size = pulsesPerCpi * samplesPerPulse;
  const reasons = new Map<number, string>();
  for (const stretches of streams)
    stretches.forEach(({ place, gap }, i) => {
      const before = stretches[i - 1];
      const edges = before ? [before.place + before.length, place] : [place];
      for (const edge of edges) if (edge % size !== 0) reasons.set(Math.floor(edge / size), gap);
    });
  return [...reasons].map(([cpi, reason]) => ({ cpi, reason })).sort((a, b) => a.cpi - b.cpi);
}

/**
 * For each stream, the CPIs that all of them hold whole. Where the captures show no gap, `dpca:cpi_runs` numbers and
 * times them.
 */
export function heldCpis(
  streams: Stream[],
  timing: Timing,
  recordedPulses?: number,
): { held: StoredCpi[][]; dropped: DroppedCpi[]; isUnbroken: boolean; breaks: string[] } {
  const origin = Math.min(...streams.map(originOf));
  const timelines = streams.map((stream) => timelineOf(stream, origin, timing));
  const stretches = timelines.map((timeline) => timeline.stretches);
  const warnings = timelines.flatMap((timeline) => timeline.warnings);
  const isUnbroken = warnings.length === 0 && stretches.every((each) => each.length === 1 && each[0].place === 0);
  if (isUnbroken) {
    const shortest = Math.min(...streams.map(({ length }) => length));
    const cpis = wholeCpis(statedStretches(streams[0], shortest, timing, recordedPulses), timing);
    return { held: streams.map(() => cpis), dropped: [], isUnbroken, breaks: [] };
  }
  const wholes = stretches.map((each) => wholeCpis(each, timing));
  const numbers = wholes.map((cpis) => new Set(cpis.map(({ cpi }) => cpi)));
  const held = wholes.map((cpis) => cpis.filter(({ cpi }) => numbers.every((each) => each.has(cpi))));
  const dropped = damagedCpis(stretches, timing);
  const pauses = stretches[0].slice(1).map(({ gap }) => gap);
  const breaks = found([
    ...warnings,
    dropped.length > 0
      ? `Dropped, for a gap: ${droppedList(dropped)}.`
      : pauses.length > 0 && `The recording has gaps between its CPIs: ${nameList(pauses)}.`,
  ]);
  return { held, dropped, isUnbroken, breaks };
}
