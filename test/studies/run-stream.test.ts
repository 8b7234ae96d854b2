import { concat, EMPTY, filter, NEVER, throwError } from "rxjs";
import { expect, test } from "vitest";
import { analyseAntenna, planScenario, predict, pulses, run, runAsync } from "../../src/index.js";
import { loadScenario } from "../../src/node/index.js";
import { expectWithin, planOf, SMALL } from "../helpers/scenarios.js";

const SCENE = {
  ...SMALL,
  "radar.cpis": 4,
  "processing.processors": ["dpca"],
  targets: [{ id: "van", range: 15000, radialVelocity: 6, rcsDbsm: 25 }],
};
const plan = planOf(SCENE);

test("run refuses an asynchronous source, and runAsync gives it the same result", async () => {
  const source = pulses(plan, { realTime: true });
  expect(() => run(plan, { source })).toThrow(/runAsync/);
  expect(() => run(plan, { source: concat(pulses(plan), NEVER) })).toThrow(/runAsync/);
  expect(await runAsync(plan, { source })).toEqual(run(plan, { source: pulses(plan) }));
});

test("a source's error reaches the caller", async () => {
  const lost = new Error("link down");
  const failing = (realTime) =>
    concat(
      pulses(plan, { count: 1, realTime }),
      throwError(() => lost),
    );
  expect(() => run(plan, { source: failing(false) })).toThrow(lost);
  await expect(runAsync(plan, { source: failing(true) })).rejects.toBe(lost);
});

test("a broken CPI is reported and not scored", () => {
  const source = pulses(plan).pipe(filter(({ cpi, index }) => cpi !== 1 || index !== 9));
  const { cpis, dropped, warnings, processors } = run(plan, { source });
  expect([cpis, dropped]).toEqual([3, [{ cpi: 1, reason: "pulse 9 is missing" }]]);
  expect(warnings[0]).toMatch(/Dropped.*CPI 1/);
  expect(processors.dpca.targets[0]).toMatchObject({ cpisDetected: 3, cpisInBeam: 3 });
});

test("an empty source gives a warning and no SINR", () => {
  const { warnings, processors } = run(plan, { source: EMPTY });
  expect(warnings[0]).toMatch(/no whole CPI/);
  expect(processors.dpca.targets[0].sinrDb).toBeNull();
});

test("a 6 m/s target reads 6 m/s, and is scored, on both sides of a change from 4 to 5 kHz", () => {
  const faster = planOf({ ...SCENE, "radar.prf": 5000 });
  const { dpca } = run(plan, { source: concat(pulses(plan, { count: 2 }), pulses(faster, { first: 2 })) }).processors;
  const hits = dpca.detections.filter(({ target }) => target === "van");
  expect(hits.map(({ cpi }) => cpi)).toEqual([0, 1, 2, 3]);
  // A tenth of a bin.
  for (const { velocityMps } of hits) expectWithin(velocityMps, 6, 0.1);
});

test("editing a scenario, or a plan's copy of it, changes no other plan", () => {
  // The same radar to within a part in 10¹², but with caches of its own.
  const scenarioOf = (shift) =>
    loadScenario("slow-movers", {
      ...SCENE,
      "antenna.reflector.diameter": 0.61 + shift,
    });
  const figures = (scenario) => [
    analyseAntenna(scenario).gainDbi,
    predict(planScenario(scenario)).processors.dpca.targets[0].sinrDb,
    run(planScenario(scenario)).processors.dpca.targets[0].sinrDb,
  ];
  const given = scenarioOf(0);
  const first = planScenario(given);
  pulses(first, { count: 1 }).subscribe();
  for (const edited of [given, first.scenario]) {
    edited.clutter.gammaDb = 20;
    edited.platform.speed = 50;
    edited.antenna.feed.taper = 12;
    edited.antenna.reflector.focalLength = 1;
  }
  const untouched = figures(scenarioOf(1e-12));
  figures(scenarioOf(0)).forEach((figure, i) => expectWithin(figure, untouched[i], 0.01));
});

test("editing a plan's beams changes no other plan", () => {
  planOf(SCENE).settings.beams.fore[0].re = 0.5;
  expect(planOf(SCENE).settings.beams.fore).toEqual([{ re: 1, im: 0 }]);
});

test("an edited scenario is checked again, and a target that is added gets its defaults", () => {
  const { scenario } = plan;
  const withRadar = (change) => () => planScenario({ ...scenario, radar: { ...scenario.radar, ...change } });
  expect(withRadar({ prf: "6 kHz" })).toThrow(/radar.prf: got "6 kHz".*resolveScenario/);
  expect(withRadar({ prf: -1 })).toThrow(/radar.prf: got -1/);
  const added = planScenario({ ...scenario, targets: [{ range: 15000, radialVelocity: 6, rcsDbsm: 25 }] });
  expect(run(added).processors.dpca.targets).toMatchObject([{ id: "target-1", cpisDetected: 4 }]);
});
