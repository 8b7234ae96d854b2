import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { copyFileSync, existsSync, readFileSync, statSync, symlinkSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv/dist/2020.js";
import { lastValueFrom, take, toArray } from "rxjs";
import { beforeAll, expect, test, vi } from "vitest";
import { openRecording } from "../../src/node/files/open-recording.js";
import { record } from "../../src/node/files/record.js";
import { replay } from "../../src/studies/replay/replay.js";
import { indexOfMax } from "../../src/math/scalar.js";
import { pulses } from "../../src/sim/plan/pulses.js";
import { run } from "../../src/studies/run/run.js";
import { BIN, commandIn, expectCleanPage, scratchFolder, setFlags } from "../helpers/cli.js";
import { hasSamples, SAMPLES } from "../helpers/samples.js";
import { expectWithin, planOf, SMALL } from "../helpers/scenarios.js";

const folder = scratchFolder();
const dpca = commandIn(folder);
const at = (name) => join(folder, name);
const SCENE = { ...SMALL, "radar.cpis": 4, "targets.*.rcsDbsm": 25 };
const detections = ({ processors }) =>
  Object.fromEntries(Object.entries(processors).map(([name, processor]) => [name, processor.detections]));
const copy = (name) =>
  ["meta", "data"].forEach((part) => copyFileSync(at(`flight.sigmf-${part}`), at(`${name}.sigmf-${part}`)));
const replayed = (name, options = {}) => replay(openRecording(at(name), options));
let live;

beforeAll(() => void (live = dpca.json("run", "slow-movers", "--record", "flight", ...setFlags(SCENE))));

test("a replay's detections are the live run's, and its report is whole", () => {
  expect(live.processors.dpca.detections.length).toBeGreaterThanOrEqual(12);
  expect(detections(dpca.json("replay", "flight.sigmf-meta", "--out", "again"))).toEqual(detections(live));
  expectCleanPage(readFileSync(at("again/report.html"), "utf8"));
});

test.each([
  { "dpca.scheme": "simultaneous", "processing.processors": ["doppler", "adaptive", "stap"] },
  { "dpca.mix": "best", "radar.pulsesPerCpi": 33, "processing.processors": ["adaptive"] },
  { "dpca.scheme": "simultaneous", "antenna.array": { elements: 3 } },
])("and so with %j", (overrides) => {
  const plan = planOf({ ...SCENE, ...overrides });
  const original = run(plan, { source: pulses(plan).pipe(record(plan, at("other"), { force: true })) });
  expect(detections(replayed("other"))).toEqual(detections(original));
});

test("the metadata holds the checksum and the truth", () => {
  const { global, annotations } = JSON.parse(readFileSync(at("flight.sigmf-meta"), "utf8"));
  expect(global["core:sha512"]).toBe(
    createHash("sha512")
      .update(readFileSync(at("flight.sigmf-data")))
      .digest("hex"),
  );
  expect(statSync(at("flight.sigmf-data")).size).toBe(8 * 4 * 64 * global["dpca:samples_per_pulse"]);
  expect(annotations.filter((annotation) => annotation["core:label"] === "van")).toHaveLength(4);
});

test.skipIf(!hasSamples).each(["flight", "flight.plain"])("%s passes the official SigMF schema", (name) => {
  const schema = JSON.parse(readFileSync(`${SAMPLES}/sigmf/sigmf-schema.json`, "utf8"));
  const validate = new Ajv({
    strict: false,
    unicodeRegExp: false,
    validateFormats: false,
    validateSchema: false,
  }).compile(schema);
  expect([validate(JSON.parse(readFileSync(at(`${name}.sigmf-meta`), "utf8"))), validate.errors]).toEqual([true, null]);
  expect(validate({ global: {} })).toBe(false);
});

test("the processing and the span of CPIs can be changed, but not what was recorded", () => {
  const changed = dpca.json("replay", "flight", "--cpis", "1-2", "--set", "processing.window=hann");
  expect(detections(changed).dpca).toEqual(
    detections(run(planOf({ ...SCENE, "processing.window": "hann" }))).dpca.filter(({ cpi }) => cpi === 1 || cpi === 2),
  );
  const { design } = replayed("flight", { overrides: { "dpca.lag": 3 } });
  expectWithin(design.separationM, 0.044, 1e-6);
  expect(() => replayed("flight", { overrides: { "radar.prf": 5000 } })).toThrow(
    /radar\.prf: .*recording was made with 4000/,
  );
  expect(() => replayed("flight", { overrides: { "dpca.mix": 0.3 } })).toThrow(/dpca\.mix/);
  expect(dpca.refuses("replay", "flight", "--cpis", "3-9")).toMatch(/choose from 0 to 3/);
});

test("without the comparison's files, the replay says what it leaves out", () => {
  copy("alone");
  const { processors, warnings } = replayed("alone");
  expect([Object.keys(processors), processors.dpca.detections]).toEqual([["dpca"], live.processors.dpca.detections]);
  expect(warnings[0]).toMatch(
    /TE11-only comparison \(doppler and mti\) needs pulses that a dual-mode recording does not hold/,
  );
});

test("a truncated file replays its whole CPIs with a warning, and a changed one is named", () => {
  copy("short");
  truncateSync(at("short.sigmf-data"), Math.floor(0.7 * statSync(at("short.sigmf-data")).size));
  const result = replayed("short");
  expect(result.processors.dpca.detections).toEqual(live.processors.dpca.detections.filter(({ cpi }) => cpi < 2));
  expect(result.warnings[0]).toMatch(/truncated.*2 whole CPIs/);
  copy("changed");
  writeFileSync(at("changed.sigmf-data"), readFileSync(at("changed.sigmf-data")).fill(0, 800, 808));
  expect(dpca.refuses("replay", "changed")).toMatch(/checksum mismatch/);
  expect(replayed("changed", { ignoreChecksum: true }).cpis).toBe(4);
});

test("a run killed mid-way leaves a recording whose whole CPIs replay", async () => {
  const child = spawn(
    process.execPath,
    [BIN, "run", "slow-movers", "--record", "killed", "--json", ...setFlags({ ...SCENE, "radar.cpis": 100_000 })],
    { cwd: folder, stdio: "ignore" },
  );
  await vi
    .waitUntil(() => statSync(at("killed.sigmf-data"), { throwIfNoEntry: false })?.size > 1e6, {
      timeout: 30_000,
      interval: 10,
    })
    .finally(() => child.kill("SIGKILL"));
  await once(child, "exit");
  const result = replayed("killed");
  expect(Object.keys(result.processors)).toEqual(["doppler", "mti", "dpca"]);
  expect(result.processors.dpca.detections.filter(({ cpi }) => cpi < 4)).toEqual(live.processors.dpca.detections);
});

test("a recording is not replaced without --force", () => {
  const before = readFileSync(at("flight.sigmf-meta"));
  expect(dpca.refuses("run", "slow-movers", "--record", "flight", "--json")).toMatch(/exists.*--force/);
  expect(readFileSync(at("flight.sigmf-meta"))).toEqual(before);
});

test.skipIf(!existsSync("/dev/full"))("a full disk is an error", () => {
  symlinkSync("/dev/full", at("full.sigmf-data"));
  const { status, stdout, stderr } = dpca(
    "run",
    "slow-movers",
    "--record",
    "full",
    "--force",
    "--json",
    ...setFlags(SCENE),
  );
  expect([status, stdout]).toEqual([1, ""]);
  expect(stderr).toMatch(/^error: full\.sigmf-data: no space left.*\n$/);
});

test("in real time, a pulse comes no sooner than the radar would have heard it", async () => {
  const recording = openRecording(at("flight"));
  vi.useFakeTimers({ toFake: ["setTimeout", "performance"] });
  try {
    let count = 0;
    const source = recording.pulses({ realTime: true });
    const subscription = source.subscribe(() => count++);
    await vi.advanceTimersByTimeAsync(20);
    expectWithin(count, 78, 2);
    subscription.unsubscribe();
  } finally {
    vi.useRealTimers();
  }
  expect(await lastValueFrom(recording.pulses({ realTime: true }).pipe(take(5), toArray()))).toHaveLength(5);
});

test("a map is written as .npy with axes that put the target where it is", () => {
  dpca.json(
    "run",
    "slow-movers",
    "--npy",
    "--out",
    "arrays",
    ...setFlags({ ...SMALL, clutter: null, targets: [{ range: 15200, radialVelocity: -7, rcsDbsm: 20 }] }),
  );
  const load = (name, Values) => {
    const bytes = readFileSync(at(`arrays/map-doppler${name}.npy`));
    return {
      header: bytes.subarray(0, 128).toString("latin1"),
      values: new Values(Uint8Array.from(bytes.subarray(128)).buffer),
    };
  };
  const [map, ranges, velocities] = [
    load("", Float32Array),
    load("-range-m", Float64Array),
    load("-velocity-mps", Float64Array),
  ];
  expect(map.header).toMatch(/NUMPY.*'<f4'.*\(147, 64, \)\} +\n$/s);
  expectWithin(ranges.values[Math.floor(indexOfMax(map.values) / 64)], 15200, 7.5);
  expectWithin(velocities.values[indexOfMax(map.values) % 64], -7, 0.94);
});
