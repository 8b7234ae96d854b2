import { expect, test } from "vitest";
import { roomFor } from "../../src/math/samples.js";
import { perObject } from "../../src/support/memo.js";
import { Scratch } from "../../src/support/scratch.js";

test("a value is computed once for each object, and outlasts the scratch that it was first wanted in", () => {
  const filled = perObject(({ level }) => roomFor(100).fill(level));
  const [one, two] = [{ level: 1 }, { level: 2 }];
  const scratch = new Scratch();
  const first = scratch.run(() => filled(one));
  scratch.run(() => roomFor(100).fill(NaN));
  expect(filled(one)).toBe(first);
  expect([first[0], filled(two)[0]]).toEqual([1, 2]);
});
