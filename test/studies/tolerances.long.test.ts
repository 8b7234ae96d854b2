import { expect, test } from "vitest";
import { predict } from "../../src/index.js";
import { mean, sequence } from "../../src/math/scalar.js";
import { lazy } from "../../src/support/memo.js";
import { measureTargetSinrDb } from "../../src/studies/run/measure-sinr.js";
import { expectWithin, planOf } from "../helpers/scenarios.js";

const NAMES = ["dpca", "equalised", "adaptive"];
const LOOKS = 20;
const prediction = lazy(() => predict(planOf({ "processing.processors": NAMES })));

function lossesDb(name, calibrate, { set, velocityMps }) {
  const keys = { "processing.processors": [name], "processing.calibrate": calibrate };
  const plans = [{}, set].map((fault) =>
    planOf({ ...keys, ...fault, targets: [{ range: 14997, radialVelocity: velocityMps, rcsDbsm: 10 }] }),
  );
  const [before, after] = plans.map((plan) => {
    const { processors, linkBudget } = predict(plan, { velocities: [velocityMps] });
    return linkBudget.snrDb + processors[name].sinrLossDb[0];
  });
  return before - after;
}

/** Each CPI is the first of a run with its own seed, so that the target stays on the axis. */
const measuredDb = (plan) => measureTargetSinrDb(plan, 1)[0][0];

test.each(NAMES.flatMap((name) => [false, true].map((calibrate) => [name, calibrate])))(
  "each tolerance of %s costs 1 dB, with calibration %s",
  (name, calibrate) => {
    const limits = prediction().processors[name].tolerances.flatMap(
      (each) => each[calibrate ? "calibrated" : "uncalibrated"] ?? [],
    );
    expect(limits.length).toBeGreaterThan(name === "adaptive" ? 1 : 3);
    for (const limit of limits.filter(({ velocityMps }) => velocityMps !== null))
      expectWithin(lossesDb(name, calibrate, limit), 1, 0.15, Object.keys(limit.set).join());
  },
);

test.each(["dpca"])("simulated pulses bear out the tolerances of %s", (name) => {
  // A chirp as wide as its limit would take minutes in this window, so the hardware's own rows simulate those.
  const limited = prediction().processors[name].tolerances.filter(
    ({ key, uncalibrated }) => uncalibrated && key !== "radar.bandwidth",
  );
  for (const { key, uncalibrated } of limited) {
    const { set, velocityMps } = uncalibrated;
    const meanDb = (fault) => {
      const keys = {
        processing: { processors: [name], calibrate: false },
        "radar.rangeWindow": [14500, 15500],
        ...fault,
      };
      // The looks are spread over a Doppler bin, since crab also moves a target between two.
      const targetsOf = (look) => [
        { range: 14997, radialVelocity: velocityMps + 0.234 * ((look + 0.5) / LOOKS - 0.5), rcsDbsm: 0 },
      ];
      return mean(sequence(LOOKS, (seed) => measuredDb(planOf({ ...keys, seed, targets: targetsOf(seed) }))));
    };
    // The looks have 25 cells each, and measure a change of level to about 0.11 dB.
    expect.soft(Math.abs(meanDb({}) - meanDb(set) - 1), key).toBeLessThan(0.45);
  }
});
