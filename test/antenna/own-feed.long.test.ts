import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { CASES } from "../../src/antenna/feeds/feed.js";
import { trigonometricFeed } from "../../src/antenna/feeds/trigonometric.js";
import { replay } from "../../src/studies/replay/replay.js";
import { loadScenario } from "../../src/node/files/load-scenario.js";
import { openRecording } from "../../src/node/files/open-recording.js";
import { record } from "../../src/node/files/record.js";
import { resolveScenario } from "../../src/scenario/resolve.js";
import { pulses } from "../../src/sim/plan/pulses.js";
import { planScenario } from "../../src/sim/plan/plan.js";
import { withFeed } from "../../src/sim/world/antenna/own-feed.js";
import { analyseAntenna } from "../../src/studies/antenna/result.js";
import { predict } from "../../src/studies/predict/predict.js";
import { run } from "../../src/studies/run/run.js";
import { InputError } from "../../src/support/input-error.js";
import { commandIn, scratchFolder } from "../helpers/cli.js";
import { expectWithin, SMALL } from "../helpers/scenarios.js";

const folder = scratchFolder();
const dpca = commandIn(folder);
const [te11, te21, tm11] = trigonometricFeed({ taper: [4.5, 4.5] }, CASES.II).modes;
const builtIn = loadScenario("slow-movers", { ...SMALL, "targets.*.rcsDbsm": 25 });
const own = withFeed(builtIn, { te11, te21, tm11 });
const field = (re) => ({ theta: { re, im: 0 }, phi: { re: 0, im: 0 } });
const times = (mode, factor) => (theta, phi) => {
  const scaled = ({ re, im }) => ({ re: re * factor(theta, phi), im: im * factor(theta, phi) });
  return { theta: scaled(mode(theta, phi).theta), phi: scaled(mode(theta, phi).phi) };
};

describe("the trigonometric feed, given as functions", () => {
  test.each([
    {},
    { te21: { power: 0.3, phase: 90 } },
    { te21: { power: 0.3, phase: -90 }, tm11: { power: 0.05, phase: 0 } },
  ])("has the built-in gain to 0.001 dB and phase centre to 1 µm with %j", (drive) => {
    const [actual, wanted] = [own, builtIn].map((each) =>
      analyseAntenna({ ...each, antenna: { ...each.antenna, ...drive } }),
    );
    expectWithin(actual.gainDbi, wanted.gainDbi, 0.001);
    expectWithin(actual.phaseCentreM.x, wanted.phaseCentreM.x, 1e-6);
    expectWithin(actual.phaseCentreM.y, wanted.phaseCentreM.y, 1e-6);
    expect(actual.warnings).toEqual([]);
  });

  test.each(Object.entries({ predict, run }))("has the built-in DPCA attenuation to 0.01 dB in %s", (_, study) => {
    const [actual, wanted] = [own, builtIn].map(
      (each) => study(planScenario(each)).processors.dpca.clutterAttenuationDb,
    );
    expect(wanted).toBeGreaterThan(20);
    expectWithin(actual, wanted, 0.01);
  });
});

test("the scenario is plain data that resolves to itself, and the original is untouched", () => {
  expect(resolveScenario(JSON.parse(JSON.stringify(own)))).toEqual(own);
  expect(builtIn.antenna.feed.model).toBe("trigonometric");
});

test("it is recorded and replayed", () => {
  const plan = planScenario(own);
  const live = run(plan, { source: pulses(plan).pipe(record(plan, join(folder, "own"))) }).processors.dpca.detections;
  expect(live.length).toBeGreaterThan(0);
  expect(replay(openRecording(join(folder, "own"))).processors.dpca.detections).toEqual(live);
});

test("saved as JSON, it is reported and swept", () => {
  writeFileSync(join(folder, "own.json"), JSON.stringify(own));
  expect(dpca("antenna", "own.json").stdout).toMatch(/TE21 pattern +own function, block 0, 10 GHz/);
  dpca.json(
    "sweep",
    "own.json",
    "--trials",
    "2",
    "--workers",
    "1",
    "--vary",
    "targets.van.rcsDbsm=0,20",
    "--out",
    "sweep",
  );
});

test("a mode's scale does not matter, nor that it reuses one object", () => {
  const shared = field(0);
  const faint = times(te11, () => 1e-30);
  const reusing = (theta, phi) => Object.assign(shared, faint(theta, phi));
  expectWithin(analyseAntenna(withFeed(builtIn, { te11: reusing })).gainDbi, analyseAntenna(own).gainDbi, 1e-5);
});

test("detail that the table cannot hold earns a warning, even if it aliases to a low harmonic", () => {
  const rippled = times(te11, (theta, phi) => 1 + 0.2 * Math.sin(theta) * Math.cos(72 * phi));
  expect(analyseAntenna(withFeed(builtIn, { te11: rippled })).warnings).toEqual([
    expect.stringMatching(/misses .*% of the power of TE11/),
  ]);
});

test("driving a mode that was not given names withFeed", () => {
  const plain = withFeed(loadScenario("case-2"), { te11 });
  expect(() => analyseAntenna(plain)).toThrow(/antenna.feed.te21: .*give `withFeed` that mode/);
});

test.each([
  [undefined, /^modes: got nothing/],
  [te11, /^modes: got a function/],
  [{ te21 }, /^modes.te11: got nothing; give a function/],
  [{ te11, te21: "horn.cut" }, /^modes.te21: got "horn.cut"/],
  [{ te11, TE21: te21 }, /^modes.TE21: there is no such mode; use te11, te21, tm11/],
  [{ te11, tm11 }, /^modes.te21: a TM11 needs a TE21/],
  [{ te11: () => 1 }, /^modes.te11: at θ = 0°, φ = 0° it gave 1; return \{ theta/],
  [{ te11: () => ({ theta: 1, phi: 0 }) }, /it gave 1 for `theta`/],
  [{ te11: async () => field(1) }, /it gave an instance of Promise/],
  [{ te11: (theta) => field(Math.cos(theta) ** 4.5) }, /at θ = 90.5°.*re: NaN.*zeros where/],
  [{ te11, te21: () => field(0) }, /^modes.te21: its field is zero everywhere/],
  [{ te11: () => field(1e200) }, /too large/],
  [{ te11: te21, te21: te11 }, /^modes.te11: .*swapped/],
  [{ te11: times(te11, (_, phi) => Math.cos(30 * phi)) }, /varies too fast/],
])("bad modes %# are refused", (modes, message) => {
  expect(() => withFeed(builtIn, modes)).toThrow(InputError);
  expect(() => withFeed(builtIn, modes)).toThrow(message);
});

test("so is a scenario that is not resolved, or has no dish", () => {
  expect(() => withFeed("slow-movers", { te11 })).toThrow(/^scenario: .*loadScenario/);
  const array = resolveScenario({ frequency: 1e10, antenna: { array: { elements: 2 } } });
  expect(() => withFeed(array, { te11 })).toThrow(/^antenna.reflector: .*add a reflector/);
});
