import * as Plot from "@observablehq/plot";
import { clamp } from "../../math/scalar.js";
import type { CpiView, MapView } from "../views/maps.js";
import type { Extent, Marker } from "../views/types.js";
import { fixed, labelOf, present } from "../words/words.js";
import { type Frame, SIDEWAYS } from "./frame.js";
import { type ColourScale, heatmap } from "./heatmap.js";
import { lineChart, topOf } from "./lines.js";

export const VELOCITY_LABEL = "Range rate (m/s)";
const MOST_LABELS = 8;
/** It stands out on the page and on any shade of the map. */
const FOLD_COLOUR = "#ff4fa3";
/** A fold is marked if it lies within this share of the axis's reach. */
const FOLD_SHOWN = 0.97;
const POWER_LABEL = "Power over noise (dB)";
/** The most characters of a target's label, and the pixels of each and of the gap before it. */
const LABEL = { length: 16, character: 6.5, gap: 12 };
const HALOED = { fill: "white", stroke: "black", strokeWidth: 2.5 };

export const mapColours = (levelsDb: Extent): ColourScale => ({ label: POWER_LABEL, domain: levelsDb });

/** The targets that a map shows at another range rate than their own. */
const foldedIn = ({ truth, periodMps }: MapView): MapView["truth"] =>
  truth.filter(({ x, unfolded }) => Math.abs(x - unfolded) > periodMps / 2);

/** Explains the first fold on the last map that has one. Undefined if none has. */
export function foldNote(maps: readonly MapView[]): string | undefined {
  const map = maps.findLast((each) => foldedIn(each).length > 0);
  if (!map) return undefined;
  const [{ label, x, unfolded }, ...others] = foldedIn(map);
  const speed = (value: number): string => fixed(value, 1, "m/s");
  const more = others.length > 0 ? ` So ${others.length === 1 ? "does" : "do"} ${others.length} more.` : "";
  return `${labelOf(map.name)} reads only ±${speed(map.periodMps / 2)}, so the ${speed(unfolded)} of ${label || "one vehicle"} folds to ${speed(x)} (arrow).${more}`;
}

/** Labels go left or right by turns up the map, so that neighbours do not collide, and never off its side. */
function labelMarks({ truth, velocities: [low, high] }: MapView, pixels: number): Plot.Markish[] {
  const upward = truth.length > MOST_LABELS ? [] : truth.toSorted((a, b) => a.y - b.y);
  return upward.map(({ x, y, label = "" }, i) => {
    const across = (x - low) / (high - low);
    const text = label.length > LABEL.length ? `${label.slice(0, LABEL.length - 1)}…` : label;
    const needed = LABEL.gap + LABEL.character * text.length;
    const side = (i % 2 === 0 ? [1, -1] : [-1, 1]).find((way) => pixels * (way > 0 ? 1 - across : across) >= needed);
    if (!side) return null;
    return Plot.text([[x, y]], {
      text: [text],
      dx: LABEL.gap * side,
      textAnchor: side > 0 ? "start" : "end",
      ...HALOED,
    });
  });
}

/** A dashed line at each speed where the map folds, and an arrow from each folded target's own range rate to where it shows. */
function foldMarks(map: MapView): Plot.Markish[] {
  const [low, high] = map.velocities;
  const edges = [-map.periodMps / 2, map.periodMps / 2].filter((edge) => Math.abs(edge) < FOLD_SHOWN * high);
  const folded = foldedIn(map).slice(0, MOST_LABELS);
  const from = ({ unfolded }: { unfolded: number }): number => clamp(unfolded, low, high);
  const onAxis = folded.filter((target) => from(target) === target.unfolded);
  const stroke = FOLD_COLOUR;
  return present<Plot.Markish>([
    edges.length > 0 && Plot.ruleX(edges, { strokeDasharray: "4 3" }),
    onAxis.length > 0 && Plot.dot(onAxis, { x: from, y: "y", r: 4, stroke }),
    folded.length > 0 &&
      Plot.arrow(folded, { x1: from, x2: "x", y: "y", bend: true, inset: 7, stroke, strokeWidth: 2 }),
  ]);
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
    ...labelMarks(map, frame.width - SIDEWAYS),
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

export function clutterSpectrum(frame: Frame, { spectra, maps }: CpiView, title = ""): HTMLElement {
  const top = Math.max(20, topOf(spectra, 0)[1]);
  const x = { label: VELOCITY_LABEL, domain: maps[0].velocities };
  return lineChart(frame, { title, x, y: { label: POWER_LABEL, domain: [-10, top] }, curves: spectra });
}
