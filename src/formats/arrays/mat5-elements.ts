import { damaged } from "../bytes/faults.js";
import { roundUp, unsignedAt } from "../bytes/fields.js";
import { inflateWhole, skimming } from "../bytes/inflate.js";
import type { ByteSource } from "../bytes/source.js";
import { lazy } from "../../support/memo.js";

/** Tagged elements, end to end. */
export interface Elements {
  isBigEndian: boolean;
  /** For reading headers, in order. */
  skimmed: ByteSource;
  /** The same bytes, verified and fit to be read in any order. */
  open(): ByteSource;
}

/** An element's type, and where its data start and end. */
export interface Tag {
  type: number;
  start: number;
  end: number;
  /** Where the next element starts, after padding. */
  next: number;
}

export const MAT_FILE = "the MAT file";
export const TAG_BYTES = 8;
const WORD_BYTES = 4;
/** A small element has its size in the high half of its first word, and its data in the second word. */
const HALF_WORD_VALUES = 2 ** 16;
/** A compressed variable up to this size is verified as it is listed, since that costs little. */
const SMALL_VARIABLE_BYTES = 65_536;

export function tagAt(source: ByteSource, offset: number, isBigEndian: boolean): Tag {
  const words = source.read(offset, TAG_BYTES);
  const first = unsignedAt(words, [0, WORD_BYTES], isBigEndian);
  const smallSize = Math.floor(first / HALF_WORD_VALUES);
  if (smallSize > WORD_BYTES) throw damaged(MAT_FILE, "an element's tag makes no sense");
  const start = offset + (smallSize > 0 ? WORD_BYTES : TAG_BYTES);
  const end = start + (smallSize || unsignedAt(words, [WORD_BYTES, WORD_BYTES], isBigEndian));
  return { type: first % HALF_WORD_VALUES, start, end, next: offset + roundUp(end - offset, TAG_BYTES) };
}

/** The tag of an element that must end by `limit`. */
export function tagWithin(source: ByteSource, offset: number, limit: number, isBigEndian: boolean): Tag {
  const end = Math.min(limit, source.size);
  const tag = offset + TAG_BYTES <= end ? tagAt(source, offset, isBigEndian) : undefined;
  if (!tag || tag.end > end) throw damaged(MAT_FILE, "an element runs past the variable that holds it");
  return tag;
}

/** The one element inside a zlib stream. */
export function compressedElement(packed: ByteSource, isBigEndian: boolean): Elements {
  const stream = { packed, what: "a compressed variable in the MAT file" };
  const size = tagAt(skimming(stream, TAG_BYTES), 0, isBigEndian).next;
  const unpack = (): ByteSource => inflateWhole(stream, size);
  const skimmed = size <= SMALL_VARIABLE_BYTES ? unpack() : skimming(stream, size);
  return { isBigEndian, skimmed, open: lazy(unpack) };
}
