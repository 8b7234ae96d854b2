import { describe, expect, test } from "vitest";
import { mean, sum } from "../../src/math/scalar.js";
import { predictionVerdict } from "../../src/report/words/prediction.js";
import { scoreTable, verdict } from "../../src/report/words/words.js";
import { predict } from "../../src/studies/predict/predict.js";
import { predictTargets } from "../../src/studies/theory/targets.js";
import { processPulses } from "../../src/studies/run/process.js";
import { run } from "../../src/studies/run/run.js";
import { scenarioWarnings } from "../../src/studies/warnings/warnings.js";
import { expectWithin, sceneOf } from "../helpers/scenarios.js";
import { mostByChance } from "../helpers/verdicts.js";

const TWELVE = { "radar.cpis": 12 };
const scored = (plan) => processPulses(plan, {}).processors;
const counts = ({ targets }) => targets.map(({ cpisDetected }) => cpisDetected);
const chances = (targets) => targets.map(({ detectionProbability }) => detectionProbability);
const warningsOf = (name, overrides) => scenarioWarnings(sceneOf(name, overrides)).join("\n");

/** The few alarms of a short run scatter too much to compare with three times their mean, so chance is allowed for. */
function expectSetRate({ falseAlarms, cellsTested }, name) {
  const expected = 1e-6 * cellsTested;
  expect(falseAlarms, name).toBeLessThanOrEqual(Math.max(3 * expected, mostByChance(expected)));
}

test.each(["convoy-3", "convoy-10", "strong-weak", "stap-same-range"])(
  "%s: every processor finds every vehicle in every CPI, as predicted, and reports no sidelobe",
  (scene) => {
    const plan = sceneOf(scene);
    const predicted = predictTargets(plan);
    for (const [name, processor] of Object.entries(scored(plan))) {
      expect(counts(processor), name).toEqual(plan.scenario.targets.map(() => 4));
      expect(Math.min(...chances(predicted[name])), name).toBeGreaterThan(0.95);
      expect(processor.detections.filter(({ target }) => target !== null)).toHaveLength(sum(counts(processor)));
      expectSetRate(processor, name);
    }
  },
);

describe("cell averaging", () => {
  const TEXTBOOK = { "processing.cfar": "ca", "processing.processors": ["dpca"] };

  test("loses the bike, and both run and predict name the train", () => {
    const plan = sceneOf("strong-weak", TEXTBOOK);
    const { processors, warnings } = predict(plan, { velocities: [] });
    const masked = { reason: "masked", maskedBy: "train" };
    expect(run(plan).processors.dpca.targets[1]).toMatchObject({ cpisDetected: 0, miss: masked });
    expect(processors.dpca.targets[1].miss).toEqual(masked);
    expect(processors.dpca.targets[1].detectionProbability).toBeLessThan(0.01);
    expect(warnings.join()).toMatch(/bike by train.*processing\.cfar: ground/);
  });

  test("loses a convoy, as predicted", () => {
    const plan = sceneOf("convoy-10", TEXTBOOK);
    expect(sum(counts(scored(plan).dpca))).toBe(0);
    expect(Math.max(...chances(predictTargets(plan).dpca))).toBeLessThan(0.05);
  });
});

test.each([
  ["spiky", ["doppler", "dpca"]],
  ["footprint", ["doppler", "mti", "dpca"]],
])("%s: false alarms are within three times the set rate, or ten with one channel", (scene, processors) => {
  for (const [name, processor] of Object.entries(
    scored(sceneOf(scene, { ...TWELVE, "processing.processors": processors })),
  )) {
    const rate = name === "dpca" ? 3e-6 : 1e-5;
    expect(processor.falseAlarms, name).toBeLessThanOrEqual(Math.ceil(rate * processor.cellsTested));
  }
  expect(warningsOf(scene)).toBe("");
  expect(warningsOf(scene, { "processing.cfar": "ca" })).toMatch(/processing\.cfar: ground/);
});

