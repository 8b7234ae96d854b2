import * as Plot from "@observablehq/plot";
import type { BudgetEntry } from "../../studies/theory/error-budget.js";
import { percent } from "../units.js";
import type { CoverageView } from "../views/coverage.js";
import type { RidgeView } from "../views/prediction.js";
import type { Curve } from "../views/types.js";
import { fixed, labelOf } from "../words/words.js";
import { type Axis, FIXED_COLOURS, type Frame, NAMED_ROWS, plot, titled } from "./frame.js";
import { type ColourScale, heatmap } from "./heatmap.js";
import { extentOf, heightsOf, lineChart } from "./lines.js";
import { VELOCITY_LABEL } from "./radar.js";

const OWN_VELOCITY = "Target's radial velocity (m/s)";
const SLANT_RANGE = "Slant range (km)";
/** A logarithmic axis reaches this many times beyond its curves. */
const LOG_MARGIN = 1.3;
export const RIDGE_COLOURS: ColourScale = { label: "Relative to the peak (dB)", domain: [-50, 0] };

export function lossChart(frame: Frame, curves: readonly Curve[], levelDb: number, title = ""): HTMLElement {
  const level = { y: levelDb, label: `${levelDb} dB` };
  return lineChart(frame, { title, x: OWN_VELOCITY, y: { label: "SINR loss (dB)", domain: [-45, 2] }, curves, level });
}

/** A little wider than 0 to 1, so that marks at either end are whole. */
export const PD_AXIS: Axis = { label: "Probability of detection", domain: [-0.03, 1.03] };
export const PD_COLOURS: ColourScale = { label: PD_AXIS.label, domain: [0, 1] };

export const detectionChart = (frame: Frame, curves: readonly Curve[], pd: number, title = ""): HTMLElement =>
  lineChart(frame, { title, x: OWN_VELOCITY, y: PD_AXIS, curves, level: { y: pd, label: `Counts as seen: ${pd}` } });

export function azimuthChart(frame: Frame, curves: readonly Curve[]): HTMLElement {
  const [least, most] = extentOf(heightsOf(curves));
  const y: Axis = { label: "Azimuth accuracy (°)", type: "log", domain: [least / LOG_MARGIN, most * LOG_MARGIN] };
  return lineChart(frame, { x: OWN_VELOCITY, y, curves });
}

export const coverageMap = (frame: Frame, { name, raster }: CoverageView): HTMLElement =>
  heatmap(frame, { title: labelOf(name), raster, xLabel: OWN_VELOCITY, yLabel: SLANT_RANGE, colours: PD_COLOURS });

export function ridgeMaps(frame: Frame, { clutter, response, ridge }: RidgeView): HTMLElement[] {
  const common = { xLabel: VELOCITY_LABEL, yLabel: "Azimuth from the beam's axis (°)", colours: RIDGE_COLOURS };
  const line = Plot.line(ridge, { x: "x", y: "y", stroke: "white", strokeDasharray: "4 4", strokeWidth: 1.2 });
  return [
    heatmap(frame, { ...common, title: "The clutter ridge", raster: clutter }),
    heatmap(frame, { ...common, title: "What DPCA passes", raster: response, marks: [line] }),
  ];
}

/** Pixels of the error budget's height: for its axis, and for each bar. */
const BUDGET_HEIGHT = { axis: 60, bar: 36 };

export function budgetChart(frame: Frame, budget: readonly BudgetEntry[], title: string): HTMLElement {
  const causes = budget.filter((entry) => entry.limitDb !== null);
  // The axis runs past 100% to leave room for the longest bar's figure.
  const x: Axis = { label: "Share of what is left (%)", domain: [0, 125] };
  const y: Axis = { label: "Cause" };
  const height = Math.min(frame.height, BUDGET_HEIGHT.axis + BUDGET_HEIGHT.bar * causes.length);
  const bar = { x: (entry: BudgetEntry) => percent(entry.share), y: "cause" };
  const text = (entry: BudgetEntry): string => fixed(entry.limitDb, 1, "dB");
  const svg = plot({ ...frame, height }, x, y, {
    marginLeft: 125,
    x: { ticks: [0, 50, 100] },
    y: { ...NAMED_ROWS, domain: causes.map((entry) => entry.cause) },
    marks: [
      Plot.barX(causes, { ...bar, fill: FIXED_COLOURS.dpca }),
      Plot.text(causes, { ...bar, text, textAnchor: "start", dx: 5 }),
    ],
  });
  return titled(frame.dom, title, svg);
}
