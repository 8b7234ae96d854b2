import { readFileSync } from "node:fs";
import { test } from "vitest";
import { planScenario, predict, resolveScenario } from "../../src/index.js";
import { toDb } from "../../src/math/scalar.js";
import { ClutterCovariance } from "../../src/sim/world/clutter/covariance.js";
import { expectWithin } from "../helpers/scenarios.js";

const { ward } = JSON.parse(readFileSync("reference/radar.json", "utf8"));
const planAt = (speed) => planScenario(resolveScenario(ward.scenario, { "platform.speed": speed }));

test("Ward's radar has its stated clutter on one element", () => {
  const { world } = planAt(ward.optimum[0].speedMps);
  const { re: power } = new ClutterCovariance(world, world.beamCentreRange, 0).between(0, 0, 0, 0);
  expectWithin(toDb(power), ward.elementClutterToNoiseDb, 0.05);
});

test.each(ward.optimum)("at $speedMps m/s, the optimum sees down to $mdvMps m/s", ({ speedMps, mdvMps }) => {
  const { optimum } = predict(planAt(speedMps), { velocities: [] }).processors;
  expectWithin(optimum.mdvMps, mdvMps, ward.toleranceMps);
});
