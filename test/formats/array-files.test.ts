import { readFileSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { hyperslabsOf } from "../../src/formats/arrays/hdf5-dataset.js";
import { openArrays, readyFor } from "../../src/formats/arrays/open.js";
import { cachingBlocks, CHUNK_BYTES, readingAhead } from "../../src/formats/bytes/source.js";
import { RandomStream } from "../../src/math/random.js";
import { countOf, fixture, mat5, opened, valuesOf } from "../helpers/array-files.js";
import { mat4Bytes, npyBytes, packed, sourceOf } from "../helpers/arrays.js";
import { hasSamples, SAMPLES } from "../helpers/samples.js";

beforeAll(() => readyFor(sourceOf(fixture("latest.h5"))));

const upTo = (count) => Array.from({ length: count }, (_, i) => i);
const named = (file, name) => file.arrays.find((array) => array.name === name);
const kinds = (file) => Object.fromEntries(file.others.map(({ name, kind }) => [name, kind]));
const C_RAMP = upTo(24);
const FORTRAN_RAMP = upTo(4).flatMap((k) => upTo(3).flatMap((j) => upTo(2).map((i) => 12 * i + 4 * j + k)));
const complex = (ramp) => ramp.flatMap((n) => [n, -n - 1]);

test.each([
  ["v1.npy", "numpy .npy", "", "complex64", false],
  ["v2-fortran-big.npy", "numpy .npy", "", "complex128", true],
  ["v3-pairs.npy", "numpy .npy", "", "complex int16", false],
  ["stored.npz", "numpy .npz", "cube", "complex64", false],
  ["deflated.npz", "numpy .npz", "swapped", "complex int16", false],
  ["zip64.npz", "numpy .npz", "swapped", "complex int16", false],
  ["v5.mat", "MAT 5", "cube", "complex128", true],
  ["v5.mat", "MAT 5", "ramp", "uint16", true],
  ["v7.mat", "MAT 5", "radar.rx.iq", "complex64", true],
  ["v73.mat", "MAT 7.3", "cube", "complex128", true],
  ["earliest.h5", "HDF5", "cube", "complex64", false],
  ["earliest.h5", "HDF5", "big", "complex128", false],
  ["earliest.h5", "HDF5", "radar.rx.iq", "complex int16", false],
  ["latest.h5", "HDF5", "radar.rx.iq", "complex int16", false],
  ["latest.h5", "HDF5", "swapped", "complex int16", false],
  ["latest.h5", "HDF5", "ramp", "uint16", false],
])("%s (%s) gives every run of '%s'", (path, format, name, type, isFirstAxisFastest) => {
  const file = opened(fixture(path));
  const array = named(file, name);
  const isComplex = type.startsWith("complex");
  expect(file.format).toBe(format);
  expect(array).toMatchObject({ shape: [2, 3, 4], type, isComplex, isFirstAxisFastest });
  const ramp = isFirstAxisFastest ? FORTRAN_RAMP : C_RAMP;
  const read = array.open();
  for (const [first, count] of [
    [23, 1],
    [5, 14],
    [0, 24],
    [7, 0],
  ]) {
    const run = ramp.slice(first, first + count);
    expect(Array.from(read(first, count))).toEqual(isComplex ? complex(run) : run);
  }
  expect(() => read(20, 5)).toThrow(RangeError);
});

test("each of numpy's types is read at its extremes, in either byte order", () => {
  const { arrays } = opened(fixture("types.npz"));
  expect(arrays).toHaveLength(22);
  for (const array of arrays) {
    const [, family, bits] = /^([a-z]+)(\d+)_/.exec(array.name)!;
    const expected = {
      int: [-(2 ** (+bits - 1)), 1, 2 ** (+bits - 1) - 1],
      uint: [0, 1, 2 ** +bits - 1],
      float: [-1.5, 2 ** -24, 65504, Infinity, NaN],
    };
    expect([array.type, valuesOf(array)]).toEqual([family + bits, expected[family]]);
  }
});

test("MAT 4 is read in each precision", () => {
  const { arrays } = opened(fixture("v4.mat"));
  const byColumns = upTo(4).flatMap((column) => upTo(6).map((row) => 4 * row + column));
  expect(arrays.map(({ type }) => type).join()).toBe("complex128,float64,float32,int32,int16,uint16,uint8");
  for (const array of arrays) expect(valuesOf(array)).toEqual(array.isComplex ? complex(byColumns) : byColumns);
});

test.each([false, true])("a MAT 4 name that comes twice hides nothing (big-endian: %s)", (bigEndian) => {
  const variables = [1, 2].map((value) => ({ name: "x", rows: 1, columns: 1, re: [value], im: [-value] }));
  const { arrays } = opened(mat4Bytes(variables, { bigEndian }));
  expect(arrays.map((array) => [array.name, ...valuesOf(array)])).toEqual([
    ["x", 1, -1],
    ["x#2", 2, -2],
  ]);
});

test("a MAT 5 double's parts may each be stored as a different integer", () => {
  const parts = [mat5.element(2, packed("<u1", [1, 200])), mat5.element(3, packed("<i2", [-300, 4]))];
  const [array] = opened(mat5.file(mat5.matrix("z", 0x806, [1, 2], ...parts))).arrays;
  expect([array.type, ...valuesOf(array)]).toEqual(["complex128", 1, -300, 200, 4]);
});

test.each([
  ["stored.npz", "prf", []],
  ["v7.mat", "radar.prf", [1, 1]],
  ["v73.mat", "radar.prf", [1, 1]],
  ["latest.h5", "radar.prf", []],
])("%s has the scalar %s", (path, name, shape) => {
  const scalar = named(opened(fixture(path)), name);
  expect([scalar.shape, valuesOf(scalar)]).toEqual([shape, [1500]]);
});

test.each([
  ["deflated.npz", { note: "text", things: "pickled objects" }],
  ["v4.mat", { note: "text", sparse: "sparse matrix" }],
  [
    "v7.mat",
    {
      note: "text",
      "radar.label": "text",
      cells: "cells or structs that are not like arrays",
      sparse: "sparse matrix",
      flags: "booleans",
    },
  ],
  ["v73.mat", { note: "text", nothing: "empty" }],
  [
    "latest.h5",
    {
      note: "text",
      table: expect.stringMatching(/^records of \w+, /),
      loop: "link",
      elsewhere: "link to another file",
    },
  ],
  ["unread.h5", { virtual: "virtual dataset" }],
])("%s lists what is not numbers", (path, expected) => {
  expect(kinds(opened(fixture(path)))).toEqual(expected);
});

test("other files are not taken for arrays", () => {
  const random = new RandomStream("samples");
  const counts = upTo(2000).map(() =>
    packed(
      "<i4",
      upTo(64).map(() => Math.floor(3 * random.uniform())),
    ),
  );
  const files = [Buffer.alloc(0), Buffer.alloc(4096), fixture("stored.zip"), fixture("generate.py"), ...counts];
  expect(files.filter(opened)).toEqual([]);
});

test("HDF5 says how to load its reader", async () => {
  const { withHdf5 } = await import("../../src/formats/arrays/hdf5-library.js?unloaded");
  expect(() => withHdf5(sourceOf(fixture("latest.h5")), () => 0)).toThrow(/openRecordingAsync/);
});

test("hyperslabs cover every run once, in order", () => {
  const shape = [2, 1, 3, 4];
  const covered = ({ corner, lengths }) =>
    shape.reduce(
      (flat, size, axis) => flat.flatMap((n) => upTo(lengths[axis]).map((i) => n * size + corner[axis] + i)),
      [0],
    );
  for (const first of upTo(24))
    for (const count of upTo(25 - first))
      expect(hyperslabsOf(shape, first, count).flatMap(covered)).toEqual(C_RAMP.slice(first, first + count));
});

test("the block cache joins blocks, and drops the stalest", () => {
  const fetched = [];
  const read = (offset, length) => (fetched.push(offset), Uint8Array.from(upTo(length), (i) => offset + i));
  const cached = cachingBlocks({ size: 10, read }, 4, 2);
  const runs = [
    [3, 3],
    [0, 1],
    [9, 5],
    [1, 1],
    [4, 1],
  ].map(([offset, length]) => [...cached.read(offset, length)]);
  expect(runs).toEqual([[3, 4, 5], [0], [9], [1], [4]]);
  expect(fetched).toEqual([0, 4, 8, 4]);
});

describe("large files", () => {
  /** A file that starts with `opening` and goes on in zeros, and counts the bytes fetched from it. */
  function metered(opening, size = opening.length) {
    const meter = { fetched: 0 };
    const source = readingAhead(size, (offset, length) => {
      meter.fetched += length;
      const bytes = new Uint8Array(length);
      bytes.set(opening.subarray(offset, offset + length));
      return bytes;
    });
    return { meter, file: openArrays(source)! };
  }

  test("a .npy of 8 GiB is read in place", () => {
    const header = npyBytes({ shape: [2 ** 20, 2 ** 10], descr: "<c8", values: [] });
    const { meter, file } = metered(header, header.length + 2 ** 33);
    expect(Array.from(file.arrays[0].open()(2 ** 30 - 1, 1))).toEqual([0, 0]);
    expect(meter.fetched).toBeLessThan(2 * CHUNK_BYTES);
  });

  test("short runs of a complex MAT matrix do not refetch its parts", () => {
    const header = mat4Bytes([{ name: "z", rows: 2 ** 14, columns: 2 ** 14, re: [], im: [] }]);
    const { meter, file } = metered(header, header.length + 2 ** 32);
    const read = file.arrays[0].open();
    for (const run of upTo(100)) read(128 * run, 128);
    expect(meter.fetched).toBeLessThan(4 * CHUNK_BYTES);
  });

  const random = new RandomStream("noise");
  const noise = Buffer.from(upTo(300_000).map(() => 16 * random.uniform()));
  const noisy = (name) => mat5.matrix(name, 9, [1, noise.length], mat5.element(2, noise));

  test("listing a compressed array reads only its start", () => {
    const bytes = mat5.file(mat5.compressed(noisy("x")));
    let furthest = 0;
    const read = (offset, length) => (
      (furthest = Math.max(furthest, offset + length)),
      bytes.subarray(offset, offset + length)
    );
    expect(countOf(openArrays({ size: bytes.length, read })!.arrays[0])).toBe(noise.length);
    expect(furthest).toBeLessThan(4096);
  });

  test("the fields after a long one in a compressed struct are found", () => {
    const prf = mat5.matrix("", 6, [1, 1], mat5.element(9, packed("<f8", [1500])));
    const file = opened(mat5.file(mat5.compressed(mat5.struct("s", { iq: noisy(""), prf }))));
    expect(valuesOf(named(file, "s.prf"))).toEqual([1500]);
    expect(noise.equals(named(file, "s.iq").open()(0, noise.length))).toBe(true);
  });
});

describe.skipIf(!hasSamples)("files that MATLAB wrote", () => {
  const sample = (name) => opened(readFileSync(`${SAMPLES}/matlab/${name}.mat`));
  const near = (values) => values.map((value) => expect.closeTo(value, 14));
  const angles = upTo(9).map((k) => (k * Math.PI) / 4);

  test.each(["4.2c_SOL2", "6.1_SOL2", "7.4_GLNX86"])("a complex row from %s", (version) => {
    const [array] = sample(`testcomplex_${version}`).arrays;
    expect(array).toMatchObject({ name: "testcomplex", shape: [1, 9], type: "complex128" });
    expect(valuesOf(array)).toEqual(near(angles.flatMap((angle) => [Math.cos(angle), Math.sin(angle)])));
  });

  test.each(["6.1_SOL2", "7.4_GLNX86"])("a cube of doubles stored as bytes from %s", (version) => {
    const [array] = sample(`test3dmatrix_${version}`).arrays;
    expect(array).toMatchObject({ shape: [2, 3, 4], type: "float64", isFirstAxisFastest: true });
    expect(valuesOf(array)).toEqual(C_RAMP.map((n) => n + 1));
  });

  test("a struct", () => {
    const file = sample("teststruct_7.4_GLNX86");
    const constants = [Math.SQRT2, Math.E, Math.PI];
    expect(valuesOf(named(file, "teststruct.doublefield"))).toEqual(near(constants));
    expect(valuesOf(named(file, "teststruct.complexfield"))).toEqual(near(constants.flatMap((x) => [x, x])));
    expect(kinds(file)).toEqual({ "teststruct.stringfield": "text" });
  });

  test("a row in MAT 7.3", () => {
    const [array] = sample("testhdf5_7.4_GLNX86").arrays;
    expect([array.shape, valuesOf(array)]).toEqual([[1, 9], near(angles)]);
  });
});
