import * as Plot from "@observablehq/plot";
import type { Prediction } from "../../studies/predict/predict.js";
import type { Tolerance } from "../../studies/predict/tolerances.js";
import { COLOUR } from "../theme.js";
import { faultLabel, inShownUnit } from "../words/tolerances.js";
import { labelOf } from "../words/words.js";
import { type Axis, describeAxes, FIXED_COLOURS, type Frame, PALETTE, plotOptions, titled } from "./frame.js";

const NAME_WIDTH = 112;
/** The axis runs this factor, or this many decibels, beyond the marks. */
const MARGIN = { factor: 1.6, levelDb: 4 };

interface Row extends Tolerance {
  name: string;
}

function toleranceChart(frame: Frame, rows: Row[]): HTMLElement {
  const [{ key }] = rows;
  const greatest = inShownUnit(key, rows[0].greatest);
  const before = (row: Row): number => inShownUnit(key, row.uncalibrated?.value ?? row.greatest);
  const after = (row: Row): number => inShownUnit(key, row.calibrated?.value ?? row.greatest);
  const colour = ({ name }: Row): string => (Object.hasOwn(FIXED_COLOURS, name) ? FIXED_COLOURS[name] : PALETTE[6]);
  const least = Math.min(...rows.map(before), ...rows.map(after));
  const x: Axis =
    greatest < 0
      ? { label: faultLabel(key), domain: [least - MARGIN.levelDb, greatest + MARGIN.levelDb] }
      : { label: faultLabel(key), type: "log", domain: [least / MARGIN.factor, greatest * MARGIN.factor] };
  const y: Axis = { label: "Processor" };
  const options = plotOptions(frame, x, y);
  const mark = (side: "uncalibrated" | "calibrated", r: number): Plot.Markish =>
    Plot.dot(rows, {
      x: side === "calibrated" ? after : before,
      y: "name",
      r,
      stroke: colour,
      fill: side === "calibrated" ? colour : COLOUR.paper,
      symbol: (row: Row) => (row[side] ? "circle" : "triangle"),
      rotate: 90,
    });
  const svg = Plot.plot({
    ...options,
    marginLeft: NAME_WIDTH,
    x: {
      ...options.x,
      grid: true,
      ...(x.type && { ticks: ticksIn(x.domain as [number, number]), tickFormat: String }),
    },
    y: { domain: rows.map(({ name }) => name), label: null, tickSize: 0, tickFormat: labelOf },
    marks: [
      Plot.ruleY(rows, { y: "name", x1: before, x2: after, stroke: colour }),
      mark("uncalibrated", 5.5),
      mark("calibrated", 3),
    ],
  });
  describeAxes(svg, x, y);
  return titled(frame.dom, "", svg);
}

/** Those of 1 and 3 times a power of ten that lie on an axis. */
function ticksIn([low, high]: [number, number]): number[] {
  const first = Math.floor(Math.log10(low));
  const decades = Array.from({ length: Math.ceil(Math.log10(high)) - first }, (_, i) => first + i);
  return decades
    .flatMap((decade) => [`1e${decade}`, `3e${decade}`].map(Number))
    .filter((tick) => tick >= low && tick <= high);
}

/** One chart for each fault. */
export function toleranceCharts(frame: Frame, { processors }: Prediction): HTMLElement[] {
  const rows = Object.entries(processors).flatMap(([name, { tolerances }]) =>
    tolerances.map((each) => ({ ...each, name })),
  );
  const keys = [...new Set(rows.map(({ key }) => key))];
  return keys.map((key) =>
    toleranceChart(
      frame,
      rows.filter((row) => row.key === key),
    ),
  );
}
