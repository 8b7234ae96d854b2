import * as Plot from "@observablehq/plot";
import { COLOUR } from "../theme.js";
import type { Curve } from "../views/types.js";
import {
  type Axis,
  describeAxes,
  FIXED_COLOURS,
  type Frame,
  legend,
  marginFor,
  PALETTE,
  plotOptions,
  titled,
} from "./frame.js";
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

/** A pinned curve is broad and faint, so that it shows even under one that has not moved. */
const BEFORE = { strokeWidth: 5, strokeOpacity: 0.25 };

const pointsOf = ({ x, y }: Curve): number[][] => x.map((value, i) => [value, y[i] ?? NaN]);

function extentOf(curves: readonly Curve[]): [number, number] {
  const values = curves.flatMap(({ x }) => x);
  return [Math.min(...values), Math.max(...values)];
}

function curveMarks(curve: Curve, colour: string): Plot.Markish[] {
  const { x, low, high, style = "line" } = curve;
  const points = pointsOf(curve);
  const bars =
    low &&
    high &&
    Plot.ruleX(x, { x: (value: number) => value, y1: [...low], y2: [...high], stroke: colour, clip: true });
  if (style === "dots")
    return [
      bars,
      Plot.dot(points, { stroke: colour, fill: COLOUR.paper, strokeWidth: 1.6, r: 3, clip: Boolean(!bars) }),
    ];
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
  const { dom, memory } = frame;
  const keys = [...new Set(curves.map((curve) => curve.key ?? curve.label))];
  const colourOf = ({ label, key = label }: Curve): string =>
    Object.hasOwn(FIXED_COLOURS, key) ? FIXED_COLOURS[key] : PALETTE[Math.max(0, keys.indexOf(key)) % PALETTE.length];
  const before = memory?.before(title, curves) ?? [];
  const heights = y.domain ?? padded(curves);
  const up = { ...y, domain: memory?.hold(`${title} y`, heights) ?? heights };
  const across = memory ? { ...x, domain: memory.hold(`${title} x`, x.domain ?? extentOf(curves)) } : x;
  const svg = Plot.plot({
    ...plotOptions(frame, across, up, marginFor(up.domain)),
    grid: true,
    marks: [
      level && Plot.ruleY([level.y], { strokeDasharray: "2 3" }),
      ...before.map((curve) => Plot.line(pointsOf(curve), { ...BEFORE, stroke: colourOf(curve), clip: true })),
      ...curves.flatMap((curve) => curveMarks(curve, colourOf(curve))),
      Plot.frame({ stroke: COLOUR.grey }),
    ],
  });
  const named = curves.filter((curve) => curve.label);
  describeAxes(svg, x, y, (place) =>
    named.map((curve) => {
      const nearest = indexOfMax(curve.x.map((value) => -Math.abs(value - place)));
      return [`${curve.label}, ${y.label}`, curve.y[nearest]];
    }),
  );
  const entries = named.map((curve): [string, string, string] => [curve.style ?? "line", colourOf(curve), curve.label]);
  if (before.length > 0) entries.push(["before", COLOUR.ink, "Before"]);
  if (level) entries.push(["dotted", COLOUR.ink, level.label]);
  return titled(dom, title, svg, entries.length > 0 && legend(dom, entries));
}

/** The top `span` units of some curves, on round numbers. */
export function topOf(curves: readonly Curve[], span: number): [number, number] {
  const highest = Math.max(...curves.flatMap((curve) => curve.y.map((value) => value ?? -Infinity)));
  const top = TOP.step * Math.ceil((highest + TOP.headroom) / TOP.step);
  return [top - span, top];
}
