import type { ByteSource } from "./source.js";

const BYTE_VALUES = 256;

/** Where an unsigned integer lies in a header. */
export type Field = readonly [offset: number, bytes: number];

/** Exact up to 2⁵³. Bytes past the end count as zero. */
export function unsignedAt(bytes: Uint8Array, [offset, width]: Field, isBigEndian = false): number {
  let value = 0;
  for (let i = 0; i < width; i++) {
    const place = isBigEndian ? i : width - 1 - i;
    value = value * BYTE_VALUES + (bytes[offset + place] ?? 0);
  }
  return value;
}

/** One character for each byte, so that binary marks compare as strings. */
export const latin1 = (bytes: Uint8Array): string => Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");

/** UTF-8, up to the first zero. */
export const textOf = (bytes: Uint8Array): string => new TextDecoder().decode(bytes).split("\0")[0];

export const hasMark = (source: ByteSource, mark: string, offset = 0): boolean =>
  offset >= 0 && offset + mark.length <= source.size && latin1(source.read(offset, mark.length)) === mark;

export const roundUp = (bytes: number, multiple: number): number => multiple * Math.ceil(bytes / multiple);
