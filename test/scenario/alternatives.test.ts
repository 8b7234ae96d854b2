import Ajv from "ajv";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { scenarioJsonSchema } from "../../src/formats/json-schema-file.js";
import { parseAssignment, parseScenario, writeScenarioFile } from "../../src/formats/scenario-file.js";
import { edited } from "../../src/lab/edit.js";
import { alternativesOf } from "../../src/scenario/reading/alternatives.js";
import { withOverrides } from "../../src/scenario/reading/overrides.js";
import { resolveScenario } from "../../src/scenario/resolve.js";
import { sweepGrid } from "../../src/studies/sweep/grid.js";

const TEXT = `wavelength: 3 cm
antenna: { reflector: { focalLength: 0.36, diameter: 20 lambda } }
platform: { speed: 100, altitude: FL100 }
radar:
  pri: 250 us
  dutyCycle: 4%
clutter: { scatterers: [{ range: 20 km, rcs: 1000 m^2 }] }
prediction: { rcs: 2 }
targets:
  - { id: van, range: 20 km, rcs: 100 m² }
  - { id: car, range: 21 km, rcsDbsm: 3 }
`;
const set = (...assignments) => parseScenario(TEXT, Object.fromEntries(assignments.map(parseAssignment)));
const sweep = (vary) => sweepGrid(withOverrides(parse(TEXT), { "sweep.vary": vary }), resolveScenario);

describe("alternative keys", () => {
  test("resolve to the canonical keys alone", () => {
    const scenario = set();
    expect(scenario.frequency).toBeCloseTo(9_993_081_933.33, 1);
    expect(scenario.antenna.reflector.diameter).toBeCloseTo(0.6, 12);
    expect(scenario.radar).toMatchObject({ prf: 4000, pulseWidth: 1e-5 });
    expect([scenario.targets[0].rcsDbsm, scenario.clutter.scatterers[0].rcsDbsm]).toEqual([20, 30]);
    expect(scenario.prediction.rcsDbsm).toBeCloseTo(3.0103, 4);
    expect(JSON.stringify(scenario)).not.toMatch(/"(wavelength|pri|dutyCycle|rcs)"/);
  });

  test("an override replaces the document's other key", () => {
    expect(set("frequency=12GHz").frequency).toBe(12e9);
    expect(set("Radar.PRF=2kHz").radar).toMatchObject({ prf: 2000, pulseWidth: 2e-5 });
    expect(set("radar.pulseWidth=5us").radar.pulseWidth).toBe(5e-6);
    expect(set("radar.pri=null", "radar.dutyCycle=0.1").radar.pulseWidth).toBe(25e-6);
    expect(set("radar.pri=1ms", "radar.prf=null").radar.prf).toBe(1000);
    const { targets } = set("targets.*.rcs=0.1", "targets.van.rcsDbsm=7");
    expect(targets.map(({ rcsDbsm }) => rcsDbsm)).toEqual([7, -10]);
    expect(resolveScenario(set(), { "radar.pri": "200 us" }).radar.prf).toBe(5000);
  });

  test("a lab control replaces it too", () => {
    const { radar, targets } = parseScenario(edited(TEXT, { "radar.prf": 5000, "targets.0.rcsDbsm": 1 }));
    expect([radar.prf, targets[0].rcsDbsm]).toEqual([5000, 1]);
  });

  test("may be swept", () => {
    const { axes, points } = sweep({
      "targets.car.rcs": ["1 m2", 10],
      "radar.dutyCycle": { from: "2%", to: "4%", step: "2%" },
    });
    expect(axes.map(({ unit }) => unit)).toEqual(["m²", null]);
    expect(points.map(({ scenario }) => scenario.targets[1].rcsDbsm)).toEqual([0, 0, 10, 10]);
    expect(points.map(({ scenario }) => scenario.radar.pulseWidth)).toEqual([5e-6, 1e-5, 5e-6, 1e-5]);
    expect(() => sweep({ "radar.prf": [4000], "radar.pri": [1e-3] })).toThrow(/both are given/);
  });

  test.each([
    ["3 cm", "3 cm\nfrequency: 10 GHz", /line 1: wavelength: .*`frequency`, and both are given/],
    ["4%", "4%\n  prf: 4000", /line 5: radar\.pri: .*both are given/],
    ["rcsDbsm: 3", "rcsDbsm: 3, rcs: 2", /line 11: targets\[1\]\.rcs: .*both are given/],
    ["wavelength: 3 cm", "frequency:", /needs the carrier/],
    ["3 cm", "2 lambda", /line 1: wavelength: .*another unit/],
    ["4%", "4", /line 6: radar\.dutyCycle: .*add %/],
    ["4%", "0.01%", /line 6: radar\.pulseWidth: a pulse this short/],
    ["250 us\n  dutyCycle: 4%", "0.1\n  dutyCycle: 50%", /line 6: radar\.dutyCycle: this makes `pulseWidth` 0\.05/],
    ["100 m²", "0", /line 10: targets\[0\]\.rcs: got 0/],
    ["100 m²", "10 dBsm", /belongs to the key `rcsDbsm`/],
    ["rcsDbsm: 3", "rcsDbsm: 10 m2", /belongs to the key `rcs`/],
  ])("%j changed to %j is refused", (from, to, message) => {
    expect(() => parseScenario(TEXT.replace(from, to))).toThrow(message);
  });

  test("are listed by dotted key", () => {
    expect(alternativesOf("frequency")).toEqual(["frequency", "wavelength"]);
    expect(alternativesOf("radar.pri")).toEqual(["radar.pri", "radar.prf"]);
    expect(alternativesOf("targets.van.rcsDbsm")).toEqual(["targets.van.rcsDbsm", "targets.van.rcs"]);
    expect(alternativesOf("antenna.feed.frequency")).toEqual(["antenna.feed.frequency"]);
  });

  test("the editors' schema takes one key of each pair", () => {
    const validate = new Ajv({ strict: false }).compile(JSON.parse(scenarioJsonSchema()));
    const accepts = (from, to) => validate(parse(TEXT.replace(from, to)));
    expect(accepts("", "")).toBe(true);
    expect(accepts("wavelength: 3 cm", "")).toBe(false);
    expect(accepts("3 cm", "3 cm\nfrequency: 1e10")).toBe(false);
    expect(accepts("4%", "4%\n  prf: 4000")).toBe(false);
    expect(accepts(", rcs: 1000 m^2", "")).toBe(false);
  });
});

