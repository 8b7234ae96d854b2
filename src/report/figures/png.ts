import { toBase64 } from "@exodus/bytes/base64.js";
import { rgb } from "d3-color";
import { encode } from "fast-png";

const CLEAR = [255, 255, 255, 0];
const OPAQUE = 255;

/** zlib's levels. Speckle hardly compresses, so the time is not spent on trying. */
const EFFORT = { speckled: 0, smooth: 6 } as const;

/** An image in rows from the top. A pixel of 0 is clear, and the rest count `colours` from 1. */
export function indexedPngUrl(data: Uint8Array, width: number, colours: string[], kind: keyof typeof EFFORT): string {
  const palette = [CLEAR, ...colours.map((colour) => rgb(colour)).map(({ r, g, b }) => [r, g, b, OPAQUE])];
  const image = { width, height: data.length / width, data, channels: 1, palette };
  return `data:image/png;base64,${toBase64(encode(image, { zlib: { level: EFFORT[kind] } }))}`;
}
