import { asapScheduler, filter, map, observeOn } from "rxjs";
import { expect, test } from "vitest";
import { beamTaps, cancelDpca, planScenario, predict, run, runAsync } from "../../src/index.js";
import { loadScenario } from "../../src/node/index.js";
import { reportPrediction, reportRun } from "../../src/report/index.js";
import { expectWithin, NOISE_ONLY, SMALL } from "../helpers/scenarios.js";

const SCENE = { ...SMALL, "processing.processors": ["dpca"], "targets.*.rcsDbsm": 25 };
const planWith = (extensions, overrides = {}) =>
  planScenario(loadScenario("slow-movers", { ...SCENE, ...overrides }), extensions);
const filterOf = (...gains) => ({
  filter: ({ beams }) => ({
    step: 2,
    streams: [gains.flatMap((gain, offset) => beamTaps(offset % 2 ? beams.aft : beams.fore, offset, gain))],
  }),
});

test("DPCA written as a filter, at any scale, or as an operator, gives the built-in results", () => {
  const operator = { operator: () => cancelDpca({ lag: 1 }) };
  const plan = planWith({ processors: { taps: filterOf(7, -7), operator } }, { "processing.cfar": "ca" });
  const { processors } = run(plan);
  const where = ({ detections }) => detections.map(({ cpi, rangeM, target }) => [cpi, Math.round(rangeM), target]);
  expect(processors.dpca.detections.length).toBeGreaterThan(3);
  expect(where(processors.taps)).toEqual(where(processors.dpca));
  expect(where(processors.operator)).toEqual(where(processors.dpca));
  expectWithin(processors.taps.clutterAttenuationDb, processors.dpca.clutterAttenuationDb, 0.01);
  const predicted = predict(plan).processors;
  expectWithin(predicted.taps.targets[1].sinrDb, predicted.dpca.targets[1].sinrDb, 0.01);
  expect(predicted.operator).toBeUndefined();
});

test("in noise, adding the states in place of subtracting them scales a target's SINR by cot²(turn / 2)", () => {
  const targets = [{ id: "car", range: 15000, radialVelocity: 9, rcsDbsm: 25 }];
  const plan = planWith({ processors: { added: filterOf(1, 1) } }, { clutter: null, targets, "radar.cpis": 10 });
  const turn = (4 * Math.PI * 9) / plan.settings.wavelength / 4000;
  const gainDb = -20 * Math.log10(Math.tan(turn / 2));
  const gainIn = ({ processors: { added, dpca } }) => added.targets[0].sinrDb - dpca.targets[0].sinrDb;
  expectWithin(gainIn(predict(plan)), gainDb, 0.05);
  expectWithin(gainIn(run(plan)), gainDb, 0.5);
});

test("a fixed threshold T on unit noise passes exp(−T) of the cells", () => {
  const detector = ({ power }) => new Float32Array(power.length).fill(4);
  const { cellsOverThreshold, cellsTested } = run(planWith({ detector }, { ...NOISE_ONLY, "radar.cpis": 20 }))
    .processors.dpca;
  expectWithin(cellsOverThreshold / cellsTested / Math.exp(-4), 1, 0.1);
});

test("a processor's name stays text in both reports", async () => {
  const plan = planWith({ processors: { "mine<b>": filterOf(1, -1) } });
  for (const { html } of [await reportRun(plan), reportPrediction(plan)]) {
    expect(html).toContain("mine&lt;b&gt;");
    expect(html).not.toMatch(/mine<b>|NaN/);
  }
});

test.each([
  [{ processors: { dpca: filterOf(1, -1) } }, /no built-in processor has/],
  [{ processors: { mine: {} } }, /`filter` or as `operator`/],
  [{ processors: { mine: filterOf(0, 0) } }, /one list of taps/],
  [{ processors: { mine: filterOf(1, NaN) } }, /complex numbers/],
  [{ processors: { mine: filterOf(...Array(64).fill(1)) } }, /shorten it/],
  [{ processors: { mine: { operator: map((pulse) => pulse) } } }, /function from the settings/],
  [{ filters: {} }, /^filters: unknown option; use one of processors, detector/],
  [{ detector: () => [1] }, /one for each cell/],
  [{ detector: ({ power }) => power.map(() => NaN) }, /threshold of NaN/],
])("a faulty extension is refused: %#", (extensions, message) => {
  expect(() => run(planWith(extensions))).toThrow(message);
});

test("an operator may skip a CPI, or be asynchronous", async () => {
  const skipping = run(planWith({ processors: { mine: { operator: () => filter(({ cpi }) => cpi !== 1) } } }));
  expect(skipping).toMatchObject({ cpis: 1, dropped: [{ cpi: 1 }] });
  const late = await runAsync(planWith({ processors: { mine: { operator: () => observeOn(asapScheduler) } } }));
  expect(late).toMatchObject({ cpis: 2, dropped: [] });
  expect(late.processors.mine.targets[0].sinrDb).toBeNull();
});

test("a detector may sort the powers that it is given", () => {
  const byMedian =
    (sorted) =>
    ({ power }) =>
      new Float32Array(power.length).fill(20 * sorted(power)[power.length >> 1]);
  const found = (sorted) => run(planWith({ detector: byMedian(sorted) })).processors.dpca.detections;
  expect(found((power) => power.sort())).toEqual(found((power) => power.toSorted()));
});
