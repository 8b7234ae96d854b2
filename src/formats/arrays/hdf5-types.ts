import { textOf } from "../bytes/fields.js";
import { MOST_HEADER_BYTES } from "./contents.js";
import { type ElementType, recordElement } from "./elements.js";
import { type Ask, bytesFrom, type Library } from "./hdf5-library.js";
import { numberType } from "./numbers.js";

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

/** A dataset's elements as the library hands them over, which is little-endian; or what it holds instead of numbers. */
export function elementOf({ type: typeClass, signed, size, compound_type: compound }: Metadata): ElementType | string {
  if (compound) {
    const members = compound.members.toSorted((a, b) => a.offset - b.offset);
    const [first, second] = members;
    const formOf = (member: Metadata): string => [member.type, member.signed, member.size, member.littleEndian].join();
    const isPair = members.length === 2 && formOf(first) === formOf(second);
    const isPacked = isPair && size === 2 * first.size && first.offset === 0 && second.offset === first.size;
    const names = members.map(({ name }) => name);
    return recordElement(names, isPacked ? elementOf(first) : undefined);
  }
  const isComplex = typeClass === CLASSES.complex;
  const integer = typeClass === CLASSES.integer && (signed ? "int" : "uint");
  const family = isComplex || typeClass === CLASSES.float ? "float" : integer;
  const type = family && numberType(family, isComplex ? size / 2 : size);
  return type ? { type, isComplex, isBigEndian: false } : (OTHER_KINDS[typeClass] ?? "values of an unknown type");
}

/** An attribute's bytes, and the width of each value. Undefined unless it is there, of this class and of fixed length. */
export function attributeOf(ask: Ask, path: string, name: string, typeClass: number): [Uint8Array, number] | undefined {
  if (!ask("get_attribute_names", path).includes(name)) return undefined;
  const { type, vlen, size, total_size: count } = ask("get_attribute_metadata", path, name);
  if (type !== typeClass || vlen || size * count > MOST_HEADER_BYTES) return undefined;
  return [bytesFrom(size * count, (address) => ask("get_attribute_data", path, name, address)), size];
}

/** Where MATLAB keeps the insides of cells and objects. */
const CELLS_GROUP = "/#refs#";
export const MATLAB_GROUPS = [CELLS_GROUP, "/#subsystem#"];

const READ_CLASSES = /^(double|single|u?int\d+|struct|cell)$/;
const OTHER_CLASSES = new Map([
  ["char", "text"],
  ["logical", "booleans"],
  ["function_handle", "function"],
]);

/** The path of each cell's contents, by the bytes of a reference to it. The library would search the file for each. */
export function cellPaths(ask: Ask): Map<string, string> {
  const names = ask("get_names", CELLS_GROUP, false);
  const paths = names.map((name) => `${CELLS_GROUP}/${name}`);
  return new Map(paths.map((path) => [ask("create_object_reference", path).join(), path]));
}

/** What a MAT 7.3 variable is, unless it is numbers, cells or a struct. Text, objects and empty arrays are stored as integers. */
export function matlabKind(ask: Ask, path: string): string | undefined {
  const attributes = ask("get_attribute_names", path);
  if (attributes.includes("MATLAB_sparse")) return "sparse matrix";
  if (attributes.includes("MATLAB_empty")) return "empty";
  const [bytes] = attributeOf(ask, path, "MATLAB_class", CLASSES.string) ?? [];
  const name = bytes && textOf(bytes);
  if (name === undefined || READ_CLASSES.test(name)) return undefined;
  return OTHER_CLASSES.get(name) ?? "object";
}
