import * as Plot from "@observablehq/plot";
import { clamp } from "../../math/scalar.js";
import { type Dom, withAttributes } from "../dom.js";
import { COLOUR } from "../theme.js";
import type { GroundScene, SceneVehicle } from "../views/ground-scene.js";
import { fixed } from "../words/words.js";
import { type Axis, border, type Frame, marginFor, MARGINS, nameFigure, plot, titled } from "./frame.js";
import { type ColourScale, rasterMark } from "./heatmap.js";

/** Pixels: above the ground for its axis, and below it for the aircraft. */
const ROOM = { axis: 38, aircraft: 58 };
/** Pixels. */
const SIZES = { vehicle: 9, grip: 20, label: 15, placed: 5, aircraftAbove: 17 };
const ARROW = { perMps: 3, longest: 36, head: 4 };
const MOST_LABELS = 8;
/** The ground outside the beam is veiled by this much. */
const VEIL = 0.5;
/** Marks on the ground keep these colours in either theme, since the ground does. */
const MARK = { line: "#000000", halo: "#ffffff", placed: "#c24e00" };
/** Seen from above, with its nose to the right. */
const AIRCRAFT =
  "M20,0L15,-2.5L4,-2.5L-4,-15L-8,-15L-4,-2.5L-13,-2L-17,-7L-20,-7L-18,0L-20,7L-17,7L-13,2L-4,2.5L-8,15L-4,15L4,2.5L15,2.5Z";

export const rateColours = (span: number): ColourScale => ({
  label: "Range rate (m/s): − closing, + receding",
  domain: [-span, span],
  scheme: "prgn",
});

const HALOED = { fill: MARK.line, stroke: MARK.halo, "stroke-width": 3, "paint-order": "stroke" };

/** A disc in the colour of its own range rate, with an arrow for its own motion. */
function vehicleMark(dom: Dom, vehicle: SceneVehicle, fill: string, isLabelled: boolean): SVGElement {
  const { radialVelocity, label, rangeRate } = vehicle;
  const length = clamp(ARROW.perMps * Math.abs(radialVelocity), ARROW.head, ARROW.longest);
  const up = -Math.sign(radialVelocity);
  const { head } = ARROW;
  const arrow = `M0,0V${up * (SIZES.vehicle + length)}m${-head},${-up * head}l${head},${up * head}l${head},${-up * head}`;
  const side = vehicle.x > 0 ? -1 : 1;
  const text = { ...HALOED, x: side * SIZES.label, dy: "0.35em", "text-anchor": side > 0 ? "start" : "end" };
  return dom.shape(
    "g",
    { class: "vehicle" },
    dom.shape("circle", { r: SIZES.grip, fill: "transparent", class: "grip" }),
    dom.shape("path", { d: arrow, fill: "none", stroke: MARK.line, "stroke-width": 2 }),
    dom.shape("circle", { r: SIZES.vehicle, fill, stroke: MARK.line, "stroke-width": 2.5 }),
    isLabelled && dom.shape("text", text, `${label}, ${fixed(rangeRate, 1, "m/s")}`),
  );
}

/** The aircraft below the ground, and its beam widening to meet that. */
function aircraftMarks({ dom, height }: Frame, scene: GroundScene, [left, middle, right]: number[]): SVGElement[] {
  const edge = height - ROOM.aircraft;
  const y = height - SIZES.aircraftAbove;
  const arrow = scene.squintDeg === 0 ? " →" : "";
  const motion = scene.speed > 0 ? fixed(scene.speed, 0, "m/s") + arrow : "at rest";
  const beside = { y, dy: "0.35em", fill: COLOUR.ink };
  const aside = { ...beside, fill: COLOUR.muted };
  const transform = `translate(${middle},${y})rotate(${-scene.yawDeg})`;
  return [
    dom.shape("path", { d: `M${middle},${y}L${left},${edge}H${right}Z`, fill: COLOUR.orange, opacity: 0.4 }),
    dom.shape("text", { x: middle, y: edge + SIZES.label, fill: COLOUR.ink }, "beam"),
    dom.shape("path", { d: AIRCRAFT, fill: COLOUR.ink, transform }),
    dom.shape("text", { ...beside, x: middle + 2 * SIZES.label, "text-anchor": "start" }, motion),
    dom.shape("text", { ...aside, x: middle - 2 * SIZES.label, "text-anchor": "end" }, "not to scale"),
  ];
}

/** With `isMovable`, each vehicle that can move is a button whose `data-target` is its index. */
export function groundSceneFigure(frame: Frame, scene: GroundScene, span: number, isMovable: boolean): HTMLElement {
  const colours = rateColours(span);
  const { dom, width, height } = frame;
  const { raster, halfWidthDeg: half, placed } = scene;
  const x: Axis = { label: "Angle from the beam's axis (°), positive ahead", domain: raster.x };
  const y: Axis = { label: "Slant range (km)", domain: raster.y };
  const marginLeft = marginFor(raster.y);
  const size = { width: width - marginLeft - MARGINS.marginRight, height: height - ROOM.axis - ROOM.aircraft };
  const outside = [
    [raster.x[0], -half],
    [half, raster.x[1]],
  ];
  const svg = plot(frame, x, y, {
    marginLeft,
    marginTop: ROOM.axis,
    marginBottom: ROOM.aircraft,
    x: { axis: "top" },
    marks: [
      rasterMark(raster, colours, { ...size, imageRendering: "pixelated" }),
      Plot.rect(outside, { x1: "0", x2: "1", y1: raster.y[0], y2: raster.y[1], fill: COLOUR.paper, fillOpacity: VEIL }),
      Plot.ruleX([-half, half], { stroke: COLOUR.orange, strokeWidth: 2 }),
      border(),
    ],
  });
  const [across, up] = [svg.scale("x"), svg.scale("y")] as Plot.Scale[];
  const shade = Plot.scale({ color: { type: "linear", scheme: colours.scheme, domain: colours.domain, clamp: true } });
  const isLabelled = isMovable && scene.vehicles.length <= MOST_LABELS;
  const vehicles = scene.vehicles.map((vehicle) => {
    const mark = vehicleMark(dom, vehicle, shade.apply(vehicle.rangeRate), isLabelled);
    mark.setAttribute("transform", `translate(${across.apply(vehicle.x)},${up.apply(vehicle.y)})`);
    if (!isMovable || !vehicle.canMove) return mark;
    const place = `${fixed(vehicle.x, 1, "°")} from the axis and ${fixed(vehicle.y, 2, "km")} away`;
    nameFigure(mark, `${vehicle.label}, ${place}. Drag it, or move it with the arrow keys`, "button");
    return withAttributes(mark, { tabindex: 0, "data-target": vehicle.index });
  });
  const readings = placed.map((mark) => {
    const [from, to] = [-1, 1].map((side) => across.apply(clamp(mark.x + side * mark.sigma, ...raster.x)));
    const [left, top, side] = [across.apply(mark.x), up.apply(mark.y), SIZES.placed];
    const d = `M${from},${top}H${to}M${left - side},${top - side}h${2 * side}v${2 * side}h${-2 * side}z`;
    return dom.shape("path", { d, fill: MARK.placed, stroke: MARK.placed, "stroke-width": 2.5 });
  });
  const beam = [-half, 0, half].map((angle) => across.apply(angle));
  svg.append(...aircraftMarks(frame, scene, beam), ...vehicles, ...readings);
  nameFigure(svg, "An aircraft, its beam and the ground, coloured by range rate, with the vehicles on it", "group");
  return titled(dom, "", svg);
}
