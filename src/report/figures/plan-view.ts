import * as Plot from "@observablehq/plot";
import { COLOUR } from "../theme.js";
import { clamp, degrees, maximum } from "../../math/scalar.js";
import type { ErrorEllipse, Moment, Place, PlanView, ProcessorPlan } from "../views/plan-view.js";
import type { Dom } from "../dom.js";
import { kilometres } from "../units.js";
import { fixed, labelOf } from "../words/words.js";
import { type Axis, describeAxes, type Frame, legend, MARGINS, plotOptions, titled } from "./frame.js";

const COLOURS = {
  route: COLOUR.rule,
  beam: COLOUR.orange,
  detection: COLOUR.pink,
  track: COLOUR.good,
  truth: COLOUR.ink,
};
/** Pixels. */
const SIZES = {
  route: 4,
  track: 2,
  detection: 0.9,
  vehicle: 4.5,
  head: 2.6,
  leastEllipse: 1.5,
  aircraft: 9,
  labelGap: 7,
  labelLine: 12,
  letter: 6,
};
/** The share of the ground's extent that is left blank round it. */
const MARGIN = 0.06;
const MOST_LABELS = 20;

/** From the ground to a figure's pixels, at one scale on both axes. */
interface Pen {
  pixel(place: Place): Place;
  pixelsPerMetre: number;
  shape: Dom["shape"];
  width: number;
  height: number;
}

/** The domains, in kilometres, that hold every footprint at one scale. */
function axesOf({ moments }: PlanView, { width, height }: Frame): [Axis, Axis] {
  const places = moments.flatMap(({ footprint }) => footprint);
  const pixels = [width - MARGINS.marginLeft - MARGINS.marginRight, height - MARGINS.marginTop - MARGINS.marginBottom];
  const bounds = [0, 1].map((axis) => [
    -maximum(places.map((place) => -place[axis])),
    maximum(places.map((place) => place[axis])),
  ]);
  const metresPerPixel = (1 + MARGIN) * maximum(bounds.map(([low, high], axis) => (high - low) / pixels[axis]));
  const domainOf = (axis: number): [number, number] => {
    const middle = (bounds[axis][0] + bounds[axis][1]) / 2;
    const half = (metresPerPixel * pixels[axis]) / 2;
    return [kilometres(middle - half), kilometres(middle + half)];
  };
  return [
    { label: "x, along track (km)", domain: domainOf(0) },
    { label: "y, across track (km)", domain: domainOf(1) },
  ];
}

function penOf(svg: Plot.Plot, { dom, width, height }: Frame): Pen {
  const [x, y] = [svg.scale("x"), svg.scale("y")] as Plot.Scale[];
  const tenths = (value: number): number => Number(value.toFixed(1));
  return {
    width,
    height,
    pixelsPerMetre: kilometres(x.apply(1) - x.apply(0)),
    pixel: ([xM, yM]) => [tenths(x.apply(kilometres(xM))), tenths(y.apply(kilometres(yM)))],
    shape: (...parts) => dom.shape(...parts),
  };
}

const lines = (pen: Pen, paths: Place[][], stroke: string, width: number): Element =>
  pen.shape("path", {
    d: paths.map((path) => `M${path.map(pen.pixel).join("L")}h0`).join(""),
    fill: "none",
    stroke,
    "stroke-width": width,
    "stroke-linecap": "round",
    "stroke-linejoin": "round",
  });

const dots = (pen: Pen, places: Place[], colour: string, radius: number): Element =>
  lines(
    pen,
    places.map((place) => [place]),
    colour,
    2 * radius,
  );

function ellipse(pen: Pen, { centre, bearing, acrossM, alongM }: ErrorEllipse): Element {
  const [rx, ry] = [acrossM, alongM].map((metres) => fixed(Math.max(SIZES.leastEllipse, metres * pen.pixelsPerMetre)));
  return pen.shape("ellipse", {
    rx,
    ry,
    transform: `translate(${pen.pixel(centre)})rotate(${fixed(degrees(bearing))})`,
  });
}

/** At its place if that is in the figure, and otherwise at the nearest edge. */
function aircraft(pen: Pen, { platformX, timeS }: Moment): Element[] {
  const size = SIZES.aircraft;
  const [trueX, trueY] = pen.pixel([platformX, 0]);
  const x = clamp(trueX, MARGINS.marginLeft + size, pen.width - MARGINS.marginRight - size);
  const y = Math.min(trueY, pen.height - MARGINS.marginBottom - size);
  const beyond = kilometres(Math.hypot(trueX - x, trueY - y) / pen.pixelsPerMetre);
  const note = beyond > 0 ? `, ${fixed(beyond, 1, "km")} off the map` : "";
  const side = x > pen.width / 2 ? -1 : 1;
  const label = { x: x + side * (size + SIZES.labelGap), y, dy: "0.35em", "text-anchor": side > 0 ? "start" : "end" };
  return [
    pen.shape("path", { d: `M${x + size},${y}l${-2 * size},${-size / 2}v${size}z` }),
    pen.shape("text", label, `Aircraft at ${fixed(timeS, 1, "s")}${note}`),
  ];
}

