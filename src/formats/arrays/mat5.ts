import { lazy } from "../../support/memo.js";
import { cutShort, damaged } from "../bytes/faults.js";
import { hasMark, roundUp, textOf, unsignedAt } from "../bytes/fields.js";
import { inflateWhole, skimming } from "../bytes/inflate.js";
import { type ByteSource, type Packed, slice, uncompressed } from "../bytes/source.js";
import { checkDepth, Contents, MOST_AXES, MOST_HEADER_BYTES } from "./contents.js";
import { elementCount, type Part, splitElements } from "./elements.js";
import { decode, type NumberType, typeName, widthOf } from "./numbers.js";
import type { ArrayFormat, ReadElements } from "./stored-array.js";

/** Tagged elements, end to end. */
type Elements = Packed & { isBigEndian: boolean };

/** An element's type, and where its data start and end. */
interface Tag {
  type: number;
  start: number;
  end: number;
  /** Where the next element starts, after padding. */
  next: number;
}

const MAT_FILE = "the MAT file";
const HEADER_BYTES = 128;
/** The header closes with the version, 0x0100, and the letters "MI", each as a 16-bit integer. */
const VERSION_AT = 124;
const LITTLE_ENDIAN_MARK = "\x00\x01IM";
const BIG_ENDIAN_MARK = "\x01\x00MI";
/** Customary, but free text. Versions 6 and 7 write it too. */
const OPENING = "MATLAB 5.0 MAT-file";

const TAG_BYTES = 8;
const WORD_BYTES = 4;
/** A small element has its size in the high half of its first word, and its data in the second word. */
const HALF_WORD_VALUES = 2 ** 16;
/** A compressed variable up to this size is verified as it is listed, since that costs little. */
const SMALL_VARIABLE_BYTES = 65_536;

const COMPRESSED_TYPE = 15;
const MATRIX_TYPE = 14;
/** How numbers are stored, by an element's type. It may be narrower than their class. */
const STORED_TYPES: Record<number, NumberType | undefined> = {
  1: "int8",
  2: "uint8",
  3: "int16",
  4: "uint16",
  5: "int32",
  6: "uint32",
  7: "float32",
  9: "float64",
  12: "int64",
  13: "uint64",
};
/** The numeric classes have consecutive codes. */
const FIRST_NUMERIC_CLASS = 6;
const INTEGER_CLASSES = ["int8", "uint8", "int16", "uint16", "int32", "uint32", "int64", "uint64"] as const;
const NUMERIC_CLASSES = ["float64", "float32", ...INTEGER_CLASSES] as const;
const OTHER_CLASSES: Record<number, string | undefined> = {
  3: "object",
  4: "text",
  5: "sparse matrix",
  16: "function",
  17: "object",
  18: "object",
};
const CELL_CLASS = 1;
const STRUCT_CLASS = 2;
/** Strings, tables and the like, which have no shape before their name. */
const OPAQUE_CLASS = 17;
const FLAGS = { classBits: 0xff, logical: 0x200, complex: 0x800 };

function tagAt(source: ByteSource, offset: number, isBigEndian: boolean): Tag {
  const words = source.read(offset, TAG_BYTES);
  const first = unsignedAt(words, [0, WORD_BYTES], isBigEndian);
  const smallSize = Math.floor(first / HALF_WORD_VALUES);
  if (smallSize > WORD_BYTES) throw damaged(MAT_FILE, "an element's tag makes no sense");
  const start = offset + (smallSize > 0 ? WORD_BYTES : TAG_BYTES);
  const end = start + (smallSize || unsignedAt(words, [WORD_BYTES, WORD_BYTES], isBigEndian));
  return { type: first % HALF_WORD_VALUES, start, end, next: offset + roundUp(end - offset, TAG_BYTES) };
}

/** The one element inside a zlib stream. */
function compressedElement(packed: ByteSource, isBigEndian: boolean): Elements {
  const stream = { packed, what: "a compressed variable in the MAT file" };
  const size = tagAt(skimming(stream, TAG_BYTES), 0, isBigEndian).next;
  const unpack = (): ByteSource => inflateWhole(stream, size);
  const skimmed = size <= SMALL_VARIABLE_BYTES ? unpack() : skimming(stream, size);
  return { isBigEndian, skim: () => skimmed, open: lazy(unpack) };
}

/** Steps through the elements inside a matrix. */
class Cursor {
  constructor(
    private readonly source: ByteSource,
    private readonly isBigEndian: boolean,
    public offset: number,
    private readonly end: number,
  ) {}

  tag(): Tag {
    const end = Math.min(this.end, this.source.size);
    const tag = this.offset + TAG_BYTES <= end && tagAt(this.source, this.offset, this.isBigEndian);
    if (!tag || tag.end > end) throw damaged(MAT_FILE, "an element runs past the variable that holds it");
    this.offset = tag.next;
    return tag;
  }

  /** Of flags, a shape or names. */
  bytes(): Uint8Array {
    const { start, end } = this.tag();
    if (end - start > MOST_HEADER_BYTES) throw damaged(MAT_FILE, `a variable's header claims ${end - start} bytes`);
    return this.source.read(start, end - start);
  }

  integers(): number[] {
    const bytes = this.bytes();
    const count = bytes.length / widthOf("int32");
    if (!Number.isInteger(count) || count < 1 || count > MOST_AXES)
      throw damaged(MAT_FILE, "a variable's flags or shape make no sense");
    return Array.from(decode(bytes, { type: "int32", isBigEndian: this.isBigEndian }));
  }

