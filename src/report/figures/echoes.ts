import { type Complex, magnitude, phase, subtract, ZERO } from "../../math/complex.js";
import { degrees, maximum, significant } from "../../math/scalar.js";
import { type Attributes, withAttributes } from "../dom.js";
import { COLOUR } from "../theme.js";
import { percent } from "../units.js";
import type { EchoesView, EchoPairs } from "../views/echoes.js";
import { fixed } from "../words/words.js";
import { FIXED_COLOURS, type Frame, legend, nameFigure, titled } from "./frame.js";

/** Pixels. */
const SIZES = { gap: 14, margin: 4, axis: 18, head: 8, first: 4, second: 2, difference: 2.5, before: 6 };
/** The phasors take at most this share of the width. */
const DIAL_SHARE = 0.36;
/** In rms echoes: the least that the drawing reaches. Two opposite echoes differ by twice their size. */
const LEAST_REACH = 1.15;
const MS_PER_SECOND = 1000;
const NO_ECHO = "There is no ground or vehicle at this range.";

/** A drawing, and what turns its phasors to one pair of pulses. */
export interface EchoFigure {
  element: HTMLElement;
  hasBefore: boolean;
  show(pair: number): void;
}

const inked = (stroke: string, thickness: number): Attributes => ({ fill: "none", stroke, "stroke-width": thickness });

function arrowPath(length: number): string {
  const head = Math.min(SIZES.head, length / 2);
  return `M0,0H${length}m${-head},${-head / 2}l${head},${head / 2}l${-head},${head / 2}`;
}

/** Phasors on the left, and on the right their heights from pair to pair. */
function echoRow(frame: Frame, { name, pairs, left }: EchoPairs, interval: number, key: string): EchoFigure {
  const { dom, width, height, memory } = frame;
  const differences = pairs.map(([first, second]) => subtract(first, second));
  const wanted = maximum([LEAST_REACH, ...pairs.flat().map(magnitude), ...differences.map(magnitude)]);
  const [, reach] = memory?.hold(key, [0, wanted]) ?? [0, wanted];
  const radius = Math.min(height - SIZES.axis, DIAL_SHARE * width) / 2 - SIZES.margin;
  const centre = radius + SIZES.margin;
  const perUnit = radius / reach;
  const start = 2 * centre + SIZES.gap;
  const xOf = (pair: number): number => start + (pair * (width - SIZES.margin - start)) / Math.max(1, pairs.length - 1);
  const trace = (heights: readonly (number | null)[], stroke: string, thickness: number, opacity = 1): SVGElement => {
    const points = heights.map((value, pair) => `${fixed(xOf(pair))},${fixed(centre - perUnit * Number(value))}`);
    return dom.shape("polyline", { points: points.join(" "), ...inked(stroke, thickness), opacity });
  };
  const difference = { label: "", x: [...pairs.keys()], y: differences.map(({ im }) => im) };
  const before = memory?.before(key, [difference]) ?? [];
  const styles = [
    [FIXED_COLOURS.fore, SIZES.first],
    [FIXED_COLOURS.aft, SIZES.second],
    [COLOUR.ink, SIZES.difference],
  ] as const;
  const heights = [...[0, 1].map((i) => pairs.map((pair) => pair[i].im)), difference.y];
  const arrows = styles.map(([stroke, thickness]) => dom.shape("path", inked(stroke, thickness)));
  const cursor = dom.shape("path", { stroke: COLOUR.grey, "stroke-dasharray": "3 3" });
  const duration = significant(MS_PER_SECOND * interval * (pairs.length - 1), 2);
  const label = { y: 2 * centre + SIZES.axis / 2, fill: COLOUR.ink, "font-size": 12, "text-anchor": "middle" };
  const svg = dom.shape(
    "svg",
    { width, height: 2 * centre + SIZES.axis, viewBox: `0 0 ${width} ${2 * centre + SIZES.axis}` },
    dom.shape("circle", { cx: centre, cy: centre, r: radius, fill: "none", stroke: COLOUR.rule }),
    dom.shape("path", { d: `M${SIZES.margin},${centre}H${width - SIZES.margin}`, stroke: COLOUR.rule }),
    ...before.map(({ y }) => trace(y.slice(0, pairs.length), COLOUR.ink, SIZES.before, 0.2)),
    ...styles.map(([stroke, thickness], i) => trace(heights[i], stroke, thickness)),
    cursor,
    ...arrows,
    dom.shape("text", { ...label, x: centre }, "Phasors"),
    dom.shape("text", { ...label, x: (start + width) / 2 }, `Their heights, over ${duration} ms`),
  );
  const caption = `${name}: the difference is ${fixed(percent(left), 0, "%")} of the echo`;
  nameFigure(svg, caption);
  const point = (arrow: SVGElement, tail: Complex, step: Complex): void => {
    const turn = -degrees(phase(step));
    const transform = `translate(${centre + perUnit * tail.re},${centre - perUnit * tail.im})rotate(${turn})`;
    withAttributes(arrow, { d: arrowPath(perUnit * magnitude(step)), transform });
  };
  const show = (asked: number): void => {
    const pair = asked % pairs.length;
    const [first, second] = pairs[pair];
    point(arrows[0], ZERO, first);
    point(arrows[1], ZERO, second);
    point(arrows[2], second, differences[pair]);
    cursor.setAttribute("d", `M${xOf(pair)},${SIZES.margin}v${2 * radius}`);
  };
  return { element: titled(dom, caption, svg), hasBefore: before.length > 0, show };
}

/** What the two pulses of a pair are called. */
export const pulseNames = (isPlain: boolean): [string, string] =>
  isPlain ? ["First pulse", "Second pulse"] : ["Fore", "Aft"];

/** The ground above the vehicle, each at a scale of its own. */
export function echoesFigure(frame: Frame, view: EchoesView): EchoFigure {
  const { dom } = frame;
  const row = { ...frame, height: frame.height / 2 };
  const rows = (["ground", "vehicle"] as const).flatMap((key) =>
    view[key] ? echoRow(row, view[key], view.interval, key) : [],
  );
  const [first, second] = pulseNames(view.isPlain);
  const hasBefore = rows.some((each) => each.hasBefore);
  const key = legend(dom, [
    ["line", FIXED_COLOURS.fore, first],
    ["line", FIXED_COLOURS.aft, second],
    ["line", COLOUR.ink, "Difference"],
    hasBefore && ["before", COLOUR.ink, "Difference before"],
  ]);
  const parts = rows.length > 0 ? [...rows.map(({ element }) => element), key] : [NO_ECHO];
  return { hasBefore, element: dom.element("div", ...parts), show: (pair) => rows.forEach((each) => each.show(pair)) };
}
