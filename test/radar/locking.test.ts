import { from } from "rxjs";
import { expect, test } from "vitest";
import {
  compress,
  filterClutter,
  lockToGround,
  resolveScenario,
  planScenario,
  predict,
  pulses,
  run,
} from "../../src/index.js";
import { phase } from "../../src/math/complex.js";
import { degrees, mean, radians, sequence } from "../../src/math/scalar.js";
import { fitMotion } from "../../src/radar/compensation/motion-fit.js";
import { expectedAttenuationDb } from "../../src/studies/theory/attenuation.js";
import { measureAttenuationDb } from "../../src/studies/run/measure-attenuation.js";
import { measureTargetSinrDb } from "../../src/studies/run/measure-sinr.js";
import { predictTargets } from "../../src/studies/theory/targets.js";
import { processPulses } from "../../src/studies/run/process.js";
import { collect } from "../../src/support/drain.js";
import { expectWithin, planOf, SMALL } from "../helpers/scenarios.js";

const CALIBRATED = { "processing.calibrate": true };
const FAULTS = {
  "platform.crab": 2,
  "errors.modeLeakageDb": -22,
  "errors.channelGainDb": 1,
  "errors.channelPhase": 5,
};
const planWith = (keys, processors = ["dpca"]) =>
  planOf({ "radar.cpis": 2, "processing.processors": processors, "processing.calibrate": false, ...keys });
/** The azimuth from broadside of the axis of a squinted beam, 15 km away from 3 km up. */
const onAxis = (squint) => degrees(Math.asin(Math.sqrt(1 - 0.2 ** 2) * Math.sin(radians(squint))));

// From a separate numpy model of the same dish.
test.each([
  [26.3, {}],
  [18.3, { "dpca.lag": 3 }],
  [15.7, { "platform.crab": 0.5 }],
  [4.1, { "platform.crab": 2 }],
  [26.3, { "platform.crab": 0.5, ...CALIBRATED }],
  [26.2, { "platform.crab": 2, ...CALIBRATED }],
  [27.4, { "platform.squint": 30 }],
  [32.1, { "platform.squint": -60 }],
  [19.9, { "errors.modeLeakageDb": -22 }],
  [19.9, { "errors.modeLeakageDb": -22, "errors.modeLeakagePhase": 120 }],
  [24.4, { "errors.modeLeakageDb": -30 }],
  [26.0, { "errors.modeLeakageDb": -40 }],
])("fore − aft cancels %f dB with %o", (levelDb, keys) => {
  const plan = planWith({ ...keys, targets: [] });
  expectWithin(expectedAttenuationDb(plan, "dpca"), levelDb, 0.2);
  expectWithin(measureAttenuationDb(plan).dpca, levelDb, 0.3);
});

test("a leak at phase 0 adds to the fore state's TE11, by the ports' powers", () => {
  const { world } = planWith({ "errors.modeLeakageDb": -20 });
  const [[fore, aft]] = world.channels;
  const [[intended]] = world.sensor.channels;
  // P21/P11 = |c2|²·(2n + 1)·8/35, for n = 4.5.
  const leak = 0.1 * 0.1866 * Math.sqrt((10 * 8) / 35);
  expectWithin(fore.transmit[0].re / intended.transmit[0].re, 1 + leak, 1e-4);
  expectWithin(aft.receive[0].re / intended.transmit[0].re, 1 - leak, 1e-4);
});

test.each([50, -35])("at a squint of %d°, a mover reads its own velocity at any range", (squint) => {
  const azimuthAt = (range) => degrees(Math.asin(Math.sqrt(1 - (3000 / range) ** 2) * Math.sin(radians(squint))));
  const targets = [13800, 16200].map((range) => ({ range, azimuth: azimuthAt(range), radialVelocity: 5, rcsDbsm: 20 }));
  const plan = planWith({ "platform.squint": squint, targets, "radar.cpis": 1 });
  expectWithin(plan.design.separationM, 0.044 * Math.cos(radians(squint)), 1e-7);
  const found = processPulses(plan, {}).processors.dpca.detections.filter(({ target }) => target);
  expect(found).toHaveLength(2);
  for (const { velocityMps } of found) expectWithin(velocityMps, 5, 0.12);
});

