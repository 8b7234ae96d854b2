import { expect, test } from "vitest";
import { scenariosOf, sweepOrigin } from "../../src/report/pages/origin.js";
import { settingsLine, settingsOf } from "../../src/report/words/settings.js";

const document = {
  frequency: "10 GHz",
  antenna: { reflector: { focalLength: 0.36, diameter: 0.6 } },
  radar: { prf: 4000 },
  platform: { speed: 176, altitude: 3000, depression: 12 },
};

function swept(vary) {
  const axes = Object.entries(vary).map(([key, values]) => ({ key, unit: null, values }));
  return scenariosOf(sweepOrigin({ origin: { release: "0", source: "a.yaml", document }, axes }));
}

test.each([
  [{}, "10 GHz with a PRF of 4 kHz, and moves at 176 m/s."],
  [{ "platform.speed": [100, 140] }, "10 GHz with a PRF of 4 kHz, and moves at 100 m/s or 140 m/s."],
  [{ "radar.prf": [900, 2000], "platform.speed": [50] }, "10 GHz with a PRF of 900 Hz or 2 kHz, and moves at 50 m/s."],
  [{ frequency: [8e9, 9e9, 10e9, 11e9, 12e9] }, "8 GHz, 9 GHz, … or 12 GHz with a PRF of 4 kHz, and moves at 176 m/s."],
])("a sweep over %j opens with the values that ran", (vary, words) =>
  expect(settingsLine(swept(vary))).toBe(`The radar works at ${words}`),
);

test("and lists them among its settings", () =>
  expect(Object.fromEntries(settingsOf(swept({ "platform.speed": [100, 140] }))).Platform).toBe(
    "100 m/s or 140 m/s, at a height of 3 km",
  ));

test("an error of pitch is listed among the faults", () =>
  expect(Object.fromEntries(settingsOf(swept({ "errors.pitch": [2] }))).Faults).toBe("2° of pitch"));
