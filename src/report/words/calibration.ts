import { significant } from "../../math/scalar.js";
import type { CalibrationSummary } from "../../studies/calibration-summary.js";
import { nanoseconds } from "../units.js";
import { firstFew, fixed, listed, type Optional, paragraph } from "./words.js";

/** Of an array's elements, so many are listed. */
const MOST_LISTED = 3;

function motionPhrases({ crabDeg, closingMps, climbMps }: CalibrationSummary): Optional<string>[] {
  if (closingMps === null || (closingMps === 0 && !climbMps)) return [];
  return [
    crabDeg === null ? `a closing speed of ${fixed(closingMps, 2, "m/s")}` : `${fixed(crabDeg, 2, "°")} of crab`,
    climbMps && `a climb of ${fixed(climbMps, 1, "m/s")}`,
  ];
}

function channelPhrases({ imbalance, leakDb }: CalibrationSummary): Optional<string>[] {
  const isUnbalanced = leakDb !== null || imbalance.some(({ gainDb, phaseDeg }) => gainDb !== 0 || phaseDeg !== 0);
  const gains = imbalance.map(({ gainDb, phaseDeg }) => `${fixed(gainDb, 2, "dB")} at ${fixed(phaseDeg, 1, "°")}`);
  const delays = imbalance.map(({ delayS }) => `${significant(nanoseconds(delayS))} ns`);
  return [
    isUnbalanced && `an imbalance of ${firstFew(gains, MOST_LISTED)}`,
    leakDb !== null && `a leak of ${fixed(leakDb, 0, "dB")} between the ports`,
    imbalance.some(({ delayS }) => delayS !== 0) && `a delay of ${firstFew(delays, MOST_LISTED)}`,
  ];
}

/** `verb` is "finds" or "should find". Undefined without calibration. */
export function calibrationSentence(summary: CalibrationSummary | undefined, verb = "finds"): string | undefined {
  if (!summary) return undefined;
  const isLocked = summary.closingMps !== null;
  if (!isLocked && summary.imbalance.length === 0)
    return `Calibration ${verb} too little ground to go by, so it changes nothing.`;
  return paragraph(
    `Calibration ${verb} ${listed([...motionPhrases(summary), ...channelPhrases(summary)]) || "no fault"}.`,
    !isLocked && "The ground's Doppler has no centre to lock on to, so velocities keep any crab's bias.",
  );
}
