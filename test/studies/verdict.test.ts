import { expect, test } from "vitest";
import { predictionTable, predictionVerdict } from "../../src/report/words/prediction.js";
import { mtiSentence } from "../../src/report/words/words.js";
import { predict } from "../../src/studies/predict/predict.js";
import { run } from "../../src/studies/run/run.js";
import { isMatch } from "../../src/sim/scoring/score.js";
import { expectWithin, planOf, SMALL } from "../helpers/scenarios.js";

test("the reference target is seen at about 2 m/s with DPCA and 8 m/s without, as in the numpy model", () => {
  const prediction = predict(planOf(), { velocities: [] });
  const { doppler, dpca } = prediction.processors;
  expectWithin(dpca.slowestDetectedMps, 2, 0.5);
  expectWithin(doppler.slowestDetectedMps, 8, 0.5);
  expectWithin(dpca.mdvMps, 9.8, 0.05);
  expect(predictionVerdict(prediction)).toMatch(
    /^DPCA detects a target of 5 dBsm down to 1\.\d m\/s, against 8\.\d m\/s/,
  );
});

test("the slowest detected speed is where the worse side's Pd reaches prediction.pd", () => {
  const plan = planOf({
    ...SMALL,
    "prediction.pd": 0.8,
    "prediction.rcsDbsm": 15,
    "platform.crab": 0.1,
    "errors.channelPhase": 2,
    "processing.calibrate": false,
  });
  const speed = predict(plan, { velocities: [] }).processors.dpca.slowestDetectedMps;
  const sides = predict(plan, { velocities: [-speed, speed] }).processors.dpca.detectionProbability;
  expectWithin(Math.min(...sides), 0.8, 0.002);
  expect(Math.max(...sides)).toBeGreaterThan(0.81);
});

test("a radar whose ground hides every speed says that clutter is the limit", () => {
  const plan = planOf({ ...SMALL, "radar.prf": 400, "processing.processors": ["doppler"] });
  expect(predictionVerdict(predict(plan, { velocities: [] }))).toMatch(/sees nothing.*Clutter is the limit/);
});

test("MTI's shared lag is shown beside it", () => {
  const [one, three] = [1, 3].map((lag) => predict(planOf({ ...SMALL, "dpca.lag": lag }), { velocities: [] }));
  expect([predictionTable(one)[2][0], mtiSentence(one)]).toEqual(["mti", undefined]);
  expect(predictionTable(three)[2][0]).toBe("mti (lag 3)");
  expect(mtiSentence(three)).toMatch(/shares DPCA's lag of 3/);
});

test("a run says why each target was missed", () => {
  const targets = [
    { id: "found", range: 14600, radialVelocity: 10, rcsDbsm: 20 },
    { id: "faint", range: 14700, radialVelocity: 10, rcsDbsm: -30 },
    { id: "parked", range: 14800, radialVelocity: 0, rcsDbsm: 10 },
    // At lag 3 the first blind speed is λ·PRF/6.
    { id: "blind", range: 14900, radialVelocity: 19.99, rcsDbsm: 10 },
    { id: "aside", range: 15000, azimuth: 12, radialVelocity: 10, rcsDbsm: 10 },
    { id: "far", range: 19000, radialVelocity: 10, rcsDbsm: 10 },
    { id: "shadow", range: 14600, radialVelocity: 12.2, rcsDbsm: 0 },
  ];
  const { dpca } = run(planOf({ ...SMALL, "dpca.lag": 3, "processing.processors": ["dpca"], targets })).processors;
  expect(dpca.targets.map(({ miss }) => miss && [miss.reason, miss.maskedBy])).toEqual([
    null,
    ["too weak", null],
    ["in the notch", null],
    ["at a blind speed", null],
    ["outside the beam", null],
    ["outside the range window", null],
    ["masked", "found"],
  ]);
});

test("a wrong velocity is a hit only as a fold that the detection states", () => {
  const axes = { compression: { resolution: 2 }, gateSpacing: 7.5, velocityAmbiguity: 30, window: { length: 128 } };
  const reading = (velocityAmbiguityMps) => ({ rangeM: 15000, velocityMps: -26, velocityAmbiguityMps });
  expect([30, 60].map((ambiguity) => isMatch(reading(ambiguity), { rangeM: 15000, velocityMps: 4 }, axes))).toEqual([
    true,
    false,
  ]);
});

test("alternating pulses state their fold, and adaptive weights undo it where they can", () => {
  const targets = [
    { id: "quick", range: 14800, radialVelocity: 17, rcsDbsm: 10 },
    // Its Doppler folds into the clutter, where a weak echo's two readings fit alike.
    { id: "folded", range: 15300, radialVelocity: 31, rcsDbsm: -4 },
  ];
  const { dpca, adaptive } = run(
    planOf({ targets, "radar.cpis": 1, "processing.processors": ["dpca", "adaptive"] }),
  ).processors;
  const readings = ({ detections }) =>
    detections.map((each) => [
      each.target,
      Math.round(each.velocityMps),
      Math.round(each.velocityAmbiguityMps),
      each.isFolded,
    ]);
  expect(readings(dpca)).toEqual([
    ["quick", -13, 30, true],
    ["folded", 1, 30, true],
  ]);
  expect(readings(adaptive)).toEqual([
    ["quick", 17, 60, false],
    ["folded", 1, 30, true],
  ]);
});
