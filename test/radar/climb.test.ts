// The simulator flies level, so a climb is put into its echoes here, from the geometry alone.
import { from } from "rxjs";
import { test } from "vitest";
import { compress, lockToGround, planScenario, pulses, resolveScenario } from "../../src/index.js";
import { at, inner, multiply, phase, polar, put } from "../../src/math/complex.js";
import { collect } from "../../src/support/drain.js";
import { expectWithin } from "../helpers/scenarios.js";

const ALTITUDE = 3000;
const SPEED = 20;

const SCENARIO = {
  frequency: 1e9,
  antenna: { array: { elements: 8, spacing: "0.5 lambda", transmit: "all" } },
  radar: { prf: 1000, pulsesPerCpi: 64, cpis: 1, pulseWidth: 1e-6, bandwidth: 4e6, rangeWindow: [3600, 9000] },
  platform: { speed: SPEED, altitude: ALTITUDE, earth: "flat" },
  dpca: { scheme: "simultaneous", lag: 3 },
  clutter: {},
  processing: { processors: ["dpca"] },
};

/** The pulse as heard on a climb through ALTITUDE in the middle of the CPI. The phase of an echo goes as −4π·R/λ. */
function climbing(pulse, climb) {
  const { nearRange, gateSpacing, wavelength, interval, count } = pulse.axes;
  const height = ALTITUDE + climb * (pulse.index - (count - 1) / 2) * interval;
  const channels = pulse.channels.map((samples) => samples.slice());
  for (let gate = 0; gate < channels[0].length / 2; gate++) {
    const range = nearRange + gate * gateSpacing;
    const farther = Math.sqrt(range ** 2 - ALTITUDE ** 2 + height ** 2) - range;
    const turn = polar(1, (-4 * Math.PI * farther) / wavelength);
    for (const samples of channels) put(samples, gate, multiply(at(samples, gate), turn));
  }
  return { ...pulse, channels };
}

/** One CPI in level flight, and the same on a climb after `lockToGround`. */
function flown(climb, overrides = {}) {
  const plan = planScenario(resolveScenario(SCENARIO, overrides));
  const level = collect(pulses(plan).pipe(compress(plan.settings.waveform)));
  const locked = collect(from(level.map((pulse) => climbing(pulse, climb))).pipe(lockToGround(plan.settings)));
  return { level, locked };
}

test.each([12, -12])("a climb of %i m/s is found, and taken out of the echoes", (climb) => {
  const { level, locked } = flown(climb);
  const { climbMps, closingMps } = locked[0].dwell.calibration;
  expectWithin(climbMps, climb, 1);
  expectWithin(closingMps, 0, 1);
  // The range rate that is left, against level flight.
  const [first, second] = [0, 1].map((i) => phase(inner(level[i].channels[0], locked[i].channels[0])));
  const { wavelength, interval } = level[0].axes;
  expectWithin(((first - second) * wavelength) / (4 * Math.PI * interval), 0, 0.3);
});

test("a climb is still found under a crab, which takes several passes", () => {
  const radar = { ...SCENARIO.radar, prf: 500, pulsesPerCpi: 128, bandwidth: 1e7, rangeWindow: [3600, 7000] };
  const { climbMps, closingMps } = flown(12, { radar, "platform.crab": 20 }).locked[0].dwell.calibration;
  expectWithin(climbMps, 12, 1);
  expectWithin(closingMps, SPEED * Math.sin((20 * Math.PI) / 180), 1);
});
