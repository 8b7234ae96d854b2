import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { replay } from "../../src/studies/replay/replay.js";
import { sequence } from "../../src/math/scalar.js";
import { openRecording } from "../../src/node/files/open-recording.js";
import { collect } from "../../src/support/drain.js";
import { mat4Bytes, npyBytes, packed } from "../helpers/arrays.js";
import { commandIn, expectCleanPage, scratchFolder } from "../helpers/cli.js";
import { expectWithin } from "../helpers/scenarios.js";
import { FOREIGN_SAMPLES, foreignValues } from "../helpers/sigmf.js";

const folder = scratchFolder();
const dpca = commandIn(folder);
const write = (name, bytes) => (writeFileSync(join(folder, name), bytes), join(folder, name));
const RADAR = {
  frequency: "10 GHz",
  radar: { prf: "2 kHz", sampleRate: "10 MHz", pulseWidth: "4 us", bandwidth: "5 MHz", rangeWindow: [3000, 5000] },
  "radar.pulsesPerCpi": 32,
  processing: { processors: ["doppler"], pfa: 1e-8 },
};
const open = (path, overrides = {}, samplesPerPulse = undefined) =>
  openRecording(path, { overrides: { ...RADAR, ...overrides }, samplesPerPulse });
const values = foreignValues();
const matrix = write("matrix.npy", npyBytes({ shape: [64, FOREIGN_SAMPLES], descr: "<c8", values }));

function expectTarget(result) {
  const { detections } = result.processors.doppler;
  expect(detections.map(({ cpi }) => cpi)).toEqual([0, 1]);
  expectWithin(detections[1].rangeM, 4000, 15);
  expectWithin(detections[1].velocityMps, 6, 0.47);
}

test("every order and nesting of the axes, in every container, gives the same samples", () => {
  const lengths = { cpi: 2, pulse: 4, channel: 3, sample: 180, iq: 2 };
  const valueAt = ({ cpi, pulse, channel, sample, iq }) =>
    1 + iq + 2 * (sample + 180 * (channel + 3 * (pulse + 4 * cpi)));
  const layouts = fc.record({
    order: fc.shuffledSubarray(Object.keys(lengths), { minLength: 5 }),
    joins: fc.array(fc.boolean(), { minLength: 5, maxLength: 5 }),
    container: fc.constantFrom("c", "fortran", "bare"),
    isComplex: fc.boolean(),
    byteOrder: fc.constantFrom("<", ">"),
    conjugate: fc.boolean(),
  });
  const property = fc.property(layouts, ({ order, joins, container, isComplex, byteOrder, conjugate }) => {
    const axes = [];
    for (const [i, name] of order.filter((axis) => axis !== "iq" || !isComplex).entries()) {
      if (joins[i] && i > 0) axes.at(-1).push(name);
      else axes.push([name]);
    }
    const slowestFirst = [...(container === "fortran" ? axes.toReversed() : axes).flat(), ...(isComplex ? ["iq"] : [])];
    const places = slowestFirst.reduce(
      (outer, name) => outer.flatMap((place) => sequence(lengths[name], (i) => ({ ...place, [name]: i }))),
      [{}],
    );
    const stored = places.map(valueAt);
    const shape = axes.map((names) => names.reduce((total, name) => total * lengths[name], 1));
    const descr = byteOrder + (isComplex ? "c8" : "i2");
    const datatype = `${isComplex ? "c" : "r"}i16_${byteOrder === "<" ? "le" : "be"}`;
    const path =
      container === "bare"
        ? write("any.bin", packed(`${byteOrder}i2`, stored))
        : write("any.npy", npyBytes({ shape, descr, fortran: container === "fortran", values: stored }));
    const keys = { recording: { axes, conjugate, datatype }, "radar.pulsesPerCpi": 4, "antenna.array.elements": 3 };
    const pulses = collect(open(path, keys, 180).pulses());
    const scale = pulses[0].channels[0][0];
    const read = pulses.flatMap(({ channels }) => channels.flatMap((samples) => [...samples]));
    const wrong = read.findIndex((value, i) => value !== (i + 1) * scale * (conjugate && i % 2 ? -1 : 1));
    expect([read.length, wrong]).toEqual([stored.length, -1]);
  });
  fc.assert(property, { seed: 1, numRuns: 80 });
});

