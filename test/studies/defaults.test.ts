import { from, map } from "rxjs";
import { expect, test } from "vitest";
import { cancelDpca, compress, detect, predict, pulses, run, track } from "../../src/index.js";
import { indexOfMax, mean } from "../../src/math/scalar.js";
import { loadScenario } from "../../src/node/files/load-scenario.js";
import { cpiView } from "../../src/report/views/maps.js";
import { trackVerdict } from "../../src/report/words/tracks.js";
import { dwellOf } from "../../src/sim/plan/plan.js";
import { truthAt } from "../../src/sim/scoring/score.js";
import { latenesses } from "../../src/sim/world/clutter/rings.js";
import { linkBudget } from "../../src/sim/plan/link-budget.js";
import { expectedAttenuationDb } from "../../src/studies/theory/attenuation.js";
import { errorBudget } from "../../src/studies/theory/error-budget.js";
import { predictTargets } from "../../src/studies/theory/targets.js";
import { processPulses } from "../../src/studies/run/process.js";
import { runTrials } from "../../src/studies/sweep/trials.js";
import { collect } from "../../src/support/drain.js";
import { expectWithin, planOf, sceneOf, SMALL } from "../helpers/scenarios.js";

const DPCA = { "processing.processors": ["dpca"] };

test("ground that folds into the window is heard, and named as the cause of a miss", () => {
  const plan = sceneOf("ambiguous", DPCA);
  const flat = sceneOf("ambiguous", { ...DPCA, "platform.earth": "flat" });
  expectWithin(expectedAttenuationDb(flat, "dpca"), 20.4, 0.05);
  const [van] = predictTargets(plan).dpca;
  expect(van.detectionProbability).toBeLessThan(0.005);
  expect(van.miss.reason).toBe("clutter left by range ambiguity");
});

test("ground that is too faint to matter is left out", () => expect(latenesses(planOf().world)).toEqual([0]));

test("the earth is curved", () => {
  expectWithin(linkBudget(sceneOf("flat-earth").world).grazingDeg, 0.71, 0.01);
  const { detections } = processPulses(sceneOf("leo-flat", { ...DPCA, "radar.cpis": 1 }), {}).processors.dpca;
  expectWithin(detections.find(({ target }) => target).yM, 834_427, 10);
});

test.each([true, false])("a sweep cycles through a stagger, with shared work %s", (isShared) => {
  const scenario = loadScenario("test/fixtures/scenes/stagger-sweep.yaml");
  const [{ processors, predictions }] = runTrials({ scenarios: [scenario], first: 0, count: 6, isShared });
  expect(processors[0].targets[0].detections).toBe(3);
  expectWithin(predictions[0][0].pd, 0.5, 0.02);
});

test("a miss names the crab, and that calibration is off", () => {
  const plan = planOf({ "platform.crab": 2, processing: { processors: ["dpca"], calibrate: false } });
  expect(predictTargets(plan).dpca[1].miss.reason).toBe("clutter left by crab, with calibration off");
});

test("a separation that no mix can reach is not taken for pattern mismatch", () => {
  const [chief, ...others] = errorBudget(planOf({ "dpca.lag": 7, "dpca.mix": 0.187 }));
  expect(chief.cause).toBe("separation");
  expectWithin(others.find(({ cause }) => cause === "pattern mismatch").limitDb, 26.3, 0.2);
});

test("a tolerance stops where calibration folds, and a vehicle that is so misplaced is not tracked", () => {
  const plan = sceneOf("crab-fold", { "radar.cpis": 6 });
  const crab = predict(plan, { velocities: [] }).processors.adaptive.tolerances[0];
  // sin(crab) = λ·PRF/(4·v·cos(depression))
  expectWithin(crab.calibrated.value, (Math.asin((0.01817 * 2000) / (4 * 80 * 0.9704)) * 180) / Math.PI, 0.02);
  const result = processPulses(plan, {});
  expect(result.processors.adaptive.tracking).toMatchObject({ vehiclesTracked: 0, heldShare: 0, falseTracks: 1 });
  expect(trackVerdict(result)).toMatch(/tracks 0 of 1 vehicle\.$/);
});