test("a squinted array gives azimuth from broadside, and the mover's own velocity", () => {
  const targets = [{ range: 15000, azimuth: onAxis(40) + 0.2, radialVelocity: 2.5, rcsDbsm: 25 }];
  const array = { "antenna.array": { elements: 4 }, "dpca.scheme": "simultaneous", "dpca.lag": 10 };
  const plan = planWith({ ...array, "platform.squint": 40, targets, "radar.cpis": 1 }, ["stap"]);
  const found = processPulses(plan, {}).processors.stap.detections.find((detection) => detection.target);
  expectWithin(found.azimuthDeg, onAxis(40) + 0.2, 0.05);
  expectWithin(found.radialVelocityMps, 2.5, 0.15);
});

test.each(["alternating", "simultaneous"])("calibration mends crab, leakage and mismatch together: %s", (scheme) => {
  const processors = ["dpca", "equalised"];
  const faultless = measureAttenuationDb(planWith({ "dpca.scheme": scheme }, processors));
  const { processors: found, calibration } = run(
    planWith({ "dpca.scheme": scheme, ...FAULTS, ...CALIBRATED }, processors),
  );
  expectWithin(found.dpca.clutterAttenuationDb, faultless.dpca, 0.3);
  expectWithin(found.equalised.clutterAttenuationDb, faultless.equalised, 1);
  expectWithin(calibration.crabDeg, 2, 0.03);
  expectWithin(calibration.imbalance[0].phaseDeg, 5, 0.5);
  // Uncalibrated, it would read 6 m/s less. The platform has flown 5.6 m by the middle of the first CPI.
  const car = found.dpca.detections.find(({ target }) => target === "car");
  expectWithin(car.velocityMps, 5 + (176 * 5.6) / 15500, 0.12);
});

test("calibration holds among a convoy in the notch and buildings, and past the fold of alternating pulses", () => {
  const targets = sequence(10, (i) => ({ range: 14500 + 90 * i, radialVelocity: 3, rcsDbsm: 35 }));
  const scatterers = [-1, 0.8, 1.2].map((azimuth, i) => ({ range: 14200 + 700 * i, azimuth, rcsDbsm: 60 }));
  const keys = { ...FAULTS, ...CALIBRATED, "platform.crab": -7, targets, "clutter.scatterers": scatterers };
  const plan = planWith(keys);
  expectWithin(processPulses(plan, {}).calibration.crabDeg, -7, 0.05);
  expectWithin(measureAttenuationDb(plan).dpca, 26.1, 0.5);
});

test.each([null, { gammaDb: -60 }])("with clutter %o, a convoy is not taken for the ground", (clutter) => {
  const targets = sequence(12, (i) => ({ range: 14000 + 120 * i, radialVelocity: 8, rcsDbsm: 10 + 4 * (i % 8) }));
  const [off, on] = [{}, CALIBRATED].map((keys) => processPulses(planWith({ clutter, targets, ...keys }), {}));
  expect(on.calibration).toMatchObject({ crabDeg: null, imbalance: [] });
  expect(on.processors).toEqual(off.processors);
});

test("a climb is told from a closing speed by the change with depression", () => {
  const drifts = [10, 20, 30, 40, 50].map(radians).map((depression) => ({
    depression,
    rate: 3 * Math.sin(depression) - 4 * Math.cos(depression),
    variance: 1e-4,
  }));
  const { closingMps, climbMps } = fitMotion(drifts, 60);
  expectWithin(closingMps, 4, 1e-6);
  expectWithin(climbMps, 3, 1e-6);
});

test("crab is read rightly from the lopsided spectrum of a wide beam", () => {
  const plan = planScenario(
    resolveScenario({
      frequency: "1.3 GHz",
      antenna: { array: { elements: 3, spacing: "matched", element: "cosine" } },
      radar: { prf: 1800, peakPower: 3000, bandwidth: 3e6, rangeWindow: [10e3, 16e3], pulsesPerCpi: 64, cpis: 3 },
      platform: { speed: 100, altitude: 3000, crab: 5 },
      clutter: { terrain: "farmland" },
      dpca: { scheme: "simultaneous", lag: 1 },
      processing: { processors: ["dpca"], calibrate: true },
    }),
  );
  expectWithin(processPulses(plan, {}).calibration.crabDeg, 5, 0.3);
});

