import type { CalibrationSummary } from "../../studies/calibration-summary.js";
import { fixed, listed } from "./words.js";
import { significant } from "../../math/scalar.js";

/** Of an array's elements, so many are listed. */
const MOST_LISTED = 3;

function motionPhrases({ crabDeg, closingMps, climbMps }: CalibrationSummary): string[] {
  if (closingMps === null || (closingMps === 0 && !climbMps)) return [];
  const closing =
    crabDeg === null ? `a closing speed of ${fixed(closingMps, 2, "m/s")}` : `${fixed(crabDeg, 2, "°")} of crab`;
  return climbMps ? [closing, `a climb of ${fixed(climbMps, 1, "m/s")}`] : [closing];
}

function imbalancePhrases({ imbalance, leakDb }: CalibrationSummary): string[] {
  if (leakDb === null && imbalance.every(({ gainDb, phaseDeg }) => gainDb === 0 && phaseDeg === 0)) return [];
  const shown = imbalance
    .slice(0, MOST_LISTED)
    .map(({ gainDb, phaseDeg }) => `${fixed(gainDb, 2, "dB")} at ${fixed(phaseDeg, 1, "°")}`);
  const more = imbalance.length > MOST_LISTED ? ", …" : "";
  const gains = `an imbalance of ${shown.join(", ")}${more}`;
  return leakDb === null ? [gains] : [gains, `a leak of ${fixed(leakDb, 0, "dB")} between the ports`];
}

const NANOSECONDS = 1e9;

function delayPhrases({ imbalance }: CalibrationSummary): string[] {
  if (imbalance.every(({ delayS }) => delayS === 0)) return [];
  const shown = imbalance.slice(0, MOST_LISTED).map(({ delayS }) => `${significant(NANOSECONDS * delayS)} ns`);
  return [`a delay of ${shown.join(", ")}${imbalance.length > MOST_LISTED ? ", …" : ""}`];
}

/** `verb` is "finds" or "should find". Undefined without calibration. */
export function calibrationSentence(summary: CalibrationSummary | undefined, verb = "finds"): string | undefined {
  if (!summary) return undefined;
  const phrases = [...motionPhrases(summary), ...imbalancePhrases(summary), ...delayPhrases(summary)];
  if (summary.closingMps === null && summary.imbalance.length === 0)
    return `Calibration ${verb} too little ground to go by, so it changes nothing.`;
  const lack =
    summary.closingMps === null
      ? " The ground's Doppler has no centre to lock on to, so velocities keep any crab's bias."
      : "";
  return `Calibration ${verb} ${phrases.length > 0 ? listed(phrases) : "no fault"}.${lack}`;
}