test("a track that ends halfway holds its vehicle for about half of its time", () => {
  const targets = [{ range: 15000, azimuth: 0.5, radialVelocity: 8, rcsDbsm: 25 }];
  const plan = planOf({ ...SMALL, ...DPCA, "radar.cpis": 20, targets, tracking: { confirmHits: 2 } });
  const silenced = (pulse) =>
    pulse.cpi < 11 ? pulse : { ...pulse, channels: pulse.channels.map((row) => row.map(() => 0)) };
  const result = processPulses(plan, { source: pulses(plan).pipe(map(silenced)) });
  // It is held from its confirmation until its last detection, in the eleventh CPI.
  const { tracks, tracking } = result.processors.dpca;
  const confirmedIn = Math.floor(tracks[0].points[0].timeS / (64 / 4000));
  expect(tracking.heldShare).toBe((11 - confirmedIn) / 20);
  expect(trackVerdict(result)).toMatch(/tracks 1 of 1 vehicle.*[45]\d% of their time/);
});

test("an echo through a sidelobe is placed to within three of its sigmas", () => {
  const plan = sceneOf("sector-sidelobe", {
    "radar.cpis": 8,
    "platform.sector": [3, 6],
    "platform.sectorStep": 1,
    "targets.0.rcsDbsm": 45,
  });
  const { detections } = processPulses(plan, {}).processors.dpca;
  expect(detections.length).toBeGreaterThan(2);
  for (const { cpi, azimuthDeg, azimuthSigmaDeg } of detections)
    expectWithin(azimuthDeg, truthAt(plan.planAt(cpi).world, dwellOf(plan, cpi))[0].azimuthDeg, 3 * azimuthSigmaDeg);
});

test("the clutter before cancelling is drawn on the residue's velocity axis", () => {
  const plan = sceneOf("squint-plot");
  const raw = collect(pulses(plan));
  const [processed] = collect(from(raw).pipe(detect(plan.settings)));
  const [{ x, y }] = cpiView(plan, { pulses: raw, processed, isCalibrated: true }).spectra;
  expectWithin(mean(x.filter((_, i) => y[i] > y[indexOfMax(y)] - 6)), 0, 0.2);
});

test("a run of your own source does not give the simulator's figures as its own", () => {
  const plan = planOf({ ...SMALL, ...DPCA });
  const { clutterAttenuationDb, targets } = run(plan, { source: pulses(plan) }).processors.dpca;
  expect([clutterAttenuationDb, targets[1].sinrDb]).toEqual([null, null]);
});

test("an emitted pulse owns its memory", () => {
  const plan = planOf({ ...SMALL, "dpca.scheme": "simultaneous", "radar.cpis": 1 });
  const compressed = pulses(plan).pipe(compress(plan.settings.waveform));
  for (const stream of [pulses(plan), compressed, compressed.pipe(cancelDpca(plan.settings))]) {
    const channels = collect(stream).flatMap((pulse) => pulse.channels);
    expect(channels.filter((samples) => samples.buffer.byteLength !== samples.byteLength)).toEqual([]);
  }
});

test("pulses without a dwell give the tracks that they would with one", () => {
  const plan = planOf({ ...DPCA, "radar.rangeWindow": [14500, 15600], "radar.cpis": 4 });
  const tracksOf = (source) =>
    collect(
      source.pipe(
        detect(plan.settings),
        map(({ maps }) => maps[0]),
        track(),
      ),
    ).at(-1).tracks;
  const [whole, bare] = [pulses(plan), pulses(plan).pipe(map((pulse) => ({ ...pulse, dwell: undefined })))].map(
    tracksOf,
  );
  expect(bare).toHaveLength(3);
  bare.forEach(({ point }, i) => expectWithin(point.xM, whole[i].point.xM, 0.01));
});
