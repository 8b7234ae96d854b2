import { getFloat16 } from "@petamoriken/float16";

/** The array that views each type of real number, by numpy's name for it. Half floats are viewed as their bits. */
const VIEWS = {
  int8: Int8Array,
  uint8: Uint8Array,
  int16: Int16Array,
  uint16: Uint16Array,
  int32: Int32Array,
  uint32: Uint32Array,
  int64: BigInt64Array,
  uint64: BigUint64Array,
  float16: Uint16Array,
  float32: Float32Array,
  float64: Float64Array,
};

export type NumberType = keyof typeof VIEWS;

/** How one real number is stored. */
export interface Encoding {
  type: NumberType;
  isBigEndian: boolean;
}

const BYTE_BITS = 8;

export const widthOf = (type: NumberType): number => VIEWS[type].BYTES_PER_ELEMENT;

/** Nothing for a width that is not read, such as a long double's. */
export function numberType(family: "int" | "uint" | "float", bytes: number): NumberType | undefined {
  const type = `${family}${BYTE_BITS * bytes}`;
  return type in VIEWS ? (type as NumberType) : undefined;
}

/** As numpy names it. Complex types that numpy lacks are named like `complex int16`. */
export function typeName(type: NumberType, isComplex?: boolean): string {
  if (!isComplex) return type;
  return type === "float32" || type === "float64" ? `complex${2 * BYTE_BITS * widthOf(type)}` : `complex ${type}`;
}

function swapped(raw: Uint8Array, width: number): Uint8Array {
  const bytes = new Uint8Array(raw.length);
  // The width is a power of two, so flipping an index's low bits reverses each value's bytes.
  const lowBits = width - 1;
  for (let i = 0; i < bytes.length; i++) bytes[i] = raw[i ^ lowBits];
  return bytes;
}

/** A view on `raw` where its order and alignment allow, and otherwise a copy. Integers beyond 2⁵³ are rounded. */
export function decode(raw: Uint8Array, { type, isBigEndian }: Encoding): ArrayLike<number> & Iterable<number> {
  const width = widthOf(type);
  const native = isBigEndian && width > 1 ? swapped(raw, width) : raw;
  const { buffer, byteOffset } = native.byteOffset % width === 0 ? native : new Uint8Array(native);
  const view = new VIEWS[type](buffer as ArrayBuffer, byteOffset, raw.length / width);
  if (view instanceof BigInt64Array || view instanceof BigUint64Array) return Float64Array.from<bigint>(view, Number);
  if (type !== "float16") return view;
  const halves = new DataView(buffer, byteOffset);
  return Float32Array.from(view, (_, i) => getFloat16(halves, i * width, true));
}
