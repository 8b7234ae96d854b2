import { expect, test } from "vitest";
import { analyseAntenna } from "../../src/index.js";
import { loadScenario } from "../../src/node/files/load-scenario.js";
import { expectWithin } from "../helpers/scenarios.js";
import { c2Of, onPrototype, peakDbi, preset, radarWith, worstReflectionDb } from "../helpers/solved-feeds.js";

// The expected values are the thesis's, or those of a separate openEMS model. docs/validation.md says which.

test("the open guide's peaks are those of two other solves", () => {
  expectWithin(peakDbi("solved-guide", 0), 11.51, 0.2);
  expectWithin(peakDbi("solved-guide", 1), 6.13, 0.2);
});

test("the open guide needs less TE21 than the analytic one, whose mix costs it cancellation", () => {
  const solved = { "antenna.feed": preset("solved-guide") };
  const { mix, attenuationDb } = radarWith("slow-movers", solved);
  expectWithin(mix, 0.291, 0.01);
  expectWithin(attenuationDb, 25.2, 0.7);
  expectWithin(radarWith("slow-movers", { ...solved, "dpca.mix": 0.315 }).attenuationDb, 22.7, 0.7);
});

test("the choke has the thesis's TE21, gain and match, and beats an open guide's cross-polar", () => {
  const { amplitude, phaseDeg } = c2Of("solved-choke");
  expectWithin(amplitude, 0.15, 0.04);
  expectWithin(phaseDeg, -90, 30);
  const [choke, plain] = ["solved-choke", "solved-guide"].map((name) => onPrototype(preset(name), 9e9));
  expectWithin(choke.gainDbi, 35.45, 0.3);
  expect(plain.crossPolDb[90] - choke.crossPolDb[90]).toBeGreaterThanOrEqual(6);
  expect(worstReflectionDb("solved-choke")).toBeLessThan(-10);
});

test("the stepped guide has the thesis's phase and match, and a low cross-polar", () => {
  expectWithin(c2Of("stepped").phaseDeg, -90, 10);
  const { crossPolDb } = onPrototype(preset("stepped"), 8.3e9);
  expect(crossPolDb[45]).toBeLessThan(-30);
  expect(crossPolDb[90]).toBeLessThan(-36);
  expect(worstReflectionDb("stepped")).toBeLessThan(-15);
});

test("the ring moves the prototype's phase centre by the 13 cm that was measured, within 1 cm", () => {
  const { phaseCentreM } = analyseAntenna(loadScenario("prototype", { "antenna.feed": preset("solved-ring") }));
  expectWithin(phaseCentreM.y, 0.13, 0.01);
});

test("a preset outside its band says that it is scaled, unless it is told so", () => {
  const at = (feed) => onPrototype(feed, 17e9).warnings.join();
  expect(at(preset("stepped"))).toMatch(/solved from 8 GHz to 10 GHz.*antenna\.feed\.frequency/);
  expect(at({ ...preset("stepped"), frequency: "8.3 GHz" })).toBe("");
});

test("a feed with one port cannot do DPCA, and says so", () => {
  expect(() => radarWith("slow-movers", { "antenna.feed": preset("stepped") })).toThrow(/TE21/);
});

test("dimensions that were never solved get a warning", () => {
  expect(analyseAntenna(loadScenario("feed-choke")).warnings.join()).toMatch(/antenna\.metal has not been solved/);
});