/** Each track's name beside its end, unless it would lie on another. */
function labels(pen: Pen, { tracks }: ProcessorPlan): Element[] {
  const taken: { x: number; y: number; length: number }[] = [];
  return (tracks.length > MOST_LABELS ? [] : tracks).flatMap(({ label, points }) => {
    const [x, y] = pen.pixel(points[points.length - 1]);
    const length = SIZES.letter * label.length;
    const isClear = taken.every(
      (other) => Math.abs(other.y - y) >= SIZES.labelLine || x > other.x + other.length || other.x > x + length,
    );
    if (!isClear) return [];
    taken.push({ x, y, length });
    return pen.shape(
      "text",
      { x: x + SIZES.labelGap, y, dy: "0.35em", "text-anchor": "start", fill: COLOURS.track },
      label,
    );
  });
}

function momentLayer(pen: Pen, moment: Moment, processor: ProcessorPlan, index: number): Element {
  const ring = (place: Place): Element => {
    const [cx, cy] = pen.pixel(place);
    return pen.shape("circle", { cx, cy, r: SIZES.vehicle });
  };
  return pen.shape(
    "g",
    { class: "moment", style: `--at:${index}` },
    pen.shape("path", {
      d: `M${moment.footprint.map(pen.pixel).join("L")}z`,
      fill: COLOURS.beam,
      "fill-opacity": 0.16,
    }),
    pen.shape(
      "g",
      { fill: "none", stroke: COLOURS.detection },
      ...processor.ellipses[index].map((each) => ellipse(pen, each)),
    ),
    pen.shape("g", { fill: "none", stroke: COLOURS.truth }, ...moment.vehicles.map(ring)),
    dots(pen, processor.heads[index], COLOURS.track, SIZES.head),
    ...aircraft(pen, moment),
  );
}

function planChart(frame: Frame, view: PlanView, processor: ProcessorPlan): HTMLElement {
  const [x, y] = axesOf(view, frame);
  const svg = Plot.plot({ ...plotOptions(frame, x, y), grid: true, marks: [Plot.frame({ stroke: COLOUR.grey })] });
  const pen = penOf(svg, frame);
  const { marginTop, marginRight, marginBottom, marginLeft } = MARGINS;
  const inset = [marginTop, marginRight, marginBottom, marginLeft].map((pixels) => `${pixels}px`).join(" ");
  const paths = processor.tracks.map(({ points }) => points);
  svg.append(
    pen.shape(
      "g",
      { style: `clip-path:inset(${inset}) view-box` },
      lines(pen, view.routes, COLOURS.route, SIZES.route),
      pen.shape("g", { opacity: 0.35 }, dots(pen, processor.detections, COLOURS.detection, SIZES.detection)),
      lines(pen, paths, COLOURS.track, SIZES.track),
      ...view.moments.map((moment, i) => momentLayer(pen, moment, processor, i)),
      ...labels(pen, processor),
    ),
  );
  describeAxes(svg, x, y);
  return titled(frame.dom, labelOf(processor.name), svg);
}

/** What a plan view's slider does when it moves. */
export const showMoment = (slider: HTMLInputElement): void =>
  slider.closest<HTMLElement>(".plan")?.style.setProperty("--now", slider.value);

/** The same, as an attribute for a page that has no script of its own. */
export const SHOW_MOMENT = "this.closest('.plan').style.setProperty('--now',this.value)";

/** One map for each processor, the last first, under a slider that the caller must wire. */
export function planFigure(frame: Frame, view: PlanView): { element: HTMLElement; slider: HTMLInputElement } {
  const { dom } = frame;
  const slider = dom.element("input") as HTMLInputElement;
  const attributes = { type: "range", min: 0, max: view.moments.length - 1, value: view.busiest, autocomplete: "off" };
  for (const [name, value] of Object.entries(attributes)) slider.setAttribute(name, String(value));
  const truth =
    view.routes.length > 0
      ? ([
          ["line", COLOURS.route, "Route"],
          ["dots", COLOURS.truth, "Vehicle"],
        ] as const)
      : [];
  const element = dom.element(
    "div.plan",
    dom.element("label", "Time", slider),
    legend(dom, [
      ["area", COLOURS.beam, "Half-power beam"],
      ...truth,
      ["oval", COLOURS.detection, "Detection, to one standard deviation; dots are the rest of the flight's"],
      ["line", COLOURS.track, "Track"],
    ]),
    ...view.processors.toReversed().map((processor) => planChart(frame, view, processor)),
  );
  element.setAttribute("style", `--now:${view.busiest}`);
  return { element, slider };
}
