// Simulation and prediction share the world, so their agreement cannot show a wrong sign in it. Geometry can.
import { expect, test } from "vitest";
import { planScenario, predict, pulses, resolveScenario, run } from "../../src/index.js";
import { add, complex, inner, magnitude, multiply, phase, polar, scale } from "../../src/math/complex.js";
import { collect } from "../../src/support/drain.js";
import { truthAt } from "../../src/sim/scoring/score.js";
import { expectWithin, planOf } from "../helpers/scenarios.js";

const DEGREE = Math.PI / 180;
const WAVELENGTH = 0.299792458;
const PRF = 1000;
const PULSES = 32;
const SPEED = 50;
const RANGE = 5000;
const ALTITUDE = 3000;
/** The cosine of the depression. */
const LEVEL = 0.8;

/** An L-band radar over bare, flat ground. */
const planWith = (overrides) =>
  planScenario(
    resolveScenario(
      {
        frequency: 1e9,
        antenna: { array: { elements: 2, spacing: "matched", element: "isotropic" } },
        radar: { prf: PRF, pulsesPerCpi: PULSES, cpis: 1, pulseWidth: 1e-6, rangeWindow: [4500, 5500] },
        platform: { speed: SPEED, altitude: ALTITUDE, earth: "flat" },
        dpca: { scheme: "simultaneous" },
        processing: { processors: ["dpca"], cfar: "ca" },
      },
      overrides,
    ),
  );

/** A still point whose echo is far above the noise. */
const beacon = (azimuth) => ({ targets: [{ range: RANGE, azimuth, rcsDbsm: 100 }] });

const echoesOf = (plan) => collect(pulses(plan)).map(({ channels }) => channels[0]);

/** The phase of an echo goes as −4π·R/λ. */
function rangeRateOf(plan) {
  const [first, second] = echoesOf(plan);
  return (-phase(inner(first, second)) * WAVELENGTH * PRF) / (4 * Math.PI);
}

test.each([8, -8])("a speed error of %i m/s adds to the speed at which the ground ahead closes", (error) => {
  const rate = rangeRateOf(planWith({ ...beacon(20), "errors.speed": error }));
  expectWithin(rate, -(SPEED + error) * Math.sin(20 * DEGREE), 0.02);
});

test.each([10, -10])("a crab of %i° turns the beam toward the ground that closes", (crab) => {
  const rate = rangeRateOf(planWith({ ...beacon(0), "platform.crab": crab }));
  expectWithin(rate, -SPEED * LEVEL * Math.sin(crab * DEGREE), 0.02);
});

test.each([10, -10])("under a crab of %i°, a vehicle is where the two tracks put it", (crab) => {
  const vehicle = { range: RANGE, groundSpeed: 10, heading: 30 };
  const { world } = planWith({ targets: [vehicle], "platform.crab": crab, "errors.speed": 5 });
  const cpi = 300;
  const time = (cpi * PULSES + (PULSES - 1) / 2) / PRF;
  // x lies along the platform's track, and y across it. The vehicle starts on the beam's axis.
  const [sine, cosine] = [Math.sin(crab * DEGREE), Math.cos(crab * DEGREE)];
  const vx = 10 * Math.cos(30 * DEGREE) - (SPEED + 5);
  const vy = 10 * Math.sin(30 * DEGREE);
  const x = RANGE * LEVEL * sine + vx * time;
  const y = RANGE * LEVEL * cosine + vy * time;
  const range = Math.hypot(x, y, ALTITUDE);
  const [truth] = truthAt(world, world.dwellAt(cpi));
  expectWithin(truth.rangeM, range, 1e-6);
  expectWithin(truth.velocityMps, (x * vx + y * vy) / range, 1e-6);
  expectWithin(truth.azimuthDeg, Math.asin((x * cosine - y * sine) / range) / DEGREE, 1e-6);
});

