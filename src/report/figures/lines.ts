import * as Plot from "@observablehq/plot";
import { FLOOR_DB, indexOfMax } from "../../math/scalar.js";
import { COLOUR } from "../theme.js";
import type { Curve, Extent } from "../views/types.js";
import { distinct, type Optional, present } from "../words/words.js";
import {
  type Axis,
  border,
  FIXED_COLOURS,
  type Frame,
  legend,
  type LegendEntry,
  marginFor,
  PALETTE,
  plot,
  titled,
} from "./frame.js";

/** Above and below the curves: a share of their span, and the least in the axis's own units. */
const PADDING = { share: 0.05, least: 0.01 };
/** Decibels. An axis's top is a multiple of the step, at least the headroom above the highest point. */
const TOP = { step: 5, headroom: 1 };

interface LineChart {
  title?: string;
  /** An axis, or just its label. */
  x: Axis | string;
  y: Axis | string;
  curves: readonly Curve[];
  /** A labelled horizontal line. */
  level?: { y: number; label: string };
}

/** A pinned curve is broad and faint, so that it shows even under one that has not moved. */
const BEFORE = { strokeWidth: 5, strokeOpacity: 0.25 };

const pointsOf = ({ x, y }: Curve): number[][] => x.map((value, i) => [value, y[i] ?? NaN]);

export const extentOf = (values: readonly number[]): Extent => [Math.min(...values), Math.max(...values)];

function curveMarks(curve: Curve, stroke: string): Plot.Markish[] {
  const { x, low, high, style } = curve;
  const points = pointsOf(curve);
  const bars = low && high && Plot.ruleX(x, { x: Plot.identity, y1: [...low], y2: [...high], stroke, clip: true });
  if (style === "dots")
    return [bars, Plot.dot(points, { stroke, fill: COLOUR.paper, strokeWidth: 1.6, r: 3, clip: !bars })];
  const strokeDasharray = style === "dashed" ? "5 4" : undefined;
  return [bars, Plot.line(points, { stroke, strokeWidth: 1.8, strokeDasharray, clip: true })];
}

export const heightsOf = (curves: readonly Curve[]): number[] =>
  curves.flatMap(({ y }) => y.filter((each) => each !== null));

/** The values' span with a margin. It never shrinks to rounding error, which would draw a flat curve as noise. */
function padded(values: readonly number[]): Extent {
  if (values.length === 0) return [0, 1];
  const [low, high] = extentOf(values);
  const margin = Math.max(PADDING.share * (high - low), PADDING.least);
  return [low - margin, high + margin];
}

/** Curves with a legend. A curve with an empty label is drawn but not listed. */
export function lineChart(frame: Frame, { title = "", curves, level, ...axes }: LineChart): HTMLElement {
  const { dom, memory } = frame;
  const [x, y] = [axes.x, axes.y].map((axis): Axis => (typeof axis === "string" ? { label: axis } : { ...axis }));
  const keys = distinct(curves.map((curve) => curve.key ?? curve.label));
  const colourOf = ({ label, key = label }: Curve): string =>
    Object.hasOwn(FIXED_COLOURS, key) ? FIXED_COLOURS[key] : PALETTE[Math.max(0, keys.indexOf(key)) % PALETTE.length];
  const before = memory?.before(title, curves) ?? [];
  y.domain ??= padded(heightsOf(curves));
  if (memory) {
    x.domain = memory.hold(`${title} x`, x.domain ?? extentOf(curves.flatMap((curve) => curve.x)));
    y.domain = memory.hold(`${title} y`, y.domain);
  }
  const marks = [
    level && Plot.ruleY([level.y], { strokeDasharray: "2 3" }),
    ...before.map((curve) => Plot.line(pointsOf(curve), { ...BEFORE, stroke: colourOf(curve), clip: true })),
    ...curves.flatMap((curve) => curveMarks(curve, colourOf(curve))),
    border(),
  ];
  const named = curves.filter((curve) => curve.label);
  const svg = plot(frame, x, y, { marginLeft: marginFor(y.domain), grid: true, marks }, (place) =>
    named.map((curve) => {
      const nearest = indexOfMax(curve.x.map((value) => -Math.abs(value - place)));
      return [`${curve.label}, ${y.label}`, curve.y[nearest]];
    }),
  );
  const key = legend(dom, [
    ...named.map((curve): LegendEntry => [curve.style ?? "line", colourOf(curve), curve.label]),
    before.length > 0 && ["before", COLOUR.ink, "Before"],
    level && ["dotted", COLOUR.ink, level.label],
  ]);
  return titled(dom, title, svg, key);
}

/** Results along a chart's horizontal axis. Null is one that is missing. */
export type Family<Point> = Omit<Curve, "y"> & { points: readonly (Point | null)[] };

type Reading<Point> = (point: Point) => number | null | undefined;
/** One figure of a result, or several by their labels. */
export type Readings<Point> = Reading<Point> | Record<string, Reading<Point>>;

/** A curve for each reading of each family, in the reading's colour unless the family has a key. */
function familyCurves<Point>(families: readonly Family<Point>[], readings: Readings<Point>): Curve[] {
  return Object.entries(typeof readings === "function" ? { "": readings } : readings).flatMap(([key, read]) =>
    families.map(({ points, label, ...family }) => ({
      key,
      ...family,
      label: present([key, label]).join(", "),
      y: points.map((point) => (point && read(point)) ?? FLOOR_DB).map((value) => (value > FLOOR_DB ? value : null)),
    })),
  );
}

export type FamilyChart<Point> = [
  title: string,
  y: Axis | string,
  readings: Readings<Point>,
  level?: LineChart["level"],
];

export const familyCharts = <Point>(
  frame: Frame,
  x: Axis | string,
  families: readonly Family<Point>[],
  charts: readonly Optional<FamilyChart<Point>>[],
): HTMLElement[] =>
  present(charts).map(([title, y, readings, level]) =>
    lineChart(frame, { title, x, y, level, curves: familyCurves(families, readings) }),
  );

/** The top `span` units of some curves, on round numbers. */
export function topOf(curves: readonly Curve[], span: number): Extent {
  const highest = Math.max(...heightsOf(curves));
  const top = TOP.step * Math.ceil((highest + TOP.headroom) / TOP.step);
  return [top - span, top];
}
