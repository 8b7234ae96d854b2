import type { Plan } from "../../sim/plan/plan.js";
import type { Prediction } from "../../studies/predict/predict.js";
import { judgedProcessor } from "../../studies/predict/requirements.js";
import { coverageMaps } from "../figures/coverage-maps.js";
import { lineChart } from "../figures/lines.js";
import { azimuthChart, detectionChart } from "../figures/prediction.js";
import { toleranceCharts } from "../figures/tolerances.js";
import { megahertz } from "../units.js";
import { baseMap } from "../views/base-map.js";
import { wholeFlight } from "../views/flight-path.js";
import { dotsOf, processorCurve } from "../views/prediction.js";
import type { Curve } from "../views/types.js";
import { calibrationSentence } from "../words/calibration.js";
import { everyTargetTable } from "../words/misses.js";
import {
  brightGroundSentence,
  coverageSentence,
  predictionTable,
  predictionVerdict,
  referenceSentence,
  taperSentence,
} from "../words/prediction.js";
import { groundSeenText } from "../words/site-coverage.js";
import { specificationTable, toleranceSentence, toleranceTable } from "../words/tolerances.js";
import { briefly, designSentence, fixed, labelOf, mtiSentence, withNames } from "../words/words.js";
import { Page } from "./page.js";
import { addCoverage, addLimits, addLinkBudget, addLossCurves, addRequirements } from "./performance.js";

/** Pixels. */
const MAP_HEIGHT = 440;

function addGroundSeen(page: Page, plan: Plan, { coverageMap }: Prediction): void {
  if (!coverageMap) return;
  const map = baseMap(plan, wholeFlight(plan));
  const figures = coverageMaps(page.frame(2, MAP_HEIGHT), map, coverageMap, !!plan.world.terrain);
  page.figures("What the flight sees", groundSeenText(coverageMap), ...figures);
  page.say(
    "Speeds are for the best look that each place gets, and roads for what lasts longest. Ground with no colour for its speed is hidden, lies outside the half-power beam, or shows that target at no speed.",
    coverageMap.roads.length > 0 &&
      "A road is in the notch where it runs so nearly square to the line of sight that its traffic has too little radial speed, or where that speed is a blind one.",
  );
}

function addTolerances(page: Page, prediction: Prediction): void {
  const sentence = toleranceSentence(prediction);
  if (!sentence) return;
  const tables = (["uncalibrated", "calibrated"] as const).map((side) => toleranceTable(prediction, side));
  page.section(
    "How well it must be built and flown",
    `${sentence} A hollow mark is without calibration, and a filled one with it. Farther right is easier to meet, and an arrow is beyond the largest fault tried.`,
    page.row(...toleranceCharts(page.frame(3, 170), prediction)),
    ...tables.map((table) => table && page.dom.table(table)),
  );
}

/** For the processor that requirements judge. */
function addSpecification(page: Page, { scenario }: Plan, { processors }: Prediction): void {
  const { calibrate } = scenario.processing;
  const name = judgedProcessor(scenario);
  page.tabulate(
    "Purchase specification",
    `These are the limits for ${labelOf(name)}, ${calibrate ? "with" : "without"} calibration. Each is for that quantity alone. Where n of them share the decibel, divide each size by √n, or lower a level by 10·log₁₀ n.`,
    specificationTable(processors[name]?.tolerances, calibrate),
  );
}

function addBandwidth(page: Page, { scenario }: Plan, { bandwidth, processors }: Prediction): void {
  const entries = Object.entries(bandwidth?.attenuationDb ?? {});
  if (!bandwidth || entries.length === 0) return;
  const own = megahertz(scenario.radar.bandwidth);
  const curves = entries.flatMap(([name, y]): Curve[] => [
    processorCurve(name, bandwidth.bandwidthsHz.map(megahertz), y),
    dotsOf(name, [own], [processors[name].clutterAttenuationDb]),
  ]);
  page.figures(
    "What bandwidth costs",
    `The drives are set at the carrier and held across the chirp, while the patterns and the modes' relative phase change. Circles mark this radar's ${briefly(own)} MHz.`,
    lineChart(page.frame(1.5), { x: "Bandwidth (MHz)", y: "Clutter attenuation (dB)", curves }),
  );
}

function addAzimuth(page: Page, { processors, velocitiesMps }: Prediction): void {
  const curves = withNames(processors).map((each) => processorCurve(each.name, velocitiesMps, each.azimuthSigmaDeg));
  page.figures(
    "How well it is placed",
    "Azimuth accuracy is one standard deviation, from the Cramér–Rao bound for that target in the clutter. A flat top is the beam's own width, which is all that one channel knows.",
    azimuthChart(page.frame(1.5), curves),
  );
}

/** One chart, or on patchy ground one for typical ground and one for its brightest tenth. */
function detectionCharts(page: Page, prediction: Prediction): HTMLElement[] {
  const { processors, velocitiesMps, referenceTarget, brightestTenthDb } = prediction;
  const entries = Object.entries(processors);
  const typical = entries.map(([name, each]) => processorCurve(name, velocitiesMps, each.detectionProbability));
  if (brightestTenthDb === undefined) return [detectionChart(page.frame(1.5), typical, referenceTarget.pd)];
  const bright = entries.flatMap(([name, { brightestTenth }]) =>
    brightestTenth ? processorCurve(name, velocitiesMps, brightestTenth.detectionProbability) : [],
  );
  const brightTitle = `Its brightest tenth, at ${fixed(brightestTenthDb, 1, "dB")} over γ`;
  return [
    detectionChart(page.frame(2), typical, referenceTarget.pd, "Typical ground"),
    detectionChart(page.frame(2), bright, referenceTarget.pd, brightTitle),
  ];
}

export function predictionReport(plan: Plan, prediction: Prediction, source?: string): string {
  const { scenario } = plan;
  const title = prediction.name ?? "DPCA prediction";
  const page = new Page(title, predictionVerdict(prediction), prediction.warnings, { scenario, source });
  const { rcsDbsm, swerling } = scenario.prediction;
  addRequirements(page, prediction.requirements);
  addGroundSeen(page, plan, prediction);
  page.figures(
    "How slow a target can be",
    `The curves give the probability of detection in one CPI, with the threshold's own loss, for a Swerling ${swerling} target of ${briefly(rcsDbsm)} dBsm on the beam's axis.`,
    ...detectionCharts(page, prediction),
  );
  page.table(predictionTable(prediction));
  page.say(referenceSentence(prediction.referenceTarget), brightGroundSentence(prediction), mtiSentence(prediction));
  page.say(
    designSentence(prediction.design),
    calibrationSentence(prediction.calibration, "should find"),
    taperSentence(prediction),
  );
  const targets = everyTargetTable(plan, prediction.processors, (target) => fixed(target.detectionProbability, 2));
  page.tabulate("Every target", "Each figure is a target's probability of detection among its neighbours.", targets);
  addAzimuth(page, prediction);
  addCoverage(page, plan);
  page.say(coverageSentence(prediction));
  addLossCurves(page, plan);
  addLimits(page, plan, prediction.errorBudget);
  addBandwidth(page, plan, prediction);
  addTolerances(page, prediction);
  addSpecification(page, plan, prediction);
  addLinkBudget(page, prediction.linkBudget);
  return page.finish();
}
