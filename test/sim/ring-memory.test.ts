import { expect, test } from "vitest";
import { planScenario, resolveScenario } from "../../src/index.js";
import { magnitude, subtract } from "../../src/math/complex.js";
import { ClutterCovariance } from "../../src/sim/world/clutter/covariance.js";
import { correlationPulses } from "../../src/sim/world/clutter/rings.js";

test("a faint ring near the nadir keeps its long memory, and the beam's ring is as it is without that", () => {
  const { world } = planScenario(
    resolveScenario({
      frequency: 9.65e9,
      antenna: { array: { elements: 3, panel: { width: 2.4, height: 0.8 } } },
      radar: { prf: 6200, peakPower: 8000, pulseWidth: 2e-5, bandwidth: 2e7, rangeWindow: [610_000, 613_000] },
      platform: { speed: 7400, altitude: 510_000 },
      dpca: { scheme: "simultaneous" },
      clutter: {},
    }),
  );
  const range = world.beamCentreRange;
  const beamPulses = Math.ceil(correlationPulses(world, world.aim.tilt));
  const [whole, short] = [undefined, beamPulses].map((longestLag) => new ClutterCovariance(world, range, longestLag));
  const power = whole.between(0, 0, 0, 0).re;
  for (let lag = 0; lag <= beamPulses; lag++)
    expect(magnitude(subtract(whole.between(0, lag, 2, 0), short.between(0, lag, 2, 0)))).toBeLessThan(1e-6 * power);
  const late = magnitude(whole.between(0, 3 * beamPulses, 0, 0));
  expect(late).toBeGreaterThan(0);
  expect(late).toBeLessThan(1e-6 * power);
});
