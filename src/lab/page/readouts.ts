import { fill } from "../../report/dom.js";
import { centimetres } from "../../report/units.js";
import { calibrationSentence } from "../../report/words/calibration.js";
import { slowestText } from "../../report/words/prediction.js";
import { OUTCOME_CLASSES, requirementTable } from "../../report/words/requirements.js";
import {
  attenuationText,
  briefly,
  distinct,
  fixed,
  isDisplaced,
  labelOf,
  listed,
  mtiLag,
  type Table,
} from "../../report/words/words.js";
import type { Facts, Settled } from "../engine/facts.js";
import type { CpiFrame } from "../engine/frame.js";
import type { Forecast } from "../engine/prediction.js";
import { type FigureName, FIGURES, figureText } from "../figures.js";
import { byId, dom } from "./elements.js";

/** A separation within this share of the one needed counts as matched. */
const MATCH_TOLERANCE = 0.02;
const MOST_DETECTIONS = 200;

export function showSeparation({ design, isPlain, processor }: Settled): void {
  const { separationM, requiredSeparationM } = design;
  const show = (textContent: string, className = ""): unknown =>
    Object.assign(byId("separation"), { textContent, className });
  if (!isDisplaced(design)) return void show(requiredSeparationM > 0 ? "one aperture" : "the radar is still");
  if (isPlain) return void show(`not used by ${labelOf(processor)}`);
  const isMatched = Math.abs(separationM - requiredSeparationM) <= MATCH_TOLERANCE * requiredSeparationM;
  const [have, need] = [separationM, requiredSeparationM].map((metres) => fixed(centimetres(metres), 2, "cm"));
  show(`${have}; need ${need} ${isMatched ? "✓" : "✗"}`, isMatched ? "good" : "bad");
}

function cancelledText({ processor, figures, scenario }: Facts): string {
  if (processor === "doppler") return "nothing";
  if (!scenario.clutter) return "no clutter";
  return figures.cancelled === undefined ? "as its training allows" : attenuationText(figures.cancelled);
}

/** The bench's read-outs, all of which are for the processor that is chosen. */
export function showForecast({ facts, seesNothingFor, budget, calibration, requirements }: Forecast): void {
  const { processor, design, scenario, figures } = facts;
  const sharedLag = processor === "mti" && mtiLag(design) > 1 ? ` at DPCA's lag of ${mtiLag(design)}` : "";
  const slowestDetectedMps = seesNothingFor ? null : Number(figures.slowest);
  byId("attenuation-label").textContent = `${labelOf(processor)}${sharedLag} cancels`;
  byId("attenuation").textContent = cancelledText(facts);
  byId("slowest-label").textContent = `Slowest ${briefly(scenario.prediction.rcsDbsm)} dBsm target that it detects`;
  // The scenario of another radar's recording seldom has its true power and gain.
  byId("slowest").textContent = scenario.recording ? "–" : slowestText({ slowestDetectedMps, seesNothingFor }, 1);
  byId("limit").textContent = budget[0]?.cause ?? "–";
  byId("calibration").textContent = calibrationSentence(calibration, "should find") ?? "";
  const table = requirementTable(requirements);
  fill(byId("requirements"), table && dom.table(table, OUTCOME_CLASSES));
}

/** A lesson's own read-outs. Without facts, their values are still to come. */
export function showFigures(names: readonly FigureName[], facts?: Facts, pointed?: FigureName): void {
  const entry = (label: string, text: string, isPointed = false): HTMLElement =>
    dom.element(isPointed ? "div.wanted" : "div", dom.element("dt", label), dom.element("dd", text));
  const entries = names.map((name) =>
    entry(FIGURES[name].label, facts ? figureText(name, facts.figures[name]) : "…", name === pointed),
  );
  fill(byId("figures"), entries.length > 0 && entry("Using", facts ? labelOf(facts.processor) : "…"), ...entries);
}

export function listDetections({ detections }: CpiFrame): void {
  const rows = detections
    .slice(0, MOST_DETECTIONS)
    .map((d) => [d.processor, `${d.cpi}`, fixed(d.rangeM, 2), fixed(d.velocityMps, 3), fixed(d.sinrDb, 2)]);
  const folds = listed(distinct(detections.map((d) => `${fixed(d.velocityAmbiguityMps, 1, "m/s")} (${d.processor})`)));
  const table = dom.table([["Processor", "CPI", "Range (m)", "Range rate (m/s)", "SINR (dB)"], ...rows]);
  const caveat = dom.element("p", folds && `A range rate may be folded by any multiple of: ${folds}.`);
  // The box round it scrolls, and keeps the keyboard's focus while this is replaced.
  fill(byId("detections"), table.firstChild, caveat);
}

/** The pinned design beside the present one. */
export function showComparison({ verdict, tables }: { verdict: string; tables: Table[] }): void {
  const row = dom.element("div.row", ...tables.map((table) => dom.table(table, OUTCOME_CLASSES)));
  fill(byId("compared"), dom.element("p", verdict), row);
  byId("comparison").classList.remove("behind");
  byId("comparison").hidden = false;
}
