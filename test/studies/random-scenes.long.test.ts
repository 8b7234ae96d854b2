import { expect, test } from "vitest";
import { sequence } from "../../src/math/scalar.js";
import { planScenario } from "../../src/sim/plan/plan.js";
import { resolveScenario } from "../../src/scenario/resolve.js";
import { randomScene } from "../helpers/random-scenes.js";
import { disagreements, isExplained } from "../helpers/verdicts.js";

// SCENES=first-last draws others.
const [FIRST, LAST] = (process.env.SCENES ?? "1-80").split("-").map(Number);
const seeds = sequence(LAST - FIRST + 1, (i) => FIRST + i);
const needingWarning = [];

test.each(seeds)("random radar %i agrees with its prediction, or a warning names the cause", (seed) => {
  const { faults, warnings } = disagreements(planScenario(resolveScenario(randomScene(seed))));
  if (faults.length > 0) needingWarning.push(seed);
  expect(faults.filter((fault) => !isExplained(fault, warnings))).toEqual([]);
});

test("a warning is seldom needed", () => {
  process.stdout.write(`A warning was needed in ${needingWarning.length} of ${seeds.length} scenes.\n`);
  expect(needingWarning.length / seeds.length).toBeLessThan(0.2);
});
