import * as Plot from "@observablehq/plot";
import type { Curve } from "../views/types.js";
import { type Axis, describeAxes, FIXED_COLOURS, type Frame, legend, PALETTE, plotOptions, titled } from "./frame.js";
import { indexOfMax } from "../../math/scalar.js";

/** Above and below the curves: a share of their span, and the least in the axis's own units. */
const PADDING = { share: 0.05, least: 0.01 };
/** Decibels. An axis's top is a multiple of the step, at least the headroom above the highest point. */
const TOP = { step: 5, headroom: 1 };

export interface LineChart {
  title: string;
  x: Axis;
  y: Axis;
  curves: readonly Curve[];
  /** A labelled horizontal line. */
  level?: { y: number; label: string };
}

function curveMarks({ x, y, low, high, style = "line" }: Curve, colour: string): Plot.Markish[] {
  const points = x.map((value, i) => [value, y[i] ?? NaN]);
  const bars =
    low &&
    high &&
    Plot.ruleX(x, { x: (value: number) => value, y1: [...low], y2: [...high], stroke: colour, clip: true });
  if (style === "dots")
    return [bars, Plot.dot(points, { stroke: colour, fill: "white", strokeWidth: 1.6, r: 3, clip: Boolean(!bars) })];
  return [
    bars,
    Plot.line(points, {
      stroke: colour,
      strokeWidth: 1.8,
      strokeDasharray: style === "dashed" ? "5 4" : undefined,
      clip: true,
    }),
  ];
}

/** The curves' span with a margin. It never shrinks to rounding error, which would draw a flat curve as noise. */
function padded(curves: readonly Curve[]): [number, number] {
  const values = curves.flatMap((curve) => curve.y).filter((value) => value !== null);
  if (values.length === 0) return [0, 1];
  const low = Math.min(...values);
  const high = Math.max(...values);
  const margin = Math.max(PADDING.share * (high - low), PADDING.least);
  return [low - margin, high + margin];
}

/** Curves with a legend. A curve with an empty label is drawn but not listed. */
export function lineChart(frame: Frame, { title, x, y, curves, level }: LineChart): HTMLElement {
  const { dom } = frame;
  const keys = [...new Set(curves.map((curve) => curve.key ?? curve.label))];
  const colourOf = ({ label, key = label }: Curve): string =>
    Object.hasOwn(FIXED_COLOURS, key) ? FIXED_COLOURS[key] : PALETTE[keys.indexOf(key) % PALETTE.length];
  const svg = Plot.plot({
    ...plotOptions(frame, x, { domain: padded(curves), ...y }),
    grid: true,
    marks: [
      level && Plot.ruleY([level.y], { strokeDasharray: "2 3" }),
      ...curves.flatMap((curve) => curveMarks(curve, colourOf(curve))),
      Plot.frame({ stroke: "#999" }),
    ],
  });
  const named = curves.filter((curve) => curve.label);
  describeAxes(svg, x, y, (across) =>
    named.map((curve) => {
      const nearest = indexOfMax(curve.x.map((value) => -Math.abs(value - across)));
      return [`${curve.label}, ${y.label}`, curve.y[nearest]];
    }),
  );
  const entries = named.map((curve): [string, string, string] => [curve.style ?? "line", colourOf(curve), curve.label]);
  if (level) entries.push(["dotted", "#000", level.label]);
  return titled(dom, title, svg, entries.length > 0 && legend(dom, entries));
}

/** The top `span` units of some curves, on round numbers. */
export function topOf(curves: readonly Curve[], span: number): [number, number] {
  const highest = Math.max(...curves.flatMap((curve) => curve.y.map((value) => value ?? -Infinity)));
  const top = TOP.step * Math.ceil((highest + TOP.headroom) / TOP.step);
  return [top - span, top];
}
