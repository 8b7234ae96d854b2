import { describe, expect, test } from "vitest";
import {
  analyseAntenna,
  antennaCurves,
  apertureField,
  designFeedHardware,
  designMatchedFeed,
  designPhaseCentre,
  designRadar,
  designSteering,
  designTriMode,
  embedFeed,
  farField,
  fitFeed,
  InputError,
  parseScenario,
  readPattern,
  writePattern,
} from "../../src/index.js";
import { loadScenario } from "../../src/node/index.js";

const TEXT = "frequency: 10 GHz\nantenna: { reflector: { focalLength: 36 cm, diameter: 60 cm } }";
const FFD = "0 90 2\n0 90 2\n0 0 1 0\n1 0 0 0\n0 0 0.1 0\n0.1 0 0 0\n";
const dish = parseScenario(TEXT);
const filed = parseScenario(TEXT, { "antenna.feed": { model: "file", te11: "horn.cut" } });
const radar = loadScenario("slow-movers");
const file = readPattern(FFD);
const [set] = file.sets;
const spoilt = { ...set, samples: set.samples.with(2, { ...set.samples[2], x: { re: NaN, im: 0 } }) };
const edited = (change) => ({ ...dish, antenna: { ...dish.antenna, ...change } });
const reshaped = (change) => edited({ reflector: { ...dish.antenna.reflector, ...change } });

function expectRefusal(call, message) {
  expect(call).toThrow(InputError);
  expect(call).toThrow(message);
}

describe.each(
  Object.entries({
    analyseAntenna,
    antennaCurves,
    apertureField,
    designFeedHardware,
    designMatchedFeed,
    designPhaseCentre,
    designRadar,
    designSteering,
    designTriMode,
    embedFeed,
    farField,
  }),
)("%s", (_, study) => {
  test("refuses what is not a resolved scenario", () => {
    const raw = { frequency: 1e10, antenna: { reflector: { focalLength: 0.36, diameter: 0.6 } } };
    expectRefusal(() => study(), /^scenario: got nothing; .*loadScenario/);
    expectRefusal(() => study("case-2"), /^scenario: got "case-2"; .*loadScenario/);
    expectRefusal(() => study(raw), /^antenna.feed: got nothing; .*resolveScenario/);
  });
});

