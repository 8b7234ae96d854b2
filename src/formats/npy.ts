import { roundUp } from "./bytes/fields.js";

const MAGIC = [0x93, ...new TextEncoder().encode("NUMPY")];
const VERSION = [1, 0];

/** The magic, the version and two bytes for the header's length. */
const PREAMBLE_BYTES = 10;

/** The header is padded so that the data start at a multiple of this many bytes. */
const DATA_ALIGNMENT = 64;

/** NumPy's format 1.0, in C order. With `isComplex`, pairs of values are one number. */
export function toNpy(values: Float32Array | Float64Array, shape: readonly number[], isComplex = false): Uint8Array {
  const type = `<${isComplex ? "c" : "f"}${values.BYTES_PER_ELEMENT * (isComplex ? 2 : 1)}`;
  const description = `{'descr': '${type}', 'fortran_order': False, 'shape': (${shape.map((length) => `${length}, `).join("")})}`;
  const unpadded = PREAMBLE_BYTES + description.length + 1;
  const dataStart = roundUp(unpadded, DATA_ALIGNMENT);
  const header = new TextEncoder().encode(`${description.padEnd(dataStart - PREAMBLE_BYTES - 1)}\n`);
  const bytes = new Uint8Array(dataStart + values.byteLength);
  bytes.set([...MAGIC, ...VERSION, header.length & 0xff, header.length >> 8, ...header]);
  bytes.set(new Uint8Array(values.buffer, values.byteOffset, values.byteLength), dataStart);
  return bytes;
}
