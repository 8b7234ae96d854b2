import type { Place } from "../../geometry/pose.js";
import type { ScoredDetection } from "../../sim/scoring/score.js";
import { withAttributes } from "../dom.js";
import { COLOUR } from "../theme.js";
import type { Moment, PlanView, ProcessorPlan } from "../views/plan-view.js";
import { fixed, labelOf, type Optional } from "../words/words.js";
import { BASE_LEGEND, footprintOf, groundMap, MAP_COLOURS, overviewMap, sightLine, sweptGround } from "./base-map.js";
import { type Frame, legend, type LegendEntry, titled } from "./frame.js";
import type { Pen } from "./map-pen.js";
import { coverLegend } from "./relief.js";

const COLOURS = { route: COLOUR.rule, detection: COLOUR.pink, track: COLOUR.good, truth: COLOUR.ink };
/** Pixels. */
const SIZES = { route: 4, track: 2.4, detection: 1.2, vehicle: 4.5, head: 2.6, leastEllipse: 1.5, overview: 290 };
const LABEL = { gap: 7, line: 12, letter: 6 };
const DETECTION_OPACITY = 0.6;
const MOST_LABELS = 20;

/** One standard deviation about a detection, across and along the line of sight. */
function errorEllipse(pen: Pen, detection: ScoredDetection, [fromX, fromY]: Place): Element {
  const { xM = 0, yM = 0, crossRangeSigmaM = 0, rangeSigmaM = 0 } = detection;
  const radius = (metres: number): string => fixed(Math.max(SIZES.leastEllipse, metres * pen.pixelsPerMetre));
  const transform = pen.placing([xM, yM], Math.atan2(xM - fromX, yM - fromY));
  return pen.dom.shape("ellipse", { rx: radius(crossRangeSigmaM), ry: radius(rangeSigmaM), transform });
}

function vehicleRing(pen: Pen, { place, isInShadow }: Moment["vehicles"][number]): Element {
  const [cx, cy] = pen.pixel(place);
  return pen.dom.shape("circle", { cx, cy, r: SIZES.vehicle, ...(isInShadow && { "stroke-dasharray": 2 }) });
}

/** Each track's name beside its end, unless it would lie on another. */
function labels(pen: Pen, { tracks }: ProcessorPlan): Element[] {
  const taken: { x: number; y: number; length: number }[] = [];
  return (tracks.length > MOST_LABELS ? [] : tracks).flatMap(({ label = "", points }) => {
    const [x, y] = pen.pixel(points[points.length - 1]);
    const length = LABEL.letter * label.length;
    const isClear = taken.every(
      (other) => Math.abs(other.y - y) >= LABEL.line || x > other.x + other.length || other.x > x + length,
    );
    if (!label || !isClear) return [];
    taken.push({ x, y, length });
    return pen.label([x + LABEL.gap, y], label, { fill: COLOURS.track });
  });
}

/** The beam and the time, with other marks, in a layer that shows only at one stop of the slider. */
function momentLayer(pen: Pen, moment: Moment, index: number, ...marks: Element[]): Element {
  const corner: Place = [LABEL.line, LABEL.line];
  return pen.group(
    { class: "moment", style: `--at:${index}` },
    footprintOf(pen, moment),
    sightLine(pen, moment),
    ...marks,
    pen.label(corner, `At ${fixed(moment.timeS, 1, "s")}`),
  );
}

function momentMarks(pen: Pen, { vehicles, platform }: Moment, seen: ProcessorPlan["moments"][0]): Element[] {
  const ellipses = seen.detections.map((each) => errorEllipse(pen, each, platform));
  const rings = vehicles.filter(({ place }) => pen.holds(place)).map((vehicle) => vehicleRing(pen, vehicle));
  return [
    pen.group({ fill: "none", stroke: COLOURS.detection, "stroke-width": SIZES.leastEllipse }, ...ellipses),
    pen.group({ fill: "none", stroke: COLOURS.truth }, ...rings),
    pen.dots(seen.heads, COLOURS.track, SIZES.head),
  ];
}

function processorMap(frame: Frame, { map, routes, moments }: PlanView, processor: ProcessorPlan): HTMLElement {
  const paths = processor.tracks.map(({ points }) => points);
  const drawing = groundMap(frame, map, (pen) => ({
    under: pen.group({}, sweptGround(pen, map), pen.lines(routes, COLOURS.route, SIZES.route)),
    over: [
      pen.dots(processor.detections, COLOURS.detection, SIZES.detection, { opacity: DETECTION_OPACITY }),
      pen.lines(paths, COLOURS.track, SIZES.track),
      ...moments.map((moment, i) => momentLayer(pen, moment, i, ...momentMarks(pen, moment, processor.moments[i]))),
      ...labels(pen, processor),
    ],
  }));
  return titled(frame.dom, labelOf(processor.name), drawing);
}

function legendEntries({ map, routes, moments, processors }: PlanView): Optional<LegendEntry>[] {
  const vehicles = moments.flatMap((moment) => moment.vehicles);
  return [
    ...BASE_LEGEND,
    ["area", MAP_COLOURS.beam, "Half-power beam"],
    map.roads.length > 0 && ["line", MAP_COLOURS.road, "Road"],
    routes.length > 0 && ["line", COLOURS.route, "Route"],
    vehicles.length > 0 && ["dots", COLOURS.truth, "Vehicle"],
    vehicles.some(({ isInShadow }) => isInShadow) && ["ring", COLOURS.truth, "Vehicle in shadow"],
    ["oval", COLOURS.detection, "Detection, to one standard deviation; dots are the rest of the flight's"],
    processors.some(({ tracks }) => tracks.length > 0) && ["line", COLOURS.track, "Track"],
    ...coverLegend(map.ground.relief),
  ];
}

/** What a plan view's slider does when it moves, for a page that has no script of its own. */
export const SHOW_MOMENT = "this.closest('.plan').style.setProperty('--now',this.value)";

/** One map for each processor, the last first, and one of the flight, under a slider that must set `--now`. */
export function planFigure(frame: Frame, view: PlanView): { element: HTMLElement; slider: HTMLInputElement } {
  const { dom } = frame;
  const attributes = { type: "range", min: 0, max: view.moments.length - 1, value: view.busiest, autocomplete: "off" };
  const slider = withAttributes(dom.element("input") as HTMLInputElement, attributes);
  const isBeside = frame.width - SIZES.overview > 2 * SIZES.overview;
  const room = { ...frame, width: frame.width - (isBeside ? SIZES.overview : 0) };
  const [last, ...rest] = view.processors.toReversed();
  const chief = processorMap(room, view, last);
  const paired = isBeside && rest.length > 1 ? { ...frame, width: frame.width / 2 } : room;
  const others = rest.map((processor) => processorMap(paired, view, processor));
  const overview = overviewMap(dom, SIZES.overview, view.map, (pen) =>
    view.moments.map((moment, i) => momentLayer(pen, moment, i)),
  );
  const element = dom.element(
    "div.plan",
    dom.element("label", "Time", slider),
    legend(dom, legendEntries(view)),
    dom.element("div.sheets", chief, titled(dom, "The flight", overview), ...others),
  );
  element.setAttribute("style", `--now:${view.busiest}`);
  return { element, slider };
}
