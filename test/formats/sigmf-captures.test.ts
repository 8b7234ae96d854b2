import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { replay } from "../../src/studies/replay/replay.js";
import { sequence } from "../../src/math/scalar.js";
import { openRecording } from "../../src/node/files/open-recording.js";
import { scratchFolder } from "../helpers/cli.js";
import { expectWithin } from "../helpers/scenarios.js";

// Three CPIs of 32 pulses of 128 samples, with one target at 4499 m and +10 m/s.
const base = readFileSync("test/fixtures/recordings/base.sigmf-data");
const [PULSE, CPI, INTERVAL] = [128, 32 * 128, 1250];
const samples = (first, end = Infinity) => base.subarray(8 * first, 8 * end);
const folder = scratchFolder();
const scenario = join(folder, "radar.yaml");
writeFileSync(
  scenario,
  `radar: { prf: 4 kHz, pulseWidth: 4 us, bandwidth: 4 MHz, rangeWindow: [3 km, 6 km], pulsesPerCpi: 32 }
processing: { processors: [doppler] }`,
);

const prefixed = (keys) => Object.fromEntries(Object.entries(keys).map(([key, value]) => [`core:${key}`, value]));
function write(name, parts, captures = [{}], global = {}) {
  const path = join(folder, name);
  const metadata = {
    global: prefixed({ datatype: "cf32_le", version: "1.2.0", sample_rate: 5e6, ...global }),
    captures: captures.map((capture) => prefixed({ sample_start: 0, frequency: 1e10, ...capture })),
  };
  writeFileSync(`${path}.sigmf-meta`, JSON.stringify(metadata));
  writeFileSync(`${path}.sigmf-data`, Buffer.concat(parts));
  return path;
}
const replayed = (path, overrides = {}) => replay(openRecording(path, { scenario, samplesPerPulse: PULSE, overrides }));

function expectTarget(result, cpis, name = "doppler") {
  const { detections } = result.processors[name];
  expect(detections.map(({ cpi }) => cpi)).toEqual(cpis);
  for (const { rangeM, velocityMps } of detections) {
    expectWithin(rangeM, 4499, 5);
    expectWithin(velocityMps, 10, 0.3);
  }
  return result;
}
const said = ({ warnings }) => warnings.join("\n");

test("the clean recording needs no warning", () => {
  expect(expectTarget(replayed(write("base", [base])), [0, 1, 2]).warnings).toEqual([]);
});

test.each([30, PULSE, 3 * PULSE + 1])("%d samples lost inside a CPI drop that CPI alone", (lost) => {
  const captures = [{ global_index: 500 }, { sample_start: 4136, global_index: 4636 + lost }];
  const result = expectTarget(replayed(write("gap", [samples(0, 4136), samples(4136 + lost)], captures)), [0, 2]);
  expect(result.dropped).toEqual([{ cpi: 1, reason: `${lost} samples were lost at sample 4136` }]);
  expect(said(result)).toMatch(/Dropped.*CPI 1/);
  expectWithin(result.processors.doppler.detections[1].timeS, (64 + 15.5) / 4000, 1e-9);
});

test("a capture for each pulse may count the samples between pulses", () => {
  const gated = (pulses) =>
    write(
      "gated",
      pulses.map((pulse) => samples(pulse * PULSE, (pulse + 1) * PULSE)),
      pulses.map((pulse, i) => ({ sample_start: i * PULSE, global_index: 7 + pulse * INTERVAL })),
    );
  const all = sequence(96, (pulse) => pulse);
  expect(expectTarget(replayed(gated(all)), [0, 1, 2]).warnings).toEqual([]);
  expect(expectTarget(replayed(gated(all.toSpliced(40, 2))), [0, 2]).dropped).toHaveLength(1);
  expect(() => replayed(gated(all), { "radar.prf": 5000 })).toThrow(
    /radar.prf: .*1250 samples apart, which is 4000 Hz/,
  );
});

test.each([{ global_index: 5e6 + 3 }, { datetime: "2024-01-01T00:00:01.000000Z" }])(
  "bursts with a pause between them keep their ranges and get their times: %o",
  (resumed) => {
    const first = { datetime: "2024-01-01T00:00:00.000000Z" };
    const result = expectTarget(
      replayed(write("bursts", [base], [first, { sample_start: CPI, ...resumed }])),
      [0, 1, 2],
    );
    expectWithin(result.processors.doppler.detections[1].timeS, 1 + 15.5 / 4000, 1e-5);
    expect(said(result)).toMatch(/gaps between its CPIs.* 0.992 s/);
  },
);

