import { expect, test } from "vitest";
import { analyseAntenna, compare, planScenario, predict, predictSweep } from "../../src/index.js";
import { loadScenario } from "../../src/node/files/load-scenario.js";
import { comparisonVerdict } from "../../src/report/words/comparison.js";
import { measuredDb, predictedDb } from "../helpers/hardware.js";
import { expectWithin, planOf, SMALL } from "../helpers/scenarios.js";

const QUICK = { ...SMALL, "radar.peakPower": 2000, "processing.processors": ["dpca"] };
const coverageOf = (keys) => predict(planOf({ ...QUICK, ...keys }), { velocities: [] }).coverage;
const groundDistance = (range) => Math.sqrt(range ** 2 - 3000 ** 2);

test("each figure is that of predict on the same plan", () => {
  const shared = { ...QUICK, "clutter.fields": {}, "requirements.slowestDetected": 3 };
  const plans = [{}, { "dpca.lag": 3, "radar.stagger": [4000, 5000], "radar.prf": null }].map((keys) =>
    planOf({ ...shared, ...keys }),
  );
  compare(plans).designs.forEach((design, i) => {
    const { processors, coverage, requirements } = predict(plans[i], { velocities: [2 * design.slowestDetectedMps] });
    const { clutterAttenuationDb, slowestDetectedMps, brightestTenth, blindSpeedsMps, azimuthSigmaDeg } =
      processors.dpca;
    expect(design).toMatchObject({
      ...coverage,
      gainDbi: analyseAntenna(plans[i].scenario).gainDbi,
      clutterAttenuationDb,
      slowestDetectedMps,
      slowestOnBrightestTenthMps: brightestTenth.slowestDetectedMps,
      firstBlindSpeedMps: blindSpeedsMps[0] ?? null,
      azimuthSigmaDeg: azimuthSigmaDeg[0],
      requirements,
    });
  });
});

test("the verdict names wins, losses and what is unequal", () => {
  const plans = [{}, { "dpca.lag": 3, "radar.peakPower": 4000, "clutter.gammaDb": -15 }].map((keys) =>
    planOf({ ...QUICK, ...keys }),
  );
  const comparison = compare(plans, { names: ["Short", "Long"] });
  const [, short, long, fairness] = comparisonVerdict(comparison);
  expect(short).toMatch(/^Short: wins on [^;]*first blind speed.*; loses on slowest detected speed/);
  expect(long).toMatch(/^Long: wins on slowest detected speed.*loses on .*first blind speed \([\d.]+ m\/s against/);
  expect(fairness).toMatch(/mean powers are 80 and 160 W; the scenes differ in clutter.gammaDb/);
  expect(comparison.differences.map(({ key }) => key).sort()).toEqual([
    "clutter.gammaDb",
    "dpca.lag",
    "radar.peakPower",
  ]);
  expect(comparisonVerdict(compare([plans[0], plans[0]]))[1]).toMatch(/No design is plainly better/);
  expect(() => compare([plans[0]])).toThrow(/two designs or more/);
});

test("azimuth is ranked at one speed, and a design that sees nothing wins nothing by it", () => {
  const plans = [{}, { "dpca.lag": 3 }, { "radar.peakPower": 0.001 }].map((keys) => planOf({ ...QUICK, ...keys }));
  const comparison = compare(plans);
  const { designs, commonSpeedMps } = comparison;
  expect(commonSpeedMps).toBe(designs[0].slowestDetectedMps);
  const [expected] = predict(plans[1], { velocities: [commonSpeedMps] }).processors.dpca.azimuthSigmaDeg;
  expect(designs.map((design) => design.commonAzimuthSigmaDeg).slice(1)).toEqual([expected, null]);
  expect(comparisonVerdict(comparison)[3]).not.toMatch(/wins on [^;]*(blind|azimuth)/);
});

test("a fixed beam's area rate is its ground swath times its speed, and a sector adds its area over its revisit", () => {
  const swath = groundDistance(15600) - groundDistance(14500);
  const strip = coverageOf({});
  expectWithin(strip.swathM, swath, 0.01);
  expectWithin(strip.areaRateKm2PerS, (swath * 176) / 1e6, 1e-5);
  const sector = coverageOf({ "platform.sector": [-10, 10], "platform.sectorStep": 2 });
  expectWithin(sector.revisitS, (20 * 64) / 4000, 1e-9);
  const area = ((20 / 360) * Math.PI * (15600 ** 2 - 14500 ** 2)) / 1e6;
  expectWithin(sector.areaRateKm2PerS, strip.areaRateKm2PerS + area / sector.revisitS, 1e-4);
  expectWithin(coverageOf({ "platform.sector": [0, 1e-5] }).areaRateKm2PerS, strip.areaRateKm2PerS, 1e-3);
});

test("the swath ends where a target's own chance falls to the required one, and is empty without power", () => {
  const keys = {
    "radar.rangeWindow": [14500, 40000],
    "radar.prf": 3000,
    "radar.peakPower": 500,
    "clutter.gammaDb": -60,
  };
  const far = Math.hypot(groundDistance(14500) + coverageOf(keys).swathM, 3000);
  // Half the blind speed is the best.
  const targets = [{ range: far, radialVelocity: 22.4, rcsDbsm: 5, swerling: 1 }];
  const [target] = predict(planOf({ ...QUICK, ...keys, targets }), { velocities: [] }).processors.dpca.targets;
  expectWithin(target.detectionProbability, 0.5, 0.08);
  expect(coverageOf({ "radar.peakPower": 0.01 })).toMatchObject({ swathM: 0, areaRateKm2PerS: 0 });
});

test("a linear filter of your own is compared and swept", () => {
  const tap = (offset, re) => ({ channel: 0, offset, weight: { re, im: 0 } });
  const own = { processors: { mine: { filter: () => ({ step: 2, streams: [[tap(0, 1), tap(1, -1)]] }) } } };
  const scenario = loadScenario("slow-movers", QUICK);
  const [built, mine] = compare([planScenario(scenario), planScenario(scenario, own)]).designs;
  expect([built.processor, mine.processor]).toEqual(["dpca", "mine"]);
  expectWithin(mine.slowestDetectedMps, built.slowestDetectedMps, 0.002);
  const { points } = predictSweep(scenario, { "dpca.lag": [1, 21] }, own);
  expect(points[0].prediction).toMatchObject({ processor: "mine", slowestDetectedMps: mine.slowestDetectedMps });
  expect(points[1]).toMatchObject({ prediction: null, refusal: expect.stringMatching(/dish reaches only/) });
});

test.each(["uav-dish", "uav-two-panels"])("equalised weights allow for the coloured noise of %s's states", (name) => {
  const keys = { "radar.rangeWindow": [24700, 25300], "processing.processors": ["equalised"], "radar.cpis": 2 };
  const plan = planOf(keys, name);
  expectWithin(measuredDb(plan, "equalised"), predictedDb(plan, "equalised"), 0.4);
});

test("no processor places a target better than the optimum does, even in the notch", () => {
  const plan = planOf({ "radar.pulsesPerCpi": 64, "processing.processors": ["dpca", "stap"] }, "uav-two-panels");
  const { optimum, ...others } = predict(plan, { velocities: [0, 0.05, 0.5, 2] }).processors;
  for (const { azimuthSigmaDeg } of Object.values(others))
    azimuthSigmaDeg.forEach((sigma, i) => expect(sigma).toBeGreaterThanOrEqual(optimum.azimuthSigmaDeg[i]));
});
