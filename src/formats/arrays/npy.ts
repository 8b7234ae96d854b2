import { InputError } from "../../support/input-error.js";
import { cutShort, damaged } from "../bytes/faults.js";
import { hasMark, unsignedAt } from "../bytes/fields.js";
import { type ByteSource, type Packed, slice, uncompressed } from "../bytes/source.js";
import { MOST_AXES, MOST_HEADER_BYTES } from "./contents.js";
import { elementBytes, elementCount, type ElementType, packedElements, recordElement } from "./elements.js";
import { numberType, typeName } from "./numbers.js";
import type { ArrayFormat, StoredArray } from "./stored-array.js";

interface NpyHeader {
  shape: number[];
  isFortranOrder: boolean;
  /** Or, where the elements are not numbers that are read, what they are. */
  element: ElementType | string;
  dataStart: number;
}

export const NPY_MARK = "\x93NUMPY";
/** After the mark come the major and minor versions, then the header's length. */
const LENGTH_AT = NPY_MARK.length + 2;
/** The width of that length, by major version. */
const LENGTH_BYTES: Record<number, number> = { 1: 2, 2: 4, 3: 4 };

const FAMILIES = { i: "int", u: "uint", f: "float", c: "float" } as const;
const OTHER_KINDS: Record<string, string> = {
  O: "pickled objects",
  U: "text",
  S: "text",
  b: "booleans",
  M: "dates",
  m: "durations",
  V: "raw bytes",
  f: "long doubles",
  c: "long doubles",
};

/** From a type code such as `<c8`. */
function plainElement(code: string): ElementType | string {
  const [, order, letter, digits] = /^([<>|=]?)([a-zA-Z])(\d*)(\[\w+\])?$/.exec(code) ?? [];
  const family = FAMILIES[letter as keyof typeof FAMILIES];
  const isComplex = letter === "c";
  const type = family && numberType(family, Number(digits) / (isComplex ? 2 : 1));
  if (!type) return OTHER_KINDS[letter] ?? "values of an unknown type";
  return { type, isBigEndian: order === ">", isComplex };
}

/** From a list of fields, such as `[('re','<i2'),('im','<i2')]`. */
function fieldsElement(fields: string): ElementType | string {
  const names = Array.from(fields.matchAll(/\(u?'([^']+)',/g), ([, name]) => name);
  const sharedCode = /^\[\(u?'[^']+','([^']+)'\),\(u?'[^']+','\1'\),?\]$/.exec(fields)?.[1];
  return recordElement(names, sharedCode && plainElement(sharedCode));
}

/** The header is a Python dictionary. Writers differ in its order, spaces and quotes, and Python 2 wrote `3L`. */
function parseDictionary(text: string, what: string): Omit<NpyHeader, "dataStart"> {
  const compact = text.replace(/\s/g, "").replaceAll('"', "'");
  const [, code, fields] = /'descr':(?:'([^']*)'|(\[.*\]))[,}]/.exec(compact) ?? [];
  const [, order] = /'fortran_order':(True|False)[,}]/.exec(compact) ?? [];
  const [, lengths] = /'shape':\(([\d,L]*)\)[,}]/.exec(compact) ?? [];
  if (!(code ?? fields) || !order || lengths === undefined)
    throw damaged(what, "its header lacks a type, order or shape");
  const listed = lengths.replace(/L?,?$/, "");
  const shape = lengths === "" ? [] : listed.split(",").map((length) => parseInt(length));
  if (shape.length > MOST_AXES || !shape.every(Number.isSafeInteger)) throw damaged(what, "its shape is impossible");
  return { shape, isFortranOrder: order === "True", element: code ? plainElement(code) : fieldsElement(fields) };
}

function readNpyHeader(source: ByteSource, what: string): NpyHeader {
  if (source.size < LENGTH_AT) throw cutShort(what);
  const version = source.read(NPY_MARK.length, 1)[0];
  const lengthBytes = LENGTH_BYTES[version];
  if (!lengthBytes)
    throw new InputError(`${what} is in .npy format ${version}, and 1 to 3 are read; save it again with numpy.save`);
  const textStart = LENGTH_AT + lengthBytes;
  const textBytes = unsignedAt(source.read(LENGTH_AT, lengthBytes), [0, lengthBytes]);
  if (textBytes > MOST_HEADER_BYTES) throw damaged(what, `its header claims ${textBytes} bytes`);
  const dataStart = textStart + textBytes;
  if (dataStart > source.size) throw cutShort(what);
  return { ...parseDictionary(new TextDecoder().decode(source.read(textStart, textBytes)), what), dataStart };
}

/** The file's array, or what it holds instead of numbers. */
export function npyArray(file: Packed, name: string, what: string): StoredArray | string {
  const source = file.skim();
  const { shape, isFortranOrder, element, dataStart } = readNpyHeader(source, what);
  if (typeof element === "string") return element;
  const dataBytes = elementCount(shape) * elementBytes(element);
  const end = dataStart + dataBytes;
  if (!Number.isSafeInteger(end)) throw damaged(what, "its shape is impossible");
  if (end > source.size) throw cutShort(what, end - source.size);
  if (hasMark(source, NPY_MARK, end))
    throw new InputError(
      `${what} holds several arrays, saved one after another; join them with numpy.stack, and save that`,
    );
  if (end < source.size) throw damaged(what, `it has ${source.size - end} bytes more than its shape needs`);
  return {
    name,
    shape,
    type: typeName(element.type, element.isComplex),
    isComplex: element.isComplex,
    isFirstAxisFastest: isFortranOrder,
    open: () => packedElements(slice(file.open(), dataStart, dataBytes), element),
  };
}

export const npy: ArrayFormat = {
  recognises: (source) => hasMark(source, NPY_MARK),
  read(source) {
    const array = npyArray(uncompressed(source), "", "the .npy file");
    if (typeof array !== "string") return { format: "numpy .npy", arrays: [array], others: [] };
    throw new InputError(
      `the .npy file holds ${array}; save the samples as a plain array of numbers, such as complex64`,
    );
  },
};
