// The tracker's models of motion and of measurement, held to calculus.
import { Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { afterJump, predicted } from "../../src/radar/tracking/kalman.js";
import { View } from "../../src/radar/tracking/view.js";
import { expectWithin } from "../helpers/scenarios.js";

const KNOWN = { mean: [300, 10_000, 5, -12], covariance: Matrix.zeros(4, 4) };

/** A kick u at a time t before the end adds u·[t, 1] to an axis. This is the mean of [t, 1]·[t, 1]ᵀ, by Simpson's rule. */
function spreadOfKick(elapsed) {
  const spreadAt = (t) => {
    const moved = Matrix.columnVector([t, 1]);
    return moved.mmul(moved.transpose()).kroneckerProduct(Matrix.eye(2));
  };
  const middle = spreadAt(elapsed / 2).mul(4);
  return middle.add(spreadAt(0)).add(spreadAt(elapsed)).div(6);
}

const expectSame = (actual, expected) => expect(Matrix.sub(actual, expected).norm()).toBeLessThan(1e-9);

test.each([0.064, 2.5, 30])("over %f s, the process noise is the integral of white acceleration", (elapsed) => {
  const density = 0.7;
  expectSame(predicted(KNOWN, elapsed, density).covariance, spreadOfKick(elapsed).mul(density * elapsed));
});

test("a forecast in two steps is the forecast in one", () => {
  const twice = predicted(predicted(KNOWN, 0.4, 2), 2.6, 2);
  expectSame(twice.covariance, predicted(KNOWN, 3, 2).covariance);
});

test("a jump in velocity is one kick, as likely at any moment", () =>
  expectSame(afterJump(KNOWN, 2.5, 9).covariance, spreadOfKick(2.5).mul(9)));

test.each([
  ["flat", 3000, 150],
  ["spherical", 500e3, 7600],
])("over a %s earth, the measurement's Jacobian is its derivative", (earth, altitudeM, speedMps) => {
  const dwell = {
    startS: 0,
    durationS: 0.1,
    prfHz: 4000,
    pointing: { squintDeg: 0, depressionDeg: 40 },
    platform: { alongTrackM: 0, altitudeM, speedMps, earth },
  };
  const view = new View(dwell, [altitudeM, 3 * altitudeM], false);
  const state = [0.7 * altitudeM, 1.1 * altitudeM, 15, -20];
  const { jacobian } = view.expect(state);
  state.forEach((value, column) => {
    const step = 1e-4 * value;
    const [after, before] = [step, -step].map((shift) => view.expect(state.with(column, value + shift)).values);
    jacobian.forEach((slopes, row) => {
      const slope = (after[row] - before[row]) / (2 * step);
      expectWithin(slopes[column], slope, 1e-6 * Math.abs(slope), `row ${row}, column ${column}`);
    });
  });
});
