import type { BudgetEntry } from "../../studies/theory/error-budget.js";
import type { Prediction, ProcessorPrediction } from "../../studies/predict/predict.js";
import type { ReferenceTarget } from "../../studies/theory/slowest.js";
import { attenuationText, briefly, fixed, labelOf, rowLabel, type Table } from "./words.js";
import { kilometres, percent } from "../units.js";
import { isTraffic } from "../../scenario/traffic.js";
import { significant } from "../../math/scalar.js";

type Sight = Pick<ProcessorPrediction, "slowestDetectedMps" | "seesNothingFor">;

export const referencePhrase = ({ rcsDbsm }: ReferenceTarget): string => `a target of ${briefly(rcsDbsm)} dBsm`;

export const referenceSentence = ({ rcsDbsm, swerling, pd, rangeM }: ReferenceTarget): string =>
  `Slowest detected is the least speed at which a Swerling ${swerling} target of ${briefly(rcsDbsm)} dBsm, on the beam's axis at ${fixed(kilometres(rangeM), 1, "km")}, is detected in one CPI with probability ${pd}.`;

export const slowestText = ({ slowestDetectedMps, seesNothingFor }: Sight, decimals = 2): string =>
  slowestDetectedMps === null ? `sees nothing (${seesNothingFor})` : fixed(slowestDetectedMps, decimals, "m/s");

const LIMIT_ADVICE = {
  power:
    "Power is the limit: it would be missed in noise alone. Raise radar.peakPower, radar.pulseWidth or radar.pulsesPerCpi, or look nearer.",
  clutter:
    "Clutter is the limit: it would be seen in noise alone. Raise radar.prf or radar.bandwidth, or try adaptive or stap.",
};

export const seesNothingSentence = (subject: string, target: ReferenceTarget, limit: "power" | "clutter"): string =>
  `${subject} sees nothing: ${referencePhrase(target)} reaches a detection probability of ${target.pd} at no speed. ${LIMIT_ADVICE[limit]}`;

/** Empty unless the reference target needs no speed to be seen. */
export const atRestNote = ({ slowestDetectedMps }: Sight): string =>
  slowestDetectedMps === 0
    ? " That target outshines the ground even at rest; a smaller prediction.rcsDbsm would say more."
    : "";

const speedText = (speed: number): string => fixed(speed, speed < 1 ? 2 : 1, "m/s");

/** Empty on even ground. */
function brightGroundNote({ brightestTenth }: ProcessorPrediction): string {
  if (!brightestTenth) return "";
  const speed = brightestTenth.slowestDetectedMps;
  const outcome = speed === null ? "it sees nothing" : `it needs ${speedText(speed)}`;
  return ` That is on typical ground; on the brightest tenth ${outcome}.`;
}

/** Undefined on even ground. */
export const brightGroundSentence = ({ brightestTenthDb }: Prediction): string | undefined =>
  brightestTenthDb === undefined
    ? undefined
    : `Typical ground has the reflectivity γ. The brightest tenth starts at ${fixed(brightestTenthDb, 1, "dB")} over γ, so nine cells in ten do at least as well as its figures.`;

export function predictionVerdict({ processors, errorBudget, referenceTarget, clutterToNoiseDb }: Prediction): string {
  const real = Object.entries(processors).filter(([name]) => name !== "optimum");
  const ranked = real
    .filter(([, { slowestDetectedMps }]) => slowestDetectedMps !== null)
    .sort(([, a], [, b]) => Number(a.slowestDetectedMps) - Number(b.slowestDetectedMps));
  if (ranked.length === 0) {
    const isHidden = real.some(([, { seesNothingFor }]) => seesNothingFor === "clutter");
    return seesNothingSentence("The radar", referenceTarget, isHidden ? "clutter" : "power");
  }
  const [name, { slowestDetectedMps }] = ranked[0];
  const plain = name === "doppler" ? undefined : processors.doppler?.slowestDetectedMps;
  const against =
    plain === null
      ? ", where Doppler filtering sees nothing"
      : plain === undefined
        ? ""
        : `, against ${fixed(plain, 1, "m/s")} for Doppler filtering`;
  const limit = errorBudget.length > 0 ? ` The chief limit on the fixed canceller is ${errorBudget[0].cause}.` : "";
  const speed = speedText(Number(slowestDetectedMps));
  return `${labelOf(name)} detects ${referencePhrase(referenceTarget)} down to ${speed}${against}.${brightGroundNote(ranked[0][1])}${clutterToNoiseDb === null ? "" : atRestNote(ranked[0][1])}${limit}`;
}

