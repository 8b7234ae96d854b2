import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { zipSync } from "fflate";
import { beforeAll, expect, test } from "vitest";
import { openArrays, readyFor } from "../../src/formats/arrays/open.js";
import { MOST_LOADED_BYTES } from "../../src/formats/bytes/faults.js";
import { InputError } from "../../src/support/input-error.js";
import { corruptions, countOf, fixture, mat5, opened, outcomeOf, valuesOf } from "../helpers/array-files.js";
import { mat4Bytes, npyBytes, packed, sourceOf } from "../helpers/arrays.js";

beforeAll(() => readyFor(sourceOf(fixture("latest.h5"))));

/** A changed shape can make a chunked array vast, and still well formed. */
const MOST_READ = 1000;

function everything(bytes) {
  return opened(bytes)?.arrays.map((array) => {
    const count = Math.min(countOf(array), MOST_READ);
    const values = Array.from(array.open()(0, count));
    expect(values).toHaveLength(array.isComplex ? 2 * count : count);
    return { name: array.name, shape: array.shape, values };
  });
}

const VERIFIED = ["stored.npz", "deflated.npz", "zip64.npz", "v7.mat"];
const UNVERIFIED = ["v1.npy", "v3-pairs.npy", "v4.mat", "v5.mat", "v73.mat", "earliest.h5", "latest.h5"];
const CAUSE_AND_FIX = /^[^]+; \w/;

test.each([...VERIFIED, ...UNVERIFIED])("%s, cut anywhere, says so or gives its first variables", (name) => {
  const bytes = fixture(name);
  const whole = everything(bytes);
  for (let size = 40; size < bytes.length; size += Math.ceil(bytes.length / 150)) {
    const outcome = outcomeOf(() => everything(bytes.subarray(0, size)));
    if (typeof outcome === "string") expect(outcome).toMatch(/cut short/);
    else expect(outcome).toEqual(whole.slice(0, outcome.length));
  }
});

test.each(VERIFIED)("%s, with a byte changed, is read rightly or refused", (name) => {
  const whole = everything(fixture(name));
  for (const bytes of corruptions(fixture(name), 150, name, 4)) {
    const outcome = outcomeOf(() => everything(bytes));
    if (typeof outcome === "string") expect(outcome).toMatch(CAUSE_AND_FIX);
    else expect(outcome).toEqual(whole);
  }
});

test.each(UNVERIFIED)("%s, with a byte changed, is well formed or refused", (name) => {
  const whole = everything(fixture(name));
  const outcomes = corruptions(fixture(name), 50, name).map((bytes) => outcomeOf(() => everything(bytes)));
  const refusals = outcomes.filter((outcome) => typeof outcome === "string");
  expect(refusals.length).toBeGreaterThan(0);
  for (const refusal of refusals) expect(refusal).toMatch(CAUSE_AND_FIX);
  expect(everything(fixture(name))).toEqual(whole);
});

test.each(["v1.npy", "v4.mat", "v5.mat", "v73.mat", "latest.h5"])("%s says how many bytes it lacks", (name) => {
  expect(() => opened(fixture(name).subarray(0, -10))).toThrow(/cut short: 10 bytes are missing; copy it again/);
});

const scalar = (name = "") => mat5.matrix(name, 6, [1, 1], mat5.element(9, packed("<f8", [1])));
const nested = (depth) => (depth === 0 ? scalar() : mat5.struct("s", { s: nested(depth - 1) }));
const claiming = (size, variable) => Buffer.concat([packed("<u4", [14, size]), variable.subarray(8)]);
const changed = (bytes, offset, values) =>
  Buffer.concat([bytes.subarray(0, offset), values, bytes.subarray(offset + values.length)]);
const VAST = deflateSync(claiming(MOST_LOADED_BYTES, scalar("x")));
const ONE = { name: "x", rows: 1, columns: 1, re: [1] };

test.each([
  ["pickled objects", fixture("objects.npy"), /holds pickled objects; save/],
  ["unlike fields", npyBytes({ shape: [0], descr: "[('t','<f8'),('v','<f4')]", values: [] }), /holds records/],
  ["a later .npy format", changed(fixture("v1.npy"), 6, Buffer.of(4)), /format 4/],
  ["arrays saved in turn", Buffer.concat([fixture("v1.npy"), fixture("v1.npy")]), /several arrays/],
  ["values beyond the shape", npyBytes({ shape: [1], descr: "<f4", values: [1, 2] }), /4 bytes more/],
  ["a vast shape", npyBytes({ shape: [2 ** 40, 2 ** 40], descr: "<f4", values: [] }), /shape is impossible/],
  ["a .npz member of another kind", zipSync({ "x.npy": Buffer.from("not an array") }), /does not start as/],
  ["VAX numbers", changed(mat4Bytes([ONE]), 0, packed("<i4", [2000])), /VAX D/],
  [
    "too many variables",
    mat4Bytes(Array.from({ length: 10_001 }, (_, i) => ({ ...ONE, name: `x${i}` }))),
    /over 10000 variables/,
  ],
  ["deep structs", mat5.file(nested(40)), /over 32 deep/],
  ["a group inside itself", fixture("cycle.h5"), /over 32 deep/],
  [
    "a block beyond its claim",
    mat5.file(mat5.compressed(claiming(8, scalar("x")))),
    /more than the 16 bytes it claims/,
  ],
  ["a claim beyond the limit", mat5.file(mat5.element(15, Buffer.concat([VAST], 2 ** 21))), /over 1 GiB/],
  ["a claim beyond belief", mat5.file(mat5.compressed(claiming(2 ** 29, scalar("x")))), /more than it could hold/],
])("%s: refused", (_, bytes, message) => {
  expect(outcomeOf(() => everything(bytes))).toMatch(message);
});

test.each([
  ["lzf", /the lzf filter/],
  ["vast", /each chunk of vast unpacks to over 1 GiB/],
  ["outside", /in another file/],
])("the HDF5 dataset '%s' is listed, but refused when read", (name, message) => {
  const array = opened(fixture("unread.h5")).arrays.find((found) => found.name === name)!;
  expect(outcomeOf(() => array.open()(0, 1))).toMatch(message);
});

test.each(["v1.npy", "latest.h5"])("%s passes on a failure to read the disk", (name) => {
  const bytes = fixture(name);
  let isGone = false;
  const read = (offset, length) => {
    if (isGone) throw new InputError("the disk is gone; put it back");
    return bytes.subarray(offset, offset + length);
  };
  const [array] = openArrays({ size: bytes.length, read })!.arrays;
  isGone = true;
  expect(outcomeOf(() => valuesOf(array))).toBe("the disk is gone; put it back");
});

test("an unclosed SWMR file, which the HDF5 library does not measure, says how many bytes it lacks", () => {
  const bytes = readFileSync("test/fixtures/arrays/swmr-unclosed.h5");
  expect(() => opened(bytes.subarray(0, -10))).toThrow(/cut short: 10 bytes are missing/);
});

test("an unclosed SWMR file with a damaged header is refused, and not read again for ever", () => {
  const bytes = fixture("swmr-unclosed.h5");
  const damaged = changed(bytes, bytes.indexOf("OHDR") + 30, Buffer.of(0x55));
  expect(() => everything(damaged)).toThrow(/damaged: a checksum does not match/);
});
