import { significant } from "../../math/scalar.js";
import type { Prediction } from "../../studies/predict/predict.js";
import { type FaultLimit, TOLERATED_LOSS_DB } from "../../studies/predict/tolerances.js";
import { fixed, labelOf, listed, type Table } from "./words.js";

const DIGITS = 2;

const FAULTS: Record<string, { name: string; unit: string }> = {
  "platform.crab": { name: "Crab", unit: "°" },
  "errors.speed": { name: "Speed error", unit: " m/s" },
  "errors.modeAmplitudeDb": { name: "Mode amplitude", unit: " dB" },
  "errors.modePhase": { name: "Mode phase", unit: "°" },
  "errors.modeLeakageDb": { name: "Mode leakage", unit: " dB" },
  "errors.channelGainDb": { name: "Channel gain", unit: " dB" },
  "errors.channelPhase": { name: "Channel phase", unit: "°" },
};

const faultName = (key: string): string => FAULTS[key].name;

export const faultLabel = (key: string): string => `${faultName(key)} (${FAULTS[key].unit.trim()})`;

function limitText(key: string, limit: FaultLimit | null, greatest: number): string {
  const size = `${significant(limit?.value ?? greatest, DIGITS)}${FAULTS[key].unit}`;
  if (!limit) return `over ${size}`;
  return key === "errors.modeLeakageDb" ? size : `±${size}`;
}

const withTolerances = ({ processors }: Prediction): [string, Prediction["processors"][string]][] =>
  Object.entries(processors).filter(([, { tolerances }]) => tolerances.length > 0);

/** Undefined where there are none. */
export function toleranceTable(prediction: Prediction, side: "uncalibrated" | "calibrated"): Table | undefined {
  const entries = withTolerances(prediction);
  if (entries.length === 0) return undefined;
  const rows = entries[0][1].tolerances.map(({ key }, i) => [
    faultName(key),
    ...entries.map(([, { tolerances }]) => limitText(key, tolerances[i][side], tolerances[i].greatest)),
  ]);
  return [[`Tolerance, ${side}`, ...entries.map(([name]) => name)], ...rows];
}

export function toleranceSentence(prediction: Prediction): string | undefined {
  const spans = withTolerances(prediction).flatMap(([name, { toleranceSpeedsMps: span }]) =>
    span ? [`${fixed(span[0])} to ${fixed(span[1], 1, "m/s")} for ${labelOf(name)}`] : [],
  );
  if (spans.length === 0) return undefined;
  return `A tolerance is the size at which that fault alone takes ${TOLERATED_LOSS_DB} dB from the SINR of a target on the beam's axis, at the worst of its speeds either way: ${listed(spans)}.`;
}
