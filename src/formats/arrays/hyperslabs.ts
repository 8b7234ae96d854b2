import { elementCount } from "./elements.js";

/** A box within an array. */
export interface Hyperslab {
  corner: number[];
  lengths: number[];
}

/** The boxes that cover a run of elements in C's order, one after another. There are under two for each axis. */
export function hyperslabsOf(shape: readonly number[], first: number, count: number): Hyperslab[] {
  const strides = shape.map((_, axis) => elementCount(shape.slice(axis + 1)));
  const past = first + count;
  const slabs: Hyperslab[] = [];
  let at = first;
  while (at < past) {
    const corner = strides.map((stride, axis) => Math.floor(at / stride) % shape[axis]);
    const outer = strides.findIndex((stride) => at % stride === 0 && at + stride <= past);
    const lengths = shape.map((length, axis) => {
      if (axis !== outer) return axis < outer ? 1 : length;
      return Math.min(length - corner[axis], Math.floor((past - at) / strides[axis]));
    });
    slabs.push({ corner, lengths });
    at += elementCount(lengths);
  }
  return slabs;
}