test.each([200, -200])("a scan of %i°/s sweeps the array factor over a point ahead", (scanRate) => {
  const elements = 8;
  const array = { elements, spacing: "0.5 lambda", element: "isotropic", transmit: "all" };
  const echoes = echoesOf(
    planWith({ ...beacon(6), antenna: { array }, platform: { speed: 0, altitude: ALTITUDE, scanRate } }),
  );
  const bearing = Math.asin(Math.sin(6 * DEGREE) / LEVEL);
  const factor = (pulse) => {
    const turned = (scanRate * DEGREE * (pulse - (PULSES - 1) / 2)) / PRF;
    const halfStep = (Math.PI / 2) * LEVEL * Math.sin(bearing - turned);
    return Math.sin(elements * halfStep) / Math.sin(halfStep);
  };
  const voltages = echoes.map((echo) => Math.sqrt(inner(echo, echo).re));
  voltages.forEach((voltage, pulse) => expectWithin(voltage / voltages[0], factor(pulse) / factor(0), 0.002));
});

test("a mode error acts on transmission as well as reception", () => {
  const divide = (a, b) => polar(magnitude(a) / magnitude(b), phase(a) - phase(b));
  const one = complex(1);
  const foreOverAft = (errors) => {
    const [fore, aft] = echoesOf(
      planOf({
        errors,
        clutter: null,
        targets: [{ range: 15000, azimuth: 1, rcsDbsm: 90 }],
        radar: { rangeWindow: [14800, 15200], pulseWidth: 1e-6, pulsesPerCpi: 4, cpis: 1 },
        "platform.speed": 0,
        "dpca.mix": 0.2,
      }),
    );
    return divide(inner(aft, fore), inner(aft, aft));
  };
  // With x the TE21 field over the TE11 field, the states' two-way voltages are as (1 + x)² to (1 − x)².
  const faultless = foreOverAft({});
  const oneWay = polar(Math.sqrt(magnitude(faultless)), phase(faultless) / 2);
  const x = divide(add(oneWay, scale(one, -1)), add(oneWay, one));
  const driven = multiply(x, polar(10 ** (3 / 20), 20 * DEGREE));
  const expected = divide(add(one, driven), add(one, scale(driven, -1)));
  const measured = foreOverAft({ modeAmplitudeDb: 3, modePhase: 20 });
  expect(magnitude(x)).toBeGreaterThan(0.05);
  expectWithin(magnitude(measured), magnitude(expected) ** 2, 0.001);
  expectWithin(phase(measured), 2 * phase(expected), 0.001);
});

test.each([3, -3])("with its notch moved by a crab of %i°, `mdvMps` is that of the worse side", (crab) => {
  const { dpca } = predict(
    planWith({
      "dpca.scheme": "alternating",
      "processing.window": "rectangular",
      "platform.crab": crab,
      "prediction.mdvLossDb": -15,
    }),
  ).processors;
  // In noise, at a range rate u, the loss is sin²(2π·u/(λ·PRF))/4: each state has half the array's gain, both ways.
  const halfWidth = (Math.asin(2 * 10 ** (-15 / 20)) * WAVELENGTH * PRF) / (2 * Math.PI);
  expectWithin(dpca.mdvMps, halfWidth + SPEED * LEVEL * Math.sin(3 * DEGREE), 0.01);
});

test.each([
  ["alternating", 1],
  ["simultaneous", 2],
])("the %s separation is matched to the speed that the radar believes", (scheme, steps) => {
  const faulty = { "dpca.scheme": scheme, "errors.speed": 20 };
  for (const [{ design }, flown] of [
    [planWith(faulty), SPEED / PRF],
    [planOf(faulty), 176 / 4000],
  ] as const) {
    expectWithin(design.separationM, steps * flown, 1e-6);
    expectWithin(design.requiredSeparationM, steps * flown, 1e-9);
  }
});

test("an array takes the believed speed out of a target's own, so a speed error stays in", () => {
  const plan = planWith({
    "antenna.array": { elements: 4, spacing: "0.5 lambda", element: "isotropic", transmit: "one" },
    targets: [{ range: RANGE, azimuth: 15, radialVelocity: 40, rcsDbsm: 60 }],
    "processing.processors": ["stap"],
    "errors.speed": 20,
  });
  const found = run(plan).processors.stap.detections.find(({ target }) => target !== null);
  expectWithin(found.azimuthDeg, 15, 0.3);
  expectWithin(found.radialVelocityMps, 40 - 20 * Math.sin(15 * DEGREE), 0.5);
});
