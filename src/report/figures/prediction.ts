import * as Plot from "@observablehq/plot";
import type { BudgetEntry } from "../../studies/theory/error-budget.js";
import type { RidgeView } from "../views/prediction.js";
import type { Curve } from "../views/types.js";
import type { CoverageView } from "../views/coverage.js";
import { fixed, labelOf } from "../words/words.js";
import { type Axis, describeAxes, FIXED_COLOURS, type Frame, plotOptions, titled } from "./frame.js";
import { type ColourScale, heatmap } from "./heatmap.js";
import { lineChart } from "./lines.js";
import { VELOCITY_LABEL } from "./radar.js";
import { percent } from "../units.js";

const OWN_VELOCITY_LABEL = "Target's radial velocity (m/s)";
/** A logarithmic axis reaches this many times beyond its curves. */
const LOG_MARGIN = 1.3;
export const RIDGE_COLOURS: ColourScale = { label: "Relative to the peak (dB)", domain: [-50, 0] };

export function lossChart(
  frame: Frame,
  curves: readonly Curve[],
  levelDb: number,
  title = "SINR loss on the beam's axis",
): HTMLElement {
  return lineChart(frame, {
    title,
    x: { label: OWN_VELOCITY_LABEL },
    y: { label: "SINR loss (dB)", domain: [-45, 2] },
    curves,
    level: { y: levelDb, label: `${levelDb} dB` },
  });
}

/** A little wider than 0 to 1, so that marks at either end are whole. */
export const PD_AXIS: Axis = { label: "Probability of detection", domain: [-0.03, 1.03] };
export const PD_COLOURS: ColourScale = { label: PD_AXIS.label, domain: [0, 1] };

export const detectionChart = (frame: Frame, curves: readonly Curve[], pd: number, title = ""): HTMLElement =>
  lineChart(frame, {
    title,
    x: { label: OWN_VELOCITY_LABEL },
    y: PD_AXIS,
    curves,
    level: { y: pd, label: `Counts as seen: ${pd}` },
  });

export function azimuthChart(frame: Frame, curves: readonly Curve[]): HTMLElement {
  const sigmas = curves.flatMap(({ y }) => y.filter((sigma) => sigma !== null));
  const domain: [number, number] = [Math.min(...sigmas) / LOG_MARGIN, Math.max(...sigmas) * LOG_MARGIN];
  const y: Axis = { label: "Azimuth accuracy (°)", type: "log", domain };
  return lineChart(frame, { title: "", x: { label: OWN_VELOCITY_LABEL }, y, curves });
}

export const coverageMap = (frame: Frame, { name, raster }: CoverageView): HTMLElement =>
  heatmap(frame, {
    title: labelOf(name),
    raster,
    xLabel: OWN_VELOCITY_LABEL,
    yLabel: "Slant range (km)",
    colours: PD_COLOURS,
  });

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
  const present = budget.filter((entry) => entry.limitDb !== null);
  // The axis runs past 100% to leave room for the longest bar's figure.
  const x: Axis = { label: "Share of what is left (%)", domain: [0, 125] };
  const y: Axis = { label: "Cause" };
  const height = Math.min(frame.height, BUDGET_HEIGHT.axis + BUDGET_HEIGHT.bar * present.length);
  const options = plotOptions({ ...frame, height }, x, y);
  const bar = { x: (entry: BudgetEntry) => percent(entry.share), y: "cause" };
  const svg = Plot.plot({
    ...options,
    marginLeft: 125,
    x: { ...options.x, ticks: [0, 50, 100] },
    y: { domain: present.map((entry) => entry.cause), label: null, tickSize: 0 },
    marks: [
      Plot.barX(present, { ...bar, fill: FIXED_COLOURS.dpca }),
      Plot.text(present, {
        ...bar,
        text: (entry: BudgetEntry) => fixed(entry.limitDb, 1, "dB"),
        textAnchor: "start",
        dx: 5,
      }),
    ],
  });
  describeAxes(svg, x, y);
  return titled(frame.dom, title, svg);
}
