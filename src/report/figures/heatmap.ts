import * as Plot from "@observablehq/plot";
import { clamp, linspace, mean, sequence } from "../../math/scalar.js";
import { type Extent, isOnRaster, type Marker, type Raster, rasterFrom } from "../views/types.js";
import { type Axis, type Frame, nameFigure, plot, plotOptions, SIDEWAYS, titled, UPRIGHT } from "./frame.js";
import { indexedPngUrl } from "./png.js";

/** Every scheme is safe for colour blindness. */
export interface ColourScale {
  label: string;
  domain: Extent;
  scheme?: "viridis" | "burd" | "prgn" | "purples";
}

/** A PNG's palette has 256 entries, and the first is kept clear. */
const SHADES = 255;
/** Added to a shade: one to pass the clear entry, and a half so that storing it as a byte rounds it. */
const SHADE_OFFSET = 1.5;

/** Plot's own raster mark needs a canvas, which a server has not; a PNG works in both. */
export function pngUrl(
  { values, columns, rows }: Pick<Raster, "values" | "columns" | "rows">,
  { domain: [low, high], scheme = "viridis" }: ColourScale,
): string {
  const data = new Uint8Array(values.length);
  for (let row = 0; row < rows; row++) {
    // A raster's rows run upward, and an image's downward.
    const start = (rows - 1 - row) * columns;
    for (let column = 0; column < columns; column++) {
      const value = values[row * columns + column];
      const share = clamp((value - low) / (high - low), 0, 1);
      data[start + column] = Number.isNaN(value) ? 0 : share * (SHADES - 1) + SHADE_OFFSET;
    }
  }
  const scale = Plot.scale({ color: { type: "linear", scheme, domain: [0, SHADES - 1] } });
  return indexedPngUrl(data, columns, sequence(SHADES, scale.apply), "speckled");
}

/** A raster stretched over the middle of a figure's frame. */
export const rasterMark = (raster: Raster, colours: ColourScale, options: Plot.ImageOptions): Plot.Markish =>
  Plot.image([0], { src: pngUrl(raster, colours), preserveAspectRatio: "none", frameAnchor: "middle", ...options });

interface Heatmap {
  title: string;
  raster: Raster;
  xLabel: string;
  yLabel: string;
  colours: ColourScale;
  /** Drawn over the image. */
  marks?: Plot.Markish[];
  /** Keeps one unit the same length on both axes. */
  square?: boolean;
  /** The horizontal axis, where it is wider than the raster. */
  xDomain?: Extent;
  /** For axes of categories. */
  names?: { x: string[]; y: string[] };
}

const lengthOf = ([low, high]: Extent): number => high - low;

function valueOn(raster: Raster, place: Marker): number | null {
  const cell = (axis: "x" | "y", count: number): number =>
    Math.min(count - 1, Math.floor((count * (place[axis] - raster[axis][0])) / lengthOf(raster[axis])));
  if (!isOnRaster(raster, place)) return null;
  return raster.values[cell("y", raster.rows) * raster.columns + cell("x", raster.columns)];
}

export function heatmap(frame: Frame, map: Heatmap): HTMLElement {
  const { title, raster, xLabel, yLabel, colours, marks = [], square, names, xDomain = raster.x } = map;
  const room = { width: frame.width - SIDEWAYS, height: frame.height - UPRIGHT };
  const aspect = lengthOf(raster.x) / lengthOf(raster.y);
  const width = square ? Math.min(room.width, room.height * aspect) : room.width;
  const height = square ? Math.min(room.height, room.width / aspect) : room.height;
  const x: Axis = { label: xLabel, domain: xDomain, names: names?.x };
  const y: Axis = { label: yLabel, domain: raster.y, names: names?.y };
  const image = rasterMark(raster, colours, {
    x: () => mean(raster.x),
    width: (width * lengthOf(raster.x)) / lengthOf(xDomain),
    height,
    imageRendering: square ? "auto" : "pixelated",
  });
  const fitted = { ...frame, width: width + SIDEWAYS, height: height + UPRIGHT };
  const svg = plot(fitted, x, y, { marks: [image, ...marks] }, (across, up) => [
    [yLabel, up],
    [colours.label, valueOn(raster, { x: across, y: up })],
  ]);
  return titled(frame.dom, title, svg);
}

/** Pixels of a colour bar's height: the whole, the ramp, and above that. */
const BAR = { height: 52, ramp: 10, marginTop: 2 };

export function colourBar({ dom, width }: Omit<Frame, "height">, colours: ColourScale): HTMLElement {
  const { label, domain } = colours;
  const ramp = rasterFrom(domain, [0, 1], [linspace(...domain, SHADES)]);
  const marks = [rasterMark(ramp, colours, { width: width - SIDEWAYS, height: BAR.ramp })];
  const frame = { dom, width, height: BAR.height };
  const svg = Plot.plot(plotOptions(frame, { label, domain }, { label: "" }, { marginTop: BAR.marginTop, marks }));
  nameFigure(svg, `Colour scale: ${label}, from ${domain[0]} to ${domain[1]}`);
  return dom.element("div.bar", svg);
}
