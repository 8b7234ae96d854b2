import { expect, test } from "vitest";
import { SPEED_OF_LIGHT } from "../../src/math/scalar.js";
import { measureTargetSinrDb } from "../../src/studies/run/measure-sinr.js";
import { predictTargets } from "../../src/studies/theory/targets.js";
import { chirpOf } from "../helpers/hardware.js";
import { expectWithin, planOf } from "../helpers/scenarios.js";

test("a building keeps its whole power in the cell of an aliased vehicle, which alone walks through the gates", () => {
  // Twice the speed whose Doppler is the PRF. The vehicle passes the building in the middle of the CPI, after 8 ms.
  const radialVelocity = (SPEED_OF_LIGHT / 10e9) * 4000;
  const plan = planOf({
    ...chirpOf(600, 30),
    "processing.processors": ["doppler"],
    clutter: { gammaDb: -60, scatterers: [{ range: 15000, rcsDbsm: 20 }] },
    targets: [{ range: 15000 - 0.008 * radialVelocity, radialVelocity, rcsDbsm: 20 }],
  });
  const [{ sinrDb }] = predictTargets(plan).doppler;
  expect(sinrDb).toBeLessThan(-3);
  expectWithin(sinrDb, measureTargetSinrDb(plan)[0][0], 1.5);
});