test("axes that could be swapped are never guessed, and a pulse's length settles them", () => {
  expect(() => open(matrix)).toThrow(/64 × 200 complex64\) could be \[pulse, sample\] or \[sample, pulse\]; say which/);
  expectTarget(replay(open(matrix, {}, FOREIGN_SAMPLES)));
  const square = write("square.npy", npyBytes({ shape: [80, 2, 80], descr: "<c8", values }));
  expect(() => open(square, { "antenna.array.elements": 2 }, 80)).toThrow(/could be/);
});

test("unsigned samples are centred, and a header is skipped", () => {
  const bytes = values.map((value) => Math.round(128 + 16 * value));
  const path = write("offset.npy", npyBytes({ shape: [64, FOREIGN_SAMPLES, 2], descr: "|u1", values: bytes }));
  const bare = write("offset.dat", Buffer.concat([Buffer.alloc(5, 1), Buffer.from(bytes), Buffer.alloc(3)]));
  const fromBare = replay(open(bare, { recording: { datatype: "cu8", headerBytes: 5, samplesPerPulse: 200 } }));
  expectTarget(fromBare);
  expect(fromBare.warnings).toEqual([expect.stringMatching(/ends 3 bytes into a pulse/)]);
  expect(replay(open(path, {}, FOREIGN_SAMPLES)).processors).toEqual(fromBare.processors);
});

test("signed samples that were saved as unsigned are put right, with a warning", () => {
  const signed = values.map((value) => Math.round(100 * value));
  const saved = (descr, stored) =>
    replay(open(write("w.npy", npyBytes({ shape: [64, 200, 2], descr, values: stored })), {}, FOREIGN_SAMPLES));
  for (const descr of ["<u2", "<f8"]) {
    const wrapped = saved(descr, Uint16Array.from(signed));
    expect(wrapped.warnings).toEqual([expect.stringMatching(/saved as unsigned/)]);
    expect(wrapped.processors).toEqual(saved("<i2", signed).processors);
  }
});

test("the order I, I, Q, Q is paired, and bursts get their times", () => {
  const inRuns = values.map((_, i) => values[i - (i % 4) + [0, 2, 1, 3][i % 4]]);
  const recording = { datatype: "cf32_le", axes: ["cpi", "pulse", "sample"], iqRun: 2, burstInterval: "50 ms" };
  const result = replay(open(write("runs.bin", packed("<f4", inRuns)), { recording }, FOREIGN_SAMPLES));
  expectTarget(result);
  expectWithin(result.processors.doppler.detections[1].timeS, 0.05 + 15.5 / 2000, 1e-9);
});

test("an echo far off the one beam is given its own azimuth, and an unknown spacing is named", () => {
  const values = foreignValues(4, Math.PI * Math.sin(Math.PI / 4));
  const path = write("wide.npy", npyBytes({ shape: [64, FOREIGN_SAMPLES, 4], descr: "<c8", values }));
  const keys = { "recording.axes": ["pulse", "sample", "channel"], "processing.pfa": 1e-6 };
  const { detections } = replay(open(path, { ...keys, "antenna.array.spacing": "0.5 lambda" })).processors.doppler;
  expectWithin(detections.find(({ rangeM }) => Math.abs(rangeM - 4000) < 15).azimuthDeg, 45, 3);
  const moving = open(path, { ...keys, platform: { speed: 10, altitude: 100 } });
  expect(moving.warnings.join()).toMatch(/does not give antenna.array.spacing/);
});

const column = (name) => ({
  name,
  rows: 64 * FOREIGN_SAMPLES,
  columns: 1,
  re: values.filter((_, i) => i % 2 === 0),
  im: values.filter((_, i) => i % 2 === 1),
});
const prf = { name: "prf", rows: 1, columns: 1, re: [2000] };

