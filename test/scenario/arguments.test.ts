import { expect, test } from "vitest";
import { InputError, resolveScenario } from "../../src/index.js";

const DISH = { frequency: 1e10, antenna: { reflector: { focalLength: 0.36, diameter: 0.6 } } };

test.each([[null], ["seed=2"], [["seed", 2]], [new Map([["seed", 2]])], [2]])(
  "overrides of %o are refused",
  (given) => {
    expect(() => resolveScenario(DISH, given)).toThrow(InputError);
    expect(() => resolveScenario(DISH, given)).toThrow(/overrides are not keys and values/);
  },
);

test.each([["frequency: 10 GHz"], [[DISH]], [2]])("%o is not a scenario, with overrides or without", (given) => {
  for (const overrides of [{}, { seed: 2 }])
    expect(() => resolveScenario(given, overrides)).toThrow(/this is not a scenario/);
});

test("overrides alone can fill an empty document", () => {
  expect(resolveScenario(null, DISH)).toEqual(resolveScenario(DISH));
});

test("a BigInt is refused by its key", () => {
  expect(() => resolveScenario({ ...DISH, seed: 2n })).toThrow(/^seed: got 2n; use a whole number/);
});