test.each([0, 2])("sidelobe ground in the quietest bins does not bias a channel phase of %d°", (phaseDeg) => {
  const plan = planWith({
    "antenna.array": { elements: 3, panel: { width: 0.4, height: 0.2 } },
    "dpca.scheme": "simultaneous",
    "platform.speed": 200,
    "radar.prf": 1000,
    "errors.channelPhase": phaseDeg,
    targets: [],
    ...SMALL,
    "radar.cpis": 8,
    seed: 2,
    ...CALIBRATED,
  });
  const calibrated = pulses(plan).pipe(compress(plan.settings.waveform), lockToGround(plan.settings));
  const firsts = collect(calibrated).filter(({ index }) => index === 0);
  const errors = firsts.map(({ dwell }) => degrees(phase(dwell.calibration.gains[1])) - phaseDeg);
  for (const error of errors) expectWithin(error, 0, 0.3);
  expectWithin(mean(errors), 0, 0.1);
});

test("a crab beyond the PRF is warned of", () => {
  const { warnings } = processPulses(planWith({ "platform.crab": 13, "radar.cpis": 1, ...CALIBRATED }), {});
  expect(warnings.join()).toMatch(/may read it a fold out/);
});

test("a slow mover under a steep squint meets the ground's sheared range sidelobes, as predicted", () => {
  const keys = {
    "platform.altitude": 6000,
    "platform.depression": 23.58,
    "platform.squint": 60,
    "dpca.scheme": "simultaneous",
    "clutter.gammaDb": -5,
    "radar.cpis": 4,
    targets: [{ range: 15000, azimuth: 52.54, radialVelocity: 0.3, rcsDbsm: 20 }],
  };
  const plan = planWith(keys);
  expectWithin(measureTargetSinrDb(plan)[0][0], predictTargets(plan).dpca[0].sinrDb, 1);
});

test("locking twice is locking once", () => {
  const plan = planWith({ "platform.squint": 20, "radar.cpis": 1, "radar.pulsesPerCpi": 32, ...CALIBRATED });
  const once = collect(pulses(plan).pipe(compress(plan.settings.waveform), lockToGround(plan.settings)));
  expect(once[0].dwell.calibration.hasMotion).toBe(true);
  expect(collect(from(once).pipe(lockToGround(plan.settings))).every((pulse, i) => pulse === once[i])).toBe(true);
});

test("equalised cancels over 40 dB, keeps within 1 dB of adaptive, and adds no blind speed", () => {
  const plan = planWith({}, ["equalised", "adaptive"]);
  const velocities = sequence(10, (i) => i + 1).flatMap((speed) => [speed, -speed]);
  const { equalised, adaptive } = predict(plan, { velocities }).processors;
  expect(equalised.clutterAttenuationDb).toBeGreaterThan(40);
  expectWithin(measureAttenuationDb(plan).equalised, equalised.clutterAttenuationDb, 0.3);
  equalised.sinrLossDb.forEach((lossDb, i) => expectWithin(lossDb, adaptive.sinrLossDb[i], 1));
  expect(equalised.blindSpeedsMps).toEqual([expect.closeTo(60, 0)]);
});

test("equalised has the same weights in any scene, so it is linear, and passes noise at unit gain", () => {
  const keys = { "radar.cpis": 1, "radar.pulsesPerCpi": 64, "dpca.scheme": "simultaneous" };
  const crowd = sequence(20, (i) => ({ range: 13500 + 150 * i, radialVelocity: i - 10, rcsDbsm: 30 }));
  const plans = [
    { targets: [], clutter: null },
    { targets: crowd, seed: 2 },
  ].map((scene) => planWith({ ...keys, ...scene }));
  const [empty, crowded] = plans.map((plan) => collect(pulses(plan).pipe(compress(plan.settings.waveform))));
  const both = empty.map((pulse, i) => ({
    ...pulse,
    channels: pulse.channels.map((samples, c) => samples.map((value, k) => value + crowded[i].channels[c][k])),
  }));
  const mapOf = (stream, { settings }) =>
    collect(from(stream).pipe(filterClutter("equalised", settings)))[0].channels[0];
  const [quiet, busy, summed] = [mapOf(empty, plans[0]), mapOf(crowded, plans[1]), mapOf(both, plans[0])];
  expect(Math.max(...summed.map((value, i) => Math.abs(value - quiet[i] - busy[i])))).toBeLessThan(1e-2);
  expectWithin(2 * mean(quiet.map((value) => value ** 2)), 1, 0.04);
});
