/** A type of real number, in numpy's words. */
export type NumberType = keyof typeof NUMBERS;

/** How one real number is stored. */
export interface Encoding {
  type: NumberType;
  isBigEndian: boolean;
}

type Values =
  Int8Array | Uint8Array | Int16Array | Uint16Array | Int32Array | Uint32Array | Float32Array | Float64Array;

type View<T> = { new (buffer: ArrayBuffer, offset: number, length: number): T; BYTES_PER_ELEMENT: number };

const BYTE_BITS = 8;
const WORD_VALUES = 2 ** 32;
/** The fields of a half-precision float. */
const HALF = { signBit: 2 ** 15, fractions: 2 ** 10, exponents: 2 ** 5, bias: 15 };

const viewOf = <T>(Type: View<T>, bytes: Uint8Array): T =>
  new Type(bytes.buffer as ArrayBuffer, bytes.byteOffset, bytes.length / Type.BYTES_PER_ELEMENT);

function halfValue(bits: number): number {
  const sign = bits & HALF.signBit ? -1 : 1;
  const exponent = Math.floor(bits / HALF.fractions) % HALF.exponents;
  const fraction = (bits % HALF.fractions) / HALF.fractions;
  if (exponent === 0) return sign * fraction * 2 ** (1 - HALF.bias);
  if (exponent === HALF.exponents - 1) return fraction === 0 ? sign * Infinity : NaN;
  return sign * (1 + fraction) * 2 ** (exponent - HALF.bias);
}

/** 64-bit integers as doubles, which round those beyond 2⁵³. */
function fromLongs(bytes: Uint8Array, HighWords: View<Int32Array | Uint32Array>): Values {
  const low = viewOf(Uint32Array, bytes);
  const high = viewOf(HighWords, bytes);
  const values = new Float64Array(low.length / 2);
  for (let i = 0; i < values.length; i++) values[i] = high[2 * i + 1] * WORD_VALUES + low[2 * i];
  return values;
}

interface Decoder {
  bytes: number;
  /** Takes aligned, little-endian bytes. */
  decode(bytes: Uint8Array): Values;
}

const viewedAs = (Type: View<Values>): Decoder => ({
  bytes: Type.BYTES_PER_ELEMENT,
  decode: (bytes) => viewOf(Type, bytes),
});

const NUMBERS = {
  int8: viewedAs(Int8Array),
  uint8: viewedAs(Uint8Array),
  int16: viewedAs(Int16Array),
  uint16: viewedAs(Uint16Array),
  int32: viewedAs(Int32Array),
  uint32: viewedAs(Uint32Array),
  int64: { bytes: 8, decode: (bytes) => fromLongs(bytes, Int32Array) },
  uint64: { bytes: 8, decode: (bytes) => fromLongs(bytes, Uint32Array) },
  float16: { bytes: 2, decode: (bytes) => Float32Array.from(viewOf(Uint16Array, bytes), halfValue) },
  float32: viewedAs(Float32Array),
  float64: viewedAs(Float64Array),
} satisfies Record<string, Decoder>;

export const widthOf = (type: NumberType): number => NUMBERS[type].bytes;

/** Nothing for a width that is not read, such as a long double's. */
export function numberType(family: "int" | "uint" | "float", bytes: number): NumberType | undefined {
  const type = `${family}${BYTE_BITS * bytes}`;
  return type in NUMBERS ? (type as NumberType) : undefined;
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

/** A view on `raw` where its order and alignment allow, and otherwise a copy. */
export function decode(raw: Uint8Array, { type, isBigEndian }: Encoding): Values {
  const { bytes: width, decode: fromNative } = NUMBERS[type];
  if (isBigEndian && width > 1) return fromNative(swapped(raw, width));
  return fromNative(raw.byteOffset % width === 0 ? raw : new Uint8Array(raw));
}
