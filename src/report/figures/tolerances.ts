import * as Plot from "@observablehq/plot";
import type { Prediction } from "../../studies/predict/predict.js";
import type { Tolerance } from "../../studies/predict/tolerances.js";
import { groupsOf } from "../../support/groups.js";
import { COLOUR } from "../theme.js";
import type { Extent } from "../views/types.js";
import { faultLabel, inShownUnit } from "../words/tolerances.js";
import { labelOf, withNames } from "../words/words.js";
import { type Axis, FIXED_COLOURS, type Frame, NAMED_ROWS, plot, titled } from "./frame.js";

const NAME_WIDTH = 112;
/** The axis runs this factor, or this many decibels, beyond the marks. */
const MARGIN = { factor: 1.6, levelDb: 4 };

type Row = Tolerance & { name: string };

function toleranceChart(frame: Frame, rows: Row[]): HTMLElement {
  const [{ key }] = rows;
  const greatest = inShownUnit(key, rows[0].greatest);
  const before = (row: Row): number => inShownUnit(key, row.uncalibrated?.value ?? row.greatest);
  const after = (row: Row): number => inShownUnit(key, row.calibrated?.value ?? row.greatest);
  const colour = ({ name }: Row): string => (Object.hasOwn(FIXED_COLOURS, name) ? FIXED_COLOURS[name] : COLOUR.muted);
  const least = Math.min(...rows.map(before), ...rows.map(after));
  const isLevel = greatest < 0;
  const domain: Extent = isLevel
    ? [least - MARGIN.levelDb, greatest + MARGIN.levelDb]
    : [least / MARGIN.factor, greatest * MARGIN.factor];
  const x: Axis = { label: faultLabel(key), domain, type: isLevel ? "linear" : "log" };
  const dot = { y: "name", stroke: colour, rotate: 90 };
  const symbolFor = (side: "uncalibrated" | "calibrated") => (row: Row) => (row[side] ? "circle" : "triangle");
  const svg = plot(
    frame,
    x,
    { label: "Processor" },
    {
      marginLeft: NAME_WIDTH,
      x: { grid: true },
      y: { ...NAMED_ROWS, domain: rows.map(({ name }) => name), tickFormat: labelOf },
      marks: [
        Plot.ruleY(rows, { y: "name", x1: before, x2: after, stroke: colour }),
        Plot.dot(rows, { ...dot, x: before, r: 5.5, fill: COLOUR.paper, symbol: symbolFor("uncalibrated") }),
        Plot.dot(rows, { ...dot, x: after, r: 3, fill: colour, symbol: symbolFor("calibrated") }),
      ],
    },
  );
  return titled(frame.dom, "", svg);
}

/** One chart for each fault. */
export function toleranceCharts(frame: Frame, { processors }: Prediction): HTMLElement[] {
  const rows = withNames(processors).flatMap(({ name, tolerances }) => tolerances.map((each) => ({ ...each, name })));
  return groupsOf(rows, ({ key }) => key).map((alike) => toleranceChart(frame, alike));
}
