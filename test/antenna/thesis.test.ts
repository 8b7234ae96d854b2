import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { analyseAntenna } from "../../src/studies/antenna/result.js";
import { resolveScenario } from "../../src/scenario/resolve.js";
import { expectWithin } from "../helpers/scenarios.js";

const cases = JSON.parse(readFileSync("reference/thesis.json", "utf8"));
const pick = (result, path) => path.split(".").reduce((value, key) => value[key], result);

test("the reference holds 173 figures", () =>
  expect(cases.flatMap((entry) => Object.keys(entry.expect))).toHaveLength(173));

test.each(cases)("$name", ({ file, expect: figures, differs = {} }) => {
  const result = analyseAntenna(resolveScenario(file));
  for (const [path, [value, tolerance]] of Object.entries(figures))
    expectWithin(pick(result, path), value, tolerance, path);
  // Where the thesis is not reproduced, a second solver is: within 0.05 dB or 1 mm.
  for (const [path, { independentSolver }] of Object.entries(differs)) {
    expectWithin(pick(result, path), independentSolver, path.startsWith("phaseCentre") ? 0.001 : 0.05, path);
  }
});
