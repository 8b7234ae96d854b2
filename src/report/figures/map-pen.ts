import type { Place } from "../../geometry/pose.js";
import { degrees } from "../../math/scalar.js";
import type { Attributes, Child, Dom } from "../dom.js";
import { COLOUR } from "../theme.js";
import { type Box, type MapAxes, sizeOf, toMap } from "../views/map-axes.js";
import { fixed } from "../words/words.js";

/** Pixels of blank round a label's letters. */
const HALO = 3;
export const STROKE_BEHIND = { "stroke-linejoin": "round", "paint-order": "stroke" };

const tenths = (value: number): number => Number(value.toFixed(1));

/** Draws places on the ground's axes, in pixels from the top left corner of a map. */
export class Pen {
  readonly height: number;
  readonly pixelsPerMetre: number;

  constructor(
    readonly dom: Dom,
    private readonly axes: MapAxes,
    private readonly box: Box,
    readonly width: number,
  ) {
    const [across, up] = sizeOf(box);
    this.pixelsPerMetre = width / across;
    this.height = up * this.pixelsPerMetre;
  }

  pixel(place: Place): Place {
    const [across, up] = toMap(this.axes, place);
    const [[left], [, top]] = this.box;
    return [tenths((across - left) * this.pixelsPerMetre), tenths((top - up) * this.pixelsPerMetre)];
  }

  holds(place: Place): boolean {
    const [x, y] = this.pixel(place);
    return x >= 0 && x <= this.width && y >= 0 && y <= this.height;
  }

  /** The transform that puts a shape at a place, with its top toward a bearing from the y axis toward x. */
  placing(place: Place, bearing: number): string {
    const [across, up] = toMap(this.axes, [Math.sin(bearing), Math.cos(bearing)]);
    return `translate(${this.pixel(place)})rotate(${fixed(degrees(Math.atan2(across, up)))})`;
  }

  group(attributes: Attributes, ...children: Child[]): Element {
    return this.dom.shape("g", attributes, ...children);
  }

  lines(paths: Place[][], stroke: string, width: number, more: Attributes = {}): Element {
    const ends = { "stroke-linecap": "round", "stroke-linejoin": "round" };
    const d = this.outline(paths, "h0");
    return this.dom.shape("path", { d, fill: "none", stroke, "stroke-width": width, ...ends, ...more });
  }

  dots(places: Place[], colour: string, radius: number, more?: Attributes): Element {
    const paths = places.map((place) => [place]);
    return this.lines(paths, colour, 2 * radius, more);
  }

  /** Where outlines overlap, they are filled once. */
  areas(outlines: Place[][], fill: string, opacity: number, more: Attributes = {}): Element {
    return this.dom.shape("path", { d: this.outline(outlines, "z"), fill, "fill-opacity": opacity, ...more });
  }

  /** Stretches a picture between the places of its top left, top right and bottom left corners. */
  image(href: string, corners: Place[], more: Attributes = {}): Element {
    const [start, ...ends] = corners.map((corner) => this.pixel(corner));
    const sides = ends.map(([x, y]) => [tenths(x - start[0]), tenths(y - start[1])]);
    const transform = `matrix(${[...sides, start]})`;
    return this.dom.shape("image", { href, width: 1, height: 1, preserveAspectRatio: "none", transform, ...more });
  }

  /** At pixels, and legible over anything. */
  label([x, y]: Place, text: string, more: Attributes = {}): Element {
    const halo = { stroke: COLOUR.paper, "stroke-width": HALO, ...STROKE_BEHIND };
    return this.dom.shape("text", { x, y, dy: "0.35em", "text-anchor": "start", ...halo, ...more }, text);
  }

  private outline(paths: Place[][], ending: string): string {
    const stepsOf = (path: Place[]): string[] =>
      path.map((place) => String(this.pixel(place))).filter((step, i, all) => step !== all[i - 1]);
    return paths.map((path) => `M${stepsOf(path).join("L")}${ending}`).join("");
  }
}
