import { expect, test } from "vitest";
import { processPulses } from "../../src/studies/run/process.js";
import { predictTargets } from "../../src/studies/theory/targets.js";
import { measureTargetSinrDb } from "../../src/studies/run/measure-sinr.js";
import { expectWithin, planOf } from "../helpers/scenarios.js";

const NEAR_CENTRE = { "radar.rangeWindow": [14400, 15600], "processing.processors": ["dpca"] };
const matched = (plan, name = "dpca") => processPulses(plan, {}).processors[name].detections.filter((d) => d.target);

test.each(["alternating", "simultaneous"])("%s: a car off the axis gets its own velocity and its place", (scheme) => {
  const targets = [
    {
      route: [
        [250, 14700],
        [250, 20000],
      ],
      groundSpeed: 12,
      rcsDbsm: 25,
    },
  ];
  const [found] = matched(planOf({ ...NEAR_CENTRE, "dpca.scheme": scheme, "radar.cpis": 1, targets }));
  const range = Math.hypot(250 - 176 * 0.032, 14700.4, 3000);
  expectWithin(found.xM, 250, 30);
  expectWithin(found.yM, 14700.4, 2);
  expectWithin(found.radialVelocityMps, (12 * 14700) / range, 0.35);
  expectWithin(found.rangeRateMps, (12 * 14700 - 176 * 244.4) / range, 0.03);
});

test("one channel cannot tell the angle, and says so", () => {
  const targets = [{ range: 15000, azimuth: -1, radialVelocity: 15, rcsDbsm: 20 }];
  const [found] = matched(
    planOf({ ...NEAR_CENTRE, "processing.processors": ["doppler"], "radar.cpis": 1, targets }),
    "doppler",
  );
  expect(found.azimuthDeg).toBe(0);
  expect(found.azimuthSigmaDeg).toBeGreaterThan(1);
});

test("a stagger unfolds a velocity that one PRF reads as almost still", () => {
  const targets = [{ range: 15000, radialVelocity: 41, rcsDbsm: 15 }];
  const keys = { ...NEAR_CENTRE, "radar.pulsesPerCpi": 128, "radar.cpis": 4, targets };
  const [folded] = matched(planOf(keys));
  expectWithin(folded.velocityMps, 41 - folded.velocityAmbiguityMps, 0.2);
  const plan = planOf({ ...keys, "radar.stagger": [4000, 3600, 4500] });
  const last = matched(plan).at(-1);
  expectWithin(last.radialVelocityMps, 41, 0.5);
  expect(last.velocityAmbiguityMps).toBeGreaterThan(200);
  for (const [cpi, prf] of [4000, 3600, 4500, 4000].entries())
    expectWithin(plan.planAt(cpi).design.separationM, 176 / prf, 1e-6);
});

test.each([0.75, 0.5])("an echo of which %f is heard loses the square of that", (heard) => {
  // A 10 µs pulse is 1,499 m long, so the next is sent while the end of this echo arrives.
  const prf = 299792458 / (2 * (15000 + heard * 1498.96));
  const keys = { ...NEAR_CENTRE, clutter: null, "radar.pulseWidth": 1e-5, "radar.pulsesPerCpi": 64, "radar.cpis": 4 };
  const sinrsAt = (rate) => {
    const targets = [{ range: 15000, radialVelocity: (rate * 0.0299792458) / 16, rcsDbsm: 20 }];
    const plan = planOf({ ...keys, "processing.processors": ["doppler"], "radar.prf": rate, targets });
    return [measureTargetSinrDb(plan, 24)[0][0], predictTargets(plan).doppler[0].sinrDb];
  };
  const [clear, eclipsed] = [sinrsAt(8000), sinrsAt(prf)];
  for (const side of [0, 1]) expectWithin(eclipsed[side] - clear[side], 20 * Math.log10(heard), side ? 0.15 : 0.8);
});

test("a wholly eclipsed target is missed, for that reason", () => {
  const targets = [{ range: 15000, radialVelocity: 12, rcsDbsm: 10 }];
  const plan = planOf({ ...NEAR_CENTRE, "radar.prf": 299792458 / 30000, "radar.cpis": 2, targets });
  expect(matched(plan)).toEqual([]);
  expect(predictTargets(plan).dpca[0].miss.reason).toBe("eclipsed");
});

test("a building at the near edge of a steep footprint is known by the patterns at its own range", () => {
  const plan = planOf({
    frequency: "5.4 GHz",
    "antenna.reflector": { focalLength: 0.6, diameter: 1, clearance: 0.05 },
    radar: { prf: 2400, peakPower: 500, bandwidth: 1e7, rangeWindow: [11400, 12600], pulsesPerCpi: 128, cpis: 4 },
    platform: { speed: 120, altitude: 4000 },
    clutter: { gammaDb: -15, scatterers: [{ range: 11600, azimuth: 1.5, rcsDbsm: 45 }] },
    "processing.processors": ["dpca"],
    targets: [],
  });
  expect(processPulses(plan, {}).processors.dpca.falseAlarms).toBe(0);
});
