import * as Plot from "@observablehq/plot";
import type { ApertureView } from "../views/antenna.js";
import type { Curve } from "../views/types.js";
import { type Axis, FIXED_COLOURS, type Frame } from "./frame.js";
import { type ColourScale, heatmap } from "./heatmap.js";
import { lineChart, topOf } from "./lines.js";

export const APERTURE_COLOURS = {
  copolarDb: { label: "Field relative to its peak (dB)", domain: [-15, 0] },
  crossPolarDb: { label: "Relative to the co-polar peak (dB)", domain: [-45, 0] },
  phaseDeg: { label: "Phase (°)", domain: [-180, 180], scheme: "burd" },
} satisfies Record<string, ColourScale>;

/** One of the aperture's maps, with a dot at the phase centre and a cross at the centre of the dish. */
export function apertureMap(
  frame: Frame,
  title: string,
  view: ApertureView,
  quantity: keyof typeof APERTURE_COLOURS = "copolarDb",
): HTMLElement {
  const { x, y } = view.phaseCentre;
  const marks = [
    Plot.dot([[0, 0]], { symbol: "plus", r: 5, stroke: "black", strokeWidth: 1 }),
    Plot.dot([[x, y]], { r: 5.5, fill: view.state ? FIXED_COLOURS[view.state] : "black", stroke: "white" }),
  ];
  return heatmap(frame, {
    title,
    raster: view[quantity],
    xLabel: view.alongTrack === "y" ? "y, along track (cm)" : "y (cm)",
    yLabel: view.alongTrack === "x" ? "x, along track (cm)" : "x (cm)",
    colours: APERTURE_COLOURS[quantity],
    marks,
    square: true,
  });
}

/** Gain against an angle, down to `spanDb` below its peak. */
export const gainChart = (frame: Frame, title: string, curves: Curve[], x: Axis | string, spanDb = 50): HTMLElement =>
  lineChart(frame, { title, x, y: { label: "Gain (dBi)", domain: topOf(curves, spanDb) }, curves });
