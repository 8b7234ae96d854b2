import { significant } from "../../math/scalar.js";
import type { Prediction } from "../../studies/predict/predict.js";
import { type FaultLimit, type Tolerance, TOLERATED_LOSS_DB } from "../../studies/predict/tolerances.js";
import { fixed, labelOf, listed, sideBySide, type Table, unlessEmpty, withNames } from "./words.js";

const DIGITS = 2;

/** `scale` takes a key's own unit to the one that is shown. A fault that `isSigned` may go either way. */
const FAULTS: Record<string, { name: string; unit: string; scale?: number; isSigned?: boolean }> = {
  "platform.crab": { name: "Crab", unit: "°", isSigned: true },
  "errors.speed": { name: "Speed error", unit: " m/s", isSigned: true },
  "errors.modeAmplitudeDb": { name: "Mode amplitude", unit: " dB", isSigned: true },
  "errors.modePhase": { name: "Mode phase", unit: "°", isSigned: true },
  "errors.modeLeakageDb": { name: "Mode leakage", unit: " dB" },
  "errors.channelGainDb": { name: "Channel gain", unit: " dB", isSigned: true },
  "errors.channelPhase": { name: "Channel phase", unit: "°", isSigned: true },
  "errors.channelDelay": { name: "Channel delay", unit: " ns", scale: 1e9, isSigned: true },
  "errors.phaseJitter": { name: "Phase jitter", unit: "° rms" },
  "errors.phaseNoise": { name: "Phase noise", unit: " dBc/Hz" },
  "errors.vibration": { name: "Vibration", unit: " mm", scale: 1e3 },
  "radar.atmosphereDbPerKm": { name: "Atmosphere's loss", unit: " dB/km" },
  "errors.aperture.phaseRms": { name: "Aperture error", unit: "°" },
  "radar.bandwidth": { name: "Bandwidth", unit: " MHz", scale: 1e-6 },
};

export const faultName = (key: string): string => FAULTS[key].name;

export const faultLabel = (key: string): string => `${faultName(key)} (${FAULTS[key].unit.trim()})`;

export const inShownUnit = (key: string, value: number): number => value * (FAULTS[key].scale ?? 1);

const sizeText = (key: string, value: number): string =>
  `${significant(inShownUnit(key, value), DIGITS)}${FAULTS[key].unit}`;

export const limitText = (key: string, limit: number | null | undefined, greatest: number): string =>
  limit == null ? `over ${sizeText(key, greatest)}` : `${FAULTS[key].isSigned ? "±" : ""}${sizeText(key, limit)}`;

function costText(limit: FaultLimit | null): string {
  if (!limit) return `Under ${TOLERATED_LOSS_DB} dB`;
  return limit.velocityMps === null ? "Doppler folds" : `${TOLERATED_LOSS_DB} dB`;
}

/** One processor's limits, worded for a supplier. Undefined where there are none. */
export function specificationTable(tolerances: readonly Tolerance[] = [], isCalibrated: boolean): Table | undefined {
  const rows = tolerances.map(({ key, greatest, condition = "", calibrated, uncalibrated }) => {
    const limit = isCalibrated ? calibrated : uncalibrated;
    // The largest size that was tried is known to be safe.
    const size = sizeText(key, limit?.value ?? greatest);
    const bound = FAULTS[key].isSigned ? `Within ±${size}` : `At most ${size}`;
    return [condition ? `${faultName(key)}, ${condition}` : faultName(key), bound, costText(limit), key];
  });
  return unlessEmpty([["Quantity", "Limit", "Cost at the limit", "Key"], ...rows]);
}

/** Undefined where there are none. */
export function toleranceTable({ processors }: Prediction, side: "uncalibrated" | "calibrated"): Table | undefined {
  const judged = withNames(processors).filter(({ tolerances }) => tolerances.length > 0);
  return sideBySide(`Tolerance, ${side}`, judged, ({ tolerances }) =>
    tolerances.map((each) => [faultName(each.key), limitText(each.key, each[side]?.value, each.greatest)]),
  );
}

export function toleranceSentence({ processors }: Prediction): string | undefined {
  const spans = withNames(processors).flatMap(({ name, tolerances, toleranceSpeedsMps: span }) =>
    span && tolerances.length > 0 ? `${fixed(span[0])} to ${fixed(span[1], 1, "m/s")} for ${labelOf(name)}` : [],
  );
  if (spans.length === 0) return undefined;
  return `A tolerance is the size at which that fault alone takes ${TOLERATED_LOSS_DB} dB from the SINR of a target on the beam's axis, at the worst of its speeds either way: ${listed(spans)}.`;
}
