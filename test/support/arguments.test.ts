import { expect, test } from "vitest";
import { checkArgument, describeValue } from "../../src/support/arguments.js";

test.each([
  [undefined, "nothing"],
  [null, "null"],
  [NaN, "NaN"],
  [3n, "3n"],
  ["3", '"3"'],
  ["x".repeat(99), `"${"x".repeat(40)}…"`],
  [[1, "a"], '[1, "a"]'],
  [Array(9).fill(0), "a list of 9"],
  [Object.create(null), "an object"],
  [new Map(), "an instance of Map"],
  [() => 0, "a function"],
])("value %# is described", (value, words) => expect(describeValue(value)).toBe(words));

test("a failed check names the argument, its value and the fix", () => {
  expect(() => checkArgument(true, "lag", 1, "give 1 or more")).not.toThrow();
  expect(() => checkArgument(false, "lag", -1, "give 1 or more")).toThrow(
    expect.objectContaining({ name: "InputError", key: "lag", message: "lag: got -1; give 1 or more" }),
  );
});