test.each([
  [/^frequency: got "10 GHz"/, () => analyseAntenna({ ...dish, frequency: "10 GHz" })],
  [/^frequency: got NaN/, () => analyseAntenna({ ...dish, frequency: NaN })],
  [/^antenna.reflector.diameter: got "60 cm"/, () => analyseAntenna(reshaped({ diameter: "60 cm" }))],
  [/^antenna.reflector.diameter: got -1/, () => analyseAntenna(reshaped({ diameter: -1 }))],
  [/^antenna.reflector.clearance: got null/, () => analyseAntenna(reshaped({ clearance: null }))],
  [/^antenna.feed.taperDb: got nothing/, () => analyseAntenna(edited({ feed: { model: "gaussian" } }))],
  [/^antenna.feed.taper: got -1/, () => analyseAntenna(edited({ feed: { model: "trigonometric", taper: -1 } }))],
  [/^antenna.reflector.feedTilt: got "center"/, () => analyseAntenna(reshaped({ feedTilt: "center" }))],
  [/^antenna.te21.phase: got nothing/, () => analyseAntenna(edited({ te21: { amplitude: 0.3 } }))],
  [/^antenna.te21.amplitude: got NaN/, () => analyseAntenna(edited({ te21: { amplitude: NaN, phase: 0 } }))],
  [/^antenna.te21.power: got -1/, () => analyseAntenna(edited({ te21: { power: -1, phase: 0 } }))],
  [/^antenna.feed.model: got "horn"/, () => analyseAntenna(edited({ feed: { model: "horn" } }))],
  [/^antenna.case: got "V"/, () => analyseAntenna(edited({ case: "V" }))],
  [/^options: got 51/, () => farField(dish, 51)],
  [/^options.reach: got "0.1"/, () => farField(dish, { reach: "0.1" })],
  [/makes no grid/, () => farField(dish, { points: -3 })],
  [/makes no grid/, () => farField(dish, { reach: NaN })],
  [/^points: got an object/, () => apertureField(dish, { x: 0, y: 0 })],
  [/^points\[0\]: got \[0, 0\]/, () => apertureField(dish, [[0, 0]])],
  [/^position.x: got nothing/, () => designPhaseCentre(dish, { y: 0.02 })],
  [/^position.y: got NaN/, () => designPhaseCentre(dish, { x: 0, y: NaN })],
  [/^angleDeg: got NaN/, () => designSteering(dish, NaN)],
  [/^dpca: got nothing/, () => designRadar({ frequency: dish.frequency, antenna: dish.antenna })],
  [/^bounds: got null/, () => designRadar(radar, null)],
  [/^bounds.prf: got \[6000, 3000\]/, () => designRadar(radar, { prf: [6000, 3000] })],
  [/^bounds.prf: got 4000/, () => designRadar(radar, { prf: 4000 })],
  [/^bounds.mix: got \[0, NaN\]/, () => designRadar(radar, { mix: [0, NaN] })],
  [/^bounds.lags: got \[\]/, () => designRadar(radar, { lags: [] })],
  [/^bounds.lags: got \[-1\]/, () => designRadar(radar, { lags: [-1] })],
  [/^bounds.maxGainLossDb: got NaN/, () => designRadar(radar, { maxGainLossDb: NaN })],
  [/^bounds.maxSpeed: got -1/, () => designRadar(radar, { maxSpeed: -1 })],
  [/^bounds.processor: got "DPCA"; use one of .*dpca/, () => designRadar(radar, { processor: "DPCA" })],
  [/^options.onProgress: got true/, () => designRadar(radar, {}, { onProgress: true })],
  [/^load: got nothing/, () => embedFeed(filed)],
  [/load: got an instance of Promise/, () => embedFeed(filed, async () => file)],
  [/sets\[0\].samples\[2\]/, () => embedFeed(filed, () => ({ ...file, sets: [spoilt] }))],
  [/^content: got an object; .*resolveScenario/, () => parseScenario({ frequency: 1e10 })],
  [/^overrides: got "frequency=1e9"/, () => parseScenario(TEXT, "frequency=1e9")],
  [/^content: got nothing/, () => readPattern()],
  [/^name: got 3/, () => readPattern(FFD, 3)],
  [/^format: got "grd"; use one of cut, ffd, csv/, () => writePattern([set], "grd")],
  [/^sets: got an object/, () => writePattern(file, "cut")],
  [/^sets: got \[\]/, () => writePattern([], "ffd")],
  [/^sets\[1\].samples\[2\]: .*not finite/, () => writePattern([set, spoilt], "csv")],
  [/^pattern: got an object; .*sets\[0\]/, () => fitFeed(file)],
  [/^pattern.frequencyHz: got "10 GHz"/, () => fitFeed({ ...set, frequencyHz: "10 GHz" })],
  [/^withinDeg: got NaN/, () => fitFeed(set, NaN)],
])("refuses with %s", (message, call) => expectRefusal(call, message));

test("a program may still pass what a file may not hold", () => {
  const { reflector, feed } = dish.antenna;
  const bare = { frequency: 1e10, antenna: { reflector, feed, case: "I", label: "mine" } };
  expect(analyseAntenna(bare).gainDbi).toBe(analyseAntenna(dish).gainDbi);
  expect(analyseAntenna(edited({ te21: { amplitude: -0.2, phase: 450 } })).te21.amplitude).toBeCloseTo(0.2);
  expect(embedFeed(dish)).toBe(dish);
  expect(readPattern(new TextEncoder().encode(FFD).buffer)).toEqual(file);
});
