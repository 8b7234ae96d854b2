import { expect, test } from "vitest";
import { mean, sequence } from "../../src/math/scalar.js";
import { groundMotion } from "../../src/sim/world/points.js";
import { predictTargets } from "../../src/studies/theory/targets.js";
import { processPulses } from "../../src/studies/run/process.js";
import { expectWithin, planOf } from "../helpers/scenarios.js";

const rms = (values) => Math.sqrt(mean(values.map((value) => value ** 2)));

test("over three seeds, the survey's vehicles get one track each, in the right place at the right speed", () => {
  const plans = sequence(3, (i) => planOf({ seed: i + 1, "processing.processors": ["dpca"] }, "survey"));
  const [{ world, scenario }] = plans;
  const due = predictTargets(plans[0]).dpca.filter(({ detectionProbability }) => detectionProbability > 0.5);
  expect(due).toHaveLength(12);
  const runs = plans.map((plan) => processPulses(plan, {}).processors.dpca);
  const counts = runs.flatMap(({ tracks }) => due.map(({ id }) => tracks.filter(({ target }) => target === id).length));
  expect(mean(counts.map((count) => Number(count === 1)))).toBeGreaterThanOrEqual(0.9);

  for (const { tracks, tracking } of runs) {
    expect(tracking.falseTracks).toBeLessThanOrEqual(1);
    expect(tracking.finalErrors.xM).toBeLessThan(50);
    expect(tracking.finalErrors.vyMps).toBeLessThan(0.6);
    const { vxMps, vyMps } = tracks.find(({ target }) => target === "fast-car").points.at(-1);
    expectWithin(vyMps, 42 / Math.SQRT2, 1.5);
    expectWithin(Math.hypot(vxMps, vyMps), 42, 6);
  }

  const truthOf = (id, timeS) =>
    groundMotion(
      world,
      scenario.targets.find((target) => target.id === id),
      timeS,
    );
  const points = runs.flatMap(({ tracks }) =>
    tracks.flatMap(({ target, points: own }) =>
      target ? own.map((point) => [point, truthOf(target, point.timeS)]) : [],
    ),
  );
  const sigmas = { xM: "xSigmaM", yM: "ySigmaM", vxMps: "vxSigmaMps", vyMps: "vySigmaMps" };
  for (const [key, sigma] of Object.entries(sigmas))
    expectWithin(rms(points.map(([point, truth]) => (point[key] - truth[key]) / point[sigma])), 1, 0.3, key);
});
