import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { loadPattern } from "../../src/node/files/load-pattern.js";
import { loadScenario } from "../../src/node/files/load-scenario.js";
import { writePattern } from "../../src/formats/patterns/write.js";
import { analyseAntenna } from "../../src/studies/antenna/result.js";
import { designPhaseCentre } from "../../src/studies/design/antenna.js";
import { predictAttenuationDb } from "../../src/sim/world/clutter/attenuation.js";
import { commandIn, expectCleanPage, scratchFolder, setFlags } from "../helpers/cli.js";
import { expectWithin, planOf } from "../helpers/scenarios.js";
import { multiply, polar } from "../../src/math/complex.js";

const folder = scratchFolder();
const dpca = commandIn(folder);
const GUIDE = { "antenna.feed": { model: "waveguide", radius: 0.02 } };
const fileFeed = (te11, te21, more = {}) => ({
  "antenna.feed": { model: "file", te11: join(folder, te11), te21: te21 && join(folder, te21), ...more },
});
const EXPORTED = fileFeed("guide/feed-te11.cut", "guide/feed-te21.cut");
const figures = (overrides) => analyseAntenna(loadScenario("case-2", overrides));

/** Writes a changed copy of an exported mode. */
function derive(mode, name, change) {
  const sets = [change(loadPattern(join(folder, `guide/feed-${mode}.cut`)).sets[0])].flat();
  writeFileSync(join(folder, name), writePattern(sets, name.split(".")[1]));
  return name;
}

function expectSameBeam(ours, original) {
  expectWithin(ours.gainDbi, original.gainDbi, 0.05);
  for (const axis of ["x", "y"]) expectWithin(ours.phaseCentreM[axis], original.phaseCentreM[axis], 0.001);
}

beforeAll(() => dpca.json("antenna", "case-2", "--out", "guide", "--npy", ...setFlags(GUIDE)));

test("a waveguide feed exported and imported again gives the same gain and phase centre, whatever the case", () => {
  expectSameBeam(figures({ ...EXPORTED, "antenna.case": "IV" }), figures(GUIDE));
});

test("a horn given only at φ = 0°, 45° and 90° works", () => {
  const coarse = (set) => ({
    ...set,
    samples: set.samples.filter(({ phiDeg, thetaDeg }) => [0, 45, 90].includes(phiDeg) && thetaDeg % 5 === 0),
  });
  expectSameBeam(
    figures(fileFeed(derive("te11", "coarse11.cut", coarse), derive("te21", "coarse21.cut", coarse))),
    figures(GUIDE),
  );
  const single = derive("te11", "single.cut", (set) => ({
    ...set,
    samples: set.samples.filter(({ phiDeg }) => phiDeg === 0),
  }));
  expect(() => figures(fileFeed(single))).toThrow(/antenna\.feed\.te11: .*give at least φ = 0° and 90°/);
});

test("imported modes drive the radar, whatever phase TE21's file has", () => {
  const turn = ({ re, im }) => ({ re: 30 * (0.6 * re - 0.8 * im), im: 30 * (0.8 * re + 0.6 * im) });
  const turned = derive("te21", "turned.ffd", (set) => ({
    ...set,
    samples: set.samples.map((sample) => ({ ...sample, x: turn(sample.x), y: turn(sample.y) })),
  }));
  const [original, imported] = [GUIDE, fileFeed("guide/feed-te11.cut", turned)].map((feed) => planOf(feed));
  expectWithin(imported.design.mix, original.design.mix, 1e-3);
  expectWithin(imported.design.phaseDeg, 90 - 53.13, 0.1);
  expectWithin(predictAttenuationDb(imported.world, "dpca"), predictAttenuationDb(original.world, "dpca"), 0.05);
  expect(() => planOf(fileFeed("guide/feed-te11.cut"))).toThrow(/antenna\.feed\.te21: this key is missing/);
});

test("an imported feed moves its phase centre along one line only", () => {
  expect([0, 0.03].map((x) => designPhaseCentre(loadScenario("case-2", EXPORTED), { x, y: 0.04 }).reachable)).toEqual([
    true,
    false,
  ]);
});

test("the nearest frequency is used and named, with paths relative to the scenario", () => {
  mkdirSync(join(folder, "sub"));
  derive("te11", "sub/band.ffd", (set) => [8e9, 10.1e9, 12e9].map((frequencyHz) => ({ ...set, frequencyHz })));
  writeFileSync(
    join(folder, "sub/dish.yaml"),
    "frequency: 10 GHz\nantenna:\n  reflector: {focalLength: 0.36, diameter: 0.6}\n  feed: {model: file, te11: band.ffd}\n",
  );
  const { stdout, stderr } = dpca("antenna", "sub/dish.yaml", "--out", "sub/out", "--json");
  expect(JSON.parse(stdout).importedModes).toMatchObject([{ mode: "te11", index: 1, frequencyHz: 10.1e9 }]);
  expect(stderr).toMatch(/band\.ffd: using 10\.1 GHz of its 3 frequencies/);
});

test("dpca pattern inspects, fits, plots and converts, and replaces nothing unasked", () => {
  const { format, sets, fit } = dpca.json(
    "pattern",
    "guide/feed-te11.cut",
    "--fit",
    "--convert",
    "te11.ffd",
    "--frequency",
    "10GHz",
    "--out",
    "plots",
  );
  expect([format, sets[0].frequencyHz, sets[0].peakThetaDeg]).toEqual(["grasp-cut", null, 0]);
  expect(fit.residualDb).toBeLessThan(-25);
  expectCleanPage(readFileSync(join(folder, "plots/report.html"), "utf8"));
  const [converted] = dpca.json("pattern", "te11.ffd").sets;
  expect(converted.frequencyHz).toBe(1e10);
  expectWithin(converted.peakDb, sets[0].peakDb, 1e-8);
  expect(dpca.refuses("pattern", "guide/feed-te11.cut", "--convert", "te11.ffd")).toMatch(/exists.*--force/);
});

test("a horn whose file has its origin elsewhere is put in focus by the fitted phase centre", () => {
  const moved = (sample) => {
    const turn = polar(1, -2 * Math.PI * 1.5 * Math.cos((sample.thetaDeg * Math.PI) / 180));
    return { ...sample, x: multiply(sample.x, turn), y: multiply(sample.y, turn) };
  };
  const [te11, te21] = ["te11", "te21"].map((mode) =>
    derive(mode, `moved-${mode}.cut`, (set) => ({ ...set, samples: set.samples.map(moved) })),
  );
  const { defocusWavelengths } = dpca.json("pattern", te11, "--fit").fit;
  expectWithin(defocusWavelengths, -1.5, 0.001);
  expectSameBeam(figures(fileFeed(te11, te21, { phaseCentre: `${defocusWavelengths} lambda` })), figures(GUIDE));
});
