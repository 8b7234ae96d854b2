import type { ReadElements } from "../../arrays/stored-array.js";

/** Reads values that come as `run` I's and then their Q's, as if each I had its Q beside it. `width` is values for each element. */
export function pairing(read: ReadElements, run: number, width: number): ReadElements {
  const group = 2 * run;
  const groupElements = group / width;
  return (first, count) => {
    const start = groupElements * Math.floor(first / groupElements);
    const end = groupElements * Math.ceil((first + count) / groupElements);
    const stored = read(start, end - start);
    const paired = new Float64Array(stored.length);
    for (let i = 0; i < paired.length; i++) {
      const place = i % group;
      paired[i] = stored[i - place + (place % 2) * run + (place >> 1)];
    }
    return paired.subarray(width * (first - start), width * (first - start + count));
  };
}