const MOST_BLIND_SPEEDS = 4;

function speedList(speeds: number[]): string {
  if (speeds.length === 0) return "none";
  const shown = speeds.slice(0, MOST_BLIND_SPEEDS).map((speed) => fixed(speed));
  return `${shown.join(", ")}${speeds.length > shown.length ? ", …" : ""} m/s`;
}

export function predictionTable({ processors, design, brightestTenthDb }: Prediction): Table {
  const slowest = ["Slowest detected", ...(brightestTenthDb === undefined ? [] : ["On the brightest tenth"])];
  return [
    ["Processor", "Clutter attenuation", ...slowest, "Notch half-width", "Blind speeds"],
    ...Object.entries(processors).map(([name, processor]) => [
      rowLabel(name, design),
      attenuationText(processor.clutterAttenuationDb),
      slowestText(processor),
      ...(processor.brightestTenth ? [slowestText(processor.brightestTenth)] : []),
      fixed(processor.mdvMps, 2, "m/s"),
      processor.mdvMps === null ? "–" : speedList(processor.blindSpeedsMps),
    ]),
  ];
}

/** Undefined without a range taper. */
export const taperSentence = ({ rangeTaperLossDb }: Prediction): string | undefined =>
  rangeTaperLossDb > 0
    ? `The range taper costs ${fixed(rangeTaperLossDb, 2, "dB")} of SNR, which these figures include.`
    : undefined;

export function lossTable({ processors, velocitiesMps }: Prediction): Table {
  return [
    ["SINR loss, dB", ...velocitiesMps.map((velocity) => `${velocity} m/s`)],
    ...Object.entries(processors).map(([name, { sinrLossDb }]) => [name, ...sinrLossDb.map((value) => fixed(value))]),
  ];
}

const MOST_TARGET_ROWS = 12;

/** Undefined without targets, other than traffic. */
export function targetTable({ processors }: Prediction): Table | undefined {
  const entries = Object.entries(processors).filter(([, { targets }]) => !targets.every(isTraffic));
  if (entries.length === 0) return undefined;
  const rows = entries[0][1].targets
    .filter((target) => !isTraffic(target))
    .slice(0, MOST_TARGET_ROWS)
    .map(({ id }, i) => [
      id,
      ...entries.map(
        ([, { targets }]) => `${fixed(targets[i].sinrDb, 1, "dB")}, ${fixed(targets[i].detectionProbability, 2)}`,
      ),
    ]);
  return [["SINR, Pd", ...entries.map(([name]) => name)], ...rows];
}

export function budgetTable(budget: readonly BudgetEntry[] = [], name = "dpca"): Table | undefined {
  const rows = budget
    .filter((entry) => entry.limitDb !== null)
    .map(({ cause, limitDb, share }) => [cause, fixed(limitDb, 1, "dB"), fixed(percent(share), 0, "%")]);
  return rows.length > 0 ? [[`Limit on ${labelOf(name)}`, "Alone", "Share"], ...rows] : undefined;
}

export const BUDGET_NOTE =
  "Each bar's figure is the attenuation that its cause alone would allow. Faults can partly cancel or reinforce one " +
  "another, so the bars need not add up, and the whole may be better than its worst cause. Noise is not clutter, so " +
  "its figure is the attenuation that would bring the clutter down to it.";

export function coverageSentence({ coverage }: Prediction): string | undefined {
  if (!coverage) return undefined;
  const { processor, swathM, revisitS, areaRateKm2PerS } = coverage;
  return `Clear of the notch, ${labelOf(processor)} sees that target over a swath of ${fixed(kilometres(swathM), 2, "km")}. Its revisit time is ${significant(revisitS)} s, and its area rate is ${significant(areaRateKm2PerS)} km²/s.`;
}

export function azimuthTable({ processors, velocitiesMps }: Prediction): Table {
  return [
    ["Azimuth accuracy, °", ...velocitiesMps.map((velocity) => `${velocity} m/s`)],
    ...Object.entries(processors).map(([name, { azimuthSigmaDeg }]) => [
      name,
      ...azimuthSigmaDeg.map((value) => fixed(value, 3)),
    ]),
  ];
}
