import type { PlotOptions, ScaleOptions } from "@observablehq/plot";
import type { Dom } from "../dom.js";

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

function scaleOf({ names, ...axis }: Axis, room: number): ScaleOptions {
  const common = { ...axis, labelAnchor: "center", labelArrow: "none" } as const;
  if (!names)
    return {
      ...common,
      ticks: Math.max(3, Math.floor(room)),
      tickFormat:
        axis.type === "log"
          ? (value: number) => (Number.isInteger(Math.log10(value)) ? value.toExponential() : "")
          : undefined,
    };
  return {
    ...common,
    ticks: [...names.keys()].filter((i) => i % Math.ceil(names.length / (1.5 * room)) === 0),
    tickFormat: (i: number) => names[i].slice(0, 12),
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
    x: { ...scaleOf(x, width / 80), labelOffset: 35 },
    y: { ...scaleOf(y, height / 50), labelOffset: 48 },
  };
}

/** Okabe and Ito's palette, which people with colour blindness can tell apart. */
export const PALETTE = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#555555", "#8c6d31"];

/** A processor has the same colour in every figure. */
export const FIXED_COLOURS: Record<string, string> = {
  doppler: "#777777",
  mti: "#e69f00",
  dpca: "#0072b2",
  adaptive: "#009e73",
  stap: "#cc79a7",
  optimum: "#000000",
};

export function titled(dom: Dom, title: string, ...parts: (Node | undefined | false)[]): HTMLElement {
  return dom.element("figure", title !== "" && dom.element("figcaption", title), ...parts);
}

/** Names a figure for screen readers. */
export function describeAxes(svg: Element, x: Axis, y: Axis): void {
  svg.setAttribute("role", "img");
  svg.setAttribute("aria-label", `${y.label} against ${x.label}`);
}
