import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { openRecording } from "../../src/node/files/open-recording.js";
import { replay } from "../../src/studies/replay/replay.js";
import { InputError } from "../../src/support/input-error.js";
import { scratchFolder } from "../helpers/cli.js";
import { hasSamples, SAMPLES } from "../helpers/samples.js";
import { expectWithin } from "../helpers/scenarios.js";
import { encode, FOREIGN_SAMPLES, FOREIGN_SCENARIO, foreignValues, writeForeign } from "../helpers/sigmf.js";

const folder = scratchFolder();
const at = (name) => join(folder, name);
const sha512 = (bytes) => createHash("sha512").update(bytes).digest("hex");
writeFileSync(at("radar.yaml"), FOREIGN_SCENARIO);
const values = foreignValues();
const data = encode(values, "cf32_le");
const replayed = (path, options = {}) =>
  replay(openRecording(path, { scenario: at("radar.yaml"), samplesPerPulse: FOREIGN_SAMPLES, ...options }));
const tar = (...args) => execFileSync("tar", args, { cwd: folder, stdio: "ignore" });

function expectTarget(result, name = "doppler") {
  const { detections, falseAlarms } = result.processors[name];
  expect([detections.map(({ cpi }) => cpi), falseAlarms]).toEqual([[0, 1], null]);
  for (const { rangeM, velocityMps } of detections) {
    expectWithin(rangeM, 4000, 15);
    expectWithin(velocityMps, 6, 0.47);
  }
  return detections;
}

test.each([
  "ci8",
  "cu8",
  ...["f32", "f64", "i32", "i16", "u32", "u16"].flatMap((kind) => [`c${kind}_le`, `c${kind}_be`]),
])("%s replays", (datatype) => {
  expectTarget(replayed(writeForeign(at(datatype), encode(values, datatype), { "core:datatype": datatype })));
});

test.each([1e-40, 1e40])("the scale is arbitrary: %f", (scale) => {
  expectTarget(replayed(writeForeign(at("scaled"), encode(values, "cf64_le", scale), { "core:datatype": "cf64_le" })));
});

test("ADC codes that were saved as floats give the result of their integers", () => {
  const codes = values.map((value) => 2048 + Math.round(256 * value));
  const words = Buffer.from(Uint16Array.from(codes).buffer);
  const asIntegers = replayed(writeForeign(at("words"), words, { "core:datatype": "cu16_le" }));
  expectTarget(asIntegers);
  expect(replayed(writeForeign(at("floats"), encode(codes, "cf32_le")))).toEqual(asIntegers);
});

test("a file that shrinks after it is opened is named", () => {
  const path = writeForeign(at("shrinking"), Buffer.concat(Array(30).fill(data)));
  const recording = openRecording(path, { scenario: at("radar.yaml"), samplesPerPulse: FOREIGN_SAMPLES });
  truncateSync(`${path}.sigmf-data`, 1000);
  expect(() => replay(recording, { source: recording.pulses({ first: 30 }) })).toThrow(/shrinking: the file shrank/);
});

test("an array's channels may be interleaved or in a collection, and give the azimuth", () => {
  const interleaved = foreignValues(4, Math.PI * Math.sin(0.1));
  const overrides = {
    "antenna.array": { elements: 4, spacing: "0.5 lambda" },
    "processing.processors": ["doppler", "stap"],
  };
  const whole = replayed(writeForeign(at("array"), encode(interleaved, "cf32_le"), { "core:num_channels": 4 }), {
    overrides,
  });
  for (const { azimuthDeg } of expectTarget(whole, "stap")) expectWithin(azimuthDeg, 5.73, 1);
  const streams = [0, 1, 2, 3].map((channel) => {
    writeForeign(
      at(`element${channel}`),
      encode(
        interleaved.filter((_, i) => (i >> 1) % 4 === channel),
        "cf32_le",
      ),
    );
    return { name: `element${channel}`, hash: sha512(readFileSync(at(`element${channel}.sigmf-meta`))) };
  });
  const collect = (listed) => {
    writeFileSync(
      at("array.sigmf-collection"),
      JSON.stringify({ collection: { "core:version": "1.2.0", "core:streams": listed } }),
    );
    return replayed(at("array.sigmf-collection"), { overrides });
  };
  expect(collect(streams)).toEqual(whole);
  expect(() => collect(streams.with(1, { ...streams[1], hash: "0" }))).toThrow(/checksum mismatch: element1/);
  expect(() => collect([{ name: "../element0" }])).toThrow(/leads out of/);
  expect(() => collect(streams.slice(1))).toThrow(/3 channels.*elements: 3/);
});

