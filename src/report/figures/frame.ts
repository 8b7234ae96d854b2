import * as Plot from "@observablehq/plot";
import { significant } from "../../math/scalar.js";
import { type Child, type Dom, withAttributes } from "../dom.js";
import { COLOUR } from "../theme.js";
import type { Extent } from "../views/types.js";
import { fixed, type Optional, present } from "../words/words.js";
import type { FigureMemory } from "./memory.js";

/** Where a figure is drawn and its size in pixels. */
export interface Frame {
  dom: Dom;
  width: number;
  height: number;
  memory?: FigureMemory;
}

export type Drawing = ReturnType<typeof Plot.plot>;

export interface Axis {
  /** With its unit. */
  label: string;
  domain?: Extent;
  type?: "linear" | "log";
  /** Labels for the whole numbers from 0, on an axis of categories. */
  names?: string[];
}

export const MARGINS = { marginLeft: 52, marginRight: 16, marginTop: 10, marginBottom: 40 };
/** Pixels that those take from a figure's width and height. */
export const SIDEWAYS = MARGINS.marginLeft + MARGINS.marginRight;
export const UPRIGHT = MARGINS.marginTop + MARGINS.marginBottom;

/** Pixels that a numbered tick needs along each axis. */
const TICK_SPACING = { x: 80, y: 50 };
const LEAST_TICKS = 3;
/** Named categories are set this much closer than numbers, and cut to this many characters. */
const NAME_DENSITY = 1.5;
const NAME_LENGTH = 12;

/** Significant digits that rid a tick's value of rounding error. */
const TICK_DIGITS = 10;

const tickLabel = (value: number): string => String(significant(value, TICK_DIGITS)).replace("-", "−");

/** Powers of ten that a logarithmic axis writes out in full, either side of 1. */
const PLAIN_DECADES = 3;

const logLabel = (value: number): string =>
  Math.abs(Math.log10(value)) <= PLAIN_DECADES ? tickLabel(value) : value.toExponential(0);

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
function scaleOf({ names, ...axis }: Axis, room: number): Plot.ScaleOptions {
  const common = { ...axis, labelAnchor: "center", labelArrow: "none" } as const;
  if (!names)
    return {
      ...common,
      ticks: Math.max(LEAST_TICKS, Math.floor(room)),
      tickFormat: axis.type === "log" ? logLabel : tickLabel,
    };
  const stride = Math.ceil(names.length / (NAME_DENSITY * room));
  return {
    ...common,
    ticks: [...names.keys()].filter((i) => i % stride === 0),
    tickFormat: (i: number) => names[i].slice(0, NAME_LENGTH),
  };
}

/** The options that every figure shares, under those of its own. */
export function plotOptions({ dom, width, height }: Frame, x: Axis, y: Axis, own: Plot.PlotOptions): Plot.PlotOptions {
  const { marginLeft = MARGINS.marginLeft } = own;
  return {
    ...MARGINS,
    document: dom.document,
    width,
    height,
    style: { fontSize: "12px" },
    ...own,
    x: { ...scaleOf(x, width / TICK_SPACING.x), labelOffset: 35, ...own.x },
    y: { ...scaleOf(y, height / TICK_SPACING.y), labelOffset: marginLeft - 4, ...own.y },
  };
}

/** For a vertical axis that has a row for each of its domain's names. */
export const NAMED_ROWS: Plot.ScaleOptions = { label: null, tickSize: 0, ticks: undefined, tickFormat: undefined };

export const border = (): Plot.Markish => Plot.frame({ stroke: COLOUR.grey });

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

export function titled(dom: Dom, title: string, ...parts: Child[]): HTMLElement {
  const figure = dom.element("figure", title !== "" && dom.element("figcaption", title), ...parts);
  const isWide = Number(figure.querySelector("svg")?.getAttribute("width")) > WIDE;
  if (isWide) figure.className = "wide";
  if (isWide && dom.isStatic) figure.setAttribute("tabindex", "0");
  return figure;
}

export type LegendEntry = readonly [style: string, colour: string, label: string];

export function legend(dom: Dom, entries: readonly Optional<LegendEntry>[]): HTMLElement | undefined {
  const items = present(entries).map(([style, colour, label]) =>
    dom.element("span", withAttributes(dom.element(`i.${style}`), { style: `border-color:${colour}` }), label),
  );
  return items.length > 0 ? dom.element("div.legend", ...items) : undefined;
}

/** Labelled values at a point of a figure, in its own units. */
type ValuesAt = (x: number, y: number) => [label: string, value: number | null | undefined][];

const readouts = new WeakMap<Element, (left: number, top: number) => string | undefined>();

/** The value at a pixel along one axis of a figure. Undefined beyond the axis's ends. */
function valueAtPixel(svg: Drawing, axis: "x" | "y", pixel: number): number | undefined {
  const scale = svg.scale(axis);
  const [start, end] = scale?.range ?? [];
  const isWithin = (pixel - start) * (pixel - end) <= 0;
  return isWithin ? (scale?.invert?.(pixel) as number) : undefined;
}

/** For screen readers. */
export function nameFigure(svg: Element, name: string, role = "img"): void {
  // Plot names each mark, which has no role that could take a name.
  for (const mark of svg.querySelectorAll("[aria-label]:not([role])")) mark.removeAttribute("aria-label");
  withAttributes(svg, { role, "aria-label": name });
}

/** Names a figure by its axes, and keeps what a pointer over it should show. */
export function describeAxes(svg: Drawing, x: Axis, y: Axis, valuesAt: ValuesAt = (_, up) => [[y.label, up]]): Drawing {
  nameFigure(svg, `${y.label} against ${x.label}`);
  readouts.set(svg, (left, top) => {
    const across = valueAtPixel(svg, "x", left);
    const up = valueAtPixel(svg, "y", top);
    if (across === undefined || up === undefined) return undefined;
    const values = [[x.label, across] as const, ...valuesAt(across, up)].filter(([, value]) => Number.isFinite(value));
    return values.map(([label, value]) => `${label}: ${fixed(value, 2)}`).join("\n");
  });
  return svg;
}

export const plot = (frame: Frame, x: Axis, y: Axis, options: Plot.PlotOptions, valuesAt?: ValuesAt): Drawing =>
  describeAxes(Plot.plot(plotOptions(frame, x, y, options)), x, y, valuesAt);

/** The text for a pointer at these pixels of a figure. Undefined outside its frame. */
export const readoutAt = (svg: Element, left: number, top: number): string | undefined =>
  readouts.get(svg)?.(left, top);
