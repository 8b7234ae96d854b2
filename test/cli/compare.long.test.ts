import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { commandIn, expectCleanPage, scratchFolder, setFlags } from "../helpers/cli.js";
import { SMALL } from "../helpers/scenarios.js";

const folder = scratchFolder();
const dpca = commandIn(folder);
const read = (path) => readFileSync(join(folder, path), "utf8");
const QUICK = setFlags({ ...SMALL, "radar.peakPower": 2000, "processing.processors": ["dpca"] });

test("--set applies to every file, names stay text, and tolerances are those of predict", () => {
  const flags = [...QUICK, "--set", "name=<b>mine</b>"];
  dpca("init", "<i>.yaml", "--from", "two-apertures");
  const { designs } = dpca.json("compare", "slow-movers", "<i>.yaml", ...flags, "--out", "both");
  expect(designs.map(({ name }) => name)).toEqual(["slow-movers", "<i>.yaml"]);
  expect(designs[0].tolerances).toEqual(dpca.json("predict", "slow-movers", ...flags).processors.dpca.tolerances);
  expectCleanPage(read("both/report.html"));
  expect(read("both/report.html")).not.toMatch(/<[bi]>/);
});

test("one file, a file with no radar and one that cannot work are each named", () => {
  expect(dpca.refuses("compare", "slow-movers")).toMatch(/slow-movers.*second file/);
  expect(dpca.refuses("compare", "slow-movers", "case-2")).toMatch(/case-2.*only an antenna/);
  expect(dpca.refuses("compare", "two-apertures", "slow-movers", "--set", "dpca.lag=21")).toMatch(
    /slow-movers.*reaches only/,
  );
});

test("a predicted sweep needs no trials, and is drawn again from its result", () => {
  const sweep = dpca.json("sweep", "slow-movers", "--predict", ...QUICK, "--vary", "dpca.lag=1,3,21", "--out", "lags");
  const [, long, impossible] = sweep.points.map(({ prediction }) => prediction?.slowestDetectedMps);
  const alone = dpca.json("predict", "slow-movers", ...QUICK, "--set", "dpca.lag=3").processors.dpca;
  expect([long, impossible]).toEqual([alone.slowestDetectedMps, undefined]);
  expectCleanPage(read("lags/report.html"));
  expect(dpca.json("sweep", "lags/results.json", "--out", "again")).toEqual(sweep);
  expect(read("again/sweep.csv")).toBe(read("lags/sweep.csv"));
});

test("dpca antenna reports a whole array", () => {
  writeFileSync(
    join(folder, "flat.yaml"),
    "frequency: 16.5 GHz\nantenna: { array: { panel: { width: 37.5 cm, height: 40 cm } } }",
  );
  expect(dpca("antenna", "flat.yaml", "--out", "flat", "--npy").stdout).toMatch(/40\.58 dBi.*1\.23°.*-13\.3 dB/);
  expectCleanPage(read("flat/report.html"));
});
