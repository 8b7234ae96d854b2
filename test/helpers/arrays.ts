const SETTERS = {
  i1: "setInt8",
  u1: "setUint8",
  i2: "setInt16",
  u2: "setUint16",
  i4: "setInt32",
  u4: "setUint32",
  i8: "setBigInt64",
  u8: "setBigUint64",
  f4: "setFloat32",
  f8: "setFloat64",
};
const COMPLEX_PARTS = { c8: "f4", c16: "f8" };

/** Values as numpy's type code, such as `<i2`, stores them. */
export function packed(code: string, values: ArrayLike<number>): Buffer {
  const type = COMPLEX_PARTS[code.slice(1)] ?? code.slice(1);
  const width = Number(type.slice(1));
  const view = new DataView(new ArrayBuffer(width * values.length));
  const convert = /^[iu]8$/.test(type) ? BigInt : Number;
  for (let i = 0; i < values.length; i++) view[SETTERS[type]](width * i, convert(values[i]), code[0] !== ">");
  return Buffer.from(view.buffer);
}

/**
 * A `.npy` file. `descr` is a type such as `<c8`, or a list of like fields such as `[('re','<i2'),('im','<i2')]`.
 * `values` are in the order stored, and a complex element is two of them.
 */
export function npyBytes(array: {
  shape: readonly number[];
  descr: string;
  fortran?: boolean;
  values: ArrayLike<number>;
}): Buffer {
  const { shape, descr, fortran = false, values } = array;
  const quoted = descr.startsWith("[") ? descr : `'${descr}'`;
  const lengths = shape.map((length) => `${length}, `).join("");
  const text = `{'descr': ${quoted}, 'fortran_order': ${fortran ? "True" : "False"}, 'shape': (${lengths}), }`;
  const preamble = 10;
  const alignment = 64;
  const header = `${text.padEnd(alignment * Math.ceil((preamble + text.length + 1) / alignment) - preamble - 1)}\n`;
  return Buffer.concat([
    Buffer.from("\x93NUMPY\x01\x00", "latin1"),
    packed("<u2", [header.length]),
    Buffer.from(header),
    packed(/[<>|][a-z]\d+/.exec(descr)![0], values),
  ]);
}

/** A MAT 4 file of doubles. `re` and `im` run down each column in turn. */
export function mat4Bytes(
  variables: { name: string; rows: number; columns: number; re: ArrayLike<number>; im?: ArrayLike<number> }[],
  { bigEndian = false } = {},
): Buffer {
  const order = bigEndian ? ">" : "<";
  return Buffer.concat(
    variables.flatMap(({ name, rows, columns, re, im }) => [
      packed(`${order}i4`, [bigEndian ? 1000 : 0, rows, columns, im ? 1 : 0, name.length + 1]),
      Buffer.from(`${name}\0`),
      packed(`${order}f8`, re),
      packed(`${order}f8`, im ?? []),
    ]),
  );
}

/** Bytes in memory, as the readers take a file. */
export const sourceOf = (bytes: Uint8Array) => ({
  size: bytes.length,
  read: (offset: number, length: number) => bytes.subarray(offset, offset + length),
});
