import type { RunResult } from "../../studies/run/process.js";
import { fixed, type Table } from "./words.js";

/** For each processor. */
const MOST_ROWS = 8;
/** Significant digits of the farthest range, and of the span of velocities. */
const DIGITS = { range: 4, velocity: 4 };

/** The decimals that show the largest of some values to so many digits. */
function decimalsFor(values: number[], digits: number): number {
  const largest = Math.max(1, ...values.map(Math.abs));
  return Math.max(0, digits - 1 - Math.floor(Math.log10(largest)));
}

/** The strongest detections of the first CPI that has any. Undefined where there are targets to score, or no detections. */
export function detectionTable({ processors }: RunResult): Table | undefined {
  const entries = Object.entries(processors);
  if (entries[0][1].falseAlarms !== null) return undefined;
  const shown = entries.flatMap(([name, { detections }]) =>
    detections
      .filter(({ cpi }) => cpi === detections[0].cpi)
      .sort((a, b) => b.sinrDb - a.sinrDb)
      .slice(0, MOST_ROWS)
      .map((detection) => ({ name, ...detection })),
  );
  if (shown.length === 0) return undefined;
  const ranges = shown.map(({ rangeM }) => rangeM);
  const spans = shown.map(({ velocityMps, velocityAmbiguityMps }) => velocityAmbiguityMps ?? velocityMps);
  const hasAzimuths = shown.some(({ azimuthDeg }) => azimuthDeg !== undefined);
  const rows = shown.map(({ name, cpi, rangeM, velocityMps, azimuthDeg, azimuthSigmaDeg, sinrDb }) => [
    name,
    String(cpi),
    fixed(rangeM, decimalsFor(ranges, DIGITS.range), "m"),
    fixed(velocityMps, decimalsFor(spans, DIGITS.velocity), "m/s"),
    ...(hasAzimuths ? [`${fixed(azimuthDeg, 2)} ± ${fixed(azimuthSigmaDeg, 2, "°")}`] : []),
    fixed(sinrDb, 1, "dB"),
  ]);
  return [["Strongest by", "CPI", "Range", "Range rate", ...(hasAzimuths ? ["Azimuth"] : []), "SINR"], ...rows];
}
