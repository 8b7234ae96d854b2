import type { ByteSource } from "../bytes/source.js";
import { hdf5 } from "./hdf5.js";
import { mat4 } from "./mat4.js";
import { mat5 } from "./mat5.js";
import { npy } from "./npy.js";
import { npz } from "./npz.js";
import type { ArrayFile, ArrayFormat } from "./stored-array.js";

/** In the order tried. HDF5 is last, since its mark may lie deep in a file, where another format has its values. */
const FORMATS: ArrayFormat[] = [npy, npz, mat5, mat4, hdf5];

const formatOf = (source: ByteSource): ArrayFormat | undefined => FORMATS.find((format) => format.recognises(source));

/** Loads whatever `openArrays` needs for this file. Only HDF5 and MAT 7.3 need anything. */
export async function readyFor(source: ByteSource): Promise<void> {
  await formatOf(source)?.load?.();
}

/**
 * Lists the arrays in a file, which is recognised by its content. A file of any other kind gives nothing.
 * @throws InputError if it is a file of arrays, but is damaged, cut short or unsupported.
 */
export function openArrays(source: ByteSource): ArrayFile | undefined {
  return formatOf(source)?.read(source);
}
