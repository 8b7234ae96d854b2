import { fromBase64, toBase64 } from "@exodus/bytes/base64.js";
import { deflate, inflate } from "pako";

/** Numbers as deflated base64 text, so that a scenario which holds a great many is still plain JSON. */
export const packed = (values: Float32Array | Float64Array): string =>
  toBase64(deflate(new Uint8Array(values.buffer, values.byteOffset, values.byteLength), { level: 1 }));

/** The bytes of those numbers. */
export const unpacked = (text: string): ArrayBuffer => inflate(fromBase64(text)).slice().buffer;
