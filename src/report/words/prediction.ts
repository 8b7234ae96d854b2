import { indexOfMax, significant } from "../../math/scalar.js";
import { isTraffic } from "../../scenario/traffic.js";
import type { Prediction, ProcessorPrediction } from "../../studies/predict/predict.js";
import type { BudgetEntry } from "../../studies/theory/error-budget.js";
import type { ReferenceTarget } from "../../studies/theory/slowest.js";
import type { StaggerPrediction } from "../../studies/theory/stagger.js";
import { kilometres, percent } from "../units.js";
import { calibrationSentence } from "./calibration.js";
import { missTable } from "./misses.js";
import { requirementTable, requirementVerdict } from "./requirements.js";
import { groundSeenText } from "./site-coverage.js";
import { toleranceSentence, toleranceTable } from "./tolerances.js";
import {
  attenuationText,
  briefly,
  designSentence,
  firstFew,
  fixed,
  labelOf,
  listed,
  mtiSentence,
  type Optional,
  paragraph,
  rowLabel,
  sideBySide,
  type Table,
  tableOf,
  unlessEmpty,
  withNames,
} from "./words.js";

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

/** Only where the reference target needs no speed to be seen. */
export const atRestNote = ({ slowestDetectedMps }: Sight): Optional<string> =>
  slowestDetectedMps === 0 &&
  "That target outshines the ground even at rest; a smaller prediction.rcsDbsm would say more.";

const speedText = (speed: number): string => fixed(speed, speed < 1 ? 2 : 1, "m/s");

const brightGroundNote = ({ slowestDetectedMps: speed }: Sight): string =>
  `That is on typical ground; on the brightest tenth it ${speed === null ? "sees nothing" : `needs ${speedText(speed)}`}.`;

/** Undefined on even ground. */
export const brightGroundSentence = ({ brightestTenthDb }: Prediction): string | undefined =>
  brightestTenthDb === undefined
    ? undefined
    : `Typical ground has the reflectivity γ. The brightest tenth starts at ${fixed(brightestTenthDb, 1, "dB")} over γ, so nine cells in ten do at least as well as its figures.`;

/** Empty where Doppler filtering was not predicted. */
function againstDoppler(speed: number | null | undefined): string {
  if (speed === null) return ", where Doppler filtering sees nothing";
  return speed === undefined ? "" : `, against ${fixed(speed, 1, "m/s")} for Doppler filtering`;
}

export function predictionVerdict({ processors, errorBudget, referenceTarget, clutterToNoiseDb }: Prediction): string {
  const real = withNames(processors).filter(({ name }) => name !== "optimum");
  const best = real[indexOfMax(real.map(({ slowestDetectedMps }) => -(slowestDetectedMps ?? Infinity)))];
  if (best?.slowestDetectedMps == null) {
    const isHidden = real.some(({ seesNothingFor }) => seesNothingFor === "clutter");
    return seesNothingSentence("The radar", referenceTarget, isHidden ? "clutter" : "power");
  }
  const against = best.name === "doppler" ? "" : againstDoppler(processors.doppler?.slowestDetectedMps);
  return paragraph(
    `${labelOf(best.name)} detects ${referencePhrase(referenceTarget)} down to ${speedText(best.slowestDetectedMps)}${against}.`,
    best.brightestTenth && brightGroundNote(best.brightestTenth),
    clutterToNoiseDb !== null && atRestNote(best),
    errorBudget.length > 0 && `The chief limit on the fixed canceller is ${errorBudget[0].cause}.`,
  );
}

const MOST_BLIND_SPEEDS = 4;

function blindSpeedText({ mdvMps, blindSpeedsMps }: ProcessorPrediction): string {
  if (mdvMps === null) return "–";
  const speeds = blindSpeedsMps.map((speed) => fixed(speed));
  return speeds.length > 0 ? `${firstFew(speeds, MOST_BLIND_SPEEDS)} m/s` : "none";
}

