import { readFileSync } from "node:fs";
import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { linspace } from "../../src/math/scalar.js";
import { predictAttenuationDb } from "../../src/sim/world/clutter/attenuation.js";
import { ClutterCovariance } from "../../src/sim/world/clutter/covariance.js";
import { errorBudget } from "../../src/studies/theory/error-budget.js";
import { spaceTimeCovariance } from "../../src/studies/theory/models/optimum.js";
import { predict } from "../../src/studies/predict/predict.js";
import { axisResponses } from "../../src/studies/theory/responses.js";
import { run } from "../../src/studies/run/run.js";
import { scenarioWarnings } from "../../src/studies/warnings/warnings.js";
import { expectWithin, planOf, SMALL } from "../helpers/scenarios.js";

const reference = (name) => JSON.parse(readFileSync(`reference/${name}.json`, "utf8"));
const lossCurves = (plan) => new Map([...axisResponses(plan)].map(([name, { loss }]) => [name, loss]));
const ALL = { "processing.processors": ["doppler", "mti", "dpca", "adaptive", "stap"] };
const attenuation = (overrides, name) => predictAttenuationDb(planOf(overrides, name).world, "dpca");
const UNCALIBRATED = { "processing.calibrate": false };
const PAIR = { "antenna.array": { elements: 2 }, ...UNCALIBRATED };

test.each(reference("slow-movers.expected"))("$dpca matches the numpy model within 0.5 dB", (row) => {
  const { processors, clutterToNoiseDb } = predict(
    planOf({ dpca: row.dpca, "processing.processors": ["doppler", "mti", "dpca", "adaptive"] }),
    { velocities: row.velocitiesMps },
  );
  expectWithin(clutterToNoiseDb, row.clutterToNoiseDb, 0.5);
  for (const [name, value] of Object.entries(row.clutterAttenuationDb))
    expectWithin(processors[name].clutterAttenuationDb, value, 0.5, name);
  for (const [name, losses] of Object.entries(row.sinrLossDb))
    losses.forEach((loss, i) => expectWithin(processors[name].sinrLossDb[i], loss, 0.5, name));
});

test.each(reference("radar").crossPolar)(
  "cross-polar clutter at $crossPolDb dB leaves $attenuationDb dB",
  ({ crossPolDb, attenuationDb }) => {
    expectWithin(attenuation({ "dpca.mix": 0.19, "clutter.crossPolDb": crossPolDb }), attenuationDb, 0.7);
  },
);

test("the best mix is the numpy model's", () => {
  const plan = planOf({ "dpca.mix": "best" });
  expectWithin(plan.design.mix, 0.172, 0.003);
  expectWithin(predictAttenuationDb(plan.world, "dpca"), 27.4, 0.2);
});

test.each(["alternating", "simultaneous"])("ideal two-aperture DPCA cancels by more than 60 dB, %s", (scheme) => {
  for (const element of ["isotropic", "cosine", "reflector"]) {
    const plan = planOf({
      ...SMALL,
      "antenna.array": { element },
      "clutter.rangeAmbiguous": false,
      "dpca.scheme": scheme,
      "processing.processors": ["dpca"],
    });
    expect(predictAttenuationDb(plan.world, "dpca")).toBeGreaterThan(60);
    expect(run(plan).processors.dpca.clutterAttenuationDb).toBeGreaterThan(60);
  }
});

test.each([
  [1, 35],
  [2, 52],
  [3, 69],
])("clutter rank at β = %i is %i, by Brennan's rule", (beta, rank) => {
  const array = { elements: 18, spacing: "0.5 lambda", element: "isotropic", transmit: "one" };
  const { world, settings } = planOf({
    antenna: { array },
    "dpca.scheme": "simultaneous",
    "radar.pulsesPerCpi": 18,
    "platform.speed": beta * 29.9792458,
  });
  const matrix = spaceTimeCovariance(settings, new ClutterCovariance(world, 15000));
  // Even clutter on an even array is real, so its eigenvalues need no complex embedding.
  const real = Matrix.from1DArray(
    324,
    324,
    Array.from(
      { length: 324 ** 2 },
      (_, i) =>
        matrix.values[matrix.offset(Math.max(Math.floor(i / 324), i % 324), Math.min(Math.floor(i / 324), i % 324))],
    ),
  );
  const values = new EigenvalueDecomposition(real, { assumeSymmetric: true }).realEigenvalues;
  expect(values.filter((value) => value > 1e-8 * Math.max(...values))).toHaveLength(rank);
});

test("the optimum under simultaneous does not depend on the mix", () => {
  const [low, high] = [0.1, 1].map((mix) =>
    lossCurves(planOf({ "dpca.scheme": "simultaneous", "dpca.mix": mix })).get("optimum"),
  );
  for (const velocity of [0.5, 2, 7, 20]) expectWithin(low(velocity), high(velocity), 1e-6);
});

test.each([
  {},
  { "dpca.scheme": "simultaneous", "dpca.lag": 1.4, "platform.crab": 0.5 },
  { "dpca.lag": 3, "clutter.wind": 8, "antenna.case": "I" },
  { ...PAIR, "dpca.scheme": "simultaneous" },
])("no processor beats the optimum on the same pulses: %j", (overrides) => {
  const plan = planOf({ ...ALL, "radar.pulsesPerCpi": 64, ...overrides });
  const curves = lossCurves(plan);
  for (const name of plan.settings.scheme === "alternating" ? ["dpca", "adaptive", "stap"] : plan.settings.processors) {
    for (const velocity of linspace(-30, 30, 61))
      expect(curves.get(name)(velocity)).toBeLessThanOrEqual(curves.get("optimum")(velocity) + 1e-6);
  }
});

