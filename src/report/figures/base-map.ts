import * as Plot from "@observablehq/plot";
import { tickStep } from "d3-array";
import type { Place } from "../../geometry/pose.js";
import type { Child, Dom } from "../dom.js";
import { COLOUR } from "../theme.js";
import { kilometres } from "../units.js";
import type { BaseMap, Look, Sheet } from "../views/base-map.js";
import { cornersOf, sizeOf, toGround } from "../views/map-axes.js";
import { withPrefix } from "../words/quantities.js";
import {
  type Axis,
  describeAxes,
  type Frame,
  type LegendEntry,
  MARGINS,
  nameFigure,
  plotOptions,
  SIDEWAYS,
  UPRIGHT,
} from "./frame.js";
import { graticule } from "./graticule.js";
import { Pen, STROKE_BEHIND } from "./map-pen.js";
import { reliefUrl } from "./relief.js";

export const MAP_COLOURS = {
  beam: COLOUR.orange,
  rim: COLOUR.bad,
  road: COLOUR.grey,
  path: COLOUR.blue,
  sight: COLOUR.muted,
};
const OPACITY = { relief: 0.7, swept: 0.3, beam: 0.16, graticule: 0.25 };
/** Pixels. */
const SIZES = { road: 1.2, casing: 3.6, path: 2, rim: 3, thin: 0.8, inset: 12, line: 13, bar: 4, font: 12 };
/** The scale bar's share of a map's width, before its length is rounded. */
const BAR_SHARE = 0.2;
/** Outlines in pixels, pointing up. */
const SHAPES = {
  north: "M0,-11l6,20l-6,-5l-6,5z",
  aircraft: "M0,-9l1.5,2v4l8,5v2l-8,-2v4l3,2v1.5l-4.5,-1l-4.5,1v-1.5l3,-2v-4l-8,2v-2l8,-5v-4z",
};
const OUTLINED = { stroke: COLOUR.paper, "stroke-width": 2, "paint-order": "stroke" };

/** What a figure draws over the ground, and what it lays under the roads. */
type Layers = (pen: Pen) => { under?: Element; over: Element[] };

/** The ground that the half-power beam passes over. Its fill hides every edge but the outermost. */
export function sweptGround(pen: Pen, { sweep }: BaseMap): Element {
  const outlines = sweep.map(({ footprint }) => footprint);
  const rim = { stroke: MAP_COLOURS.rim, "stroke-width": SIZES.rim, ...STROKE_BEHIND };
  return pen.areas(outlines, COLOUR.caution, 1, { ...rim, opacity: OPACITY.swept });
}

export const footprintOf = (pen: Pen, { footprint }: Look): Element =>
  pen.areas([footprint], MAP_COLOURS.beam, OPACITY.beam, { stroke: MAP_COLOURS.beam });

/** The beam's axis, and the aircraft if that is on the map. */
export function sightLine(pen: Pen, { platform, track, farthest }: Look): Element {
  const transform = pen.placing(platform, Math.PI / 2 - track);
  return pen.group(
    {},
    pen.lines([[platform, farthest]], MAP_COLOURS.sight, SIZES.thin, { "stroke-dasharray": "5 4" }),
    pen.holds(platform) && pen.dom.shape("path", { d: SHAPES.aircraft, transform, ...OUTLINED }),
  );
}

export const BASE_LEGEND: LegendEntry[] = [
  ["line", MAP_COLOURS.path, "Flight path"],
  ["dashed", MAP_COLOURS.sight, "Line of sight"],
  ["rim", MAP_COLOURS.rim, "Range window, as the beam sweeps it"],
];

function northArrow(pen: Pen): Element {
  const x = pen.width - SIZES.inset - SIZES.bar;
  const transform = `translate(${x},${SIZES.inset + SIZES.line + SIZES.bar})`;
  return pen.group(
    {},
    pen.label([x, SIZES.inset], "N", { "text-anchor": "middle", "font-weight": "bold" }),
    pen.dom.shape("path", { d: SHAPES.north, transform, ...OUTLINED }),
  );
}

