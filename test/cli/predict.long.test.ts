import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { commandIn, expectCleanPage, scratchFolder } from "../helpers/cli.js";
import { expectWithin } from "../helpers/scenarios.js";

const folder = scratchFolder();
const dpca = commandIn(folder);

test("predict reports each processor and the optimum at the velocities asked for", () => {
  const { processors, velocitiesMps } = dpca.json(
    "predict",
    "slow-movers",
    "--velocities",
    "1,18km/h",
    "--out",
    "predicted",
  );
  expect(Object.keys(processors)).toEqual(["doppler", "mti", "dpca", "optimum"]);
  expect(velocitiesMps).toEqual([1, 5]);
  expectWithin(processors.dpca.sinrLossDb[1], -15.3, 0.5);
  expectCleanPage(readFileSync(join(folder, "predicted/report.html"), "utf8"));
  expect(dpca.refuses("predict", "slow-movers", "--velocities", "1,fast")).toMatch(/--velocities/);
  expect(dpca.refuses("predict", "case-1")).toMatch(/only an antenna/);
});

test("design writes a scenario that runs", () => {
  const { best } = dpca.json("design", "slow-movers", "--prf", "4kHz", "--lags", "3", "--out", "designed");
  expectCleanPage(readFileSync(join(folder, "designed/report.html"), "utf8"));
  expectWithin(dpca.json("run", "designed/scenario.yaml", "--set", "radar.cpis=1").design.mix, best.mix, 1e-12);
  expect(dpca.refuses("design", "slow-movers", "--prf", "5kHz,4kHz")).toMatch(/low,high/);
  expect(dpca.refuses("design", "slow-movers", "--lags", "2")).toMatch(/odd lag/);
});
