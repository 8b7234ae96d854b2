import type { PatternGrid } from "../antenna/measures/pattern-grid.js";
import { sequence } from "../math/scalar.js";
import { type PowerMap, rangeAt, velocityAt } from "../radar/stream/maps.js";
import type { RegularGrid } from "./patterns/regular-grid.js";
import { roundUp } from "./bytes/fields.js";

const MAGIC = [0x93, ...new TextEncoder().encode("NUMPY")];
const VERSION = [1, 0];

/** The magic, the version and two bytes for the header's length. */
const PREAMBLE_BYTES = 10;

/** The header is padded so that the data start at a multiple of this many bytes. */
const DATA_ALIGNMENT = 64;

/** NumPy's format 1.0, in C order. With `isComplex`, pairs of values are one number. */
function toNpy(values: Float32Array | Float64Array, shape: readonly number[], isComplex = false): Uint8Array {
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

const axis = (values: readonly number[]): Uint8Array => toNpy(Float64Array.from(values), [values.length]);

/** Power as [range, velocity], with both axes rising. */
export function mapArrays(stem: string, { axes, power }: PowerMap): Record<string, Uint8Array> {
  const { gates, bins } = axes;
  return {
    [`${stem}.npy`]: toNpy(
      power.map((_, i) => power[(bins - 1 - (i % bins)) * gates + Math.floor(i / bins)]),
      [gates, bins],
    ),
    [`${stem}-range-m.npy`]: axis(sequence(gates, (gate) => rangeAt(axes, gate))),
    [`${stem}-velocity-mps.npy`]: axis(sequence(bins, (i) => velocityAt(axes, bins - 1 - i))),
  };
}

/** A dish's co- and cross-polar fields as [v, u]. */
export function dishPatternArrays(stem: string, { u, v, co, cross }: PatternGrid): Record<string, Uint8Array> {
  const field = (values: Float64Array): Uint8Array => toNpy(values, [v.length, u.length], true);
  return {
    [`${stem}-co.npy`]: field(co),
    [`${stem}-cross.npy`]: field(cross),
    [`${stem}-u.npy`]: axis(u),
    [`${stem}-v.npy`]: axis(v),
  };
}

/** A file's field as [θ, φ, Eθ or Eφ]. */
export function filePatternArrays(stem: string, { thetaDeg, phiDeg, fields }: RegularGrid): Record<string, Uint8Array> {
  const values = Float64Array.from(fields.flat().flatMap(({ theta, phi }) => [theta.re, theta.im, phi.re, phi.im]));
  return {
    [`${stem}.npy`]: toNpy(values, [thetaDeg.length, phiDeg.length, 2], true),
    [`${stem}-theta-deg.npy`]: axis(thetaDeg),
    [`${stem}-phi-deg.npy`]: axis(phiDeg),
  };
}