test("the only array that fits is taken, and of two the user must name one", () => {
  const taper = { name: "taper", rows: 1, columns: 200, re: values.slice(0, 200) };
  expectTarget(replay(open(write("one.mat", mat4Bytes([prf, taper, column("echo")])), {}, FOREIGN_SAMPLES)));
  const two = write("two.mat", mat4Bytes([column("hh"), column("vv")]));
  expect(() => open(two, {}, FOREIGN_SAMPLES)).toThrow(/recording.variable: hh .*, vv .* could each be/);
  expect(() => open(two, { "recording.variable": "hv" })).toThrow(/no array "hv"; choose from hh/);
  expectTarget(replay(open(two, { "recording.variable": "vv" }, FOREIGN_SAMPLES)));
});

test.each([
  [/pulse is named twice/, { "recording.axes": ["pulse", "pulse"] }],
  [/names 3 axes, but .* has 2/, { "recording.axes": ["pulse", "channel", "sample"] }],
  [/complex already/, { "recording.axes": ["pulse", ["sample", "iq"]] }],
  [
    /do not divide by 3 along channel/,
    { "recording.axes": ["pulse", ["sample", "channel"]], "antenna.array.elements": 3 },
  ],
  [
    /radar.pulsesPerCpi: it is 128, but the pulse axis/,
    { "recording.axes": ["pulse", "sample"], "radar.pulsesPerCpi": 128 },
  ],
  [/64 pulses of 200 samples, but not their carrier/, { "recording.axes": ["pulse", "sample"], frequency: null }],
])("%s is named", (message, overrides) => expect(() => open(matrix, overrides)).toThrow(message));

test("a default that stands in for a radar's setting is named", () => {
  const { warnings } = open(matrix, { "radar.prf": null }, FOREIGN_SAMPLES);
  expect(warnings).toEqual([expect.stringMatching(/defaults are assumed: radar.prf 4000 Hz\./)]);
});

test("a file with no description is listed, in a scenario that replays it once its blanks are filled", () => {
  write("new.mat", mat4Bytes([prf, column("echo")]));
  const { status, stdout, stderr } = dpca("replay", "new.mat");
  expect([status, stderr]).toEqual([2, expect.stringMatching(/--scenario\n$/)]);
  expect(stdout).toMatch(/# +echo: 12800 × 1 complex128\n# +prf: 2000\n/);
  write("blank.yaml", stdout);
  expect(dpca.refuses("replay", "new.mat", "--scenario", "blank.yaml")).toMatch(/--samples-per-pulse/);
  const blanks = { ...RADAR.radar, frequency: "10 GHz", samplesPerPulse: 200, pulsesPerCpi: 32 };
  write(
    "filled.yaml",
    stdout.replace(/(\w+): +#/g, (line, key) => (key in blanks ? `${key}: ${JSON.stringify(blanks[key])} #` : line)),
  );
  const shown = dpca("replay", "new.mat", "--scenario", "filled.yaml", "--out", "out");
  expect(shown.stderr).toBe("");
  expect(shown.stdout).toMatch(/doppler +0 +(399\d|400\d) m +[56]\.\d\d m\/s/);
  const report = readFileSync(join(folder, "out/report.html"), "utf8");
  expectCleanPage(report);
  expect(shown.stdout + report).not.toMatch(/apart/);
  expectTarget(JSON.parse(readFileSync(join(folder, "out/results.json"), "utf8")));
});

test("a file that cannot be replayed is called what it is", () => {
  const png = readFileSync("docs/convoy.png");
  expect(() => openRecording(write("plot.png", png))).toThrow(/this is a PNG image/);
  expect(() => openRecording(write("plot.mat", png))).toThrow(/not the kind of file that its ending says, but a PNG/);
  expect(() => openRecording(join(folder, "absent.npy"))).toThrow(/absent.npy: no such file; check the path/);
});
