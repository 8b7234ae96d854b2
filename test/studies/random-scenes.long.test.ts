import { expect, test } from "vitest";
import { sequence, sum } from "../../src/math/scalar.js";
import { planScenario } from "../../src/sim/plan/plan.js";
import { resolveScenario } from "../../src/scenario/resolve.js";
import { randomScene } from "../helpers/random-scenes.js";
import { disagreements, isExplained } from "../helpers/verdicts.js";

// SCENES=first-last draws others. The first nineteen hold three wide-beamed arrays that take minutes each.
const [FIRST, LAST] = (process.env.SCENES ?? "20-31").split("-").map(Number);
const seeds = sequence(LAST - FIRST + 1, (i) => FIRST + i);

test("random radars over patchy ground agree with their predictions", () => {
  const scenes = seeds.map((seed) => {
    const { faults, warnings, result } = disagreements(planScenario(resolveScenario(randomScene(seed))));
    const processors = Object.values(result.processors);
    return {
      processors: processors.length,
      targets: sum(processors.map(({ targets }) => targets.length)),
      faults: faults.map((fault) => ({ ...fault, seed, isWarned: isExplained(fault, warnings) })),
    };
  });
  const faults = scenes.flatMap((scene) => scene.faults);
  const [targets, processors] = ["targets", "processors"].map((key) => sum(scenes.map((scene) => scene[key])));
  const missed = faults.filter(({ kind }) => kind === "detections");
  const silent = faults.filter(({ isWarned }) => !isWarned);
  const warned = new Set(faults.filter(({ isWarned }) => isWarned).map(({ seed }) => seed));
  process.stdout.write(
    `${missed.length} of ${targets} targets disagree. ${warned.size} of ${seeds.length} scenes need a warning.\n`,
  );
  for (const { seed, processor, kind, detail } of silent)
    process.stdout.write(`${seed} ${processor} ${kind}: ${detail}\n`);
  expect(missed.length / targets).toBeLessThan(0.1);
  expect(silent.length / processors).toBeLessThan(0.1);
});