test("a jump of the clock inside a pulse is named, and nothing after it is read", () => {
  const at = (datetime) => [{ datetime: "2024-01-01T00:00:00.000000Z" }, { sample_start: 4136, datetime }];
  const jumped = write("jump", [samples(0, 4136), samples(4166)], at("2024-01-01T00:00:01.500000Z"));
  expect(said(expectTarget(replayed(jumped), [0]))).toMatch(/datetime jumps by 1.49 s at sample 4136/);
  for (const onTime of ["00.008078", "00.000827", "00"])
    expectTarget(replayed(write("steady", [base], at(`2024-01-01T00:00:${onTime}Z`))), [0, 1, 2]);
});

test.each([
  [{ sample_start: 30 }, {}],
  [{ sample_start: 1030 }, { offset: 1000 }],
  [{ sample_start: 30 }, { offset: 1000 }],
])("samples before the first capture are skipped: %o, %o", (capture, global) => {
  expectTarget(replayed(write("start", [samples(0, 30), base], [capture], global)), [0, 1, 2]);
});

test.each([[["early", "late"]], [["late", "early"]]])("a collection's streams are aligned: %o", (names) => {
  write("early", [base]);
  write("late", [samples(30)], [{ sample_start: 30 }], { offset: 30 });
  const path = join(folder, "skew.sigmf-collection");
  writeFileSync(path, JSON.stringify({ collection: { "core:streams": names.map((name) => ({ name })) } }));
  expect(said(expectTarget(replayed(path), [1, 2]))).toMatch(/CPI 0 \(.*late starts 30 samples late/);
});

test("corruption is not passed off as truncation", () => {
  const sha512 = createHash("sha512").update(base).digest("hex");
  for (const parts of [[base, samples(0, 640)], [samples(0, 9000)]])
    expect(() => replayed(write("badsum", parts, [{}], { sha512 }))).toThrow(/checksum mismatch/);
  expect(said(expectTarget(replayed(write("empty", [base], [{}], { sha512: "" })), [0, 1, 2]))).toMatch(/is empty/);
});

test("the true carrier can stand in for a tuner's frequency, or for none", () => {
  const tuned = (frequency) => write("tuned", [base], [{ frequency }]);
  expect(said(expectTarget(replayed(tuned(1.2e9), { frequency: "10 GHz" }), [0, 1, 2]))).toMatch(/intermediate/);
  expect(expectTarget(replayed(tuned(0), { frequency: "10 GHz" }), [0, 1, 2]).warnings).toEqual([]);
  expect(() => replayed(tuned(0))).toThrow(/frequency: this key is missing; the core:frequency/);
  expect(() => replayed(tuned(1e10), { frequency: "10.001 GHz" })).toThrow(/made with 10000000000 Hz/);
});

test("swapped I and Q get a hint, and the setting that it names mends them", () => {
  const values = new Float32Array(new Uint8Array(base).buffer);
  const path = write("mirror", [Buffer.from(values.map((_, i) => values[i ^ 1]).buffer)]);
  expect(said(replayed(path))).toMatch(/better as a down-chirp.*recording.conjugate to true/);
  expect(expectTarget(replayed(path, { "recording.conjugate": true }), [0, 1, 2]).warnings).toEqual([]);
  const asDown = replayed(path, { "recording.chirp": "down" });
  expectWithin(asDown.processors.doppler.detections[0].velocityMps, -10, 0.3);
});

test("metadata_only beside a dataset is read", () => {
  writeFileSync(join(folder, "only.dat"), base);
  expectTarget(replayed(write("only", [], [{}], { metadata_only: true, dataset: "only.dat" })), [0, 1, 2]);
  expect(() => replayed(write("only", [], [{}], { metadata_only: true, dataset: "no.dat" }))).toThrow(/no samples/);
});

test("a required extension is named", () => {
  const extended = (name, optional) => write("ext", [base], [{}], { extensions: [{ name, version: "1", optional }] });
  expect(() => replayed(extended("packed12", false))).toThrow(/requires the extension "packed12"/);
  expect(replayed(extended("packed12", true)).warnings).toEqual([]);
  expect(said(replayed(extended("antenna", false)))).toMatch(/does not use: antenna/);
});
