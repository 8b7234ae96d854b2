import { expect, test } from "vitest";
import { leastSpeed } from "../../src/studies/theory/sinr-loss.js";

/** Its repeat speed is 60 m/s. */
const world = { wavelength: 0.03, scenario: { radar: { prf: 4000 } } };

test.each([
  [2, 5, 5],
  [5, 2, 5],
  [0, 0, 0],
])("a notch from −%d to %d m/s is cleared both ways at %d m/s", (approaching, receding, least) => {
  const margin = (velocity) => Math.max(velocity - receding, -velocity - approaching);
  expect(Math.abs(leastSpeed(world, margin) - least)).toBeLessThan(1e-3);
});

test("a target that is seen only when it recedes has no least speed", () => {
  expect(leastSpeed(world, (velocity) => velocity - 1)).toBeNull();
});
