// A radar in orbit, where no flat-earth shortcut survives, against the triangle through the earth's centre.
import { test } from "vitest";
import { planScenario, resolveScenario } from "../../src/index.js";
import { vantageOf } from "../../src/radar/tracking/view.js";
import { pointState } from "../../src/sim/world/points.js";
import { expectWithin } from "../helpers/scenarios.js";

const RADIUS = (4 / 3) * 6_371_000;
const ALTITUDE = 500e3;
const ORBIT = RADIUS + ALTITUDE;
const SPEED = 7600;
const PRF = 1000;
const PULSES = 32;

const { world } = planScenario(
  resolveScenario({
    frequency: 1e9,
    antenna: { array: { elements: 2, spacing: "0.5 lambda", element: "isotropic" } },
    radar: { prf: PRF, pulsesPerCpi: PULSES, pulseWidth: 1e-6, rangeWindow: [899e3, 901e3] },
    platform: { speed: SPEED, altitude: ALTITUDE, earth: "spherical" },
    processing: { processors: ["doppler"] },
  }),
);

/** The dwell whose middle is at this time. */
const dwellAbout = (time) => world.dwellFrom(time - (PULSES - 1) / (2 * PRF));

/** The law of cosines, for an angle at the earth's centre. */
const rangeAcross = (angle) => Math.sqrt(RADIUS ** 2 + ORBIT ** 2 - 2 * RADIUS * ORBIT * Math.cos(angle));

test("the platform and the ground under it turn through one angle", () => {
  const time = 20;
  const turned = (SPEED * time) / ORBIT;
  const ahead = 900e3;
  const { range } = pointState(world, { route: [[ahead, 0]], rcsDbsm: 0 }, dwellAbout(time));
  expectWithin(range, rangeAcross(ahead / RADIUS - turned), 1e-3);
  const { course, groundVelocity } = vantageOf(dwellAbout(time)).flight;
  expectWithin(course.xM, RADIUS * turned, 1e-3);
  expectWithin(groundVelocity[0], (RADIUS * turned) / time, 1e-6);
});

test.each([0.02, 0.1, 0.3])("the ground distance across %f radians is the arc", (angle) => {
  expectWithin(world.ground.groundDistance(rangeAcross(angle)), RADIUS * angle, 1e-3);
  expectWithin(world.ground.rangeAtDistance(RADIUS * angle), rangeAcross(angle), 1e-3);
});

test.each([
  ["still ground ahead", { azimuth: 25 }],
  ["a car at broadside", { azimuth: 0, groundSpeed: 30, heading: 70 }],
  ["a car behind", { azimuth: -10, groundSpeed: 30, heading: 200 }],
])("the Doppler of %s is the rate at which its range changes", (_, point) => {
  const stateAt = (time) => pointState(world, { range: 900e3, rcsDbsm: 0, ...point }, dwellAbout(time));
  const step = 0.01;
  expectWithin(stateAt(1).rangeRate, (stateAt(1 + step).range - stateAt(1 - step).range) / (2 * step), 1e-3);
});