test("one-building: the car reads +4 m/s with its predicted SINR, and the building is no mover", () => {
  const plan = sceneOf("one-building");
  const predicted = predictTargets(plan);
  for (const [name, { detections, targets }] of Object.entries(run(plan).processors)) {
    const car = detections.filter(({ target }) => target === "car");
    expect(car, name).toHaveLength(4);
    // The platform's motion adds up to 0.34 m/s as the car falls behind.
    for (const { velocityMps } of car) expectWithin(velocityMps, 4.17, 0.3, name);
    expect(detections.filter(({ rangeM }) => Math.abs(rangeM - 15200) < 30)).toEqual([]);
    expectWithin(targets[0].sinrDb, predicted[name][0].sinrDb, 1.5, name);
  }
});

test("buildings: DPCA finds the car and not the buildings, and one channel is said to be fooled", () => {
  const { dpca } = scored(sceneOf("buildings", { ...TWELVE, "processing.processors": ["dpca"] }));
  expect(counts(dpca)[0]).toBeGreaterThanOrEqual(11);
  expect(dpca.falseAlarms).toBeLessThanOrEqual(6);
  expect(warningsOf("buildings")).toMatch(/^Buildings are reported as movers by doppler, mti, .*One channel/);
});

test.each([
  { "platform.crab": 1 },
  { "errors.channelPhase": 8, "errors.modeAmplitudeDb": 1 },
  { "dpca.scheme": "simultaneous" },
])("a building in the beam is known for one with %j", (overrides) => {
  const plan = sceneOf("one-building", { ...overrides, "processing.processors": ["dpca", "adaptive"] });
  const { dpca, adaptive } = scored(plan);
  expect([...dpca.detections, ...adaptive.detections].filter(({ rangeM }) => Math.abs(rangeM - 15200) < 30)).toEqual(
    [],
  );
  expect(counts(adaptive)).toEqual([4]);
});

test("long-run: targets are scored while the beam is on them", () => {
  const result = run(sceneOf("long-run"));
  const [car, ahead] = result.processors.dpca.targets;
  // A beam 3.5° wide is 185 m across at 3 km, and the platform flies 9.6 m in a CPI. The car starts at its centre.
  expectWithin(car.cpisInBeam, 185 / 2 / 9.6, 1);
  expectWithin(ahead.cpisInBeam, 185 / 9.6, 1);
  expect([car.cpisDetected, ahead.cpisDetected]).toEqual([car.cpisInBeam, ahead.cpisInBeam]);
  expect(verdict(result)).toMatch(/DPCA finds? 2 of 2/);
  expect(Math.min(...chances(predictTargets(sceneOf("long-run")).dpca))).toBeGreaterThan(0.95);
});

test("weak-radar: it sees nothing, and power is the limit", () => {
  const prediction = predict(sceneOf("weak-radar"), { velocities: [] });
  for (const processor of Object.values(prediction.processors))
    expect(processor).toMatchObject({ slowestDetectedMps: null, seesNothingFor: "power" });
  expect(predictionVerdict(prediction)).toMatch(/sees nothing.*Power is the limit/);
  expect(run(sceneOf("weak-radar")).processors.dpca.targets[0].miss.reason).toBe("too weak");
});

test("uav-ku: the ranking follows detection", () => {
  const prediction = predict(sceneOf("uav-ku", { "processing.processors": ["doppler", "dpca"] }), { velocities: [] });
  const { doppler, dpca } = prediction.processors;
  expect(dpca.targets[0].detectionProbability).toBeGreaterThan(doppler.targets[0].detectionProbability + 0.5);
  expect(dpca.slowestDetectedMps).toBeLessThan(doppler.slowestDetectedMps);
  expect(predictionVerdict(prediction)).toMatch(/^DPCA detects/);
});

test.each([
  ["altitude-return", {}, /altitude return.* 14991\.7 m/],
  ["leo-x", { "radar.prf": 7729 }, /altitude return/],
  ["near-field", {}, /near field reaches 233 m.*car/],
  ["convoy-3", { "radar.pulseWidth": "65 us" }, /duty cycle is 26%/],
  ["convoy-3", { "targets.b.range": 14910 }, /told apart: a with b/],
])("%s with %j is warned of", (scene, overrides, message) => expect(warningsOf(scene, overrides)).toMatch(message));

test("beyond-horizon is refused", () => expect(() => sceneOf("beyond-horizon")).toThrow(/horizon at 71400 m/));

