import { expect, test } from "vitest";
import { changeTable, radarDesignVerdict } from "../../src/report/words/radar-design.js";
import { loadScenario } from "../../src/node/files/load-scenario.js";
import { designRadar } from "../../src/studies/design/radar.js";
import { planScenario } from "../../src/sim/plan/plan.js";
import { predict } from "../../src/studies/predict/predict.js";
import { expectWithin, planOf, sceneOf, SMALL } from "../helpers/scenarios.js";

test("uav-ka: blind speeds stay above 1.5 times the fastest target, are shown, and progress is told", () => {
  const steps = [];
  const onProgress = (done, total) => steps.push(done / total);
  const design = designRadar(sceneOf("uav-ka").scenario, { processor: "dpca" }, { onProgress });
  expect(design.maxSpeedMps).toBe(7.5);
  expect(Math.min(...design.candidates.map(({ firstBlindSpeedMps }) => firstBlindSpeedMps))).toBeGreaterThan(7.5);
  expect(Math.min(...predict(planScenario(design.scenario)).processors.dpca.blindSpeedsMps)).toBeGreaterThan(7.5);
  // At lag 1 a target turns once between the paired pulses at λ·PRF/2.
  expectWithin(design.baseline.firstBlindSpeedMps, (0.0085655 * 8000) / 2, 0.05);
  expect(changeTable(design).map(([name]) => name)).toContain("First blind speed");
  expect(steps).toEqual(steps.toSorted());
  expect(steps.at(-1)).toBeGreaterThan(0.8);
});

test("a bound on blind speeds rules out the lag that would otherwise win, or is refused if nothing meets it", () => {
  const { scenario } = planOf(SMALL);
  const lagFor = (maxSpeed) => designRadar(scenario, { prf: [4000, 4000], lags: [1, 3], maxSpeed }).best.lag;
  expect([lagFor(10), lagFor(21)]).toEqual([3, 1]);
  expect(() => lagFor(70)).toThrow(/blind speeds above 70 m\/s.*higher PRF/);
});

test("leo-x: the design is clear of eclipsing and of the altitude return", () => {
  const { warnings, candidates } = designRadar(sceneOf("leo-x", { "radar.pulsesPerCpi": 64 }).scenario, {
    processor: "dpca",
    lags: [1],
  });
  expect(warnings.join()).not.toMatch(/altitude return|being sent/);
  for (const { prfHz } of candidates) {
    const unambiguous = 299792458 / (2 * prfHz);
    expect(Math.ceil((611e3 - 514e3) / unambiguous) * unambiguous + 514e3).toBeGreaterThan(614e3);
  }
});

test("weak-radar: the design says that it sees nothing, and why", () => {
  const design = designRadar(sceneOf("weak-radar").scenario, { prf: [4000, 4000], lags: [1] });
  expect(radarDesignVerdict(design)).toMatch(/sees nothing.*Power is the limit/);
});

test("a designed stagger keeps blind speeds above a bound that its first PRF alone would not", () => {
  const given = loadScenario("slow-movers", { "radar.pulsesPerCpi": 64 });
  const { best, scenario } = designRadar(given, { prf: [3000, 6400], lags: [3], maxSpeed: 35, stagger: 3 });
  expect(new Set(scenario.radar.stagger).size).toBe(3);
  expect((0.0299792458 * best.prfHz) / 2 / 3).toBeLessThan(35);
  expect(Math.min(...predict(planScenario(scenario)).processors.dpca.blindSpeedsMps)).toBeGreaterThan(35);
});
