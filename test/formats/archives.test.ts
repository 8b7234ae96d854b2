import { gunzipSync, gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { archiveMembers } from "../../src/formats/bytes/archive.js";
import { describeFile } from "../../src/formats/bytes/identify.js";
import { RandomStream } from "../../src/math/random.js";
import { corruptions, fixture, outcomeOf } from "../helpers/array-files.js";
import { packed, sourceOf } from "../helpers/arrays.js";

const hex = (bytes) => Buffer.from(bytes).toString("hex");
const binary = (text) => Buffer.from(text, "latin1");
const unpacked = (bytes) =>
  outcomeOf(() =>
    [...archiveMembers(sourceOf(bytes))].map(([name, member]) => [name, hex(member.read(0, member.size))]),
  );

const MEMBERS = [
  ["r/r.sigmf-meta", hex("{}")],
  ["r/r.sigmf-data", hex(Array.from({ length: 3000 }, (_, i) => (i * i) % 251))],
];
const TAR = gunzipSync(fixture("members.tar.gz"));
const ARCHIVES = ["members.tar.gz", "stored.zip", "deflated.zip", "zip64.zip"];
/** A change to an archive's mark makes it another kind of file. */
const MARK_BYTES = 4;

test.each(ARCHIVES)("%s gives its members", (name) => {
  expect(unpacked(fixture(name))).toEqual(MEMBERS);
});

test("a gzip file may have several members, and padding", () => {
  const parts = [TAR.subarray(0, 700), Buffer.alloc(0), TAR.subarray(700)].map((part) => gzipSync(part));
  expect(unpacked(Buffer.concat([...parts, Buffer.alloc(100)]))).toEqual(MEMBERS);
});

test("a gzip member may end at any byte, even where a read does", () => {
  for (let size = 470; size < 510; size++) {
    const parts = [gzipSync(TAR.subarray(0, size), { level: 0 }), gzipSync(TAR.subarray(size))];
    expect(unpacked(Buffer.concat(parts))).toEqual(MEMBERS);
  }
});

test("a gzip file that ends between its members is cut short", () => {
  expect(unpacked(gzipSync(TAR.subarray(0, 2000)))).toMatch(/cut short/);
});

test.each(ARCHIVES)("%s, cut anywhere, is called cut short", (name) => {
  const bytes = fixture(name);
  for (let size = bytes.length - 1; size >= MARK_BYTES; size -= size > bytes.length - 30 ? 1 : 7)
    expect(unpacked(bytes.subarray(0, size))).toMatch(/is cut short/);
});

test.each(ARCHIVES)("%s, with a byte changed, is read rightly or called damaged", (name) => {
  for (const bytes of corruptions(fixture(name), 300, name, MARK_BYTES)) {
    const outcome = unpacked(bytes);
    if (typeof outcome === "string") expect(outcome).toMatch(/is damaged/);
    else expect(outcome).toEqual(MEMBERS);
  }
});

test("a gzip file that claims over the limit is refused unread", () => {
  const bytes = Buffer.concat([gzipSync(TAR), Buffer.alloc(2 ** 21), packed("<u4", [2 ** 30 + 512])]);
  expect(unpacked(bytes)).toMatch(/over 1 GiB, which is the limit; decompress it/);
});

test.each([
  [binary("BZh91AY&SY"), /a bzip2 archive.*; decompress it first with bzip2 -d/],
  [binary("\xfd7zXZ\0"), /an xz archive.*xz -d/],
  [binary("\x28\xb5\x2f\xfd"), /a zstd archive.*zstd -d/],
  [fixture("bzip2.zip"), /compressed with bzip2.*; unzip it first/],
  [gzipSync(fixture("v1.npy")), /holds a numpy .npy file, not a tar archive; decompress/],
])("what is not read is named, with the fix (%#)", (bytes, message) => {
  expect(unpacked(bytes)).toMatch(message);
});

test.each([
  ["an empty file", ""],
  ["a 7z archive", "7z\xbc\xaf\x27\x1c\0\x04"],
  ["a rar archive", "Rar!\x1a\x07\x01\0"],
  ["a PNG image", "\x89PNG\r\n\x1a\n"],
  ["a PDF", "%PDF-1.7\n"],
  ["a Python pickle", "\x80\x04\x95\x0a\0\0\0\0\0\0\0}\x94"],
  ["a Python pickle", "\x80\x02cnumpy.core.multiarray\n_reconstruct\n"],
  ["a WAV file", "RIFF\x24\n\0\0WAVEfmt "],
  ["a netCDF file", "CDF\x01\0\0\0\0"],
  ["a Parquet file", "PAR1\x15\x04"],
  ["a TDMS file", "TDSm\x0e\0\0\0"],
  ["an Octave binary file", "Octave-1-L\0"],
  ["an Octave text file", "# Created by Octave 8.4.0\n"],
  ["a Git LFS pointer", "version https://git-lfs.github.com/spec/v1\n"],
  ["a web page", "\n<!DOCTYPE html><title>Not found</title>"],
  ["text", "range,delay\r\n1,2 \xc2\xb5s\r\n"],
  ["text", "\xff\xfe1\0,\x002\0"],
  ["a zip archive", fixture("stored.zip")],
  ["a gzip archive", fixture("members.tar.gz")],
  ["a tar archive", TAR],
])("%s is known by its opening", (description, opening) => {
  expect(describeFile(sourceOf(binary(opening)))).toBe(description);
});

test.each([
  ["<f4", 0, 1],
  ["<i2", 0, 30_000],
  [">i2", 0, 100],
  ["<i1", 0, 5],
  ["<u1", 128, 5],
  ["<i4", 0, 0],
])("bare %s samples around %d are not described", (code, middle, spread) => {
  const random = new RandomStream(code);
  for (let trial = 0; trial < 100; trial++) {
    const values = Array.from({ length: 512 }, () => middle + spread * (2 * random.uniform() - 1));
    expect(describeFile(sourceOf(packed(code, values)))).toBeUndefined();
  }
});
