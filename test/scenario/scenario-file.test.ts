import { readFileSync } from "node:fs";
import Ajv from "ajv";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { scenarioJsonSchema } from "../../src/formats/json-schema-file.js";
import { parseScenario, writeScenarioFile } from "../../src/formats/scenario-file.js";
import { BUNDLED_SCENARIOS } from "../../src/generated/bundled.js";
import { InputError } from "../../src/support/input-error.js";
import { planScenario } from "../../src/sim/plan/plan.js";
import { asFile } from "../helpers/patterns.js";

const TEXT = readFileSync("reference/slow-movers.yaml", "utf8").replace("name: Slow", "name: Café");
const clean = parseScenario(TEXT);
const changed = (from, to) => TEXT.replace(from, to);

test.each([
  ...["utf8-bom", "utf16le", "utf16be", "latin1"].map((encoding) => [
    encoding,
    asFile(changed("0.00001", "10 µs"), encoding),
  ]),
  ["UTF-16 with no mark", asFile(TEXT, "utf16le").subarray(2)],
  ["CRLF, blank lines and stray spaces", TEXT.replaceAll("\n", "  \r\n\r\n").replaceAll(": ", " :  ")],
  [
    "capitals",
    TEXT.replace(/\w+:|calibrated|alternating|matched|blackman|flat|doppler/g, (word) => word.toUpperCase()).replace(
      "II",
      "ii",
    ),
  ],
  ["1e10", changed("10000000000", "1e10")],
  ["10GHz", changed("10000000000", "10GHz")],
  ["10 ghz, quoted", changed("10000000000", '" 10\u00a0ghz "')],
  ["Greek mu", changed("0.00001", "10μs")],
  ["units on decibels and angles", changed("gammaDb: -12", "gammaDb: −12 dB").replace("11.54", "11.54°")],
  ["JSON with tabs and a schema link", JSON.stringify({ $schema: "x", ...parse(TEXT) }, null, "\t")],
  ["its own resolved form", writeScenarioFile(clean)],
])("a scenario saved with %s gives the clean result", (_, content) => expect(parseScenario(content)).toEqual(clean));

test("Windows-1252's own characters are read, and center is centre", () => {
  expect(parseScenario(asFile(changed("Café", "\u0080\u0096"), "latin1")).name).toMatch(/^€– /);
  expect(parseScenario(changed("calibrated", "Center")).antenna.reflector.feedTilt).toBe("centre");
});

test.each([
  [changed("0.00001", "10,5 us"), /line 12: radar\.pulseWidth: .*comma could be a decimal mark/],
  [changed("diameter: 0.6", "diameter: 0,6"), /antenna\.reflector: .*comma could be a decimal mark/],
  [changed("[13100, 16930]", "[13,1 km, 16,9 km]"), /rangeWindow: .*points and not commas/],
  [changed("seed: 1", "seed: 1\nseed: 2"), /line 4: seed: duplicate key/],
  [changed("seed: 1", "seed: 1\nSeed: 2"), /seed: this key is given twice/],
  [changed("bandwidth: 10000000", "bandwidth: 10 mHz"), /radar\.bandwidth: .*millihertz.*write MHz/],
  [changed("peakPower", "peekPower"), /line 11: radar\.peekPower: unknown key; did you mean `peakPower`\?/],
  [changed("blackman", "blackmann"), /did you mean `blackman`/],
  [changed("prf: 4000", "prf: 4 km"), /radar\.prf: .*unit of length, not of frequency/],
  [changed("rcsDbsm: 12", "rcsDbsm: 12 m2"), /targets\[0\]\.rcsDbsm: .*use dBsm/],
  [changed("prf: 4000", "prf: -4000"), /radar\.prf: got -4000/],
  [changed("prf: 4000", "prf: .nan"), /radar\.prf: got NaN/],
  [changed("10000000000", "10"), /frequency: got 10;.*bare number is in Hz/],
  [changed("[13100, 16930]", "[16930, 13100]"), /radar\.rangeWindow: .*\[near, far\]/],
  [changed("20000000", "5 MHz"), /radar\.sampleRate: .*below the bandwidth/],
  [changed("range: 15000", "range: 15"), /targets\[1\]\.range: .*not above the altitude/],
  [changed("[13100,", "[2000,"), /radar\.rangeWindow: .*below the altitude/],
  [changed("version: 1", "version: 2\nfuture: 1"), /version: format 2 is newer/],
  [changed("id: van", "id: car"), /targets\[2\]\.id: "car" is used twice/],
  [changed("speed: 176, ", ""), /platform\.speed: this key is missing/],
  ["", /not a scenario/],
])("bad input %# is named", (text, message) => expect(() => parseScenario(text)).toThrow(message));

const bomb = Array.from({ length: 9 }, (_, i) => `k${i + 1}: &k${i + 1} [${Array(9).fill(`*k${i}`)}]`).join("\n");

test.each([
  ["size", `${TEXT}# ${"x".repeat(3 << 20)}`, /limit for a scenario is 2 MB/],
  ["nesting", `a: ${"[".repeat(100_000)}`, /32 levels/],
  ["block nesting", `a:\n  ${"- ".repeat(50_000)}1`, /32 levels/],
  ["a cycle", "a: &a [*a]", /32 levels/],
  ["aliases", `k0: &k0 [x]\n${bomb}`, /alias.*limit is 10000/],
  ["dish size", changed("diameter: 0.6", "diameter: 600"), /diameter: the dish is 20013\.8 wavelengths/],
  ["samples", changed("20000000", "20 GHz"), /CPI would have \d+ samples, and the limit/],
  [
    "targets",
    `${TEXT}${"  - {range: 15000}\n".repeat(10_000)}`,
    /targets: the list has 10003 items; the limit is 10000/,
  ],
])("the limit on %s is enforced", (_, text, message) => {
  expect(() => parseScenario(text)).toThrow(InputError);
  expect(() => parseScenario(text)).toThrow(message);
});

test("a short file aims itself at its target", () => {
  const { scenario, world } = planScenario(
    parseScenario(
      "frequency: 10 GHz\nantenna: {reflector: {focalLength: 0.36, diameter: 20 lambda}}\nplatform: {speed: 100, altitude: 3 km}\ntargets: [{range: 20 km}]",
    ),
  );
  expect([Math.round(world.beamCentreRange), scenario.antenna.case, scenario.targets[0].id]).toEqual([
    20_000,
    "II",
    "target-1",
  ]);
});

test("the published JSON Schema accepts every bundled scenario, and no misspelt key", () => {
  const validate = new Ajv({ strict: false }).compile(JSON.parse(scenarioJsonSchema()));
  for (const [name, text] of Object.entries(BUNDLED_SCENARIOS))
    expect([name, validate(parse(text)), validate.errors]).toEqual([name, true, null]);
  expect(validate(parse(changed("peakPower", "peekPower")))).toBe(false);
});
