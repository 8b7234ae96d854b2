import { InputError } from "../../support/input-error.js";

/** A SigMF sample format. */
export interface Datatype {
  name: string;
  isComplex: boolean;
  /** Of one sample. */
  bytes: number;
  /** The values, I before Q. Unsigned ones are moved to be centred on zero. */
  decode(raw: Uint8Array): ArrayLike<number>;
}

const ARRAYS = {
  f32: Float32Array,
  f64: Float64Array,
  i32: Int32Array,
  i16: Int16Array,
  i8: Int8Array,
  u32: Uint32Array,
  u16: Uint16Array,
  u8: Uint8Array,
};

/** Characters of an unknown datatype that an error quotes. */
const MOST_QUOTED = 30;

/**
 * The bytes of values `width` wide, as a typed array needs them: aligned, and in the machine's order, which is
 * little-endian wherever Node or a browser runs in practice.
 */
function nativeBytes(raw: Uint8Array, width: number, isBigEndian: boolean): Uint8Array {
  // The width is a power of two, so flipping an index's low bits reverses each value's bytes.
  if (isBigEndian) return raw.map((_, i) => raw[i ^ (width - 1)]);
  const isAligned = raw.byteOffset % width === 0;
  return isAligned ? raw : new Uint8Array(raw);
}

export function parseDatatype(name: string, { key = "core:datatype", mayBeReal = false } = {}): Datatype {
  const where = { key };
  const isComplex = !/^r[fiu]\d/i.test(name.trim());
  if (!isComplex && !mayBeReal)
    throw new InputError(
      `${name} is real-valued, and Doppler's sign needs I and Q; convert the recording to complex samples`,
      where,
    );
  const [, kind, order] = /^[cr](f32|f64|[iu]32|[iu]16|[iu]8)(?:_(le|be))?$/.exec(name.trim().toLowerCase()) ?? [];
  const Values = ARRAYS[kind as keyof typeof ARRAYS];
  if (!Values || (!order && Values.BYTES_PER_ELEMENT > 1))
    throw new InputError(
      `"${name.slice(0, MOST_QUOTED)}" is not a SigMF datatype; use one such as cf32_le or ci16_be`,
      where,
    );
  const width = Values.BYTES_PER_ELEMENT;
  return {
    name,
    isComplex,
    bytes: isComplex ? 2 * width : width,
    decode(raw) {
      const bytes = nativeBytes(raw, width, order === "be");
      const values = new Values(bytes.buffer as ArrayBuffer, bytes.byteOffset, Math.floor(bytes.length / width));
      const middle = 2 ** (8 * width - 1);
      return kind.startsWith("u") ? new Float64Array(values).map((value) => value - middle) : values;
    },
  };
}
