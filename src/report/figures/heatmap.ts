import * as Plot from "@observablehq/plot";
import { clamp, sequence } from "../../math/scalar.js";
import type { Raster } from "../views/types.js";
import { type Axis, describeAxes, type Frame, MARGINS, nameFigure, plotOptions, titled } from "./frame.js";
import { channelsOf, indexedPngUrl } from "./png.js";

/** Every scheme is safe for colour blindness. */
export interface ColourScale {
  label: string;
  domain: [number, number];
  scheme?: "viridis" | "burd" | "prgn" | "purples";
}

/** A PNG's palette has 256 entries, and the first is kept clear. */
const SHADES = 255;
/** Added to a shade: one to pass the clear entry, and a half so that storing it as a byte rounds it. */
const SHADE_OFFSET = 1.5;

/** Red, green and blue for each shade. */
function palette(scheme: ColourScale["scheme"] = "viridis"): number[][] {
  const scale = Plot.scale({ color: { type: "linear", scheme, domain: [0, SHADES - 1] } });
  return sequence(SHADES, (shade) => channelsOf(scale.apply(shade)));
}

/** Plot's own raster mark needs a canvas, which a server has not; a PNG works in both. */
export function pngUrl(
  { values, columns, rows }: Pick<Raster, "values" | "columns" | "rows">,
  { domain: [low, high], scheme }: ColourScale,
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
  return indexedPngUrl(data, columns, palette(scheme), "speckled");
}

export interface Heatmap {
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
  xDomain?: [number, number];
  /** For axes of categories. */
  names?: { x: string[]; y: string[] };
}

export function heatmap(
  given: Frame,
  { title, raster, xLabel, yLabel, colours, marks = [], square, names, xDomain = raster.x }: Heatmap,
): HTMLElement {
  const sideways = MARGINS.marginLeft + MARGINS.marginRight;
  const upright = MARGINS.marginTop + MARGINS.marginBottom;
  const room = { width: given.width - sideways, height: given.height - upright };
  const aspect = (raster.x[1] - raster.x[0]) / (raster.y[1] - raster.y[0]);
  const width = square ? Math.min(room.width, room.height * aspect) : room.width;
  const height = square ? Math.min(room.height, room.width / aspect) : room.height;
  const x: Axis = { label: xLabel, domain: xDomain, names: names?.x };
  const y: Axis = { label: yLabel, domain: raster.y, names: names?.y };
  const options = plotOptions({ ...given, width: width + sideways, height: height + upright }, x, y);
  const image = {
    src: pngUrl(raster, colours),
    x: (): number => (raster.x[0] + raster.x[1]) / 2,
    width: (width * (raster.x[1] - raster.x[0])) / (xDomain[1] - xDomain[0]),
    height,
    preserveAspectRatio: "none",
    imageRendering: square ? "auto" : "pixelated",
  };
  const svg = Plot.plot({
    ...options,
    marks: [Plot.image([0], { ...image, frameAnchor: "middle" }), ...marks],
  });
  const cell = (value: number, [low, high]: number[], count: number): number =>
    Math.min(count - 1, Math.floor((count * (value - low)) / (high - low)));
  describeAxes(svg, x, y, (across, up) => {
    const row = cell(up, raster.y, raster.rows);
    const column = cell(across, raster.x, raster.columns);
    return [
      [yLabel, up],
      [
        colours.label,
        across >= raster.x[0] && across <= raster.x[1] ? raster.values[row * raster.columns + column] : null,
      ],
    ];
  });
  return titled(given.dom, title, svg);
}

export function colourBar({ dom, width }: Omit<Frame, "height">, colours: ColourScale): HTMLElement {
  const [low, high] = colours.domain;
  const ramp = {
    values: Float32Array.from({ length: SHADES }, (_, i) => low + ((high - low) * i) / (SHADES - 1)),
    columns: SHADES,
    rows: 1,
  };
  const options = plotOptions(
    { dom, width, height: 52 },
    { label: colours.label, domain: colours.domain },
    { label: "" },
  );
  const image = {
    src: pngUrl(ramp, colours),
    width: width - MARGINS.marginLeft - MARGINS.marginRight,
    height: 10,
    preserveAspectRatio: "none",
  };
  const svg = Plot.plot({
    ...options,
    y: undefined,
    marginTop: 2,
    marks: [Plot.image([0], { ...image, frameAnchor: "middle" })],
  });
  nameFigure(svg, `Colour scale: ${colours.label}, from ${low} to ${high}`);
  return dom.element("div.bar", svg);
}