export const predictionTable = ({ processors, design, brightestTenthDb }: Prediction): Table =>
  tableOf(
    withNames(processors),
    ["Processor", ({ name }) => rowLabel(name, design)],
    ["Clutter attenuation", ({ clutterAttenuationDb }) => attenuationText(clutterAttenuationDb)],
    ["Slowest detected", (each) => slowestText(each)],
    brightestTenthDb !== undefined && ["On the brightest tenth", (each) => slowestText(each.brightestTenth ?? each)],
    ["Notch half-width", ({ mdvMps }) => fixed(mdvMps, 2, "m/s")],
    ["Blind speeds", blindSpeedText],
  );

/** Undefined without a range taper. */
export const taperSentence = ({ rangeTaperLossDb }: Prediction): string | undefined =>
  rangeTaperLossDb > 0
    ? `The range taper costs ${fixed(rangeTaperLossDb, 2, "dB")} of SNR, which these figures include.`
    : undefined;

function speedTable(
  result: Prediction,
  heading: string,
  figure: "sinrLossDb" | "azimuthSigmaDeg",
  decimals: number,
): Table {
  const rows = withNames(result.processors).map((each) => [
    each.name,
    ...each[figure].map((value) => fixed(value, decimals)),
  ]);
  return [[heading, ...result.velocitiesMps.map((velocity) => `${velocity} m/s`)], ...rows];
}

const MOST_TARGET_ROWS = 12;

/** Undefined without targets, other than traffic. */
function targetTable({ processors }: Prediction): Table | undefined {
  const predicted = withNames(processors).filter(({ targets }) => !targets.every(isTraffic));
  return sideBySide("SINR, Pd", predicted, ({ targets }) =>
    targets
      .filter((target) => !isTraffic(target))
      .slice(0, MOST_TARGET_ROWS)
      .map((each) => [each.id, `${fixed(each.sinrDb, 1, "dB")}, ${fixed(each.detectionProbability, 2)}`]),
  );
}

function budgetTable(budget: readonly BudgetEntry[] = [], name = "dpca"): Table | undefined {
  const rows = budget
    .filter((entry) => entry.limitDb !== null)
    .map(({ cause, limitDb, share }) => [cause, fixed(limitDb, 1, "dB"), fixed(percent(share), 0, "%")]);
  return unlessEmpty([[`Limit on ${labelOf(name)}`, "Alone", "Share"], ...rows]);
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

/** Undefined without a stagger. */
export function staggerSentence(stagger: StaggerPrediction | undefined): string | undefined {
  if (!stagger) return undefined;
  const { prfsHz, mixes, velocityAmbiguityMps } = stagger;
  const mixed = mixes[0] === null ? "" : `, with mixes of ${listed(mixes.map((mix) => fixed(mix, 3)))}`;
  return (
    `The CPIs cycle through ${listed(prfsHz.map(String))} Hz${mixed}. Together they tell velocities apart to ±${fixed(velocityAmbiguityMps / 2, 0, "m/s")}. ` +
    "Speeds are for the best PRF at each, and attenuations and tolerances for the first."
  );
}

/** What the terminal shows. With `hasSpeeds`, the curves are given at the velocities that were asked for. */
export const predictionSummary = (result: Prediction, hasSpeeds: boolean): (string | Table | false | undefined)[] => [
  predictionVerdict(result),
  requirementVerdict(result.requirements),
  requirementTable(result.requirements),
  predictionTable(result),
  referenceSentence(result.referenceTarget),
  coverageSentence(result),
  groundSeenText(result.coverageMap),
  brightGroundSentence(result),
  staggerSentence(result.stagger),
  mtiSentence(result),
  taperSentence(result),
  hasSpeeds && speedTable(result, "SINR loss, dB", "sinrLossDb", 1),
  hasSpeeds && speedTable(result, "Azimuth accuracy, °", "azimuthSigmaDeg", 3),
  targetTable(result),
  missTable(result.processors),
  budgetTable(result.errorBudget),
  budgetTable(result.processors.equalised?.errorBudget, "equalised"),
  toleranceTable(result, "uncalibrated"),
  toleranceTable(result, "calibrated"),
  toleranceSentence(result),
  calibrationSentence(result.calibration, "should find"),
  designSentence(result.design),
];