test.each(["pax", "gnu"])("a %s archive is read in place, whatever its paths say", (format) => {
  const long = "n".repeat(120);
  mkdirSync(at(format));
  writeForeign(at(`${format}/${long}`), data, { "core:sha512": sha512(data) });
  tar("-cPf", `${format}.sigmf`, `--format=${format}`, "--transform=s,^,../escaped/,", format);
  const before = readdirSync(folder);
  expectTarget(replayed(at(`${format}.sigmf`)));
  expect(readdirSync(folder)).toEqual(before);
});

test("an archive of several needs a choice, compressed or not", () => {
  const files = ["first", "second"].flatMap(
    (name) => writeForeign(at(name), data) && [`${name}.sigmf-meta`, `${name}.sigmf-data`],
  );
  tar("-cf", "both.sigmf", ...files);
  tar("-czf", "both.sigmf.gz", ...files);
  expect(() => replayed(at("both.sigmf"))).toThrow(/first, second; choose one with --member/);
  expectTarget(replayed(at("both.sigmf"), { member: "second" }));
  expectTarget(replayed(at("both.sigmf.gz"), { member: "first" }));
});

test("headers and trailers round the samples are skipped", () => {
  expectTarget(
    replayed(
      writeForeign(
        at("framed"),
        Buffer.concat([Buffer.alloc(13, 255), data, Buffer.alloc(7, 255)]),
        { "core:trailing_bytes": 7 },
        { "core:header_bytes": 13 },
      ),
    ),
  );
});

test.each([
  [/real-valued/, { "core:datatype": "ri16_le" }, {}],
  [/not a SigMF datatype/, { "core:datatype": "cf32" }, {}],
  [/checksum mismatch/, { "core:sha512": sha512("other") }, {}],
  [/radar\.sampleRate: .*20000000 Hz .*10000000 Hz/, {}, { overrides: { "radar.sampleRate": 2e7 } }],
  [/frequency: .*9999000000 Hz .*10000000000 Hz/, {}, { overrides: { frequency: 9.999e9 } }],
  [/give --samples-per-pulse/, {}, { samplesPerPulse: undefined }],
  [/give them with --scenario/, {}, { scenario: undefined }],
  [/less than one CPI/, { "dpca:samples_per_pulse": 2e9 }, { samplesPerPulse: undefined }],
  [/newer than this dpca/, { "dpca:version": 3 }, {}],
])("%s is named", (message, global, options) =>
  expect(() => replayed(writeForeign(at("bad"), data, global), options)).toThrow(message),
);

test("a sample that is not a number is named by its pulse", () => {
  expect(() => replayed(writeForeign(at("nan"), encode(values.with(4003, NaN), "cf32_le")))).toThrow(
    /pulse 10 holds a sample that is not a finite number/,
  );
});

test.skipIf(!hasSamples).each(["sigmf_logo", "ntia_meta"])("the public %s is refused as real-valued", (name) => {
  expect(() => replayed(`${SAMPLES}/sigmf/${name}.sigmf-meta`)).toThrow(/real-valued/);
});

test.each(["hurt.sigmf-meta", "hurt.sigmf-data", "hurt.sigmf"])(
  "%s, cut short or corrupted, replays rightly or is refused",
  (name) => {
    const clean = replayed(writeForeign(at("hurt"), data, { "core:sha512": sha512(data) })).processors.doppler
      .detections;
    tar("-cf", "hurt.sigmf", "hurt.sigmf-meta", "hurt.sigmf-data");
    const whole = readFileSync(at(name));
    const place = fc.oneof(fc.nat(whole.length - 1), fc.nat(Math.min(1600, whole.length - 1)));
    const property = fc.property(place, fc.option(fc.nat(255)), (position, byte) => {
      writeFileSync(
        at(name),
        byte === null ? whole.subarray(0, position) : Uint8Array.from(whole).with(position, byte),
      );
      try {
        const { detections } = replayed(at(name), { overrides: { frequency: 1e10, "radar.sampleRate": 1e7 } })
          .processors.doppler;
        expect(detections).toEqual(clean.slice(0, Math.max(1, detections.length)));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        if (/not valid JSON/.test(error.message)) expect(error.message).toMatch(/line \d+/);
      }
    });
    fc.assert(property, { seed: 4, numRuns: 80 });
  },
);
