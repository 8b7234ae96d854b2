import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeAll, describe, expect, test, vi } from "vitest";
import { BIN, commandIn, expectCleanPage, scratchFolder, setFlags } from "../helpers/cli.js";
import { hasRedis, silentServer, startRedis, untilPrinted } from "../helpers/servers.js";
import { PATTERN_FILES } from "../helpers/patterns.js";

const folder = scratchFolder();
const dpca = commandIn(folder);
const read = (path) => readFileSync(join(folder, path), "utf8");
const SWEEP = [
  "sweep",
  "detection-curves",
  "--vary",
  "targets.vehicle.radialVelocity=2..6:2",
  "--vary",
  "dpca.lag=1,3",
  "--trials",
  "150",
  ...setFlags({ "radar.pulsesPerCpi": 32, "targets.0.rcsDbsm": 15 }),
];
const children = [];
let expected;

function start(...args) {
  children.push(spawn(process.execPath, [BIN, ...args], { cwd: folder }));
  return children.at(-1);
}

const untilSaved = (name, jobs) =>
  vi.waitUntil(
    () => existsSync(join(folder, name, "trials.jsonl")) && read(`${name}/trials.jsonl`).split("\n").length > jobs,
    { timeout: 40_000, interval: 5 },
  );

beforeAll(() => {
  dpca.json(...SWEEP, "--workers", "1", "--out", "one");
  expected = read("one/results.json");
});
afterEach(() => children.splice(0).forEach((child) => child.kill("SIGKILL")));

test("a sweep writes a tidy CSV and a report, which its saved result can draw again", () => {
  const rows = read("one/sweep.csv").trim().split("\n");
  expect(rows[0]).toMatch(
    /^targets\.vehicle\.radialVelocity,dpca\.lag,processor,target,trials,detections,pd,pdLow,pdHigh,predictedPd/,
  );
  expect(rows).toHaveLength(1 + 3 * 2 * 2);
  expectCleanPage(read("one/report.html"));
  expect(read("one/report.html")).toMatch(/Probability of detection.*Over both keys.*Receiver operating/s);
  dpca.json("sweep", "one/results.json", "--out", "drawn");
  expect(read("drawn/report.html")).toBe(read("one/report.html"));
});

test("two workers, killed and resumed past a torn line, give the same bytes", async () => {
  const child = start(...SWEEP, "--workers", "2", "--out", "killed");
  await untilSaved("killed", 3);
  child.kill("SIGKILL");
  await once(child, "exit");
  expect(existsSync(join(folder, "killed/results.json"))).toBe(false);
  appendFileSync(join(folder, "killed/trials.jsonl"), '\n{"point":5,"first":20,"cou');
  expect(dpca(...SWEEP, "--workers", "2", "--out", "killed").stderr).toMatch(/Resuming with [1-9]\d* of 900/);
  expect(read("killed/results.json")).toBe(expected);
});

test("saved trials of a different scenario are refused", () => {
  const before = read("one/trials.jsonl");
  expect(dpca.refuses(...SWEEP, "--seed", "2", "--out", "one")).toMatch(/different scenario.*--restart/);
  expect(read("one/trials.jsonl")).toBe(before);
});

test("a point that cannot work is left blank, and a bad key or grid is refused", () => {
  const { points, warnings } = dpca.json("sweep", "detection-curves", "--vary", "dpca.lag=1,2", "--trials", "1");
  expect([points[0].refusal, points[1].processors, warnings.length]).toEqual([null, {}, 1]);
  expect(dpca.refuses("sweep", "detection-curves", "--vary", "radar.pfr=1,2")).toMatch(/did you mean `prf`/);
  expect(dpca.refuses("sweep", "detection-curves", "--vary", "seed=1..1e9")).toMatch(/limit is 10000/);
});

test("an unreachable Redis is one clear error", async () => {
  const silent = await silentServer();
  const child = start(...SWEEP, "--json", "--queue", `redis://:secret@127.0.0.1:${silent.port}`);
  const [message, [status]] = await Promise.all([untilPrinted(child.stderr, /\n/), once(child, "exit")]);
  silent.close();
  expect([status, message]).toEqual([
    1,
    `error: cannot reach Redis at 127.0.0.1:${silent.port} (no answer); start it, or correct --queue\n`,
  ]);
  expect(dpca("worker", "--queue", `redis://127.0.0.1:${silent.port}`).stderr).toMatch(
    /cannot reach Redis.*ECONNREFUSED/,
  );
});

describe.skipIf(!hasRedis)("through Redis", () => {
  test("one of two workers killed mid-job changes nothing, and jobs carry their imported patterns", async ({
    onTestFinished,
  }) => {
    const redis = await startRedis();
    onTestFinished(redis.stop);
    const workers = [0, 1].map(() => start("worker", "--queue", redis.url, "--workers", "1"));
    await Promise.all(workers.map((worker) => untilPrinted(worker.stderr, /Taking trials/)));
    const sweep = start(...SWEEP, "--queue", redis.url, "--out", "queued");
    await untilSaved("queued", 4);
    workers[0].kill("SIGKILL");
    expect(await once(sweep, "exit")).toEqual([0, null]);
    expect(read("queued/results.json")).toBe(expected);

    writeFileSync(join(folder, "feed.ffd"), PATTERN_FILES["dipole.ffd"]);
    const imported = setFlags({
      "antenna.feed": { model: "file", te11: "feed.ffd" },
      "antenna.reflector.feedTilt": "centre",
      "processing.processors": ["doppler"],
    });
    const small = ["sweep", "detection-curves", "--vary", "seed=1", "--trials", "2", ...imported];
    expect(dpca.json(...small, "--queue", redis.url)).toEqual(dpca.json(...small));
  });

  test("losing Redis ends the sweep with a message", async ({ onTestFinished }) => {
    const redis = await startRedis();
    onTestFinished(redis.stop);
    const sweep = start(...SWEEP, "--queue", redis.url, "--out", "lost");
    await untilSaved("lost", 0);
    redis.stop();
    const [message, [status]] = await Promise.all([untilPrinted(sweep.stderr, /\n/), once(sweep, "exit")]);
    expect([status, message]).toEqual([1, expect.stringMatching(/^error: lost Redis/)]);
  });
});
