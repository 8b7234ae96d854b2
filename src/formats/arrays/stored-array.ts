import type { ByteSource } from "../bytes/source.js";

/** Gives `count` elements from element `first`, in the order stored. A complex one is two values, real then imaginary. */
export type ReadElements = (first: number, count: number) => ArrayLike<number>;

/** A numeric array in a file. */
export interface StoredArray {
  /** As `recording.variable` names it, with dots between structs or groups. Empty where a file is one array. */
  name: string;
  /** As numpy's `shape` or MATLAB's `size` shows it. */
  shape: readonly number[];
  /** In numpy's words, such as `int16` or `complex64`. */
  type: string;
  isComplex?: boolean;
  /** True for MATLAB's and Fortran's order, and false for C's. */
  isFirstAxisFastest: boolean;
  /** Only a stack of arrays has these, since its first axis is slowest in either order: the elements in each axis's step. */
  strides?: readonly number[];
  /** Makes the values ready to read. A compressed array is unpacked whole, or in HDF5 by blocks. Any other is read in place. */
  open(): ReadElements;
}

/** A file of arrays. */
export interface ArrayFile {
  /** Such as "MAT 4" or "numpy .npy". */
  format: string;
  /** Scalars too. */
  arrays: StoredArray[];
  /** What else it holds, such as text and pickled objects. */
  others: { name: string; kind: string }[];
}

/** A kind of file that holds arrays. */
export interface ArrayFormat {
  /** By content. It holds for a damaged file too, so that `read` can say what is wrong. */
  recognises(source: ByteSource): boolean;
  /** Loads any code that `read` needs. */
  load?(): Promise<void>;
  read(source: ByteSource): ArrayFile;
}