  part(name: string, count: number): Part {
    const { type: code, start, end } = this.tag();
    const type = STORED_TYPES[code];
    if (!type || end - start !== count * widthOf(type))
      throw damaged(MAT_FILE, `${name}'s values do not fit its shape`);
    return { data: slice(this.source, start, end - start), encoding: { type, isBigEndian: this.isBigEndian } };
  }
}

/** A variable, a cell, or a field of a struct. */
interface Place {
  elements: Elements;
  tag: Tag;
  /** The names of the structs and fields that lead to it. A variable has none, and holds its own name. */
  path: readonly string[];
  /** How many structs and cells hold it. */
  depth: number;
}

function addStructs(contents: Contents, cursor: Cursor, { elements, path, depth }: Place, count: number): void {
  contents.visit();
  const [nameBytes] = cursor.integers();
  const names = cursor.bytes();
  if (names.length > 0 && (nameBytes < 1 || names.length % nameBytes !== 0))
    throw damaged(MAT_FILE, `the names of ${path.join(".")}'s fields make no sense`);
  const addFields = (struct: Contents): void => {
    for (let start = 0; start < names.length; start += nameBytes) {
      const field = textOf(names.subarray(start, start + nameBytes));
      addMatrix(struct, { elements, tag: cursor.tag(), path: [...path, field], depth });
    }
  };
  if (count === 1) addFields(contents);
  else contents.addElements(path.join("."), count, addFields);
}

/** Lists a matrix element: a numeric array, the arrays in cells or structs, or something else. */
function addMatrix(contents: Contents, place: Place): void {
  const { elements, tag, depth } = place;
  checkDepth(depth);
  if (tag.type !== MATRIX_TYPE)
    throw damaged(MAT_FILE, `an element of type ${tag.type} stands where a variable should`);
  if (tag.end === tag.start) return contents.addOther(place.path.join("."), "empty");
  const cursor = new Cursor(elements.skim(), elements.isBigEndian, tag.start, tag.end);
  const [flags] = cursor.integers();
  const classCode = flags & FLAGS.classBits;
  const shape = classCode === OPAQUE_CLASS ? [] : cursor.integers();
  const ownName = textOf(cursor.bytes());
  const path = place.path.length > 0 ? place.path : [ownName];
  const name = path.join(".");
  // MATLAB keeps the insides of its objects in a last variable with no name.
  if (name === "") return contents.visit();
  if (shape.some((length) => length < 0)) throw damaged(MAT_FILE, `${name}'s shape is impossible`);
  const count = elementCount(shape);
  const inside = { ...place, path, depth: depth + 1 };
  if (classCode === STRUCT_CLASS) return addStructs(contents, cursor, inside, count);
  if (classCode === CELL_CLASS)
    return contents.addElements(name, count, (cell) => addMatrix(cell, { ...inside, tag: cursor.tag() }));
  const otherKind = OTHER_CLASSES[classCode] ?? (flags & FLAGS.logical ? "booleans" : undefined);
  if (otherKind) return contents.addOther(name, otherKind);
  const type = NUMERIC_CLASSES[classCode - FIRST_NUMERIC_CLASS];
  if (!type) throw damaged(MAT_FILE, `${name} is of no known class`);
  if (count > tag.end - cursor.offset) throw damaged(MAT_FILE, `${name}'s values do not fit its shape`);
  const isComplex = (flags & FLAGS.complex) !== 0;
  // The parts' tags are read only on opening, since the imaginary one lies beyond all the real values.
  const open = (): ReadElements => {
    const parts = new Cursor(elements.open(), elements.isBigEndian, cursor.offset, tag.end);
    const real = parts.part(name, count);
    const imaginary = isComplex ? parts.part(name, count) : undefined;
    if (parts.offset < tag.end) throw damaged(MAT_FILE, `${name} holds more than its flags and shape say`);
    return splitElements(real, imaginary);
  };
  contents.addArray({ name, shape, type: typeName(type, isComplex), isComplex, isFirstAxisFastest: true, open });
}

const hasVersion = (source: ByteSource): boolean =>
  [LITTLE_ENDIAN_MARK, BIG_ENDIAN_MARK].some((mark) => hasMark(source, mark, VERSION_AT));

/** Returns where the next variable starts. */
function addVariable(contents: Contents, source: ByteSource, offset: number, isBigEndian: boolean): number {
  if (offset + TAG_BYTES > source.size) throw cutShort(MAT_FILE);
  const tag = tagAt(source, offset, isBigEndian);
  if (tag.end > source.size) throw cutShort(`${MAT_FILE}'s variable at byte ${offset}`, tag.end - source.size);
  if (tag.type !== COMPRESSED_TYPE) {
    addMatrix(contents, { elements: { ...uncompressed(source), isBigEndian }, tag, path: [], depth: 0 });
    return tag.next;
  }
  const elements = compressedElement(slice(source, tag.start, tag.end - tag.start), isBigEndian);
  addMatrix(contents, { elements, tag: tagAt(elements.skim(), 0, isBigEndian), path: [], depth: 0 });
  // A compressed element is not padded.
  return tag.end;
}

export const mat5: ArrayFormat = {
  recognises: (source) => hasVersion(source) || hasMark(source, OPENING),
  read(source) {
    if (source.size < HEADER_BYTES) throw cutShort(MAT_FILE);
    if (!hasVersion(source)) throw damaged(MAT_FILE, "its header has no version or byte order");
    const isBigEndian = hasMark(source, BIG_ENDIAN_MARK, VERSION_AT);
    const contents = new Contents("MAT 5");
    let offset = HEADER_BYTES;
    while (offset < source.size) offset = addVariable(contents, source, offset, isBigEndian);
    return contents;
  },
};
