import { expect, test } from "vitest";
import { loadScenario } from "../../src/node/files/load-scenario.js";
import { fromDb, toDb } from "../../src/math/scalar.js";
import { processPulses } from "../../src/studies/run/process.js";
import { runTrials } from "../../src/studies/sweep/trials.js";
import { allowedAlarms } from "../helpers/real-ground.js";
import { expectWithin, sceneOf } from "../helpers/scenarios.js";

const TRIALS = 400;

/** The SINR in decibels that a Swerling 1 target needs, less what it has, for Pd = pfa^(1/(1 + SINR)). */
const impliedSinrDb = (pd) => toDb(Math.log(1e-6) / Math.log(pd) - 1);

test.each([
  ["in the clutter", 2.5, { "radar.pulsesPerCpi": 128 }, [23, 8]],
  ["clear of it", 20, { "radar.pulsesPerCpi": 128 }, [-9, -6]],
  ["in a short CPI", 3, { "radar.pulsesPerCpi": 16 }, [29, 16]],
])("a lone target %s costs at most 1 dB against cell averaging", (_, radialVelocity, overrides, sizes) => {
  ["doppler", "dpca"].forEach((processor, i) => {
    const [ground, textbook] = ["ground", "ca"].map((cfar) => {
      const scenario = loadScenario("slow-movers", {
        ...overrides,
        "radar.rangeWindow": [14300, 15700],
        processing: { processors: [processor], cfar },
        targets: [{ range: 15000, radialVelocity, rcsDbsm: sizes[i], swerling: 1 }],
      });
      return (
        runTrials({ scenarios: [scenario], first: 1, count: TRIALS })[0].processors[0].targets[0].detections / TRIALS
      );
    });
    expect(textbook > 0.2 && textbook < 0.8, `${processor} has Pd ${textbook}`).toBe(true);
    // Both see the same draws, so their difference is far steadier than either.
    expect(fromDb(impliedSinrDb(textbook) - impliedSinrDb(ground)), processor).toBeLessThan(fromDb(1));
  });
});

test.each(["spiky", "footprint", "uav-ku"])(
  "%s: on hundreds of alarms, a canceller is within three times pfa, and one channel within ten",
  (scene) => {
    const processors = ["doppler", "mti", "dpca", "adaptive", "stap"];
    const plan = sceneOf(scene, {
      targets: [],
      "radar.cpis": 12,
      "processing.pfa": 1e-4,
      "processing.processors": processors,
    });
    for (const [name, { falseAlarms, cellsTested }] of Object.entries(processPulses(plan, {}).processors))
      expectWithin(
        Math.log(falseAlarms / (1e-4 * cellsTested)),
        0,
        Math.log(["doppler", "mti"].includes(name) ? 10 : 3),
        name,
      );
  },
);

test.each(["spiky", "footprint"])("%s: the rate holds at a pfa of 1e-6 too", (scene) => {
  const plan = sceneOf(scene, { targets: [], "radar.cpis": 100, "processing.processors": ["doppler", "dpca"] });
  const { doppler, dpca } = processPulses(plan, {}).processors;
  expect(dpca.falseAlarms).toBeLessThanOrEqual(allowedAlarms(dpca));
  expect(doppler.falseAlarms / doppler.cellsTested).toBeLessThan(1e-5);
});

test("a target in the null of a canceller's residue is seen as often as cell averaging sees it", () => {
  // So large a mix leaves a bowl along range, 12 dB deep, whose null moves from bin to bin.
  const overrides = {
    "antenna.feed": { model: "waveguide", radius: 0.022 },
    "radar.prf": 3367,
    "platform.speed": 128.6,
    dpca: { lag: 3, mix: 0.7546 },
    targets: [{ range: 15000, radialVelocity: 2.8, rcsDbsm: -4 }],
  };
  const trials = 60;
  const [ground, textbook] = ["ground", "ca"].map((cfar) => {
    const scenario = loadScenario("slow-movers", { ...overrides, processing: { processors: ["dpca"], cfar } });
    const [{ processors }] = runTrials({ scenarios: [scenario], first: 1, count: trials });
    return processors[0].targets[0].detections / trials;
  });
  expect(textbook > 0.5 && textbook < 1, `cell averaging has Pd ${textbook}`).toBe(true);
  expect(ground).toBeGreaterThan(textbook - 0.1);
});
