import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readyFor } from "../../src/formats/arrays/open.js";
import { replay } from "../../src/studies/replay/replay.js";
import { sequence } from "../../src/math/scalar.js";
import { openRecording } from "../../src/node/files/open-recording.js";
import { collect } from "../../src/support/drain.js";
import { fixture, mat5, opened, valuesOf } from "../helpers/array-files.js";
import { npyBytes, packed, sourceOf } from "../helpers/arrays.js";
import { scratchFolder } from "../helpers/cli.js";
import { FOREIGN_SAMPLES, foreignValues } from "../helpers/sigmf.js";

const folder = scratchFolder();
const RADAR = {
  frequency: "10 GHz",
  radar: { prf: "2 kHz", sampleRate: "10 MHz", pulseWidth: "4 us", bandwidth: "5 MHz", rangeWindow: [3000, 5000] },
  "radar.pulsesPerCpi": 32,
  processing: { processors: ["doppler"], pfa: 1e-8 },
};
let files = 0;
function open(bytes, recording) {
  const path = join(folder, `${files++}.bin`);
  writeFileSync(path, bytes);
  return openRecording(path, { overrides: { ...RADAR, recording } });
}
/** Every value, as [pulse, channel, sample, iq]. */
const samplesOf = (recording) =>
  Float32Array.from(collect(recording.pulses()).flatMap(({ channels }) => channels.flatMap((channel) => [...channel])));
const firstDifference = (a, b) => (a.length === b.length ? a.findIndex((value, i) => value !== b[i]) : "length");

const floats = foreignValues();
const peak = floats.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
const signed = Array.from(floats, (value) => Math.round((400 * value) / peak));
const AXES = ["pulse", "sample", "iq"];
const cube = (descr, values) => npyBytes({ shape: [64, FOREIGN_SAMPLES, 2], descr, values });
const twin = samplesOf(open(cube("<i2", signed), { axes: AXES }));
const expectTwin = (recording) => expect(firstDifference(samplesOf(recording), twin)).toBe(-1);

test.each([
  ["12 bits, offset", "<u2", (value) => value + 2048],
  ["14 bits, offset, in signed words", "<i2", (value) => value + 8192],
  ["16 bits, offset, in floats", "<f4", (value) => value + 32768],
  ["12 bits, not sign-extended", "<i2", (value) => value & 4095],
  ["24 bits, not sign-extended", "<u4", (value) => value & 0xffffff],
])("%s, needs no setting", (_, descr, code) => expectTwin(open(cube(descr, signed.map(code)), { axes: AXES })));

test("a bias that leaves few values negative does not hide their wrap", () => {
  const biased = signed.map((value) => value + 300);
  const read = (values) => samplesOf(open(cube("<i2", values), { axes: AXES }));
  expect(firstDifference(read(biased.map((value) => value & 4095)), read(biased))).toBe(-1);
});

test("a bare file's narrow converter is found too, and recording.bits is checked", () => {
  const bytes = packed(
    "<u2",
    signed.map((value) => value + 2048),
  );
  const recording = { datatype: "cu16_le", samplesPerPulse: FOREIGN_SAMPLES };
  expectTwin(open(bytes, recording));
  expectTwin(open(bytes, { ...recording, bits: 12 }));
  expect(() => open(bytes, { ...recording, bits: 10 })).toThrow(/recording.bits: .*need 12 bits/);
});

/** One part of some pulses, as a MATLAB matrix of samples by pulses. */
const part = (iq, first = 0, count = 64) =>
  mat5.element(
    9,
    packed(
      "<f8",
      sequence(count * FOREIGN_SAMPLES, (i) => signed[2 * (first * FOREIGN_SAMPLES + i) + iq]),
    ),
  );
const real = (name, iq) => mat5.matrix(name, 6, [FOREIGN_SAMPLES, 64], part(iq));
const pulses = (name, first, count) =>
  mat5.matrix(name, 0x806, [FOREIGN_SAMPLES, count], part(0, first, count), part(1, first, count));
