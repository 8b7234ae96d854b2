import { describe, expect, test } from "vitest";
import { mean, sum } from "../../src/math/scalar.js";
import { processPulses } from "../../src/studies/run/process.js";
import { allowedAlarms, CANCELLERS, scoredRecording } from "../helpers/real-ground.js";
import { expectWithin, planOf, sceneOf } from "../helpers/scenarios.js";

const scored = (plan) => processPulses(plan, {}).processors;

test.each([
  ["countryside", 0],
  ["unbalanced", 5],
])("an independent simulator's %s: each canceller finds 95% of the vehicles, once each", (name, imbalanceDeg) => {
  const { scores, calibration } = scoredRecording(name);
  expect(scores.map(({ processor }) => processor)).toEqual(CANCELLERS);
  for (const score of scores) {
    expect(score.foundShare, score.processor).toBeGreaterThanOrEqual(0.95);
    expect(score.mostPlots, score.processor).toBe(1);
    expect(score.falseAlarms, score.processor).toBeLessThanOrEqual(allowedAlarms(score));
  }
  expectWithin(Math.abs(calibration.imbalance[0].phaseDeg), imbalanceDeg, 0.3);
  expectWithin(calibration.crabDeg, 0, 0.05);
});

test("a lorry of four strong parts is one detection, in every CPI", () => {
  const { detections } = scored(sceneOf("long-vehicles", { "radar.cpis": 5 })).dpca;
  for (const rangeM of [14707, 15007, 15307]) {
    const own = detections.filter((detection) => Math.abs(detection.rangeM - rangeM) < 30);
    expect(own.map(({ cpi }) => cpi)).toEqual([0, 1, 2, 3, 4]);
  }
});

test("a strong car is found where the ground has a mover's signature", () => {
  const { targets } = scored(sceneOf("strong-mover", { "processing.processors": ["adaptive"] })).adaptive;
  expect(targets[0].cpisDetected).toBe(5);
});

describe("over patchy ground", () => {
  const PATCHY = { "radar.rangeWindow": [14000, 16000], "radar.pulsesPerCpi": 128, "radar.cpis": 3, targets: [] };
  const calibrationOf = (keys) =>
    processPulses(planOf({ ...PATCHY, "processing.processors": ["dpca"], ...keys }, "countryside"), {}).calibration;

  test.each([1, 2, 3])("calibration invents no fault, with seed %i", (seed) => {
    const { crabDeg, imbalance } = calibrationOf({ seed });
    expectWithin(imbalance[0].phaseDeg, 0, 0.3);
    expectWithin(crabDeg, 0, 0.05);
  });

  test("calibration finds a real one", () => {
    const { crabDeg, imbalance } = calibrationOf({ "platform.crab": 1, "errors.channelPhase": 4 });
    expectWithin(crabDeg, 1, 0.1);
    expectWithin(imbalance[0].phaseDeg, 4, 1.5);
  });

  test("one channel holds its false alarms to a tenth of cell averaging's", () => {
    const alarmsOf = (cfar) => {
      const keys = { ...PATCHY, "clutter.buildings": null, processing: { processors: ["doppler", "mti"], cfar } };
      return sum(Object.values(scored(planOf(keys, "countryside"))).map(({ falseAlarms }) => falseAlarms));
    };
    expect(alarmsOf("ground")).toBeLessThan(alarmsOf("ca") / 10);
  });
});

test("buildings in an array's sidelobes are no movers, and do not draw a target's azimuth", () => {
  const scatterers = [-40, -22, 18, 31].map((azimuth, i) => ({ range: 4200 + 150 * i, azimuth, rcsDbsm: 45 }));
  const keys = {
    "radar.cpis": 3,
    "clutter.fields": {},
    "clutter.scatterers": scatterers,
    "processing.processors": ["dpca", "stap"],
    targets: [{ id: "car", range: 4500, azimuth: 3, radialVelocity: 14, rcsDbsm: 15 }],
  };
  for (const [name, processor] of Object.entries(scored(planOf(keys, "array-stap")))) {
    const car = processor.detections.filter(({ target }) => target);
    expect(car, name).toHaveLength(3);
    expectWithin(mean(car.map(({ azimuthDeg }) => azimuthDeg)), 3, 1, name);
    expect(processor.falseAlarms, name).toBeLessThanOrEqual(allowedAlarms(processor));
  }
});
