import { expect } from "vitest";
import { loadScenario } from "../../src/node/files/load-scenario.js";
import { planScenario } from "../../src/sim/plan/plan.js";

/** The reference scenario with some keys changed. */
export const planOf = (overrides = {}, name = "slow-movers") => planScenario(loadScenario(name, overrides));

export const NOISE_ONLY = { clutter: null, targets: [] };

/** A quarter of the reference's gates and pulses, about the beam's centre. */
export const SMALL = { "radar.rangeWindow": [14500, 15600], "radar.pulsesPerCpi": 64, "radar.cpis": 2 };

export function expectWithin(actual, expected, tolerance, what = "") {
  expect(Math.abs(actual - expected), `${what} got ${actual}, wanted ${expected} ± ${tolerance}`).toBeLessThanOrEqual(
    tolerance,
  );
}

/** One of the awkward scenes in the fixtures. */
export const sceneOf = (name, overrides = {}) => planOf(overrides, `test/fixtures/scenes/${name}.yaml`);