const cells = (name, members) => mat5.matrix(name, 1, [1, members.length], ...members);
const bursts = cells("bursts", [pulses("", 0, 32), pulses("", 32, 32)]);
const fieldNames = [mat5.element(5, packed("<i4", [4])), mat5.element(1, Buffer.from("iq\0\0"))];
const structs = mat5.matrix("s", 2, [64, 1], ...fieldNames, ...sequence(64, (pulse) => pulses("", pulse, 1)));

test.each([
  ["[I, Q]", [real("Q", 1), real("I", 0)], { variable: ["I", "Q"], axes: ["iq", "sample", "pulse"] }],
  ["bursts", [mat5.compressed(bursts)], { axes: ["cpi", "sample", "pulse"] }],
  ["s.iq", [structs], { axes: ["pulse", "sample"] }],
  [
    "mixed{2}",
    [cells("mixed", [pulses("", 0, 1), pulses("", 0, 64)])],
    { variable: "mixed{2}", axes: ["sample", "pulse"] },
  ],
])("%s is read, and named", (name, variables, description) => {
  const recording = open(mat5.file(...variables), description);
  expectTwin(recording);
  expect(recording.array.split(" (")[0]).toBe(name);
});

test.each([
  [/bursts .*, table .* could each be/, [bursts, pulses("table", 0, 64)], { axes: ["sample", "pulse"] }],
  [/adds a first axis: \[I, Q\]/, [real("I", 0), real("Q", 1)], { axes: ["sample", "pulse"] }],
  [/differ; list arrays of one shape/, [real("I", 0), pulses("Q", 0, 64)], { variable: ["I", "Q"] }],
  [/I is listed twice/, [real("I", 0)], { variable: ["I", "I"] }],
])("%s", (message, variables, description) =>
  expect(() => open(mat5.file(...variables), description)).toThrow(message),
);

test("two channel axes merge, the earlier slowest", () => {
  const shape = [2, 32, 3, FOREIGN_SAMPLES];
  const values = sequence(2 * 32 * 3, (row) =>
    Array(2 * FOREIGN_SAMPLES).fill(0.5 + 3 * Math.floor(row / 96) + (row % 3)),
  );
  const recording = open(npyBytes({ shape, descr: "<c8", values: values.flat() }), {
    axes: ["channel", "pulse", "channel", "sample"],
  });
  const { channels } = collect(recording.pulses())[7];
  expect(channels.map(([value]) => value / channels[0][0])).toEqual([1, 3, 5, 7, 9, 11]);
});

test("only fields that are named as parts make a complex number", () => {
  const records = (first, second) =>
    npyBytes({ shape: [1], descr: `[('${first}','<f4'),('${second}','<f4')]`, values: [1, 2] });
  expect(valuesOf(opened(records("x", "y")).arrays[0])).toEqual([1, 2]);
  expect(valuesOf(opened(records("adc_Q", "adc_I")).arrays[0])).toEqual([2, 1]);
  expect(() => opened(records("mag", "phase"))).toThrow(/records of mag, phase/);
});

test.each(["native-complex.h5", "swmr-unclosed.h5"])("%s is read", async (name) => {
  await readyFor(sourceOf(fixture(name)));
  expect(valuesOf(opened(fixture(name)).arrays[0]).slice(0, 2)).toEqual([0.3455841839313507, -0.3730660080909729]);
});

test("reversed axes get the order that fits", () => {
  const matrix = npyBytes({ shape: [64, FOREIGN_SAMPLES], descr: "<c8", values: floats });
  expect(replay(open(matrix, { axes: ["sample", "pulse"] })).warnings.join()).toMatch(
    /look reversed.*\[pulse, sample\]/,
  );
  expect(open(matrix, { axes: ["pulse", "sample"] }).warnings).toEqual([]);
  expect(() => open(cube("<i2", signed), { axes: AXES.toReversed() })).toThrow(/look reversed.*\[pulse, sample, iq\]/);
});

test("Octave's own format is refused with the way to save it", () => {
  expect(() => open(Buffer.from("# Created by Octave 7.3.0\n"), {})).toThrow(/Octave text file.*save -v7/);
});
