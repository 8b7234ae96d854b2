import { InputError } from "../../support/input-error.js";
import { cutShort, damaged } from "../bytes/faults.js";
import { latin1 } from "../bytes/fields.js";
import { type ByteSource, slice } from "../bytes/source.js";
import { Contents } from "./contents.js";
import { elementCount, type Part, splitElements } from "./elements.js";
import { decode, type Encoding, type NumberType, typeName, widthOf } from "./numbers.js";
import type { ArrayFormat, ReadElements } from "./stored-array.js";

/** Five 32-bit integers: type, rows, columns, whether complex, and the name's length. */
const HEADER_BYTES = 20;
const MOST_NAME_BYTES = 256;

/** The type's decimal digits: the machine, a zero, the precision and the kind. */
const TYPE_DIGITS = /^([0-4])0([0-5])([0-2])$/;
const TYPE_DIGIT_COUNT = 4;
const MACHINES = ["little-endian", "big-endian", "VAX D", "VAX G", "Cray"];
const PRECISIONS: NumberType[] = ["float64", "float32", "int32", "int16", "uint16", "uint8"];
const KINDS = ["numbers", "text", "sparse matrix"];

interface Header {
  name: string;
  machine: string;
  kind: string;
  shape: number[];
  isComplex: boolean;
  encoding: Encoding;
  dataStart: number;
}

/** The format has no mark, so every field must be believable, lest bare samples pass for it. */
function headerInOrder(source: ByteSource, offset: number, isBigEndian: boolean): Header | undefined {
  const words = decode(source.read(offset, HEADER_BYTES), { type: "int32", isBigEndian });
  const [type, rows, columns, complexFlag, nameBytes] = words;
  const digits = TYPE_DIGITS.exec(String(type).padStart(TYPE_DIGIT_COUNT, "0"));
  const hasSize = rows >= 0 && columns >= 0 && nameBytes > 1 && nameBytes <= MOST_NAME_BYTES;
  if (!digits || !hasSize || (complexFlag !== 0 && complexFlag !== 1)) return undefined;
  const [machine, precision, kind] = digits.slice(1).map(Number);
  if (MACHINES[machine] === (isBigEndian ? "little-endian" : "big-endian")) return undefined;
  const label = latin1(source.read(offset + HEADER_BYTES, nameBytes));
  const isWhole = label.length === nameBytes;
  const name = label.split("\0")[0];
  if (isWhole && !(label.endsWith("\0") && /^[A-Za-z_][ -~]*$/.test(name))) return undefined;
  return {
    name,
    machine: MACHINES[machine],
    kind: KINDS[kind],
    shape: [rows, columns],
    // A sparse matrix keeps its imaginary parts in a column of their own.
    isComplex: complexFlag === 1 && KINDS[kind] !== "sparse matrix",
    encoding: { type: PRECISIONS[precision], isBigEndian },
    dataStart: offset + HEADER_BYTES + nameBytes,
  };
}

const headerAt = (source: ByteSource, offset: number): Header | undefined =>
  headerInOrder(source, offset, false) ?? headerInOrder(source, offset, true);

/** Returns where the next variable starts. */
function addVariable(contents: Contents, source: ByteSource, offset: number): number {
  if (offset + HEADER_BYTES > source.size) throw cutShort("the MAT file");
  const header = headerAt(source, offset);
  if (!header) throw damaged("the MAT file", `no variable starts at byte ${offset}`);
  const { name, machine, kind, shape, isComplex, encoding, dataStart } = header;
  if (!machine.endsWith("endian"))
    throw new InputError(`${name} is in ${machine} floating point; load it in MATLAB, and save it again`);
  const partBytes = elementCount(shape) * widthOf(encoding.type);
  const end = dataStart + (isComplex ? 2 : 1) * partBytes;
  if (end > source.size) throw cutShort(`the MAT file's variable ${name}`, end - source.size);
  const partAt = (start: number): Part => ({ data: slice(source, start, partBytes), encoding });
  const open = (): ReadElements =>
    splitElements(partAt(dataStart), isComplex ? partAt(dataStart + partBytes) : undefined);
  const type = typeName(encoding.type, isComplex);
  if (kind === "numbers") contents.addArray({ name, shape, type, isComplex, isFirstAxisFastest: true, open });
  else contents.addOther(name, kind);
  return end;
}

export const mat4: ArrayFormat = {
  recognises: (source) => (headerAt(source, 0)?.dataStart ?? Infinity) <= source.size,
  read(source) {
    const contents = new Contents("MAT 4");
    let offset = 0;
    while (offset < source.size) offset = addVariable(contents, source, offset);
    return contents;
  },
};
