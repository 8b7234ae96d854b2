import * as Plot from "@observablehq/plot";
import type { ApertureView, StatesView } from "../views/antenna.js";
import type { Curve } from "../views/types.js";
import { FIXED_COLOURS, type Frame } from "./frame.js";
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
  const marks = [
    Plot.dot([[0, 0]], { symbol: "plus", r: 5, stroke: "black", strokeWidth: 1 }),
    Plot.dot([view.phaseCentre], {
      x: "x",
      y: "y",
      r: 5.5,
      fill: view.state ? FIXED_COLOURS[view.state] : "black",
      stroke: "white",
    }),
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

/** How far below its peak a gain chart reaches, unless it is told. */
const GAIN_SPAN_DB = 70;

export function gainChart(
  frame: Frame,
  title: string,
  curves: readonly Curve[],
  angle = "θ (°)",
  span = GAIN_SPAN_DB,
  reach?: number,
): HTMLElement {
  return lineChart(frame, {
    title,
    x: { label: angle, ...(reach && { domain: [-reach, reach] }) },
    y: { label: "Gain (dBi)", domain: topOf(curves, span) },
    curves,
  });
}

export function statePhaseChart(frame: Frame, { phaseDeg }: StatesView): HTMLElement {
  return lineChart(frame, {
    title: "Phase between the states",
    x: { label: "Azimuth (°)" },
    y: { label: "Phase (°)" },
    curves: phaseDeg,
  });
}
