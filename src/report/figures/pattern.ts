import type { PatternView } from "../views/pattern.js";
import type { Frame } from "./frame.js";
import { lineChart, topOf } from "./lines.js";

/** How far below its peak the level is drawn. */
const LEVEL_SPAN_DB = 60;
/** A little over half a turn, so that a phase of 180° is not hidden on the frame. */
const PHASE_REACH_DEG = 195;

export function levelChart(frame: Frame, view: PatternView, name: string, label: string, spanDb: number): HTMLElement {
  const { angleLabel: x, levelsDb: curves, copolar } = view;
  const title = `${name}: ${copolar}-polarised solid, the other dashed`;
  return lineChart(frame, { title, x, y: { label, domain: topOf(curves, spanDb) }, curves });
}

export const patternCharts = (frame: Frame, view: PatternView): HTMLElement[] => [
  levelChart(frame, view, "Level", "In the file's units (dB)", LEVEL_SPAN_DB),
  lineChart(frame, {
    title: `Phase of the ${view.copolar}-polarised field`,
    x: view.angleLabel,
    y: { label: "From the peak's (°)", domain: [-PHASE_REACH_DEG, PHASE_REACH_DEG] },
    curves: view.phasesDeg,
  }),
];
