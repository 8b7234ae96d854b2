import { textOf } from "../bytes/fields.js";
import { type ElementType, namesComplexParts, recordsOf } from "./elements.js";
import { type Ask, bytesFrom, type Library } from "./hdf5-library.js";
import { type NumberType, numberType } from "./numbers.js";

export type Metadata = ReturnType<Library["get_dataset_metadata"]>;

/** HDF5's classes of datatype. */
export const CLASSES = {
  integer: 0,
  float: 1,
  string: 3,
  compound: 6,
  reference: 7,
  enumeration: 8,
  ragged: 9,
  complex: 11,
};
const OTHER_KINDS = {
  [CLASSES.float]: "long doubles",
  [CLASSES.string]: "text",
  [CLASSES.reference]: "references",
  [CLASSES.enumeration]: "booleans or labels",
  [CLASSES.ragged]: "ragged rows",
};

function realType({ type, signed, size }: Metadata): NumberType | undefined {
  if (type === CLASSES.integer) return numberType(signed ? "int" : "uint", size);
  return type === CLASSES.float ? numberType("float", size) : undefined;
}

/** HDF5 2's own complex type, or two like numbers with no padding that are named as the parts of one. */
function complexType({
  type: typeClass,
  compound_type: compound,
  size,
}: Metadata): Omit<ElementType, "isBigEndian"> | undefined {
  const nativePart = typeClass === CLASSES.complex && numberType("float", size / 2);
  if (nativePart) return { type: nativePart, isComplex: true };
  if (compound?.members.length !== 2) return undefined;
  const [first, second] = compound.members.toSorted((a, b) => a.offset - b.offset);
  const type = realType(first);
  const areAlike = type === realType(second) && first.littleEndian === second.littleEndian;
  const isPacked = size === 2 * first.size && first.offset === 0 && second.offset === first.size;
  const isImaginaryFirst = namesComplexParts(second.name, first.name);
  const isNamed = isImaginaryFirst || namesComplexParts(first.name, second.name);
  return type && areAlike && isPacked && isNamed ? { type, isComplex: true, isImaginaryFirst } : undefined;
}

/** A dataset's elements as the library hands them over, which is little-endian; or what it holds instead of numbers. */
export function elementOf(metadata: Metadata): ElementType | string {
  const type = realType(metadata);
  const element = type ? { type, isComplex: false } : complexType(metadata);
  if (element) return { ...element, isBigEndian: false };
  if (metadata.compound_type) return recordsOf(metadata.compound_type.members.map(({ name }) => name));
  return OTHER_KINDS[metadata.type] ?? "values of an unknown type";
}

/** Where MATLAB keeps the insides of cells and objects. */
const CELLS_GROUP = "/#refs#";
export const MATLAB_GROUPS = [CELLS_GROUP, "/#subsystem#"];

const CLASS_ATTRIBUTE = "MATLAB_class";
const MOST_CLASS_BYTES = 1024;
const READ_CLASSES = /^(double|single|u?int\d+|struct|cell)$/;
const OTHER_CLASSES = new Map([
  ["char", "text"],
  ["logical", "booleans"],
  ["function_handle", "function"],
]);

function classOf(ask: Ask, path: string): string | undefined {
  const metadata = ask((library, file) => library.get_attribute_metadata(file, path, CLASS_ATTRIBUTE));
  const { type, vlen: isVariableLength, size, total_size: count } = metadata;
  if (type !== CLASSES.string || isVariableLength || count !== 1 || size > MOST_CLASS_BYTES) return undefined;
  const bytes = ask((library, file) =>
    bytesFrom(library, size, (address) => library.get_attribute_data(file, path, CLASS_ATTRIBUTE, address)),
  );
  return textOf(bytes);
}

/** The path of each cell's contents, by the bytes of a reference to it. The library would search the file for each. */
export function cellPaths(ask: Ask): Map<string, string> {
  const names = ask((library, file) => library.get_names(file, CELLS_GROUP, false));
  const paths = names.map((name) => `${CELLS_GROUP}/${name}`);
  return new Map(
    paths.map((path) => [ask((library, file) => library.create_object_reference(file, path)).join(), path]),
  );
}

/** What a MAT 7.3 variable is, unless it is numbers, cells or a struct. Text, objects and empty arrays are stored as integers. */
export function matlabKind(ask: Ask, path: string): string | undefined {
  const attributes = ask((library, file) => library.get_attribute_names(file, path));
  if (attributes.includes("MATLAB_sparse")) return "sparse matrix";
  if (attributes.includes("MATLAB_empty")) return "empty";
  const name = attributes.includes(CLASS_ATTRIBUTE) ? classOf(ask, path) : undefined;
  if (name === undefined || READ_CLASSES.test(name)) return undefined;
  return OTHER_CLASSES.get(name) ?? "object";
}
