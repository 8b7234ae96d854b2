// A leak from TE21 into TE11, and the cost in noise of undoing it.
import { test } from "vitest";
import { pulses } from "../../src/index.js";
import { add, divide, inner, magnitude, multiply, ONE, polar, subtract } from "../../src/math/complex.js";
import { withCorrection } from "../../src/sim/world/faults.js";
import { collect } from "../../src/support/drain.js";
import { expectWithin, planOf } from "../helpers/scenarios.js";

const MIX = 0.2;

/** One bright, still point on the axis, where TE21 has its null. */
const beaconWith = (overrides) =>
  planOf({
    clutter: null,
    targets: [{ range: 15000, azimuth: 0, rcsDbsm: 90 }],
    radar: { rangeWindow: [14800, 15200], pulseWidth: 1e-6, pulsesPerCpi: 4, cpis: 1 },
    "platform.speed": 0,
    "dpca.mix": MIX,
    ...overrides,
  });

const echoesWith = (errors) => collect(pulses(beaconWith({ errors }))).map(({ channels }) => channels[0]);

test.each([50, -120])("a leak ℓ at %i° scales the states' echoes on the axis by (1 ± ℓ)²", (modeLeakagePhase) => {
  // The ports' powers are as P21/P11 = |c2|²·(2n + 1)·8/35, for n = 4.5.
  const leak = polar(10 ** (-10 / 20) * MIX * Math.sqrt((10 * 8) / 35), (modeLeakagePhase * Math.PI) / 180);
  const clean = echoesWith({});
  const leaky = echoesWith({ modeLeakageDb: -10, modeLeakagePhase });
  [add(ONE, leak), subtract(ONE, leak)].forEach((oneWay, state) => {
    const ratio = divide(inner(clean[state], leaky[state]), inner(clean[state], clean[state]));
    expectWithin(magnitude(subtract(ratio, multiply(oneWay, oneWay))), 0, 1e-3);
  });
});

test("undoing a leak ℓ and a gain g leaves the TE21 port a noise of (1 + |ℓ|²)/|g|²", () => {
  const { channels, sensor } = beaconWith({ "dpca.scheme": "simultaneous" }).world;
  const { noise } = withCorrection(channels, sensor, { gains: [ONE, polar(0.8, 1)], leak: polar(0.5, -2) });
  expectWithin(noise[0][0], 1, 1e-12);
  expectWithin(noise[1][0], (1 + 0.5 ** 2) / 0.8 ** 2, 1e-12);
});
