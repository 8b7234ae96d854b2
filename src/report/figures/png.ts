import { toBase64 } from "@exodus/bytes/base64.js";
import { encode } from "fast-png";

const CLEAR = [255, 255, 255, 0];
const OPAQUE = 255;

/** zlib's levels. Speckle hardly compresses, so the time is not spent on trying. */
const EFFORT = { speckled: 0, smooth: 6 } as const;

/** Red, green and blue, from `#rrggbb` or `rgb(…)`. */
export const channelsOf = (colour: string): number[] =>
  colour.startsWith("#")
    ? (colour.match(/\w\w/g) ?? []).map((hex) => parseInt(hex, 16))
    : (colour.match(/\d+/g) ?? []).map(Number);

/** An image in rows from the top. A pixel of 0 is clear, and the rest count `colours` from 1. */
export function indexedPngUrl(
  data: Uint8Array,
  width: number,
  colours: number[][],
  texture: keyof typeof EFFORT,
): string {
  const palette = [CLEAR, ...colours.map((colour) => [...colour, OPAQUE])];
  const image = { width, height: data.length / width, data, channels: 1, palette };
  return `data:image/png;base64,${toBase64(encode(image, { zlib: { level: EFFORT[texture] } }))}`;
}
