import { expect, test, vi } from "vitest";
import { Memo, perObject } from "../../src/support/memo.js";

test("a value is computed once for each object, even one that is undefined", () => {
  const compute = vi.fn(({ level }) => level);
  const [one, none] = [{ level: 1 }, {}];
  expect([one, none, one, none].map(perObject(compute))).toEqual([1, undefined, 1, undefined]);
  expect(compute).toHaveBeenCalledTimes(2);
});

test("a memo keeps its latest results by the content of their keys, and forgets old ones", () => {
  const memo = new Memo(2);
  const compute = vi.fn(() => 0);
  for (const key of [1, 2, 1, 2]) memo.get({ key }, compute);
  expect(compute).toHaveBeenCalledTimes(2);
  for (const key of [3, 4, 5, 6, 1]) memo.get({ key }, compute);
  expect(compute).toHaveBeenCalledTimes(7);
});
