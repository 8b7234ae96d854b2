import { describe, expect, test } from "vitest";
import { loadScenario } from "../../src/node/files/load-scenario.js";
import { BUNDLED_SCENARIOS } from "../../src/generated/bundled.js";
import { lazy } from "../../src/support/memo.js";
import { mean } from "../../src/math/scalar.js";
import { designRadar } from "../../src/studies/design/radar.js";
import { measureSinrLoss, measureTargetSinrDb } from "../../src/studies/run/measure-sinr.js";
import { planScenario } from "../../src/sim/plan/plan.js";
import { predict } from "../../src/studies/predict/predict.js";
import { predictTargets } from "../../src/studies/theory/targets.js";
import { run } from "../../src/studies/run/run.js";
import { expectWithin, planOf } from "../helpers/scenarios.js";

const counts = (processor) => processor.targets.map((target) => target.cpisDetected);
const finds = (processor) => expect(Math.min(...counts(processor))).toBeGreaterThanOrEqual(9);
const misses = (processor) => expect(Math.max(...counts(processor))).toBeLessThanOrEqual(2);
const predicted = (name, overrides = {}) => predict(planOf(overrides, name), { velocities: [] });
const mdv = (name, overrides) => predicted(name, overrides).processors.dpca.mdvMps;

/** The one point that each radar scenario teaches. */
const LESSONS = {
  "slow-movers"({ processors }) {
    finds(processors.dpca);
    misses(processors.doppler);
  },
  "prototype-flight"({ processors, design }) {
    finds(processors.dpca);
    misses(processors.doppler);
    expect(design.gainLossDb).toBeLessThan(1);
  },
  countryside({ processors }) {
    finds(processors.dpca);
    const { dpca } = run(
      planOf({ "radar.cpis": 2, processing: { processors: ["dpca"], cfar: "ca" } }, "countryside"),
    ).processors;
    expect(dpca.falseAlarms).toBeGreaterThan(10 * (1 + processors.dpca.falseAlarms));
  },
  convoy({ processors }) {
    finds(processors.dpca);
    misses(run(planOf({ "processing.cfar": "ca", "processing.processors": ["dpca"] }, "convoy")).processors.dpca);
  },
  "slow-uav"({ processors }) {
    finds(processors.dpca);
    const [walker] = counts(run(planOf({ "dpca.lag": 1 }, "slow-uav")).processors.dpca);
    expect(walker).toBeLessThanOrEqual(2);
    expect(mdv("slow-uav")).toBeLessThan(mdv("slow-uav", { "dpca.lag": 1 }) / 2);
  },
  "real-hardware"({ processors, calibration }) {
    const ideal = predicted("real-hardware", { errors: {}, "simulation.patterns": "carrier" }).processors;
    expect(processors.equalised.clutterAttenuationDb).toBeLessThan(ideal.equalised.clutterAttenuationDb - 5);
    expectWithin(calibration.imbalance[0].delayS, 0.5e-9, 0.02e-9);
    expect(counts(processors.dpca)).toEqual([6, 6, 6]);
  },
  "uav-dish"({ processors }, { requirements }) {
    expect([counts(processors.stap), requirements.map(({ isMet }) => isMet)]).toEqual([[4], [true, true]]);
  },
  "uav-two-panels"({ processors }, { processors: { stap } }) {
    expect(counts(processors.stap)).toEqual([4]);
    expect(stap.slowestDetectedMps).toBeLessThan(predicted("uav-dish").processors.stap.slowestDetectedMps / 3);
  },
  "uav-three-panels"({ processors }) {
    for (const { azimuthDeg, target } of processors.stap.detections) if (target) expectWithin(azimuthDeg, 0, 0.15);
  },
  "two-apertures"({ processors }) {
    expect(processors.dpca.clutterAttenuationDb).toBeGreaterThan(60);
    expect(mdv("two-apertures")).toBeLessThan(mdv("slow-movers") / 2);
  },
  wind({ processors }, { errorBudget }) {
    expect(errorBudget[0].cause).toBe("wind");
    expect(processors.dpca.clutterAttenuationDb).toBeLessThan(
      predicted("slow-uav").processors.dpca.clutterAttenuationDb - 10,
    );
    expect(counts(processors.adaptive)[0]).toBeLessThanOrEqual(2);
  },
  crab({ processors }, { errorBudget }) {
    expect(errorBudget[0].cause).toBe("crab");
    misses(processors.dpca);
    finds(processors.adaptive);
  },
  squint({ processors, design }) {
    expect(Math.min(...counts(processors.equalised))).toBeGreaterThanOrEqual(7);
    expect(counts(processors.dpca).slice(1)).toEqual([0, 0]);
    expectWithin(design.separationM, 0.044 * Math.cos((35 * Math.PI) / 180), 1e-6);
  },
  "self-calibration"({ processors, calibration }) {
    expect(counts(processors.dpca)).toEqual([8, 8, 8]);
    expectWithin(calibration.crabDeg, 2, 0.03);
    misses(run(planOf({ "processing.calibrate": false, "radar.cpis": 3 }, "self-calibration")).processors.dpca);
  },
  survey({ processors: { dpca, doppler } }) {
    expect(dpca.tracking.vehiclesTracked).toBe(12);
    expect(dpca.tracking.finalErrors.xM).toBeLessThan(doppler.tracking.finalErrors.xM / 10);
  },
  "cross-polar"({ processors }, { errorBudget }) {
    expect(errorBudget[0].cause).toBe("cross-polar");
    expect(processors.dpca.clutterAttenuationDb).toBeLessThan(26.3 - 6);
  },
  simultaneous({ processors }, prediction) {
    finds(processors.adaptive);
    expect(prediction.processors.adaptive.mdvMps).toBeLessThan(
      0.7 * predicted("simultaneous", { "dpca.scheme": "alternating" }).processors.adaptive.mdvMps,
    );
    prediction.processors.adaptive.targets.forEach(({ sinrDb }, i) =>
      expect(sinrDb).toBeGreaterThan(prediction.processors.dpca.targets[i].sinrDb),
    );
  },
  "array-stap"({ processors }) {
    const lorry = processors.stap.detections.filter(({ target }) => target === "lorry");
    finds(processors.stap);
    expect(mean(lorry.map(({ velocityMps }) => velocityMps))).toBeLessThan(-2);
    expectWithin(mean(lorry.map(({ azimuthDeg }) => azimuthDeg)), 12, 1);
    expectWithin(mean(lorry.map(({ radialVelocityMps }) => radialVelocityMps)), 4, 0.5);
  },
};

