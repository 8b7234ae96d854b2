import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { openArrays } from "../../src/formats/arrays/open.js";
import type { StoredArray } from "../../src/formats/arrays/stored-array.js";
import { RandomStream } from "../../src/math/random.js";
import { InputError } from "../../src/support/input-error.js";
import { packed, sourceOf } from "./arrays.js";

/** Written by generate.py in the same folder. */
export const fixture = (name: string) => readFileSync(`test/fixtures/arrays/${name}`);

export const opened = (bytes: Uint8Array) => openArrays(sourceOf(bytes))!;
export const countOf = ({ shape }: StoredArray) => shape.reduce((count, length) => count * length, 1);
export const valuesOf = (array: StoredArray) => Array.from(array.open()(0, countOf(array)));

/** What `action` gives, or the message of its InputError. Any other error fails the test. */
export function outcomeOf<T>(action: () => T): T | string {
  try {
    return action();
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

/** Copies of `bytes`, each with one byte changed. */
export function corruptions(bytes: Uint8Array, count: number, seed: string, first = 0): Uint8Array[] {
  const random = new RandomStream(seed);
  return Array.from({ length: count }, () => {
    const copy = Uint8Array.from(bytes);
    copy[first + Math.floor(random.uniform() * (bytes.length - first))] ^= 1 + Math.floor(random.uniform() * 255);
    return copy;
  });
}

/** The pieces of a little-endian MAT 5 file, for what scipy does not write. */
export const mat5 = {
  file: (...variables: Buffer[]) =>
    Buffer.concat([Buffer.from("MATLAB 5.0 MAT-file".padEnd(124) + "\x00\x01IM"), ...variables]),
  element: (type: number, data: Buffer) =>
    Buffer.concat([packed("<u4", [type, data.length]), data, Buffer.alloc(-data.length & 7)]),
  matrix(name: string, flags: number, shape: number[], ...rest: Buffer[]) {
    const header = [mat5.element(6, packed("<u4", [flags, 0])), mat5.element(5, packed("<i4", shape))];
    return mat5.element(14, Buffer.concat([...header, mat5.element(1, Buffer.from(name)), ...rest]));
  },
  struct(name: string, fields: Record<string, Buffer>) {
    const names = Object.keys(fields).map((field) => field.padEnd(8, "\0"));
    const header = [mat5.element(5, packed("<i4", [8])), mat5.element(1, Buffer.from(names.join("")))];
    return mat5.matrix(name, 2, [1, 1], ...header, ...Object.values(fields));
  },
  compressed(variable: Buffer) {
    const stream = deflateSync(variable);
    return Buffer.concat([packed("<u4", [15, stream.length]), stream]);
  },
};
