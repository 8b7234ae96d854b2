// Each test fails if its stage of the ground detector is taken out.
import { from, map } from "rxjs";
import { describe, expect, test } from "vitest";
import { cfar, dopplerFilter, pulses } from "../../src/index.js";
import { RandomStream } from "../../src/math/random.js";
import { sequence } from "../../src/math/scalar.js";
import { processPulses } from "../../src/studies/run/process.js";
import { collect } from "../../src/support/drain.js";
import { allowedAlarms } from "../helpers/real-ground.js";
import { planOf, sceneOf } from "../helpers/scenarios.js";

const scored = (plan) => Object.values(processPulses(plan, {}).processors)[0];

test("the clipped mean: echoes that CLEAN cannot fit do not hide a weak one among them", () => {
  const random = new RandomStream("clipping");
  const [count, gates, weak] = [32, 200, 100];
  const amplitudes = new Map([[weak, 3], ...[72, 76, 124, 128].map((gate) => [gate, 100])]);
  const axes = { wavelength: 0.03, interval: 1e-3, count, nearRange: 1000, gateSpacing: 15 };
  const pulses = sequence(count, (index) => {
    const samples = Float32Array.from({ length: 2 * gates }, () => random.normal());
    for (const [gate, amplitude] of amplitudes) {
      samples[2 * gate] += amplitude * Math.cos((Math.PI * index) / 2);
      samples[2 * gate + 1] += amplitude * Math.sin((Math.PI * index) / 2);
    }
    return { cpi: 0, index, axes, channels: [samples] };
  });
  const isFoundBy = (options) =>
    collect(from(pulses).pipe(dopplerFilter(), cfar({ pfa: 1e-6, ...options })))[0].hits.some(
      (cell) => cell % gates === weak,
    );
  expect([{}, { kind: "ca", trainingCells: 64 }].map(isFoundBy)).toEqual([true, false]);
});

test("sidelobe blanking: a strong lorry under a Hamming window is one detection", () => {
  const targets = [{ range: 15000, radialVelocity: 12.1, rcsDbsm: 45 }];
  const keys = { clutter: null, targets, "radar.cpis": 1, processing: { processors: ["doppler"], window: "hamming" } };
  expect(scored(planOf(keys)).detections).toHaveLength(1);
});

test("blanking by the input: adaptive weights null a building, and its Doppler sidelobes are no movers", () => {
  const keys = {
    "radar.cpis": 3,
    "radar.peakPower": 5000,
    processing: { processors: ["adaptive"], window: "hamming" },
  };
  expect(scored(planOf(keys, "countryside")).falseAlarms).toBeLessThanOrEqual(1);
});

test("the coherence estimator: STAP keeps a faint vehicle that one bin of windy ground would hide", () => {
  const keys = {
    "clutter.wind": 10,
    "radar.rangeWindow": [14300, 15700],
    "radar.cpis": 30,
    "radar.pulsesPerCpi": 32,
    "radar.peakPower": 2e4,
    "processing.processors": ["stap"],
    targets: [{ range: 15000, radialVelocity: 8, rcsDbsm: -7 }],
  };
  const [ground, textbook] = ["ground", "ca"].map((kind) => scored(planOf({ ...keys, "processing.cfar": kind })));
  expect(textbook.targets[0].cpisDetected).toBeGreaterThan(5);
  expect(ground.targets[0].cpisDetected).toBeGreaterThanOrEqual(textbook.targets[0].cpisDetected - 1);
});

test("the bound on buildings: those whose Doppler is aliased from the sidelobes are no movers", () => {
  const keys = {
    clutter: { gammaDb: -15, buildings: { perKm2: 5, rcsDbsm: [35, 50] } },
    "radar.peakPower": 2000,
    "radar.prf": 2500,
    "radar.pulsesPerCpi": 128,
    "radar.cpis": 2,
    "processing.processors": ["dpca"],
    targets: [],
  };
  expect(scored(planOf(keys)).falseAlarms).toBeLessThanOrEqual(4);
});

test("the coherence estimator's threshold: a bright field's speckle, which CLEAN takes for points, is no mover", () => {
  const stap = scored(sceneOf("bright-fields", { "radar.cpis": 3, "processing.processors": ["stap"] }));
  expect(stap.falseAlarms).toBeLessThanOrEqual(allowedAlarms(stap, 1e-5));
});

test("the nominal clutter: faint ground in a null, whose signature training never saw, is no mover", () => {
  const dpca = scored(sceneOf("elevation-null", { "radar.cpis": 10, "processing.processors": ["dpca"] }));
  expect(dpca.falseAlarms).toBeLessThanOrEqual(allowedAlarms(dpca, 1e-5));
});

describe("CLEAN in a bin that is filled along range", () => {
  const keys = { "radar.rangeWindow": [14400, 15600], "radar.pulsesPerCpi": 64, "radar.cpis": 2 };

  test.each(["doppler", "dpca", "adaptive"])("%s finds every vehicle of a convoy as long as the window", (name) => {
    const targets = sequence(23, (i) => ({ range: 14440 + 50 * i, radialVelocity: 13, rcsDbsm: 25 }));
    const found = scored(planOf({ ...keys, targets, "processing.processors": [name] }));
    expect(found.targets.map(({ cpisDetected }) => cpisDetected)).toEqual(targets.map(() => 2));
    expect(found.falseAlarms).toBe(0);
  });

  test("speckle of one Doppler is no convoy", () => {
    const plan = planOf({
      ...keys,
      "radar.cpis": 20,
      clutter: null,
      targets: [],
      "processing.processors": ["doppler"],
    });
    const withLine = map((pulse) => {
      const random = new RandomStream("line", pulse.cpi);
      const samples = pulse.channels[0].map(() => 30 * random.normal() * (pulse.index % 2 ? -1 : 1));
      return { ...pulse, channels: pulse.channels.map((row) => row.map((value, i) => value + samples[i])) };
    });
    const { doppler } = processPulses(plan, { source: pulses(plan).pipe(withLine) }).processors;
    expect(doppler.falseAlarms).toBeLessThanOrEqual(1);
  });
});

test("the pulses' scale changes no detection, even of a point at the window's end", () => {
  const plan = planOf({
    clutter: null,
    radar: { prf: 4000, peakPower: 500, pulseWidth: 5e-6, bandwidth: 5e6, rangeWindow: [14650, 15350], cpis: 4 },
    processing: { processors: ["doppler"], calibrate: false },
    targets: [14655, 14660, 15340, 15345].map((range, i) => ({ range, radialVelocity: 6 * i - 7, rcsDbsm: 25 })),
  });
  const [small, large] = [2 ** -20, 2 ** 20].map((gain) => {
    const scaled = map((pulse) => ({ ...pulse, channels: pulse.channels.map((row) => row.map((x) => gain * x)) }));
    return processPulses(plan, { source: pulses(plan).pipe(scaled) }).processors.doppler.detections;
  });
  expect(small.length).toBeGreaterThan(8);
  expect(large.map(({ sinrDb }) => sinrDb)).toEqual(small.map(({ sinrDb }) => expect.closeTo(sinrDb, 3)));
});
