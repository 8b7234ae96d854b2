import { expect, test } from "vitest";
import { run } from "../../src/index.js";
import { chirpOf, guideOf, HARDWARE_ROWS, measuredDb, predictedDb, rowPlan } from "../helpers/hardware.js";
import { expectWithin, planOf } from "../helpers/scenarios.js";

test.each(HARDWARE_ROWS)("%s is simulated as in the numpy model, within 0.3 dB", (_, keys, expected) =>
  expectWithin(measuredDb(rowPlan(keys)), expected, 0.3),
);

test("buildings do not pass for movers through a drifting feed, in either fold", () => {
  const ground = { "clutter.fields": { size: 60 }, "clutter.buildings": { perKm2: 50 }, "platform.crab": 2 };
  const radar = { "radar.peakPower": 2e4, "radar.pulsesPerCpi": 256, "processing.processors": ["dpca", "equalised"] };
  const { processors } = run(planOf({ ...chirpOf(300, 100), ...guideOf(100), ...ground, ...radar }));
  for (const { falseAlarms } of Object.values(processors)) expect(falseAlarms).toBeLessThanOrEqual(1);
});

// The window is long enough that its end gates, which cancel less, do not set the figure.
test.each([
  ["alternating", "equalised"],
  ["simultaneous", "dpca"],
])("600 MHz through 150 mm of guide and a delay cost under 3 dB when %s, for %s", (scheme, name) => {
  const keys = {
    ...chirpOf(600, 120),
    "radar.pulsesPerCpi": 256,
    "dpca.scheme": scheme,
    "processing.processors": [name],
  };
  const narrowDb = predictedDb(planOf({ ...keys, "simulation.patterns": "carrier" }), name);
  const wide = planOf({ ...keys, ...guideOf(150), "errors.channelDelay": "1 ns" });
  expect(predictedDb(wide, name)).toBeGreaterThan(narrowDb - 3);
  expect(measuredDb(wide, name)).toBeGreaterThan(narrowDb - 3);
});