function scaleBar(pen: Pen): Element {
  const metres = tickStep(0, pen.width / pen.pixelsPerMetre, 1 / BAR_SHARE);
  const [x, y] = [SIZES.inset, Math.round(pen.height) - SIZES.inset];
  const width = Math.round(metres * pen.pixelsPerMetre);
  return pen.group(
    {},
    pen.dom.shape("rect", { x, y, width, height: SIZES.bar, ...OUTLINED }),
    pen.label([x, y - 2 * SIZES.bar], withPrefix(metres, "m")),
  );
}

function reliefImage(pen: Pen, { axes }: BaseMap, { box, relief }: Sheet): Element | undefined {
  const [bottomLeft, , topRight, topLeft] = cornersOf(box).map((corner) => toGround(axes, corner));
  return relief && pen.image(reliefUrl(relief), [topLeft, topRight, bottomLeft], { opacity: OPACITY.relief });
}

/** A sheet's relief and furniture round a figure's own marks, cut off at its edges. */
function sheetLayer(pen: Pen, map: BaseMap, sheet: Sheet, marks: Child[]): Element {
  const { width, height } = pen;
  const furniture = [map.origin && northArrow(pen), scaleBar(pen)];
  const layers = [reliefImage(pen, map, sheet), ...marks, ...furniture];
  const drawing = pen.dom.shape("svg", { width, height, overflow: "hidden" }, ...layers);
  const border = pen.dom.shape("rect", { width, height, fill: "none", stroke: COLOUR.grey });
  return pen.group({ transform: `translate(${MARGINS.marginLeft},${MARGINS.marginTop})` }, drawing, border);
}

/** The ground that is seen, as large as fits a frame. North is up where there is an origin, and else y is. */
export function groundMap(frame: Frame, map: BaseMap, layers: Layers): Element {
  const { origin, axes, ground, roads } = map;
  const [across, up] = sizeOf(ground.box);
  const width = Math.floor(Math.min(frame.width - SIDEWAYS, ((frame.height - UPRIGHT) * across) / up));
  const pen = new Pen(frame.dom, axes, ground.box, width);
  const [x, y] = ["x, along track (km)", "y, across track (km)"].map((label, axis): Axis => ({
    label,
    domain: ground.box.map((corner) => kilometres(corner[axis])) as Place,
  }));
  const grid = origin && graticule(origin, axes, ground.box, [width, pen.height]);
  const fitted = { ...frame, width: width + SIDEWAYS, height: pen.height + UPRIGHT };
  const svg = Plot.plot(plotOptions(fitted, x, y, { x: grid?.scales[0], y: grid?.scales[1], grid: !grid }));
  const { under, over } = layers(pen);
  const marks = [
    under,
    grid && pen.lines(grid.lines, COLOUR.ink, SIZES.thin, { opacity: OPACITY.graticule }),
    pen.lines(roads, COLOUR.paper, SIZES.casing),
    pen.lines(roads, MAP_COLOURS.road, SIZES.road),
    pen.lines([map.path], MAP_COLOURS.path, SIZES.path),
    ...over,
  ];
  svg.append(sheetLayer(pen, map, ground, marks));
  if (origin) nameFigure(svg, "Map of the ground that is seen, with north up");
  else describeAxes(svg, x, y);
  return svg;
}

/** The flight path with the ground that it sees, on which a box marks the larger map. */
export function overviewMap(dom: Dom, side: number, map: BaseMap, marksOf: (pen: Pen) => Element[]): Element {
  const pen = new Pen(dom, map.axes, map.overview.box, side - SIDEWAYS);
  const outline = cornersOf(map.ground.box).map((corner) => toGround(map.axes, corner));
  const marks = [
    sweptGround(pen, map),
    pen.areas([outline], "none", 0, { stroke: COLOUR.ink }),
    pen.lines([map.path], MAP_COLOURS.path, SIZES.path),
    ...marksOf(pen),
  ];
  const size = { width: side, height: pen.width + 2 * MARGINS.marginTop };
  const svg = dom.shape(
    "svg",
    { ...size, viewBox: `0 0 ${size.width} ${size.height}`, fill: "currentColor", "font-size": SIZES.font },
    sheetLayer(pen, map, map.overview, marks),
  );
  nameFigure(svg, "Map of the flight path and the ground that it sees");
  return svg;
}
