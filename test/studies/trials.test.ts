import { expect, test } from "vitest";
import { loadScenario, openScenario } from "../../src/node/files/load-scenario.js";
import { fromDb } from "../../src/math/scalar.js";
import { detectionProbability } from "../../src/radar/detection/detection-theory.js";
import { sweepGrid } from "../../src/studies/sweep/grid.js";
import { confidenceInterval } from "../../src/studies/sweep/result.js";
import { ROC_PFA } from "../../src/studies/sweep/tally.js";
import { runTrials } from "../../src/studies/sweep/trials.js";
import { expectWithin } from "../helpers/scenarios.js";

const TRIALS = 3000;
const NOISE = {
  antenna: { array: { elements: 1, element: "isotropic" } },
  radar: { peakPower: 1e6, pulseWidth: 1e-7, sampleRate: 1e7, rangeWindow: [15000, 15750], pulsesPerCpi: 16 },
  "platform.speed": 0,
  clutter: null,
  "dpca.scheme": "simultaneous",
  processing: { processors: ["doppler"], window: "rectangular", pfa: 1e-4, cfar: "ca" },
};

test.each([0, 1, 2, 3, 4])("on noise, Swerling %i is detected as theory says, less the CFAR's loss", (swerling) => {
  const targets = [{ range: 15000 + 25 * 14.9896229, rcsDbsm: swerling === 2 || swerling === 4 ? 56 : 43, swerling }];
  const {
    processors: [
      {
        targets: [measured],
      },
    ],
    predictions: [[predicted]],
  } = runTrials({ scenarios: [loadScenario("slow-movers", { ...NOISE, targets })], first: 0, count: TRIALS })[0];
  const [pd, level] = [measured.roc[ROC_PFA.indexOf(1e-4)] / TRIALS, Math.log(1e4)];
  expect(pd > 0.2 && pd < 0.9).toBe(true);
  // Three standard errors. A sum of 16 Swerling 4 pulses is only nearly Gaussian, but well within that.
  ROC_PFA.forEach((_, i) => expectWithin(measured.roc[i] / TRIALS, predicted.roc[i], 0.028));
  if (swerling === 1) expectWithin(pd, (1 + (1e4 ** (1 / 32) - 1) / (1 + fromDb(predicted.sinrDb))) ** -32, 0.028);
  // With 32 cells the loss at this pfa is about 10·log₁₀(32·(e^(T/32) − 1)/T).
  const lossDb = 10 * Math.log10((32 * Math.expm1(level / 32)) / level);
  if (swerling !== 2 && swerling !== 4)
    expectWithin(
      measured.detections / TRIALS,
      detectionProbability(predicted.sinrDb - lossDb, { pfa: 1e-4, swerling }),
      0.035,
    );
});

test("the interval is Wilson's", () => {
  confidenceInterval(81, 263).forEach((edge, i) => expectWithin(edge, [0.2553, 0.3662][i], 1e-4));
  expect(confidenceInterval(0, 20)[0]).toBe(0);
});

test("a grid expands units and ranges, and derived defaults follow what is varied", () => {
  const vary = {
    "radar.bandwidth": ["5 MHz", 2e7],
    "targets.*.radialVelocity": { from: -0.2, to: "0.72 km/h", step: 0.1 },
  };
  const { document, resolve } = openScenario("detection-curves", { "sweep.vary": vary });
  const { axes, points } = sweepGrid(document, resolve);
  expect(axes.map(({ unit, values }) => [unit, values])).toEqual([
    ["Hz", [5e6, 2e7]],
    ["m/s", [-0.2, -0.1, 0, 0.1, 0.2]],
  ]);
  expect([points[0], points[9]].map(({ scenario }) => scenario.radar.sampleRate)).toEqual([1e7, 4e7]);
});

test("the bundled sweep shows DPCA detecting at a speed where Doppler filtering cannot", () => {
  const [{ processors }] = runTrials({ scenarios: [loadScenario("detection-curves")], first: 0, count: 40 });
  expect(processors[0].targets[0].detections).toBeLessThan(4);
  expect(processors[1].targets[0].detections).toBeGreaterThan(30);
});
