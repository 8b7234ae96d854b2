import { expect, test } from "vitest";
import { InputError, readSweepResult } from "../../src/index.js";

const TARGET = {
  id: "van",
  detections: 5,
  pd: 0.5,
  pdLow: 0.24,
  pdHigh: 0.76,
  predictedPd: 0.55,
  predictedSinrDb: null,
  rocPd: [0.5],
  predictedRocPd: [0.55],
};

const resultWith = (target) => ({
  kind: "dpca-sweep",
  version: 1,
  name: null,
  seed: 1,
  trials: 10,
  axes: [{ key: "radar.prf", unit: "Hz", values: [4000] }],
  rocPfa: [1e-6],
  points: [
    {
      values: { "radar.prf": 4000 },
      refusal: null,
      processors: { dpca: { cellsTested: 1000, cellsOverThreshold: 6, falseAlarms: 1, targets: [target] } },
    },
  ],
  warnings: [],
});
const RESULT = resultWith(TARGET);

test("a result is read whole, without the fields that are unknown", () => {
  expect(readSweepResult({ ...RESULT, later: true })).toEqual(RESULT);
});

test.each([
  ["nothing", undefined, /^data: .*JSON\.parse/],
  ["null", null, /^data: .*JSON\.parse/],
  ["a path", "study/results.json", /^data: .*JSON\.parse/],
  ["unparsed text", JSON.stringify(RESULT), /^data: .*JSON\.parse/],
  ["unparsed bytes", Buffer.from(JSON.stringify(RESULT)), /^data: .*JSON\.parse/],
  ["another command's result", { processors: {} }, /^kind: this is not a sweep's result; .*dpca sweep/],
  ["a newer format", { ...RESULT, version: 2 }, /^version: format 2 .*upgrade dpca/],
  ["a result with no points", { ...RESULT, points: [] }, /^points: .*damaged; run the sweep/],
  ["a damaged field", resultWith({ ...TARGET, pd: "half" }), /^points\.0\.processors\.dpca\.targets\.0\.pd: .*damaged/],
])("%s is refused with the cause and the fix", (_, data, message) => {
  expect(() => readSweepResult(data)).toThrow(InputError);
  expect(() => readSweepResult(data)).toThrow(message);
});
