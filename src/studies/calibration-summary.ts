import { magnitude, phase, power } from "../math/complex.js";
import { degrees, mean, quantile, significant, toDb } from "../math/scalar.js";
import type { Calibration } from "../radar/stream/dwell.js";
import type { Finding } from "../support/findings.js";

/** What calibration found. In a run, each figure is the median over the CPIs that gave one. */
export interface CalibrationSummary {
  /** The share of the CPIs in which the ground's Doppler was found. */
  motionShare: number;
  /** The share in which the imbalance was found. */
  imbalanceShare: number;
  /** The crab that accounts for the ground's Doppler, in degrees. Null if that was never found, or none would. */
  crabDeg: number | null;
  /** How much faster the platform closes on the beam's azimuth than it believed, in m/s. Null likewise. */
  closingMps: number | null;
  /** Its rate of climb, in m/s. It is 0 unless the Doppler's change with range plainly calls for one. */
  climbMps: number | null;
  /** Of the aft state, the TE21 port or each later element, over the first. Empty if the imbalance was never found. */
  imbalance: ChannelImbalance[];
  /** For a dish's two ports: the power of TE11's that TE21's also holds, in decibels. Null if none shows. */
  leakDb: number | null;
}

/** One stream against the first, beyond what the antenna's patterns account for. */
export interface ChannelImbalance {
  /** In decibels. */
  gainDb: number;
  /** In degrees. */
  phaseDeg: number;
  /** Seconds, from the slope of its phase across the chirp. For a dish's two ports it includes their drift in the guide. */
  delayS: number;
}

function delayOf({ dispersion }: Calibration, stream: number): number {
  if (!dispersion) return 0;
  const across = (values: readonly number[]): number => values[values.length - 1] - values[0];
  return 0 - across(dispersion.phases[stream]) / (2 * Math.PI * across(dispersion.offsetsHz));
}

const median = (values: number[]): number | null => (values.length > 0 ? quantile(values, 1 / 2) : null);

/** What a summary may be mistaken about. */
export function calibrationDoubts({ climbMps, crabDeg, closingMps }: CalibrationSummary): Finding[] {
  return [
    !!climbMps &&
      `Calibration found a climb of ${significant(climbMps)} m/s. In level flight that means that the ground's Doppler has folded, or that the states are over 90° out of phase, and the crab and the places on the ground are then wrong; raise radar.prf, or give the known part as platform.squint.`,
    closingMps !== null &&
      crabDeg === null &&
      "No crab accounts for the ground's Doppler, which is faster than the platform could make it. Check platform.speed.",
  ];
}

export function summariseCalibrations(calibrations: readonly Calibration[]): CalibrationSummary {
  const moving = calibrations.filter(({ hasMotion }) => hasMotion);
  const balanced = calibrations.filter(({ hasImbalance }) => hasImbalance);
  const imbalanceOf = (stream: number): ChannelImbalance => ({
    gainDb: median(balanced.map(({ gains }) => toDb(power(gains[stream])))) ?? 0,
    phaseDeg: median(balanced.map(({ gains }) => degrees(phase(gains[stream])))) ?? 0,
    delayS: median(balanced.map((calibration) => delayOf(calibration, stream))) ?? 0,
  });
  const leak = median(balanced.map((calibration) => magnitude(calibration.leak)));
  return {
    motionShare: mean(calibrations.map(({ hasMotion }) => Number(hasMotion))) || 0,
    imbalanceShare: mean(calibrations.map(({ hasImbalance }) => Number(hasImbalance))) || 0,
    crabDeg: median(moving.flatMap(({ crabDeg }) => crabDeg ?? [])),
    closingMps: median(moving.map(({ closingMps }) => closingMps)),
    climbMps: median(moving.map(({ climbMps }) => climbMps)),
    imbalance: (balanced[0]?.gains.slice(1) ?? []).map((_, i) => imbalanceOf(i + 1)),
    leakDb: leak ? toDb(leak ** 2) : null,
  };
}
