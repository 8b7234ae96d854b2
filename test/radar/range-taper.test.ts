import { expect, test } from "vitest";
import { toDb } from "../../src/math/scalar.js";
import { gateGain } from "../../src/radar/compression/waveform.js";
import { measureTargetSinrDb } from "../../src/studies/run/measure-sinr.js";
import { predict } from "../../src/studies/predict/predict.js";
import { predictTargets } from "../../src/studies/theory/targets.js";
import { expectWithin, planOf, SMALL } from "../helpers/scenarios.js";

// Equivalent noise bandwidths, from F. J. Harris, Proc. IEEE 66(1), 1978.
test.each([
  ["hann", 1.5],
  ["hamming", 1.36],
  ["blackman", 1.73],
])("in noise, a %s range taper costs its noise bandwidth of %f", (rangeTaper, bandwidth) => {
  const loss = (overrides) =>
    predict(planOf({ ...SMALL, clutter: null, ...overrides }), { velocities: [9] }).processors.doppler.sinrLossDb[0];
  expectWithin(loss({}) - loss({ "processing.rangeTaper": rangeTaper }), toDb(bandwidth), 0.05);
});

test("a Hamming taper holds a long chirp's sidelobes 40 dB down, where they were 13 dB", () => {
  const waveform = { pulseWidth: 1e-4, bandwidth: 1e7, sampleRate: 2e7 };
  const highest = (taper, from) =>
    toDb(Math.max(...Array.from({ length: 160 }, (_, i) => gateGain(waveform, from + i / 8, taper))));
  expectWithin(highest(undefined, 2), -13.26, 0.1);
  expect(highest({ window: "hamming" }, 4)).toBeLessThan(-40);
});

test("a tapered run measures the predicted SINR within 1 dB, in clutter and in noise", () => {
  const plan = planOf({
    "processing.rangeTaper": "blackman",
    "radar.pulsesPerCpi": 64,
    "targets.car.radialVelocity": 20,
  });
  const measured = measureTargetSinrDb(plan, 16);
  const predicted = predictTargets(plan, 16);
  plan.settings.processors.forEach((name, i) =>
    predicted[name].forEach(({ sinrDb }, j) => expectWithin(measured[i][j], sinrDb, 1, name)),
  );
});
