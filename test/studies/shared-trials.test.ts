import { expect, test } from "vitest";
import { loadScenario, openScenario } from "../../src/node/files/load-scenario.js";
import { withOverrides } from "../../src/scenario/reading/overrides.js";
import { processPlan } from "../../src/studies/run/spans.js";
import { processPulses } from "../../src/studies/run/process.js";
import { planOf } from "../helpers/scenarios.js";
import { batchesOf } from "../../src/studies/sweep/batches.js";
import { sweepGrid } from "../../src/studies/sweep/grid.js";
import { runTrials } from "../../src/studies/sweep/trials.js";

const SHORT = { "radar.pulsesPerCpi": 32, "targets.0.rcsDbsm": 18, "processing.pfa": 1e-3 };
const SPEEDS = [{ "targets.0.radialVelocity": 2 }, { "targets.0.radialVelocity": -7, "targets.0.swerling": 3 }];

test.each([
  ["targets, for every processor", { "processing.processors": ["doppler", "mti", "dpca", "adaptive", "stap"] }, SPEEDS],
  ["targets that fluctuate within a CPI", {}, [{ "targets.0.swerling": 2 }, { "targets.0.swerling": 4 }]],
  ["processing", {}, [{ "processing.window": "hann" }, { "processing.cfar": "os" }, { "processing.calibrate": true }]],
  [
    "processors that need other channels",
    {},
    [{ "processing.processors": ["doppler"] }, { "processing.processors": ["dpca"] }],
  ],
  [
    "targets, squinted and partly eclipsed beside a building",
    { "platform.squint": 20, "radar.prf": 9800, "clutter.scatterers": [{ range: 14900, rcsDbsm: 35 }] },
    SPEEDS,
  ],
])("points that differ in %s count what the plain path does", (_, common, changes) => {
  const scenarios = changes.map((change) => loadScenario("detection-curves", { ...SHORT, ...common, ...change }));
  const [shared, plain] = [true, false].map((isShared) => runTrials({ scenarios, first: 3, count: 5, isShared }));
  expect(shared).toEqual(plain);
  expect(plain.every(({ processors }) => processors[0].cellsOverThreshold > 0)).toBe(true);
  expect(plain[0]).not.toEqual(plain[1]);
});

test.each([
  ["slow-movers", { "processing.processors": ["doppler", "mti", "dpca", "equalised", "adaptive", "stap"] }],
  ["self-calibration", {}],
  ["survey", { "processing.pfa": 1e-3 }],
])("a run of %s that reuses its memory finds what one that keeps its maps does", (name, overrides) => {
  const plan = planOf({ "radar.cpis": 4, "radar.pulsesPerCpi": 32, "processing.pfa": 1e-4, ...overrides }, name);
  const reusing = processPlan(plan);
  expect(reusing).toEqual(processPulses(plan, {}));
  expect(Object.values(reusing.processors).at(-1).detections.length).toBeGreaterThan(3);
});

test("only points with the same ground and noise are batched", () => {
  const { document, resolve } = openScenario("detection-curves");
  const batches = (vary) => batchesOf(sweepGrid(withOverrides(document, { "sweep.vary": vary }), resolve), 1);
  expect(batches({ "targets.0.rcsDbsm": [0, 5], seed: [1, 2] })).toEqual([
    { places: [0, 2], isShared: true },
    { places: [1, 3], isShared: true },
  ]);
  expect(batches({ "radar.prf": [4000, 5000] }).map(({ isShared }) => isShared)).toEqual([false, false]);
});
