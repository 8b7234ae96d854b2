import type { RunResult } from "../../studies/run/process.js";
import { fixed, type Table, tableOf, withNames } from "./words.js";

/** For each processor. */
const MOST_ROWS = 8;
/** Significant digits of the farthest range, and of the span of velocities. */
const DIGITS = 4;

/** The decimals that show the largest of some values to those digits. */
function decimalsFor(values: number[]): number {
  const largest = Math.max(1, ...values.map(Math.abs));
  return Math.max(0, DIGITS - 1 - Math.floor(Math.log10(largest)));
}

/** The strongest detections of the first CPI that has any. Undefined where there are targets to score, or no detections. */
export function detectionTable({ processors }: RunResult): Table | undefined {
  const results = withNames(processors);
  if (results[0].falseAlarms !== null) return undefined;
  const shown = results.flatMap(({ name, detections }) =>
    detections
      .filter(({ cpi }) => cpi === detections[0].cpi)
      .sort((a, b) => b.sinrDb - a.sinrDb)
      .slice(0, MOST_ROWS)
      .map((detection) => ({ name, ...detection })),
  );
  if (shown.length === 0) return undefined;
  const rangeDecimals = decimalsFor(shown.map(({ rangeM }) => rangeM));
  const rateDecimals = decimalsFor(shown.map((each) => each.velocityAmbiguityMps ?? each.velocityMps));
  const hasAzimuths = shown.some(({ azimuthDeg }) => azimuthDeg !== undefined);
  return tableOf(
    shown,
    ["Strongest by", ({ name }) => name],
    ["CPI", ({ cpi }) => cpi],
    ["Range", ({ rangeM }) => fixed(rangeM, rangeDecimals, "m")],
    ["Range rate", ({ velocityMps }) => fixed(velocityMps, rateDecimals, "m/s")],
    hasAzimuths && ["Azimuth", (each) => `${fixed(each.azimuthDeg, 2)} ± ${fixed(each.azimuthSigmaDeg, 2, "°")}`],
    ["SINR", ({ sinrDb }) => fixed(sinrDb, 1, "dB")],
  );
}
