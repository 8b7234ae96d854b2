import { expect, test } from "vitest";
import { mean, sequence } from "../../src/math/scalar.js";
import { truthAt } from "../../src/sim/scoring/score.js";
import { processPulses } from "../../src/studies/run/process.js";
import { expectWithin, planOf } from "../helpers/scenarios.js";
import { predict } from "../../src/index.js";

const rms = (values) => Math.sqrt(mean(values.map((value) => value ** 2)));

const NEAR_15_KM = { "radar.cpis": 4, "radar.rangeWindow": [14200, 15800] };

/** The error and the stated sigma of each detection of one target, over twelve seeds. */
function readingsOf(keys, target) {
  return sequence(12, (seed) => {
    const plan = planOf({ ...keys, seed, targets: [{ range: 15000, ...target }] });
    const [{ detections }] = Object.values(processPulses(plan, {}).processors);
    return detections
      .filter((detection) => detection.target)
      .map(({ cpi, azimuthDeg, azimuthSigmaDeg }) => ({
        error: azimuthDeg - truthAt(plan.world, plan.world.dwellAt(cpi))[0].azimuthDeg,
        azimuthSigmaDeg,
      }));
  }).flat();
}

// At 1.5 and 15 m/s the bounds are a separate numpy model's. At 5 m/s the clutter sets the bound in both schemes, and it
// is v/(V·√(2·SCR)) for a signal-to-clutter ratio of 11.3 dB in the target's cell.
test.each([
  ["alternating", 12, 1.5, 0.17],
  ["alternating", 12, 5, 0.32],
  ["alternating", 10, 15, 0.039],
  ["simultaneous", 12, 1.5, 0.16],
  ["simultaneous", 12, 5, 0.32],
  ["simultaneous", 10, 15, 0.02],
])(
  "%s: %d dBsm at %f m/s is placed within twice the bound of %f°, and as well as it says",
  (scheme, rcsDbsm, radialVelocity, bound) => {
    const keys = { ...NEAR_15_KM, "dpca.scheme": scheme, "processing.processors": ["dpca"] };
    const { dpca, optimum } = predict(planOf({ ...keys, "prediction.rcsDbsm": rcsDbsm }), {
      velocities: [radialVelocity],
    }).processors;
    // The figures have two digits, and are of the level bearing, which is 2% more than the azimuth here.
    expectWithin(optimum.azimuthSigmaDeg[0] / Math.cos(Math.asin(3 / 15)) / bound, 1, 0.04);
    for (const azimuth of [-0.72, 0.88]) {
      const readings = readingsOf(keys, { azimuth, radialVelocity, rcsDbsm });
      expect(readings.length).toBeGreaterThanOrEqual(45);
      expect(rms(readings.map(({ error }) => error)), `at ${azimuth}°`).toBeLessThan(2 * bound);
      expectWithin(
        Math.log2(rms(readings.map(({ error }) => error)) / dpca.azimuthSigmaDeg[0]),
        0,
        1,
        `at ${azimuth}°`,
      );
      const inSigmas = rms(readings.map(({ error, azimuthSigmaDeg }) => error / azimuthSigmaDeg));
      expectWithin(Math.log2(inSigmas), 0, 1, `at ${azimuth}°`);
    }
  },
);

test.each([
  [-6, -4, -0.72],
  [-7, 5, 0.88],
])(
  "%d dBsm at %d m/s and %f°, which the ground outshines, is seldom 3σ from where it is put",
  (rcsDbsm, radialVelocity, azimuth) => {
    const bright = { "radar.peakPower": 2000, "processing.processors": ["equalised"] };
    const readings = readingsOf({ ...NEAR_15_KM, ...bright }, { azimuth, radialVelocity, rcsDbsm });
    const misplaced = readings.filter(({ error, azimuthSigmaDeg }) => Math.abs(error) > 3 * azimuthSigmaDeg);
    expect(readings.length).toBeGreaterThanOrEqual(45);
    expect(misplaced.length / readings.length).toBeLessThan(0.15);
  },
);
