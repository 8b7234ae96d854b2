import fc from "fast-check";
import { expect, test } from "vitest";
import { loadScenario } from "../../src/node/files/load-scenario.js";
import { analyseAntenna } from "../../src/studies/antenna/result.js";
import {
  designMatchedFeed,
  designPhaseCentre,
  designSteering,
  designTriMode,
} from "../../src/studies/design/antenna.js";
import { resolveScenario } from "../../src/scenario/resolve.js";
import { dishes } from "../helpers/dishes.js";
import { expectWithin } from "../helpers/scenarios.js";

const worst = ({ crossPolDb }) => Math.max(crossPolDb[45], crossPolDb[90]);

test.each([
  [1.1, 0.126, -55],
  [1.0, 0.139, -53.55],
  [0.8, 0.175, -50.88],
  [0.6, 0.243, -47.25],
])("the matched feed for F/D %f is Table 3.1's", (ratio, c2, levelDb) => {
  const reflector = { focalLength: 0.6 * ratio, diameter: 0.6, clearance: 0.03, feedTilt: "centre" };
  const { settings, antenna } = designMatchedFeed(
    resolveScenario({ frequency: 1e10, antenna: { reflector, feed: { taper: 2.6 } } }),
  );
  expectWithin(settings.te21.amplitude, c2, 0.01);
  expect(settings.te21.phase).toBe(-90);
  expect(worst(antenna)).toBeLessThan(levelDb + 0.5);
});

test("a designed excitation, analysed again, lands within 0.5 mm of the request", () => {
  const share = fc.integer({ min: -70, max: 70 }).map((value) => value / 1000);
  const property = fc.property(dishes, share, share, (file, x, y) => {
    const scenario = resolveScenario(file);
    const request = { x: x * scenario.antenna.reflector.diameter, y: y * scenario.antenna.reflector.diameter };
    const { reachable, settings } = designPhaseCentre(scenario, request);
    const { phaseCentreM } = analyseAntenna(resolveScenario({ ...file, antenna: { ...file.antenna, ...settings } }));
    expect(reachable).toBe(true);
    expect(Math.hypot(phaseCentreM.x - request.x, phaseCentreM.y - request.y)).toBeLessThan(0.0005);
  });
  fc.assert(property, { seed: 5, numRuns: 10 });
});

test("a request off the dish gives the limit in that direction, and its cost", () => {
  const { reachable, antenna, cost } = designPhaseCentre(loadScenario("case-2"), { x: 0.3, y: -0.6 });
  expect(reachable).toBe(false);
  expectWithin(antenna.phaseCentreM.y / antenna.phaseCentreM.x, -2, 0.01);
  expect(antenna.phaseCentreM.y).toBeLessThan(-0.1);
  expect(cost.gainDb).toBeLessThan(-3);
});

test.each([
  [0.3, 0.105, -34.34],
  [0.5, 0.29, -29.41],
])("TM11 repairs a TE21 of %f as in Table 4.6", (te21, tm11, levelDb) => {
  const { settings, antenna, baseline } = designTriMode(
    loadScenario("tri-mode", { "antenna.te21.amplitudeSquared": te21, "antenna.tm11": null }),
  );
  expectWithin(settings.tm11.amplitude, Math.sqrt(tm11), 0.05);
  expect(worst(antenna)).toBeLessThan(levelDb + 0.5);
  expectWithin(antenna.phaseCentreM.x, baseline.phaseCentreM.x, 0.003);
});

test.each([
  ["case-1", "x", -0.4],
  ["case-2", "y", 0.7],
  ["case-3", "y", 0],
])("an in-phase mix steers %s toward %s by %f°", (name, axis, angle) => {
  const { reachable, antenna, settings } = designSteering(loadScenario(name), angle);
  expect(reachable).toBe(true);
  expect([0, 180]).toContain(settings.te21.phase);
  expectWithin(antenna.beamDirectionDeg[axis], angle, 0.002);
});

test("steering past the beam's width is out of reach", () =>
  expect(designSteering(loadScenario("case-2"), 10).reachable).toBe(false));
