import type { PatternView } from "../views/pattern.js";
import type { Frame } from "./frame.js";
import { lineChart, topOf } from "./lines.js";

/** How far below its peak the level is drawn. */
const LEVEL_SPAN_DB = 60;
/** A little over half a turn, so that a phase of 180° is not hidden on the frame. */
const PHASE_REACH_DEG = 195;

export function patternCharts(frame: Frame, { angleLabel, levelsDb, phasesDeg, copolar }: PatternView): HTMLElement[] {
  const x = { label: angleLabel };
  return [
    lineChart(frame, {
      title: `Level: ${copolar}-polarised solid, the other dashed`,
      x,
      y: { label: "In the file's units (dB)", domain: topOf(levelsDb, LEVEL_SPAN_DB) },
      curves: levelsDb,
    }),
    lineChart(frame, {
      title: `Phase of the ${copolar}-polarised field`,
      x,
      y: { label: "From the peak's (°)", domain: [-PHASE_REACH_DEG, PHASE_REACH_DEG] },
      curves: phasesDeg,
    }),
  ];
}
