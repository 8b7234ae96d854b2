import { expect, test } from "vitest";
import { addScaled, inner, scale } from "../../src/math/complex.js";
import { HermitianMatrix } from "../../src/math/linear/hermitian.js";
import { degrees, fromDb, mean, sequence } from "../../src/math/scalar.js";
import { truthAt } from "../../src/sim/scoring/score.js";
import { ClutterCovariance } from "../../src/sim/world/clutter/covariance.js";
import { pointVoltages } from "../../src/sim/world/points.js";
import { onAxis } from "../../src/studies/theory/sinr-loss.js";
import { processPulses } from "../../src/studies/run/process.js";
import { expectWithin, planOf } from "../helpers/scenarios.js";

const rms = (values) => Math.sqrt(mean(values.map((value) => value ** 2)));

/** Cramér and Rao's bound in degrees, from the covariance of every sample, for unknown amplitude and velocity. */
function boundOf({ world, settings: { receivers, pulsesPerCpi } }, rcsDbsm, velocity) {
  const clutter = new ClutterCovariance(world, 15000);
  const samples = sequence(receivers * pulsesPerCpi, (i) => [i % receivers, Math.floor(i / receivers)]);
  const covariance = new HermitianMatrix(samples.length);
  samples.forEach((row, i) =>
    samples.slice(0, i + 1).forEach((column, j) => {
      const { re, im } = clutter.between(...row, ...column);
      covariance.values.set([re + (i === j ? world.noisePower(...row) : 0), im], covariance.offset(i, j));
    }),
  );
  covariance.factorise();
  const echo = (bearing, faster) => {
    const state = onAxis(world, velocity + faster, fromDb(rcsDbsm), 15000);
    const voltages = pointVoltages(world, { ...state, bearing });
    const flat = samples.flatMap(([channel, pulse]) => [...voltages[channel].slice(2 * pulse, 2 * pulse + 2)]);
    return covariance.whiten(Float64Array.from(flat));
  };
  const [middle, step] = [echo(0, 0), 1e-5];
  const [byBearing, bySpeed] = [
    [step, 0],
    [0, step],
  ].map(([bearing, faster]) => {
    const behind = echo(-bearing, -faster);
    const slope = echo(bearing, faster).map((value, i) => (value - behind[i]) / (2 * step));
    addScaled(slope, middle, scale(inner(middle, slope), -1 / inner(middle, middle).re));
    return slope;
  });
  const information = inner(byBearing, byBearing).re - inner(byBearing, bySpeed).re ** 2 / inner(bySpeed, bySpeed).re;
  return degrees(1 / Math.sqrt(2 * information));
}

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
    expectWithin(boundOf(planOf(keys), rcsDbsm, radialVelocity) / bound, 1, 0.04);
    for (const azimuth of [-0.72, 0.88]) {
      const readings = readingsOf(keys, { azimuth, radialVelocity, rcsDbsm });
      expect(readings.length).toBeGreaterThanOrEqual(45);
      expect(rms(readings.map(({ error }) => error)), `at ${azimuth}°`).toBeLessThan(2 * bound);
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
