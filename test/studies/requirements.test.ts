import { expect, test } from "vitest";
import { designRadar, parseScenario, planScenario, run } from "../../src/index.js";
import { judgeRequirements } from "../../src/studies/predict/requirements.js";

const planWith = (requirements) =>
  planScenario(
    parseScenario(`
frequency: 10 GHz
antenna: { reflector: { focalLength: 36 cm, diameter: 60 cm, clearance: 3 cm }, feed: { model: trigonometric, taper: 4.5 } }
radar: { prf: 4 kHz, peakPower: 200 W, rangeWindow: [14.6 km, 15.4 km], pulsesPerCpi: 64, cpis: 2 }
platform: { speed: 176 m/s, altitude: 3 km }
clutter: { gammaDb: -12 }
processing: { processors: [doppler, dpca] }
targets: [{ id: lorry, range: 15 km, radialVelocity: 3, rcsDbsm: 15 }]
requirements: { ${requirements} }`),
  );

const outcomes = (results) => Object.fromEntries(results.map(({ key, isMet }) => [key, isMet]));

// The blind speed is λ PRF / 2 = 59.96 m/s, which is 215.9 km/h.
test.each([
  ["firstBlindSpeed: 210 km/h, clutterAttenuationDb: 25, gainLossDb: 0.4, slowestDetected: 5", true],
  ["firstBlindSpeed: 220 km/h, clutterAttenuationDb: 32, gainLossDb: 0.3, slowestDetected: 0.5", false],
])("each of %s is met: %s", (requirements, isMet) => {
  expect(judgeRequirements(planWith(requirements)).map((each) => each.isMet)).toEqual([isMet, isMet, isMet, isMet]);
});

test("a run judges by what it counted, and a prediction does not judge false alarms", () => {
  const plan = planWith("detectionProbability: 0.9, falseAlarmsPerCpi: 1");
  expect(outcomes(judgeRequirements(plan))).toEqual({ detectionProbability: true, falseAlarmsPerCpi: null });
  expect(run(plan).requirements).toMatchObject([
    { processor: "dpca", achieved: 1, isMet: true, basis: "measured" },
    { achieved: 0, isMet: true, basis: "measured" },
  ]);
});

test("the processor that is named is judged, and one that is not run passes nothing", () => {
  expect(judgeRequirements(planWith("processor: doppler, detectionProbability: 0.9"))[0].isMet).toBe(false);
  expect(judgeRequirements(planWith("processor: stap, gainLossDb: 3"))).toMatchObject([
    { isMet: null, basis: "stap is not run" },
  ]);
});

test("a design takes its processor and its bounds from them, and names those that it still fails", () => {
  const { scenario } = planWith("processor: adaptive, firstBlindSpeed: 25, gainLossDb: 1, slowestDetected: 0.01");
  const { processor, best, warnings } = designRadar(scenario, { prf: [4000, 4000], lags: [1, 3] });
  expect([processor, best.lag]).toEqual(["adaptive", 1]);
  expect(warnings.join()).toMatch(/still fails requirements\.slowestDetected;/);
});
