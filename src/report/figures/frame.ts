import type { Plot, PlotOptions, ScaleOptions } from "@observablehq/plot";
import type { Dom } from "../dom.js";
import { fixed } from "../words/words.js";

/** Where a figure is drawn and its size in pixels. */
export interface Frame {
  dom: Dom;
  width: number;
  height: number;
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

const decadeLabel = (value: number): string => (Number.isInteger(Math.log10(value)) ? value.toExponential() : "");

/** `room` is the number of numbered ticks that would fit. */
function scaleOf({ names, ...axis }: Axis, room: number): ScaleOptions {
  const common = { ...axis, labelAnchor: "center", labelArrow: "none" } as const;
  if (!names)
    return {
      ...common,
      ticks: Math.max(LEAST_TICKS, Math.floor(room)),
      tickFormat: axis.type === "log" ? decadeLabel : undefined,
    };
  const stride = Math.ceil(names.length / (NAME_DENSITY * room));
  return {
    ...common,
    ticks: [...names.keys()].filter((i) => i % stride === 0),
    tickFormat: (i: number) => names[i].slice(0, NAME_LENGTH),
  };
}

/** The options that every figure shares. */
export function plotOptions({ dom, width, height }: Frame, x: Axis, y: Axis): PlotOptions {
  return {
    ...MARGINS,
    document: dom.document,
    width,
    height,
    style: { fontSize: "12px" },
    x: { ...scaleOf(x, width / TICK_SPACING.x), labelOffset: 35 },
    y: { ...scaleOf(y, height / TICK_SPACING.y), labelOffset: 48 },
  };
}

/** Okabe and Ito's palette, which people with colour blindness can tell apart. */
export const PALETTE = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#555555", "#8c6d31"];

/** A processor has the same colour in every figure. */
export const FIXED_COLOURS: Record<string, string> = {
  doppler: "#777777",
  mti: "#e69f00",
  dpca: "#0072b2",
  equalised: "#d55e00",
  adaptive: "#009e73",
  stap: "#cc79a7",
  optimum: "#000000",
};

export function titled(dom: Dom, title: string, ...parts: (Node | undefined | false)[]): HTMLElement {
  return dom.element("figure", title !== "" && dom.element("figcaption", title), ...parts);
}

export function legend(
  dom: Dom,
  entries: readonly (readonly [style: string, colour: string, label: string])[],
): HTMLElement {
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

/** Names a figure for screen readers, and keeps what a pointer over it should show. */
export function describeAxes(
  svg: Element & Plot,
  x: Axis,
  y: Axis,
  valuesAt: ValuesAt = (_, height) => [[y.label, height]],
): void {
  svg.setAttribute("role", "img");
  svg.setAttribute("aria-label", `${y.label} against ${x.label}`);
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