describe("units", () => {
  // The international foot is 0.3048 m, and the nautical mile 1852 m.
  test.each([
    ["radar", "peakPower", "60 dBm", 1000],
    ["radar", "peakPower", "-10dBm", 1e-4],
    ["radar", "peakPower", "20 dBW", 100],
    ["radar", "peakPower", "2 mW", 0.002],
    ["radar", "peakPower", "2 MW", 2e6],
    ["platform", "speed", "7.5 km/s", 7500],
    ["platform", "speed", "500 ft/s", 152.4],
    ["platform", "altitude", "2 NM", 3704],
    ["platform", "altitude", "25 kft", 7620],
    ["platform", "altitude", "FL350", 10_668],
    ["platform", "altitude", "fl 050", 1524],
  ])("%s.%s of %s is %d", (section, key, text, value) => {
    expect(set(`${section}.${key}=${text}`)[section][key]).toBe(value);
  });

  test.each(["platform.altitude=2 nm", "platform.altitude=2 Nm", "platform.speed=FL350", "radar.peakPower=9999 dBm"])(
    "%s is refused",
    (assignment) => expect(() => set(assignment)).toThrow(assignment.split("=")[0]),
  );

  test("a sweep lists powers in decibels, and does not step through them", () => {
    expect(sweep({ "radar.peakPower": ["30 dBm", "40 dBm"] }).axes[0].values).toEqual([1, 10]);
    const range = { from: "30 dBm", to: "40 dBm", step: "5 dBm" };
    expect(() => sweep({ "radar.peakPower": range })).toThrow(/list the values/);
  });
});

describe("text stays as typed", () => {
  test.each(["007", "1e3", "0x1F", "1.10", "true", "True", "+5", "12345678901234567890"])("%s", (typed) => {
    const text = `${TEXT.replace("car", typed)}name: ${typed}\nrecording: { variable: ${typed} }`;
    const scenario = parseScenario(text, { [`targets.${typed}.rcs`]: 1 });
    expect([scenario.name, scenario.recording.variable]).toEqual([typed, typed]);
    expect(scenario.targets[1]).toMatchObject({ id: typed, rcsDbsm: 0 });
    expect(parseScenario(writeScenarioFile(scenario))).toEqual(scenario);
    expect(parseScenario(edited(text, { seed: 2 })).targets[1].id).toBe(typed);
    expect(set(`targets.0.id=${typed}`).targets[0].id).toBe(typed);
    expect(set(`targets=[{id: ${typed}, range: 20 km}]`).targets[0].id).toBe(typed);
  });

  test("through an alias, which stays a number elsewhere", () => {
    const { seed, name } = parseScenario(`${TEXT}seed: &run 007\nname: *run`);
    expect([seed, name]).toEqual([7, "007"]);
  });

  test("with a # in an override, where null still removes the key", () => {
    const names = ["name=Flight #3", 'name="a" # b', "name=null"].map((assignment) => set(assignment).name);
    expect(names).toEqual(["Flight #3", "a", undefined]);
  });
});

describe("a recording's axes", () => {
  const NESTED = [["pulse", "sample"], "channel"];

  test("keep their nesting from YAML, JSON and an override", () => {
    const json = JSON.stringify({ ...parse(TEXT), recording: { axes: NESTED } });
    expect(parseScenario(`${TEXT}recording: { axes: [[Pulse, sample], channel] }`).recording.axes).toEqual(NESTED);
    expect(parseScenario(json).recording.axes).toEqual(NESTED);
    expect(set("recording.axes=[[pulse, sample], channel]").recording.axes).toEqual(NESTED);
    expect(set("recording.axes=pulse,sample").recording.axes).toEqual(["pulse", "sample"]);
  });

  test.each([
    ["[[pulse, sampel], channel]", /axes\[0\]\[1\]: got "sampel"; did you mean `sample`/],
    ["[pulse, chanel]", /axes\[1\]: got "chanel"; did you mean `channel`/],
    ["[pulse, range]", /use one of pulse, sample, channel, cpi, iq/],
    ["[pulse,sample],channel", /use a list of `pulse`.*or of lists of them/],
  ])("%s is refused", (axes, message) => expect(() => set(`recording.axes=${axes}`)).toThrow(message));
});
