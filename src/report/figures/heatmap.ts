import * as Plot from "@observablehq/plot";
import { encode } from "fast-png";
import { Memo } from "../../support/memo.js";
import { clamp, sequence } from "../../math/scalar.js";
import type { Raster } from "../views/types.js";
import { type Axis, describeAxes, type Frame, MARGINS, plotOptions, titled } from "./frame.js";
import { toBase64 } from "../../support/base64.js";

/** Both schemes are safe for colour blindness. */
export interface ColourScale {
  label: string;
  domain: [number, number];
  scheme?: "viridis" | "burd";
}

const SHADES = 255;
const palettes = new Memo<number[][]>(2);

/** Red, green, blue and opacity for one clear entry, then for each shade. */
function palette(scheme: ColourScale["scheme"] = "viridis"): number[][] {
  return palettes.get(scheme, () => {
    const scale = Plot.scale({ color: { type: "linear", scheme, domain: [0, SHADES - 1] } });
    const channels = (colour: string): number[] =>
      colour.startsWith("#")
        ? (colour.match(/\w\w/g) ?? []).map((hex) => parseInt(hex, 16))
        : (colour.match(/\d+/g) ?? []).map(Number);
    return [[255, 255, 255, 0], ...sequence(SHADES, (shade) => [...channels(scale.apply(shade)), 255])];
  });
}

/** Plot's own raster mark needs a canvas, which a server has not; a PNG works in both. */
function pngUrl(
  { values, columns, rows }: Pick<Raster, "values" | "columns" | "rows">,
  { domain: [low, high], scheme }: ColourScale,
): string {
  const data = new Uint8Array(values.length);
  for (let row = 0, i = 0; row < rows; row++) {
    for (let target = (rows - 1 - row) * columns, end = target + columns; target < end; target++, i++) {
      data[target] = Number.isNaN(values[i]) ? 0 : clamp((values[i] - low) / (high - low), 0, 1) * (SHADES - 1) + 1.5;
    }
  }
  // Speckle hardly compresses, so the time is not spent on trying.
  const png = encode(
    { width: columns, height: rows, data, channels: 1, palette: palette(scheme) },
    { zlib: { level: 0 } },
  );
  return `data:image/png;base64,${toBase64(png)}`;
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
  /** For axes of categories. */
  names?: { x: string[]; y: string[] };
}

export function heatmap(
  given: Frame,
  { title, raster, xLabel, yLabel, colours, marks = [], square, names }: Heatmap,
): HTMLElement {
  const [sideways, upright] = [MARGINS.marginLeft + MARGINS.marginRight, MARGINS.marginTop + MARGINS.marginBottom];
  let [width, height] = [given.width - sideways, given.height - upright];
  if (square) {
    const aspect = (raster.x[1] - raster.x[0]) / (raster.y[1] - raster.y[0]);
    [width, height] = [Math.min(width, height * aspect), Math.min(height, width / aspect)];
  }
  const [x, y]: Axis[] = [
    { label: xLabel, domain: raster.x, names: names?.x },
    { label: yLabel, domain: raster.y, names: names?.y },
  ];
  const options = plotOptions({ ...given, width: width + sideways, height: height + upright }, x, y);
  const image = {
    src: pngUrl(raster, colours),
    width,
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
  describeAxes(svg, x, y, (across, up) => [
    [yLabel, up],
    [
      colours.label,
      raster.values[cell(up, raster.y, raster.rows) * raster.columns + cell(across, raster.x, raster.columns)],
    ],
  ]);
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
  return dom.element(
    "div.bar",
    Plot.plot({
      ...options,
      y: undefined,
      marginTop: 2,
      marks: [Plot.image([0], { ...image, frameAnchor: "middle" })],
    }),
  );
}
