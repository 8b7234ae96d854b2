import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseHTML } from "linkedom";
import { expect, test } from "vitest";
import { commandIn, expectCleanPage, scratchFolder, setFlags } from "../helpers/cli.js";
import { expectWithin, SMALL } from "../helpers/scenarios.js";

const folder = scratchFolder();
const dpca = commandIn(folder);
const read = (path) => readFileSync(join(folder, path), "utf8");

test("--json prints one document and writes nothing", () => {
  const { design, processors } = dpca.json("run", "slow-movers", ...setFlags(SMALL));
  expect(Object.keys(design)).toEqual(expect.arrayContaining(["mix", "separationM", "requiredSeparationM"]));
  expect(Object.keys(processors.dpca)).toEqual([
    "clutterAttenuationDb",
    "cellsTested",
    "cellsOverThreshold",
    "falseAlarms",
    "detections",
    "targets",
  ]);
  expect(readdirSync(folder)).toEqual([]);
});

test("a run prints its verdict and writes the same three files each time", () => {
  expect(dpca("run", "slow-movers").stdout).toContain(
    "DPCA finds 3 of 3 targets; Doppler filtering and MTI find none.",
  );
  dpca("run", "slow-movers", "--out", "again");
  for (const name of ["results.json", "detections.csv", "report.html"])
    expect(read(`again/${name}`)).toBe(read(`dpca-out/slow-movers/${name}`));
  const { document } = parseHTML(read("again/report.html"));
  expect(document.querySelector("p").textContent).toMatch(/^DPCA finds 3 of 3/);
  expect([...document.querySelectorAll("figcaption")].map((caption) => caption.textContent)).toEqual(
    expect.arrayContaining(["Doppler filtering", "MTI", "DPCA", "Patterns"]),
  );
  expectCleanPage(read("again/report.html"));
});

test("users' text stays text in the report and the CSV", () => {
  const attack = '</title><script>alert("&")</script>';
  const targets = [
    { id: "=1+1", range: 15000, radialVelocity: -6, rcsDbsm: 25 },
    { id: "<b>x</b>", range: 15300 },
  ];
  dpca.json("run", "slow-movers", "--out", "text", ...setFlags({ ...SMALL, name: attack, targets }));
  expect(read("text/report.html")).not.toMatch(/<script|<b>/);
  expect(parseHTML(read("text/report.html")).document.querySelector("h1").textContent).toBe(attack);
  expect(read("text/detections.csv")).toMatch(/^dpca,0,[\d.]+,-[\d.]+,.*,'=1\+1,[\d.]+,[\d.]+,/m);
});

test("a bad scenario exits 2 with the file, line, key and fix", () => {
  writeFileSync(
    join(folder, "even.yaml"),
    readFileSync("reference/slow-movers.yaml", "utf8").replace("lag: 1", "lag: 2"),
  );
  expect(dpca.refuses("run", "even.yaml", "--out", "none")).toMatch(/even\.yaml, line 22: dpca\.lag: .*use an odd lag/);
  expect(existsSync(join(folder, "none"))).toBe(false);
  expect(dpca.refuses("run", "slow-movers", "--set", "radar.prf=300")).toMatch(
    /dpca\.mix: .*reaches only .*raise `radar\.prf`/,
  );
  expect(dpca.refuses("run", "missing.yaml")).toMatch(/missing\.yaml: no such file/);
  expect(dpca.refuses("run", "slow-movers", "--out", "even.yaml")).toMatch(/in the way/);
  expect(dpca.refuses("run", "slow-movers", "--bogus")).toMatch(/unknown option/);
});

test("dpca antenna prints the dish's figures", () => {
  const result = dpca.json("antenna", "slow-movers", "--set", "antenna.te21={amplitudeSquared: 0.5, phase: 90}");
  expectWithin(result.gainDbi, 31.6, 0.15);
  expectWithin(result.phaseCentreM.y, 0.08, 0.007);
  expect(Object.keys(result.crossPolDb)).toEqual(["0", "45", "90"]);
});
