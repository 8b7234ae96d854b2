import * as Plot from "@observablehq/plot";
import type { CpiView, MapView } from "../views/maps.js";
import type { Marker } from "../views/types.js";
import { clamp } from "../../math/scalar.js";
import { foldedIn } from "../views/folds.js";
import { labelOf } from "../words/words.js";
import { type Frame, MARGINS } from "./frame.js";
import { type ColourScale, heatmap } from "./heatmap.js";
import { lineChart, topOf } from "./lines.js";

export const VELOCITY_LABEL = "Range rate (m/s)";
const MOST_LABELS = 8;
/** It stands out on the page and on any shade of the map. */
const FOLD_COLOUR = "#ff4fa3";
/** A fold is marked if it lies within this share of the axis's reach. */
const FOLD_SHOWN = 0.97;

export const mapColours = ({ levelsDb }: CpiView): ColourScale => ({
  label: "Power over noise (dB)",
  domain: levelsDb,
});

/** Labels go left or right by turns up the map, so that neighbours do not collide, and never off its side. */
function labelMarks({ truth, velocities }: MapView, pixels: number): Plot.Markish[] {
  if (truth.length > MOST_LABELS) return [];
  return truth
    .toSorted((a, b) => a.y - b.y)
    .map((marker, i) => {
      const across = (marker.x - velocities[0]) / (velocities[1] - velocities[0]);
      const label = (marker.label ?? "").length > 16 ? `${marker.label?.slice(0, 15)}…` : (marker.label ?? "");
      const fits = (side: number): boolean => pixels * (side > 0 ? 1 - across : across) >= 12 + 6.5 * label.length;
      const side = (i % 2 === 0 ? [1, -1] : [-1, 1]).find(fits);
      if (!side) return null;
      return Plot.text([marker], {
        x: "x",
        y: "y",
        text: () => label,
        dx: 12 * side,
        textAnchor: side > 0 ? "start" : "end",
        fill: "white",
        stroke: "black",
        strokeWidth: 2.5,
      });
    });
}

/** A dashed line at each speed where the map folds, and an arrow from each folded target's own range rate to where it shows. */
function foldMarks(map: MapView): Plot.Markish[] {
  const [low, high] = map.velocities;
  const edges = [-map.periodMps / 2, map.periodMps / 2].filter((edge) => Math.abs(edge) < FOLD_SHOWN * high);
  const folded = foldedIn(map).slice(0, MOST_LABELS);
  const from = ({ unfolded }: { unfolded: number }): number => clamp(unfolded, low, high);
  return [
    edges.length > 0 ? Plot.ruleX(edges, { strokeDasharray: "4 3" }) : null,
    ...(folded.length === 0
      ? []
      : [
          Plot.dot(
            folded.filter((target) => from(target) === target.unfolded),
            { x: from, y: "y", r: 4, stroke: FOLD_COLOUR },
          ),
          Plot.arrow(folded, {
            x1: from,
            x2: "x",
            y1: "y",
            y2: "y",
            bend: true,
            inset: 7,
            stroke: FOLD_COLOUR,
            strokeWidth: 2,
          }),
        ]),
  ];
}

export function rangeDopplerMap(frame: Frame, map: MapView, colours: ColourScale): HTMLElement {
  const outlined = (markers: Marker[], symbol: Plot.SymbolName, r: number, stroke: string): Plot.Markish[] =>
    [
      ["black", 3.4],
      [stroke, 1.6],
    ].map(([colour, strokeWidth]) => Plot.dot(markers, { x: "x", y: "y", symbol, r, stroke: colour, strokeWidth }));
  const marks = [
    ...foldMarks(map),
    ...outlined(map.truth, "circle", 6, "white"),
    ...outlined(map.detections, "square", 9.5, "#ff7f3f"),
    ...labelMarks(map, frame.width - MARGINS.marginLeft - MARGINS.marginRight),
  ];
  return heatmap(frame, {
    title: labelOf(map.name),
    raster: map.raster,
    xLabel: VELOCITY_LABEL,
    yLabel: `Slant range (${map.rangeUnit})`,
    xDomain: map.velocities,
    colours,
    marks,
  });
}

export function clutterSpectrum(
  frame: Frame,
  { spectra, maps }: CpiView,
  title = "Mean over range, without the strongest cells",
): HTMLElement {
  const top = Math.max(20, topOf(spectra, 0)[1]);
  return lineChart(frame, {
    title,
    x: { label: VELOCITY_LABEL, domain: maps[0].velocities },
    y: { label: "Power over noise (dB)", domain: [-10, top] },
    curves: spectra,
  });
}
