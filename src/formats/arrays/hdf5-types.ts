import { type ElementType, namesComplexParts, recordsOf } from "./elements.js";
import type { Library } from "./hdf5-library.js";
import { numberType, type NumberType } from "./numbers.js";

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
