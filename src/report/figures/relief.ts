import { rgb } from "d3-color";
import { sequence } from "../../math/scalar.js";
import { LAND_COVER } from "../../scenario/land-cover.js";
import type { ShadedRelief } from "../views/relief.js";
import { capitalised } from "../words/keys.js";
import type { LegendEntry } from "./frame.js";
import { indexedPngUrl } from "./png.js";

/** By class of land cover. The first is for any other ground. */
const TINTS = new Map([
  [0, "#f4f1ea"],
  [10, "#8fc48a"],
  [20, "#cfd08e"],
  [30, "#dcefb4"],
  [40, "#fbeeb8"],
  [50, "#d9a9a0"],
  [60, "#ddd3c6"],
  [70, "#ffffff"],
  [80, "#7dbdf0"],
  [90, "#a5dcd2"],
  [95, "#7cc7a8"],
  [100, "#e6e6cf"],
]);
const CODES = [...TINTS.keys()];
/** Of each tint, so that they all fit a PNG's palette. */
const SHADES = 21;
/** The share of a tint's brightness that ground turned from the sun keeps, and the light from which it keeps all. */
const LIGHT = { ambient: 0.3, full: 0.9 };

export function reliefUrl({ light, cover, columns }: ShadedRelief): string {
  const brightness = (shade: number): number => LIGHT.ambient + ((1 - LIGHT.ambient) * shade) / (SHADES - 1);
  const colours = [...TINTS.values()].flatMap((tint) => {
    const { r, g, b } = rgb(tint);
    return sequence(SHADES, brightness).map((share) => rgb(share * r, share * g, share * b).formatHex());
  });
  const pixels = Uint8Array.from(light, (level, cell) => {
    const tint = Math.max(0, CODES.indexOf(cover[cell]));
    const shade = Math.round(Math.min(1, level / LIGHT.full) * (SHADES - 1));
    return Number.isNaN(level) ? 0 : 1 + tint * SHADES + shade;
  });
  return indexedPngUrl(pixels, columns, colours, "smooth");
}

/** The classes of land cover that it shows. */
export const coverLegend = (relief?: ShadedRelief): LegendEntry[] =>
  [...TINTS]
    .filter(([code]) => code in LAND_COVER && relief?.cover.includes(code))
    .map(([code, tint]) => ["patch", tint, capitalised(LAND_COVER[code].name)]);
