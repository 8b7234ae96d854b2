import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync } from "node:fs";
import { utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { concat, NEVER } from "rxjs";
import { expect, test, vi } from "vitest";
import { pulses, replay, run } from "../../src/index.js";
import { clearAbandoned, lock, processMark } from "../../src/node/files/lock.js";
import { unlistedOutput } from "../../src/node/files/unlisted.js";
import { openRecording, record } from "../../src/node/index.js";
import { openJournal } from "../../src/node/sweep/journal.js";
import { resolveScenario } from "../../src/scenario/resolve.js";
import { sweepGrid } from "../../src/studies/sweep/grid.js";
import { runTrials } from "../../src/studies/sweep/trials.js";
import { BIN, commandIn, scratchFolder } from "../helpers/cli.js";
import { planOf } from "../helpers/scenarios.js";

const scratch = scratchFolder();

const RADAR = {
  frequency: 1e10,
  antenna: { array: { elements: 2, spacing: "matched" } },
  radar: { rangeWindow: [4000, 4500], pulsesPerCpi: 8, cpis: 1 },
  platform: { speed: 30, altitude: 1000 },
  processing: { processors: ["dpca"] },
};

function workplace() {
  const folder = mkdtempSync(join(scratch, "case-"));
  const at = (name) => join(folder, name);
  writeFileSync(at("radar.json"), JSON.stringify(RADAR));
  return { folder, at, dpca: commandIn(folder), read: (name) => readFileSync(at(name), "utf8") };
}

test("a run replaces and removes only its own unedited files, and --check gates on what it wrote", () => {
  const { folder, at, dpca, read } = workplace();
  const command = ["run", "radar.json", "--out", "."];
  expect(dpca(...command, "--npy", "--set", "tracking={}").status).toBe(0);
  writeFileSync(at("map-mine.npy"), "mine");
  for (const name of ["map-dpca.npy", "detections.csv"]) appendFileSync(at(name), "edited");
  expect(dpca.refuses(...command)).toMatch(/detections\.csv.*edited.*--force/);
  expect(dpca(...command, "--force", "--check", "--set", "requirements.slowestDetected=0.001").status).toBe(3);
  expect(JSON.parse(read("results.json")).requirements).toMatchObject([{ isMet: false }]);
  expect(readdirSync(folder).filter((name) => /^(map|tracks|\.dpca-lock)/.test(name))).toEqual([
    "map-dpca.npy",
    "map-mine.npy",
  ]);
  expect(dpca.refuses(...command, "--check")).toMatch(/no requirements/);
});

test("a folder with no manifest is known by its results and their time", () => {
  const { folder, at } = workplace();
  const ours = ["coverage.geojson", "detections.csv", "map-dpca.npy", "report.html", "results.json"];
  for (const name of [...ours, "map-mine.npy", "scenario.yaml", "sweep.csv"]) writeFileSync(at(name), "text");
  expect(unlistedOutput(folder)).toEqual([]);
  writeFileSync(at("results.json"), JSON.stringify({ processors: { dpca: {} }, coverage: {}, warnings: [] }, null, 2));
  const later = new Date(Date.now() + 60_000);
  utimesSync(at("sweep.csv"), later, later);
  expect(unlistedOutput(folder)).toEqual(ours);
});

test("a busy writer keeps its folder and its recording, and a killed one loses them at once", async () => {
  const { folder, at } = workplace();
  const command = "run slow-movers --set radar.cpis=500 --record flight --out .".split(" ");
  const writer = spawn(process.execPath, [BIN, ...command], { cwd: folder, stdio: "ignore" });
  try {
    await vi.waitUntil(() => existsSync(at("flight.sigmf-meta")), { timeout: 30_000 });
    for (const name of ["", "flight"]) expect(() => lock(folder, name)).toThrow(`process ${writer.pid}`);
  } finally {
    writer.kill("SIGKILL");
  }
  await once(writer, "exit");
  for (const name of ["", "flight"]) lock(folder, name)();
  expect(readdirSync(folder).filter((name) => name.startsWith(".dpca-lock"))).toEqual([]);
});

test("unfinished work is cleared unless its process may be running", () => {
  const { folder, at } = workplace();
  const live = [`solving-${processMark()}a`, "solving-1-1@elsewhere@a"].sort();
  const ended = processMark().replace(/^\d+/, "99999999");
  for (const name of [...live, `solving-${ended}b`, "solving-c"]) mkdirSync(at(name));
  expect(clearAbandoned(folder, "solving-")).toEqual(live);
  expect(readdirSync(folder)).toEqual(["radar.json", ...live]);
});

test("the library records one stream at a time, and a replay judges the requirements", () => {
  const { at } = workplace();
  const requirements = { falseAlarmsPerCpi: 5, clutterAttenuationDb: 20 };
  const plan = planOf({ requirements, clutter: { gammaDb: -15 } }, at("radar.json"));
  const recorder = record(plan, at("flight"), { force: true });
  const open = NEVER.pipe(recorder).subscribe();
  expect(() => run(plan, { source: pulses(plan).pipe(recorder) })).toThrow(/another dpca is writing/);
  open.unsubscribe();
  concat(pulses(plan).pipe(recorder), pulses(plan).pipe(recorder)).subscribe();
  expect(replay(openRecording(at("flight"))).requirements).toMatchObject([
    { key: "clutterAttenuationDb", isMet: true, basis: "predicted" },
    { key: "falseAlarmsPerCpi", isMet: true, basis: "measured" },
  ]);
});

test("a journal passes over trials that another sweep added to it", async () => {
  const path = workplace().at("trials.jsonl");
  const gridAt = (seed) => sweepGrid({ ...RADAR, seed, sweep: { vary: { "radar.peakPower": [1] } } }, resolveScenario);
  const [tally] = runTrials({ scenarios: [gridAt(1).points[0].scenario], first: 0, count: 1, isShared: false });
  const addFirst = await openJournal(path, gridAt(1), false, () => {});
  const addSecond = await openJournal(path, gridAt(2), true, () => {});
  addFirst({ point: 0, first: 0, count: 20, tally });
  addSecond({ point: 0, first: 20, count: 20, tally });
  const resumed = [];
  await openJournal(path, gridAt(2), false, ({ first }) => resumed.push(first));
  expect(resumed).toEqual([20]);
});
