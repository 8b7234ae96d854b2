import { expect, test } from "vitest";
import { toDb } from "../../src/math/scalar.js";
import { measureTargetSinrDb } from "../../src/studies/run/measure-sinr.js";
import { ROC_PFA } from "../../src/studies/sweep/tally.js";
import { runTrials } from "../../src/studies/sweep/trials.js";
import { predictTargets } from "../../src/studies/theory/targets.js";
import { expectWithin, planOf, SMALL } from "../helpers/scenarios.js";

test.each([1, 2, 3])("a pulse of %i samples is read in the gate that holds all of it", (samples) => {
  const keys = {
    ...SMALL,
    "radar.rangeWindow": [14000, 16000],
    "radar.pulseWidth": 2e-7,
    "radar.bandwidth": 5e6,
    "radar.sampleRate": samples * 5e6,
    "processing.processors": ["doppler"],
    clutter: null,
  };
  const { gateSpacing } = planOf(keys).world;
  const sinrsDb = [0.1, 0.45, 0.7, 0.95].map((share) => {
    const range = 14000 + (33 * samples + share) * gateSpacing;
    const plan = planOf({ ...keys, targets: [{ range, radialVelocity: 7, rcsDbsm: 40 }] });
    const [{ sinrDb, miss }] = predictTargets(plan).doppler;
    expect(miss).toBeNull();
    expectWithin(measureTargetSinrDb(plan)[0][0], sinrDb, 1.5);
    // Sampled late, the chirp differs from its replica by a tone of so many radians a sample.
    const turn = (2 * Math.PI * (1 - share)) / samples ** 2;
    return sinrDb - toDb((Math.sin((samples * turn) / 2) / (samples * Math.sin(turn / 2))) ** 2);
  });
  for (const sinrDb of sinrsDb) expectWithin(sinrDb, sinrsDb[0], 0.1);
});

test("a sweep reads the ROC of a one-sample pulse in the gate that holds it", () => {
  const radar = { prf: 4000, peakPower: 200, pulseWidth: 2e-7, bandwidth: 5e6, sampleRate: 5e6 };
  const { scenario } = planOf({
    radar: { ...radar, rangeWindow: [14000, 16000], pulsesPerCpi: 32 },
    "processing.processors": ["doppler"],
    clutter: null,
    targets: [{ range: 14995, radialVelocity: 7, rcsDbsm: 45 }],
  });
  const [{ processors }] = runTrials({ scenarios: [scenario], first: 0, count: 4, isShared: false });
  expect(processors[0].targets[0]).toEqual({ detections: 4, roc: ROC_PFA.map(() => 4) });
});