/** A scenario over a site is checked with the flights. */
const isToRun = ({ radar, sweep, antenna, site }) => radar && !sweep && !antenna.metal && !site;

describe.each(Object.keys(BUNDLED_SCENARIOS).filter((name) => isToRun(loadScenario(name))))("%s", (name) => {
  const plan = lazy(() => planOf({}, name));
  const [result, prediction] = [lazy(() => run(plan())), lazy(() => predicted(name))];

  test("teaches its point, with no warning", () => {
    LESSONS[name](result(), prediction());
    expect(result().warnings).toEqual([]);
  });

  // Prediction is for typical ground, and each target meets a field of its own.
  if (loadScenario(name).clutter?.fields) return;

  test("is simulated and predicted alike, within 1 dB", () => {
    // A target may be clear of the ground at only one PRF, whose CPIs then make its whole mean.
    const cpis = 12 * plan().eachPrf().length;
    const [measured, expected] = [measureTargetSinrDb(plan(), cpis), predictTargets(plan(), cpis)];
    plan().settings.processors.forEach((processor, i) => {
      const [ours, theirs] = [result(), prediction()].map(
        ({ processors }) => processors[processor].clutterAttenuationDb,
      );
      if (theirs === null) expect(ours).toBeNull();
      else expectWithin(ours, theirs, 1, processor);
      expected[processor].forEach(({ id, sinrDb }, j) => expectWithin(measured[i][j], sinrDb, 1, `${processor} ${id}`));
    });
  });
});

test("trained adaptive weights come within 1 dB of the predicted SINR loss at every velocity", () => {
  const plan = planOf({ "processing.processors": ["adaptive"] });
  const { velocitiesMps, sinrLossDb } = measureSinrLoss(plan, 16);
  predict(plan, { velocities: velocitiesMps }).processors.adaptive.sinrLossDb.forEach((loss, i) =>
    expectWithin(sinrLossDb.adaptive[i], loss, 1),
  );
});

test("the radar design keeps to its bounds, improves on the scenario, and is what predict finds", () => {
  const { best, baseline, trade, scenario } = designRadar(loadScenario("slow-movers", { "radar.pulsesPerCpi": 64 }), {
    prf: [3000, 5000],
    lags: [1, 3],
    maxGainLossDb: 2,
  });
  expect([
    best.prfHz >= 3000,
    best.prfHz <= 5000,
    best.gainLossDb <= 2,
    best.slowestDetectedMps < 0.75 * baseline.slowestDetectedMps,
  ]).toEqual([true, true, true, true]);
  const { dpca } = predict(planScenario(scenario)).processors;
  for (const figure of ["slowestDetectedMps", "mdvMps"]) expectWithin(dpca[figure], best[figure], 1e-9, figure);
  trade
    .slice(1)
    .forEach((candidate, i) =>
      expect([
        candidate.gainLossDb > trade[i].gainLossDb,
        candidate.slowestDetectedMps < trade[i].slowestDetectedMps,
      ]).toEqual([true, true]),
    );
});
