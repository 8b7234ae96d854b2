import { expect, test } from "vitest";
import { planScenario, resolveScenario } from "../../src/index.js";
import { patchBins } from "../../src/scenario/limits.js";
import { dopplerGrid } from "../../src/sim/echoes/clutter/doppler-grid.js";
import { ringsAt } from "../../src/sim/world/clutter/rings.js";

const SLOW_ARRAY = {
  frequency: "10 GHz",
  antenna: { array: { elements: 32, spacing: "0.5 lambda" } },
  radar: { pulseWidth: "1 us", rangeWindow: ["1 km", "2 km"], pulsesPerCpi: 16 },
  platform: { altitude: 300 },
  clutter: {},
  dpca: { scheme: "simultaneous" },
  processing: { processors: ["doppler"] },
};

test.each([0.5, 2, 10])("the estimate of memory counts the clutter's Doppler bins at %d m/s", (speed) => {
  const { scenario, world } = planScenario(resolveScenario(SLOW_ARRAY, { "platform.speed": speed }));
  const rings = scenario.radar.rangeWindow.flatMap((range) => ringsAt(world, range));
  const share = patchBins(scenario) / dopplerGrid(world, rings).bins;
  // The grid is rounded up to a length that transforms quickly.
  expect(share).toBeGreaterThan(0.8);
  expect(share).toBeLessThan(1.1);
});
