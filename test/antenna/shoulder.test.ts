import { expect, test } from "vitest";
import { analyseAntenna } from "../../src/index.js";
import { loadScenario } from "../../src/node/files/load-scenario.js";

const warningsAt = (ratio) =>
  analyseAntenna(loadScenario("case-4", { "antenna.te21.amplitudeSquared": ratio })).warnings;

test("a shoulder that stands far above the stated sidelobe is named, and a plain beam has none", () => {
  expect(warningsAt(0.45).join()).toMatch(/φ = 0°.*shoulder at -2[0-3] dB/);
  expect(warningsAt(0)).toEqual([]);
});