test("short-cpi: run and predict both reach the cap, which is shown as one", () => {
  const result = run(sceneOf("short-cpi"));
  expectWithin(result.processors.dpca.clutterAttenuationDb, 120, 0.01);
  expectWithin(predict(sceneOf("short-cpi")).processors.dpca.clutterAttenuationDb, 120, 0.01);
  expect(scoreTable(result)[1][1]).toBe("over 120 dB");
});

test("off-broadside: processors with nothing to train on are left out, with the reason", () => {
  const plan = sceneOf("off-broadside");
  for (const { processors, leftOut, warnings } of [run(plan), predict(plan)]) {
    expect(Object.keys(processors).filter((name) => name !== "optimum")).toEqual(["doppler", "dpca"]);
    expect(leftOut.map(({ processor }) => processor)).toEqual(["adaptive", "stap"]);
    expect(warnings.join()).toMatch(/stap is left out: .*cells to train on.*Widen/);
    expect(processors.dpca.targets[0].miss.reason).toBe("outside the beam");
  }
  expect(() => sceneOf("off-broadside", { "processing.processors": ["stap"] })).toThrow(/no processor can run/);
});

test("off-broadside: with a wide window and a beam on it, the target is found where it is", () => {
  const plan = sceneOf("off-broadside", { ...TWELVE, "radar.rangeWindow": [1050, 20000], "processing.beams": [35] });
  const { processors } = run(plan);
  const [predicted] = predictTargets(plan).dpca;
  const [target] = processors.dpca.targets;
  expect(target.cpisInBeam).toBe(12);
  expect(target.cpisDetected).toBeGreaterThanOrEqual(10);
  expectWithin(target.sinrDb, predicted.sinrDb, 1);
  expectWithin(mean(processors.dpca.detections.map(({ azimuthDeg }) => azimuthDeg)), 35.26, 1.5);
  expect(processors.dpca.falseAlarms).toBe(0);
});

test("thirty vehicles 40 m apart, at 18 dB, are found", () => {
  const targets = Array.from({ length: 30 }, (_, i) => ({ range: 14400 + 40 * i, radialVelocity: 8, rcsDbsm: 2 }));
  const plan = sceneOf("convoy-10", {
    targets,
    "radar.pulsesPerCpi": 128,
    "radar.cpis": 2,
    "processing.processors": ["dpca", "stap"],
  });
  for (const processor of Object.values(scored(plan))) expect(mean(counts(processor))).toBeGreaterThan(1.9);
});

const ALL = ["doppler", "dpca", "adaptive", "stap"];

test("a jam of strong, unequal vehicles is not taken for ground with buildings on it", () => {
  const targets = Array.from({ length: 20 }, (_, i) => ({
    range: 14600 + 40 * i,
    radialVelocity: 10,
    rcsDbsm: 15 + ((7 * i) % 16),
  }));
  const radar = { peakPower: 1000, pulseWidth: 5e-6, rangeWindow: [14000, 16000], pulsesPerCpi: 128, cpis: 3 };
  const plan = sceneOf("convoy-10", { targets, radar, "processing.processors": ALL });
  for (const [name, processor] of Object.entries(scored(plan)))
    expect(counts(processor), name).toEqual(targets.map(() => 3));
});

test.each([12900, 17008, 17100, 17600])("a lorry at %i m, outside the window, leaves no ghosts in it", (range) => {
  const targets = [{ range, radialVelocity: -20, rcsDbsm: 35 }];
  const plan = sceneOf("convoy-3", { targets, "radar.pulsesPerCpi": 64, "processing.processors": ALL });
  for (const [name, { detections }] of Object.entries(scored(plan))) {
    const ghosts = detections.filter(({ target, sinrDb }) => target === null && sinrDb > 14);
    expect(ghosts, name).toEqual([]);
  }
});

test("a building's echo is no hit on the vehicle that it hides from one channel", () => {
  const targets = [{ id: "hidden", range: 15200, radialVelocity: 3.9, rcsDbsm: -10 }];
  const plan = sceneOf("one-building", { targets, "processing.processors": ["doppler"] });
  const { doppler } = scored(plan);
  expect([counts(doppler), doppler.falseAlarms >= 4]).toEqual([[0], true]);
  expect(scenarioWarnings(plan).join()).toMatch(/hidden with clutter\.scatterers\[0\]/);
});
