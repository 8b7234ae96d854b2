import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { afterEach, beforeAll, describe, expect, test, vi } from "vitest";
import { QUEUE_NAME } from "../../src/node/sweep/redis.js";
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
/** Two lags, each with its three speeds in one batch, in runs of 20 trials. */
const JOBS = 2 * 8;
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
  expect(read("one/report.html")).toMatch(/Probability of detection.*Over both settings.*Receiver operating/s);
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

  async function ownRedis(onTestFinished, ...settings) {
    const redis = await startRedis(...settings);
    onTestFinished(redis.stop);
    return redis;
  }
  const waitingIn = (redis) => Number(redis.ask("llen", `bull:${QUEUE_NAME}:wait`));
  const jobKeysIn = (redis) =>
    redis
      .ask("keys", `bull:${QUEUE_NAME}:${"?".repeat(64)}`)
      .split("\n")
      .filter(Boolean);
  const startWorker = (redis) => start("worker", "--queue", redis.url, "--workers", "1");

  async function startQueued(redis, out, ...more) {
    const sweep = start(...SWEEP, "--queue", redis.url, "--out", out, ...more);
    await vi.waitUntil(() => waitingIn(redis) >= JOBS, { timeout: 20_000 });
    return sweep;
  }

  async function expectFinished(sweep, out) {
    expect(await once(sweep, "exit")).toEqual([0, null]);
    expect(read(`${out}/results.json`)).toBe(expected);
  }

  test("results do not outlive their sweep, and an eviction policy brings no warning", async ({ onTestFinished }) => {
    const redis = await ownRedis(onTestFinished, "--maxmemory-policy", "allkeys-lru");
    const worker = startWorker(redis);
    const printed = await untilPrinted(worker.stderr, /Taking trials/);
    const { status, stderr } = dpca(...SWEEP, "--queue", redis.url, "--json");
    expect(status).toBe(0);
    expect(printed + stderr).not.toMatch(/Eviction/);
    expect(redis.ask("xrange", `bull:${QUEUE_NAME}:events`, "-", "+")).not.toMatch(/returnvalue/);
  });

  test("Ctrl-C takes its jobs back, and those of a killed sweep expire and are not run", async ({ onTestFinished }) => {
    const redis = await ownRedis(onTestFinished);
    const interrupted = await startQueued(redis, "interrupted");
    interrupted.kill("SIGINT");
    expect(await once(interrupted, "exit")).toEqual([130, null]);
    expect([waitingIn(redis), jobKeysIn(redis)]).toEqual([0, []]);

    const killed = await startQueued(redis, "abandoned");
    await vi.waitUntil(() => jobKeysIn(redis).every((key) => Number(redis.ask("ttl", key)) > 0), { timeout: 5000 });
    killed.kill("SIGKILL");
    await vi.waitUntil(() => redis.ask("keys", "*:wanted:*") === "", { timeout: 10_000, interval: 200 });
    startWorker(redis);
    // A job that had been run would stay, with its result.
    await vi.waitUntil(() => jobKeysIn(redis).length === 0, { timeout: 20_000 });
  });

  test("a sweep outwaits an idle timeout, dropped connections, and the eviction of jobs or of everything", async ({
    onTestFinished,
  }) => {
    const redis = await ownRedis(onTestFinished, "--timeout", "1");
    const sweep = await startQueued(redis, "evicted");
    await sleep(3500);
    expect(Number(redis.ask("client", "kill", "type", "normal"))).toBeGreaterThan(0);
    redis.ask("flushall");
    await vi.waitUntil(() => waitingIn(redis) >= JOBS, { timeout: 10_000 });
    startWorker(redis);
    await untilSaved("evicted", 1);
    expect(Number(redis.ask("del", ...jobKeysIn(redis).filter((_, i) => i % 2 === 0)))).toBeGreaterThan(0);
    await expectFinished(sweep, "evicted");
  });

  test("a job that outlasts its lock goes to another worker, and is counted once", async ({ onTestFinished }) => {
    const redis = await ownRedis(onTestFinished);
    const sweep = await startQueued(redis, "stalled");
    const frozen = startWorker(redis);
    await vi.waitUntil(() => redis.ask("keys", "*:lock") !== "", { timeout: 20_000, interval: 10 });
    frozen.kill("SIGSTOP");
    await vi.waitUntil(() => redis.ask("keys", "*:lock") === "", { timeout: 20_000 });
    startWorker(redis);
    await untilSaved("stalled", 6);
    frozen.kill("SIGCONT");
    await expectFinished(sweep, "stalled");
    expect(read("stalled/trials.jsonl").split("\n")).toHaveLength(read("one/trials.jsonl").split("\n").length);
  });

  test("a Redis with no room says so", async ({ onTestFinished }) => {
    const redis = await ownRedis(onTestFinished, "--maxmemory", "1");
    expect(dpca(...SWEEP, "--json", "--queue", redis.url).stderr).toMatch(
      /^error: Redis at .* is full; raise its maxmemory/m,
    );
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
