import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { commandIn, expectCleanPage, scratchFolder, setFlags } from "../helpers/cli.js";
import { expectWithin } from "../helpers/scenarios.js";

const folder = scratchFolder();
const dpca = commandIn(folder);

test("a design writes a report, and an antenna file that gives what was asked for", () => {
  dpca.json("design", "case-2", "--phase-centre", "-3cm,1.5lambda", "--out", "placed");
  const { phaseCentreM } = dpca.json("antenna", "placed/antenna.yaml");
  expectWithin(phaseCentreM.x, -0.03, 5e-4);
  expectWithin(phaseCentreM.y, 0.04497, 5e-4);
  const report = readFileSync(join(folder, "placed/report.html"), "utf8");
  expectCleanPage(report);
  expect(report).toMatch(/Against mode ratio.*Against frequency/s);
});

test.each([
  [
    { "antenna.feed": { model: "waveguide", radius: "12 mm" } },
    /antenna\.feed\.radius: TE21 is below cut-off.*radius over 14\.57 mm/,
  ],
  [{ "antenna.feed": { model: "waveguide", radius: "18 mm" }, "antenna.tm11.power": 0.1 }, /TM11 is below cut-off/],
  [{ "antenna.reflector.focalLength": "3.6 cm" }, /focalLength: .*wraps round behind the feed/],
  [{ "antenna.reflector.feedTilt": -120 }, /feedTilt: .*misses the dish/],
  [
    { "antenna.te21.power": 1, "antenna.te21.amplitude": 1 },
    /antenna\.te21: amplitude and power each set the mode ratio/,
  ],
])("%j exits 2 and says why", (overrides, message) =>
  expect(dpca.refuses("antenna", "case-2", ...setFlags(overrides))).toMatch(message),
);

test("a small dish gets a warning", () => {
  expect(dpca("antenna", "case-2", "--json", "--set", "frequency=3GHz").stderr).toMatch(/only 6 wavelengths/);
});

test("an antenna file is swept, each point as `antenna` gives it, and is drawn again from its result", () => {
  const { points } = dpca.json("sweep", "case-2", "--vary", "antenna.te21.amplitudeSquared=0,0.5", "--out", "ratios");
  const alone = dpca.json("antenna", "case-2", "--set", "antenna.te21.amplitudeSquared=0.5");
  expect(alone).toMatchObject(points[1].antenna);
  expectWithin(points[0].antenna.phaseCentreM.y, 0, 1e-6);
  dpca.json("sweep", "ratios/results.json", "--out", "again");
  const [first, again] = ["ratios", "again"].map((name) => readFileSync(join(folder, name, "report.html"), "utf8"));
  expectCleanPage(first);
  expect(again).toBe(first);
});

test("openEMS's far field is read, with its peak where numpy finds it", () => {
  const { format, sets } = dpca.json("pattern", resolve("test/fixtures/patterns/sample-nf2ff.h5"));
  expect([format, sets[0].peakThetaDeg, sets[0].peakPhiDeg]).toEqual(["openems-h5", 6, 0]);
  expectWithin(sets[0].peakDb, -194.31, 0.01);
});
