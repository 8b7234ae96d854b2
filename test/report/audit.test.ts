import { parseHTML } from "linkedom";
import { beforeAll, describe, expect, test } from "vitest";
import { parseScenario, planScenario, run } from "../../src/index.js";
import { reportRun } from "../../src/report/index.js";
import { keyInWords } from "../../src/report/words/keys.js";
import { termsIn } from "../../src/report/words/glossary.js";
import { crossPolarSentence } from "../../src/report/words/antenna.js";
import { expectCleanPage } from "../helpers/cli.js";

const SCENARIO = `
seed: 41
frequency: 9.6 GHz
antenna: { array: { elements: 2, spacing: matched } }
radar: { prf: 2.5 kHz, peakPower: 40 kW, rangeWindow: [4 km, 5 km], pulsesPerCpi: 32, cpis: 2 }
platform: { speed: 90 kt, altitude: 1 km }
processing: { processors: [doppler] }
requirements: { detectionProbability: 0.9 }
targets:
  - { id: "<i>tanker</i>", range: 4.3 km, radialVelocity: 9, rcsDbsm: 25 }
  - { id: cyclist, range: 4.7 km, radialVelocity: -6, rcsDbsm: -40 }`;

describe("a run's report", () => {
  let report;
  let document;
  const rowOf = (name) =>
    [...document.querySelectorAll("tr")].find((row) => row.firstChild.textContent === name).textContent;

  beforeAll(async () => {
    report = await reportRun(planScenario(parseScenario(SCENARIO)));
    document = parseHTML(report.html).document;
  });

  test("states its settings in words and units", () => {
    const settings = [...document.querySelectorAll("dt")].map((name) => [
      name.textContent,
      name.nextSibling.textContent,
    ]);
    expect(Object.fromEntries(settings)).toMatchObject({
      Frequency: "9.6 GHz",
      PRF: "2.5 kHz",
      Platform: "46.3 m/s, at a height of 1 km",
      Seed: "41",
      "Version of dpca": expect.stringMatching(/^\d+\.\d+\.\d+/),
    });
    expectCleanPage(report.html);
  });

  test("names every target, with why it was missed, and the requirement that fails by it", () => {
    expect(rowOf("<i>tanker</i>")).toMatch(/2\/2$/);
    expect(rowOf("cyclist")).toMatch(/0\/2: too weak$/);
    expect(rowOf("Least probability of detection")).toMatch(/FAIL$/);
  });

  test("offers a scenario that gives the same result", () => {
    const [, base64] = document.querySelector("a[download]").getAttribute("href").split(",");
    const again = run(planScenario(parseScenario(Buffer.from(base64, "base64").toString())));
    expect(again.processors).toEqual(report.result.processors);
  });

  test("defines the terms that it uses, and no others", () => {
    const terms = document.querySelector(".terms").textContent;
    expect(terms).toContain("pulse repetition frequency");
    expect(terms).not.toContain("STAP");
  });
});

test.each([
  ["radar.prf", "PRF"],
  ["targets.van.rcsDbsm", "Radar cross-section of van"],
  ["targets.0.radialVelocity", "Radial velocity of target 1"],
  ["antenna.te21.amplitudeSquared", "TE21 amplitude squared"],
  ["radar.rangeWindow.1", "Range window, item 2"],
])("the key %s is %j in words", (key, words) => expect(keyInWords(key)).toBe(words));

test("terms are found in their order, as whole words", () => {
  expect(termsIn("Folded clutter again, before the CPIs; a stap is no term.")).toEqual(["Fold", "Clutter", "CPI"]);
});

test("the patterns' caption names the cut that has the most cross-polar field", () => {
  expect(crossPolarSentence({ crossPolDb: { 0: -8.1, 45: -9.1, 90: -17.2 } })).toMatch(/φ = 0° .* -8\.1 dB/);
  expect(crossPolarSentence({ crossPolDb: { 0: -200, 45: -23, 90: -20 } })).toMatch(/φ = 90° /);
});