test("in noise alone the losses are the window's and the gain's", () => {
  const plan = planOf({ clutter: null });
  const { processors } = predict(plan, { velocities: [9] });
  expectWithin(processors.doppler.sinrLossDb[0], -10 * Math.log10(1.7268 * (256 / 255)), 0.005);
  expectWithin(processors.optimum.sinrLossDb[0], -2 * plan.design.gainLossDb, 0.005);
  expect(processors.doppler.mdvMps).toBe(0);
});

test("the minimum detectable velocity is where the loss crosses its level, and blind speeds are λ·PRF/2m apart", () => {
  const plan = planOf({ "dpca.lag": 3, "prediction.mdvLossDb": -14 });
  const { mdvMps, blindSpeedsMps } = predict(plan).processors.dpca;
  expectWithin(lossCurves(plan).get("dpca")(mdvMps), -14, 0.01);
  expect(blindSpeedsMps.map(Math.round)).toEqual([20, 40, 60]);
});

test("each fault limits an ideal pair as its closed form says", () => {
  const limit = (phase) => -20 * Math.log10(2 * Math.sin(phase / 2));
  expectWithin(attenuation({ ...PAIR, "errors.channelPhase": 3 }), limit(Math.PI / 60), 0.01);
  expectWithin(
    attenuation({ ...PAIR, "errors.channelGainDb": 1 }),
    10 * Math.log10((1 + 10 ** 0.1) / 2 / (10 ** 0.05 - 1) ** 2),
    0.01,
  );
  expectWithin(
    attenuation({ ...PAIR, "platform.crab": 0.5 }),
    limit((4 * Math.PI * 0.044 * Math.sin(Math.PI / 360) * 0.9798) / 0.02998),
    0.05,
  );
  // Billingsley at 20 mph and 10 GHz: 77.5% moves, with a spread of 0.1798 m/s.
  const x = (4 * Math.PI * 0.1798) / 0.02998 / 4000;
  expectWithin(
    attenuation({ ...PAIR, "clutter.wind": "20 mph" }),
    -10 * Math.log10((2 * 0.775 * x * x) / (1 + x * x)),
    0.05,
  );
});

test("a fractional delay rescues a separation that is not a whole number of pulses", () => {
  const fixed = { "antenna.array": { spacing: 0.132 }, "dpca.scheme": "simultaneous" };
  expectWithin(planOf({ ...fixed, "dpca.lag": "matched" }).design.lag, 1.5, 1e-6);
  expect(attenuation({ ...fixed, "dpca.lag": "matched" })).toBeGreaterThan(
    attenuation({ ...fixed, "dpca.lag": 1 }) + 25,
  );
  expect(() => planOf({ "dpca.lag": 1.5 })).toThrow(/odd lag/);
});

test("against a scan, the best mix turns c2's phase to squint the states", () => {
  const scanning = { "platform.scanRate": 720, "radar.pulsesPerCpi": 4, "radar.rangeWindow": [14500, 15500] };
  const best = planOf({ ...scanning, "dpca.mix": "best" });
  expect(Math.abs(best.design.phaseDeg - 90)).toBeGreaterThan(5);
  expect(predictAttenuationDb(best.world, "dpca")).toBeGreaterThan(
    attenuation({ ...scanning, "dpca.mix": "best", "dpca.phase": 90 }) + 1,
  );
});

test.each([
  ["pattern mismatch", { "radar.peakPower": 2000 }],
  ["noise", { "radar.peakPower": 2 }],
  ["speed error", { "errors.speed": -60 }],
  ["separation", { "dpca.mix": 0.3 }],
  ["mode error", { "errors.modePhase": 30 }],
  ["channel mismatch", { "errors.channelPhase": 10, ...UNCALIBRATED }],
  ["scan", { "platform.scanRate": 360, "radar.pulsesPerCpi": 16 }],
  [
    "range ambiguity",
    {
      "clutter.rangeAmbiguous": true,
      "platform.depression": 3,
      "radar.rangeWindow": [55000, 58000],
      "radar.peakPower": 1e5,
      targets: [],
    },
  ],
])("the error budget puts %s first when it dominates", (cause, overrides) =>
  expect(errorBudget(planOf(overrides))[0].cause).toBe(cause),
);

test.each([
  [/Range walk.*leaves car /, { "radar.bandwidth": 3e8, "radar.sampleRate": 3e8, "targets.car.radialVelocity": 40 }],
  [/footprint is short/, { "processing.cfar": "ca", "platform.depression": 40, "radar.rangeWindow": [4000, 5400] }],
  [/aliased/, { "radar.prf": 1500 }],
  [/Too little training data: stap/, { ...ALL, "processing.adaptive.trainingCells": 12 }],
  [/while a pulse is being sent/, { "radar.prf": 10000 }],
  [/Outside the range window.*van/, { "targets.van.range": 20000 }],
])("a scenario that breaks the model is warned: %s", (message, overrides) => {
  expect(scenarioWarnings(planOf(overrides)).join("\n")).toMatch(message);
  expect(scenarioWarnings(planOf())).toEqual([]);
});
