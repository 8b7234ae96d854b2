import { lazy } from "../../support/memo.js";
import { elementCount } from "./elements.js";
import type { ReadElements, StoredArray } from "./stored-array.js";

/** Elements from one index to the next, along each axis. */
export const stridesOf = ({ shape, strides, isFirstAxisFastest }: StoredArray): readonly number[] =>
  strides ?? shape.map((_, i) => elementCount(isFirstAxisFastest ? shape.slice(0, i) : shape.slice(i + 1)));

const formOf = (array: StoredArray): string => [array.type, array.shape, stridesOf(array)].join(" ");

export const areAlike = (a: StoredArray, b: StoredArray): boolean => formOf(a) === formOf(b);

/** Reads like arrays as if they lay end to end. Each is opened when it is first needed. */
function endToEnd(members: readonly StoredArray[]): ReadElements {
  const size = elementCount(members[0].shape);
  const width = members[0].isComplex ? 2 : 1;
  const readers = members.map((member) => lazy(() => member.open()));
  return (first, count) => {
    const values = new Float64Array(width * count);
    for (let done = 0; done < count;) {
      const read = readers[Math.floor((first + done) / size)]();
      const offset = (first + done) % size;
      const length = Math.min(count - done, size - offset);
      values.set(read(offset, length), width * done);
      done += length;
    }
    return values;
  };
}

/** Like arrays as one, along a new first axis: a list of variables, a cell array, or a field of a struct array. */
export function stack(name: string, members: readonly StoredArray[]): StoredArray {
  const [model] = members;
  return {
    ...model,
    name,
    shape: [members.length, ...model.shape],
    strides: [elementCount(model.shape), ...stridesOf(model)],
    open: () => endToEnd(members),
  };
}
