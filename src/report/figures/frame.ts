import type { Plot, PlotOptions, ScaleOptions } from "@observablehq/plot";
import { significant } from "../../math/scalar.js";
import type { Dom } from "../dom.js";
import { COLOUR } from "../theme.js";
import type { Curve } from "../views/types.js";
import { fixed } from "../words/words.js";

/** Where a figure is drawn and its size in pixels. */
export interface Frame {
  dom: Dom;
  width: number;
  height: number;
  memory?: FigureMemory;
}

/** What a figure that is drawn again and again keeps from one drawing to the next. */
export interface FigureMemory {
  /** The domain to draw on, given the one that the data asks for. */
  hold(axis: string, domain: [number, number]): [number, number];
  /** Is shown the curves, and gives those that were pinned if they differ. */
  before(chart: string, curves: readonly Curve[]): readonly Curve[];
}

export interface Axis {
  /** With its unit. */
  label: string;
  domain?: [number, number];
  type?: "linear" | "log";
  /** Labels for the whole numbers from 0, on an axis of categories. */
  names?: string[];
}

export const MARGINS = { marginLeft: 52, marginRight: 16, marginTop: 10, marginBottom: 40 };

/** Pixels that a numbered tick needs along each axis. */
const TICK_SPACING = { x: 80, y: 50 };
const LEAST_TICKS = 3;
/** Named categories are set this much closer than numbers, and cut to this many characters. */
const NAME_DENSITY = 1.5;
const NAME_LENGTH = 12;

/** Powers of ten that are written out in full, either side of 1. */
const PLAIN_DECADES = 3;

function decadeLabel(value: number): string {
  const exponent = Math.log10(value);
  if (!Number.isInteger(exponent)) return "";
  return Math.abs(exponent) <= PLAIN_DECADES ? String(value) : value.toExponential();
}

/** Significant digits that rid a tick's value of rounding error. */
const TICK_DIGITS = 10;

const tickLabel = (value: number): string => String(significant(value, TICK_DIGITS)).replace("-", "−");

/** Pixels: of one character of a tick's label, and of what lies left of the axis besides that label. */
const LEFT_ROOM = { character: 6.5, rest: 26 };
/** Ticks lie about this many to an axis. */
const USUAL_TICKS = 5;

/** Widens the left margin where the ticks' labels would run into the axis's. */
export function marginFor([low, high]: readonly number[]): number {
  const decimals = Math.max(0, -Math.floor(Math.log10(Math.abs(high - low) / USUAL_TICKS)));
  const characters = Math.max(...[low, high].map((end) => end.toFixed(Math.min(decimals, TICK_DIGITS)).length));
  return Math.max(MARGINS.marginLeft, Math.ceil(LEFT_ROOM.rest + LEFT_ROOM.character * characters));
}

/** `room` is the number of numbered ticks that would fit. */
function scaleOf({ names, ...axis }: Axis, room: number): ScaleOptions {
  const common = { ...axis, labelAnchor: "center", labelArrow: "none" } as const;
  if (!names)
    return {
      ...common,
      ticks: Math.max(LEAST_TICKS, Math.floor(room)),
      tickFormat: axis.type === "log" ? decadeLabel : tickLabel,
    };
  const stride = Math.ceil(names.length / (NAME_DENSITY * room));
  return {
    ...common,
    ticks: [...names.keys()].filter((i) => i % stride === 0),
    tickFormat: (i: number) => names[i].slice(0, NAME_LENGTH),
  };
}

/** The options that every figure shares. */
export function plotOptions(
  { dom, width, height }: Frame,
  x: Axis,
  y: Axis,
  marginLeft = MARGINS.marginLeft,
): PlotOptions {
  return {
    ...MARGINS,
    marginLeft,
    document: dom.document,
    width,
    height,
    style: { fontSize: "12px" },
    x: { ...scaleOf(x, width / TICK_SPACING.x), labelOffset: 35 },
    y: { ...scaleOf(y, height / TICK_SPACING.y), labelOffset: marginLeft - 4 },
  };
}

export const PALETTE = [
  COLOUR.blue,
  COLOUR.vermilion,
  COLOUR.green,
  COLOUR.pink,
  COLOUR.orange,
  COLOUR.sky,
  COLOUR.muted,
  COLOUR.brown,
];

/** A processor has the same colour in every figure, and so has each state of the antenna. */
export const FIXED_COLOURS: Record<string, string> = {
  doppler: COLOUR.grey,
  mti: COLOUR.orange,
  dpca: COLOUR.green,
  equalised: COLOUR.brown,
  adaptive: COLOUR.pink,
  stap: COLOUR.sky,
  optimum: COLOUR.ink,
  fore: COLOUR.blue,
  aft: COLOUR.vermilion,
};

/** Pixels. A wider figure would be illegible if it shrank to fit a phone, so there it scrolls. */
const WIDE = 560;

export function titled(dom: Dom, title: string, ...parts: (Node | undefined | false)[]): HTMLElement {
  const figure = dom.element("figure", title !== "" && dom.element("figcaption", title), ...parts);
  const isWide = Number(figure.querySelector("svg")?.getAttribute("width")) > WIDE;
  if (isWide) figure.className = "wide";
  if (isWide && dom.isStatic) figure.setAttribute("tabindex", "0");
  return figure;
}

export type LegendEntry = readonly [style: string, colour: string, label: string];

export function legend(dom: Dom, entries: readonly LegendEntry[]): HTMLElement {
  const items = entries.map(([style, colour, label]) => {
    const swatch = dom.element(`i.${style}`);
    swatch.setAttribute("style", `border-color:${colour}`);
    return dom.element("span", swatch, label);
  });
  return dom.element("div.legend", ...items);
}

/** Labelled values at a point of a figure, in its own units. */
export type ValuesAt = (x: number, y: number) => [label: string, value: number | null | undefined][];

const readouts = new WeakMap<Element, (left: number, top: number) => string | undefined>();

/** The value at a pixel along one axis of a figure. Undefined beyond the axis's ends. */
function valueAtPixel(svg: Plot, axis: "x" | "y", pixel: number): number | undefined {
  const scale = svg.scale(axis);
  const [start, end] = scale?.range ?? [];
  const isWithin = (pixel - start) * (pixel - end) <= 0;
  return isWithin ? (scale?.invert?.(pixel) as number) : undefined;
}

/** For screen readers. */
export function nameFigure(svg: Element, name: string, role = "img"): void {
  // Plot names each mark, which has no role that could take a name.
  for (const mark of svg.querySelectorAll("[aria-label]:not([role])")) mark.removeAttribute("aria-label");
  svg.setAttribute("role", role);
  svg.setAttribute("aria-label", name);
}

/** Names a figure by its axes, and keeps what a pointer over it should show. */
export function describeAxes(
  svg: Element & Plot,
  x: Axis,
  y: Axis,
  valuesAt: ValuesAt = (_, height) => [[y.label, height]],
): void {
  nameFigure(svg, `${y.label} against ${x.label}`);
  readouts.set(svg, (left, top) => {
    const across = valueAtPixel(svg, "x", left);
    const up = valueAtPixel(svg, "y", top);
    if (across === undefined || up === undefined) return undefined;
    const values = [[x.label, across] as const, ...valuesAt(across, up)].filter(([, value]) => Number.isFinite(value));
    return values.map(([label, value]) => `${label}: ${fixed(value, 2)}`).join("\n");
  });
}

/** The text for a pointer at these pixels of a figure. Undefined outside its frame. */
export const readoutAt = (svg: Element, left: number, top: number): string | undefined =>
  readouts.get(svg)?.(left, top);
