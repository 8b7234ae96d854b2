import { InputError } from "../../support/input-error.js";
import { cutShort, damaged } from "../bytes/faults.js";
import { hasMark } from "../bytes/fields.js";
import { type ByteSource, slice } from "../bytes/source.js";
import type { ArrayFormat } from "./array-format.js";
import { elementBytes, elementCount, packedElements } from "./elements.js";
import { NPY_MARK, readNpyHeader } from "./npy-header.js";
import { typeName } from "./numbers.js";
import type { StoredArray } from "./stored-array.js";

/** A `.npy` file, whose header can be read more cheaply than its values. */
interface NpyFile {
  skim(): ByteSource;
  open(): ByteSource;
}

/** Bytes beyond the array would be samples that are dropped in silence. */
function surplusError(source: ByteSource, end: number, what: string): InputError {
  if (!hasMark(source, NPY_MARK, end))
    return damaged(what, `it has ${source.size - end} bytes more than its shape needs`);
  return new InputError(
    `${what} holds several arrays, saved one after another; join them with numpy.stack, and save that`,
  );
}

/** The file's array, or what it holds instead of numbers. */
export function npyArray(file: NpyFile, name: string, what: string): StoredArray | string {
  const source = file.skim();
  const { shape, isFortranOrder, element, dataStart } = readNpyHeader(source, what);
  if (typeof element === "string") return element;
  const dataBytes = elementCount(shape) * elementBytes(element);
  const end = dataStart + dataBytes;
  if (!Number.isSafeInteger(end)) throw damaged(what, "its shape is impossible");
  if (end > source.size) throw cutShort(what, end - source.size);
  if (end < source.size) throw surplusError(source, end, what);
  return {
    name,
    shape,
    type: typeName(element.type, element.isComplex),
    isComplex: element.isComplex,
    isFirstAxisFastest: isFortranOrder,
    open: () => packedElements(slice(file.open(), dataStart, dataBytes), element),
  };
}

export const npy: ArrayFormat = {
  recognises: (source) => hasMark(source, NPY_MARK),
  read(source) {
    const array = npyArray({ skim: () => source, open: () => source }, "", "the .npy file");
    if (typeof array !== "string") return { format: "numpy .npy", arrays: [array], others: [] };
    throw new InputError(
      `the .npy file holds ${array}; save the samples as a plain array of numbers, such as complex64`,
    );
  },
};
