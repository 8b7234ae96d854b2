import { cutShort, damaged } from "../bytes/faults.js";
import { hasMark } from "../bytes/fields.js";
import { type ByteSource, slice } from "../bytes/source.js";
import type { ArrayFormat } from "./array-format.js";
import { Contents } from "./contents.js";
import { compressedElement, MAT_FILE, TAG_BYTES, tagAt } from "./mat5-elements.js";
import { addMatrix } from "./mat5-matrix.js";

const HEADER_BYTES = 128;
/** The header closes with the version, 0x0100, and the letters "MI", each as a 16-bit integer. */
const VERSION_AT = 124;
const LITTLE_ENDIAN_MARK = "\x00\x01IM";
const BIG_ENDIAN_MARK = "\x01\x00MI";
/** Customary, but free text. Versions 6 and 7 write it too. */
const OPENING = "MATLAB 5.0 MAT-file";
const COMPRESSED_TYPE = 15;

const hasVersion = (source: ByteSource): boolean =>
  [LITTLE_ENDIAN_MARK, BIG_ENDIAN_MARK].some((mark) => hasMark(source, mark, VERSION_AT));

/** Returns where the next variable starts. */
function addVariable(contents: Contents, source: ByteSource, offset: number, isBigEndian: boolean): number {
  if (offset + TAG_BYTES > source.size) throw cutShort(MAT_FILE);
  const tag = tagAt(source, offset, isBigEndian);
  if (tag.end > source.size) throw cutShort(`${MAT_FILE}'s variable at byte ${offset}`, tag.end - source.size);
  if (tag.type !== COMPRESSED_TYPE) {
    addMatrix(contents, { elements: { isBigEndian, skimmed: source, open: () => source }, tag, path: [], depth: 0 });
    return tag.next;
  }
  const elements = compressedElement(slice(source, tag.start, tag.end - tag.start), isBigEndian);
  addMatrix(contents, { elements, tag: tagAt(elements.skimmed, 0, isBigEndian), path: [], depth: 0 });
  // A compressed element is not padded.
  return tag.end;
}

export const mat5: ArrayFormat = {
  recognises: (source) => hasVersion(source) || hasMark(source, OPENING),
  read(source) {
    if (source.size < HEADER_BYTES) throw cutShort(MAT_FILE);
    if (!hasVersion(source)) throw damaged(MAT_FILE, "its header has no version or byte order");
    const isBigEndian = hasMark(source, BIG_ENDIAN_MARK, VERSION_AT);
    const contents = new Contents();
    let offset = HEADER_BYTES;
    while (offset < source.size) offset = addVariable(contents, source, offset, isBigEndian);
    return contents.asFile("MAT 5");
  },
};
