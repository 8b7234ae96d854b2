import { isFlight } from "../../scenario/resolve-target.js";
import type { Plan } from "../../sim/plan/plan.js";
import { measureSinrLoss } from "../../studies/run/measure-sinr.js";
import type { RunResult } from "../../studies/run/process.js";
import { errorBudget } from "../../studies/theory/error-budget.js";
import { APERTURE_COLOURS, apertureMap, gainChart } from "../figures/antenna.js";
import { colourBar } from "../figures/heatmap.js";
import { lineChart } from "../figures/lines.js";
import { planFigure, SHOW_MOMENT } from "../figures/plan-view.js";
import { clutterSpectrum, foldNote, mapColours, rangeDopplerMap } from "../figures/radar.js";
import { type ApertureView, statesView } from "../views/antenna.js";
import type { CpiView } from "../views/maps.js";
import { planView } from "../views/plan-view.js";
import type { Shown } from "../views/snapshot.js";
import { calibrationSentence } from "../words/calibration.js";
import { detectionTable } from "../words/detections.js";
import { everyTargetTable, foldSentence } from "../words/misses.js";
import { trackList, trackScoreSentence, trackScoreTable, trackVerdict } from "../words/tracks.js";
import {
  counted,
  designSentence,
  fixed,
  isDisplaced,
  mtiSentence,
  paragraph,
  scoreTable,
  scoreText,
  scoringSentence,
  verdict,
} from "../words/words.js";
import { Page } from "./page.js";
import { addCoverage, addLimits, addLinkBudget, addLossCurves, addRequirements } from "./performance.js";

function addMaps(page: Page, view: CpiView): void {
  const across = view.maps.length === 4 ? 2 : Math.min(3, Math.max(2, view.maps.length));
  const hasTruth = view.maps.some(({ truth }) => truth.length > 0);
  const marks = hasTruth
    ? "A circle marks where a target truly is, and a square a detection."
    : "A square marks a detection.";
  const colours = mapColours(view.levelsDb);
  page.section(
    "What each processor sees",
    paragraph(`These are the maps of CPI ${view.cpi}, on one colour scale.`, marks, foldNote(view.maps)),
    page.row(...view.maps.map((map) => rangeDopplerMap(page.frame(across, 360), map, colours))),
    colourBar(page.frame(3), colours),
  );
}

function addStates(page: Page, plan: Plan): void {
  const { apertures, gainDbi, phaseDeg } = statesView(plan);
  const frame = page.frame(apertures ? 4 : 2, 260);
  const mapOf = (name: string, view: ApertureView): HTMLElement =>
    apertureMap(frame, `${name}: x ${fixed(view.phaseCentre.y, 1)}, y ${fixed(view.phaseCentre.x, 1, "cm")}`, view);
  const maps = apertures && [mapOf("Fore", apertures.fore), mapOf("Aft", apertures.aft)];
  const about = apertures
    ? "The mode mix lights one side of the dish or the other. The dot is the phase centre, and the cross the centre of the dish."
    : "The two states are the two apertures that DPCA pairs.";
  page.figures(
    "The two states of the antenna",
    `${about} The ground cancels as far as the two patterns are equal in gain and differ in phase by a pure shift.`,
    maps && page.keyed(maps, colourBar(page.frame(3), APERTURE_COLOURS.copolarDb)),
    gainChart(frame, "Patterns", gainDbi, "Azimuth (°)"),
    lineChart(frame, { title: "Phase between the states", x: "Azimuth (°)", y: "Phase (°)", curves: phaseDeg }),
  );
}

/** Pixels. */
const PLAN_HEIGHT = 640;

function addFlight(page: Page, plan: Plan, result: RunResult, firstCpi: number): void {
  const { element, slider } = planFigure(page.frame(1, PLAN_HEIGHT), planView(plan, result, firstCpi));
  slider.setAttribute("oninput", SHOW_MOMENT);
  page.section(
    "On the map",
    "This is the flight as each processor saw it. A detection's range is known far better than its bearing, so its ellipse is thin. One channel gives no bearing at all, and leaves each detection on the beam's axis.",
    element,
  );
  page.table(trackScoreTable(result));
  page.say(trackScoreSentence(result));
  page.table(trackList(result));
}

function addTargets(page: Page, plan: Plan, result: RunResult): void {
  const table = everyTargetTable(plan, result.processors, (target) => {
    const shadow = target.cpisInShadow ? ` (${target.cpisInShadow} hidden)` : "";
    return scoreText(target, result.cpis) + shadow;
  });
  const about =
    "Each score counts the CPIs in which a target is detected. It is found if that is at least half of them.";
  page.tabulate("Every target", paragraph(about, scoringSentence(result, Infinity)), table);
}

export function runReport(plan: Plan, result: RunResult, shown: Shown, source?: string): string {
  const { view, firstCpi, isCalibrated } = shown;
  const origin = { scenario: plan.scenario, source };
  const page = new Page(result.name ?? "DPCA run", trackVerdict(result) ?? verdict(result), result.warnings, origin);
  addRequirements(page, result.requirements);
  if (isFlight(plan.scenario)) addFlight(page, plan, result, firstCpi);
  const totals = `These are the totals of ${counted(result.cpis, "CPI")}.`;
  page.section("Detections", paragraph(totals, trackVerdict(result) && verdict(result)));
  page.say(designSentence(result.design), calibrationSentence(result.calibration));
  page.table(scoreTable(result, 0));
  page.table(detectionTable(result));
  page.say(mtiSentence(result), foldSentence(result));
  addTargets(page, plan, result);
  addMaps(page, view);
  if (isDisplaced(result.design)) addStates(page, plan);
  const cause =
    plan.scenario.platform.speed > 0
      ? "The platform's motion spreads the ground's echo in Doppler."
      : "The radar is still, so whatever does not move lies at 0 m/s.";
  page.figures(
    "Clutter before and after",
    `${cause} Whatever stays above 0 dB hides a target of that range rate. A strong target's range sidelobes can add a narrow spike at its own range rate.`,
    clutterSpectrum(page.frame(1.5), view, "Mean over range, without the strongest cells"),
  );
  if (isCalibrated) {
    addCoverage(page, plan);
    addLossCurves(page, plan, measureSinrLoss(plan));
    addLimits(page, plan, errorBudget(plan));
    addLinkBudget(page, result.linkBudget);
  }
  return page.finish();
}
