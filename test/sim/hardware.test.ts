import { describe, expect, test } from "vitest";
import { compress, dopplerFilter } from "../../src/index.js";
import { besselJ } from "../../src/math/numerics/bessel.js";
import { mean, radians, sequence, SPEED_OF_LIGHT, sum, toDb } from "../../src/math/scalar.js";
import { linkBudget } from "../../src/sim/plan/link-budget.js";
import { moversAt } from "../../src/sim/echoes/simulator.js";
import { errorBudget } from "../../src/studies/theory/error-budget.js";
import { collect } from "../../src/support/drain.js";
import { chirpOf, guideOf, HARDWARE_ROWS, measuredDb, predictedDb, rowPlan } from "../helpers/hardware.js";
import { expectWithin, planOf } from "../helpers/scenarios.js";
import { from } from "rxjs";

test.each(HARDWARE_ROWS)("%s is predicted as in the numpy model, within 0.2 dB", (_, keys, expected) =>
  expectWithin(predictedDb(rowPlan(keys)), expected, 0.2),
);

describe("two matched apertures, which would cancel perfectly,", () => {
  const twin = (keys) =>
    planOf(
      {
        "processing.processors": ["dpca"],
        "processing.calibrate": false,
        "radar.rangeWindow": [14700, 15300],
        "radar.cpis": 30,
        targets: [],
        ...keys,
      },
      "two-apertures",
    );
  // Thirty CPIs hold some 2,000 pairs of pulses, which measure a phase's variance to 0.15 dB.
  const agree = (plan, residue) => {
    expectWithin(predictedDb(plan), -toDb(residue), 0.05);
    expectWithin(measuredDb(plan), -toDb(residue), 0.5);
  };

  test("are left 2σ² by jitter", () => agree(twin({ "errors.phaseJitter": 0.5 }), 2 * radians(0.5) ** 2));

  test("are left ∫ 2·L(f)·4·sin²(πfτ)·4·sin²(πfmT) df by phase noise", () => {
    const plan = twin({
      "errors.phaseNoise": [
        ["100 Hz", -60],
        ["100 kHz", "-120 dBc/Hz"],
      ],
    });
    const [trip, lag] = [30000 / SPEED_OF_LIGHT, plan.design.lag / plan.settings.prf];
    const density = (f) =>
      2e-6 * (100 / f) ** 2 * 16 * (Math.sin(Math.PI * f * trip) * Math.sin(Math.PI * f * lag)) ** 2;
    agree(plan, sum(sequence(99_900, (i) => density(100.5 + i))));
  });

  test("are left 2 − 2·sinc(Bτ) by a channel's delay", () => {
    const turn = Math.PI * 1e7 * 20e-9;
    agree(twin({ "errors.channelDelay": "20 ns", "radar.cpis": 1 }), 2 - (2 * Math.sin(turn)) / turn);
  });
});

test("slow phase noise cancels at short range, by 6 dB for each halving", () => {
  const limitAt = (range) => {
    const plan = planOf({
      "errors.phaseNoise": [
        [10, -40],
        [1000, -80],
      ],
      platform: { speed: 176, altitude: range / 5 },
      "radar.rangeWindow": [0.99 * range - 300, 1.01 * range + 300],
      targets: [],
    });
    return errorBudget(plan).find(({ cause }) => cause === "phase noise").limitDb;
  };
  expectWithin(limitAt(8000) - limitAt(16000), 6.02, 0.1);
});

/** A lone target's map, with no ground and no noise. */
function echoMap(plan) {
  const dwell = plan.world.dwellAt(0);
  const echoes = plan.simulator.echoes({ key: 0, dwell, movers: moversAt(plan.world, dwell) });
  const [{ axes, channels }] = collect(from(echoes).pipe(compress(plan.settings.waveform), dopplerFilter()));
  const map = channels.at(-1);
  const peaks = sequence(axes.bins, (bin) =>
    Math.max(
      ...sequence(
        axes.gates,
        (gate) => map[2 * (bin * axes.gates + gate)] ** 2 + map[2 * (bin * axes.gates + gate) + 1] ** 2,
      ),
    ),
  );
  return peaks;
}

test("vibration copies an echo to sidebands of J₁²(β)/J₀²(β)", () => {
  const vibration = [{ frequency: 250, amplitude: "1 mm" }];
  const plan = planOf({
    "errors.vibration": vibration,
    targets: [{ range: 15000 }],
    "radar.rangeWindow": [14700, 15300],
  });
  const index = (4 * Math.PI * 1e-3) / plan.world.wavelength;
  const peaks = echoMap(plan);
  // The platform's own motion puts the echo a third of a bin from rest, and 250 Hz is 16 bins.
  for (const side of [-16, 16])
    expectWithin(toDb(peaks[128 + side] / peaks[128]), 2 * toDb(besselJ(1, index) / besselJ(0, index)), 0.05);
});

test("a finely rough dish loses Ruze's exp(−δ²) each way, and the radar's own patterns do not", () => {
  const smooth = planOf();
  const rough = [1, 2, 3].map((seed) =>
    planOf({ seed, "errors.aperture": { phaseRms: 30, correlationLength: "2 cm" } }),
  );
  const lossDb = mean(rough.map((plan) => linkBudget(smooth.world).snrDb - linkBudget(plan.world).snrDb));
  expectWithin(lossDb, -2 * toDb(Math.exp(-(radians(30) ** 2))), 0.15);
  expect(rough[0].settings.steering).toEqual(smooth.settings.steering);
});

test("the air takes its loss twice, from targets and ground alike", () => {
  const [clear, wet] = [0, "0.1 dB/km"].map((loss) => linkBudget(planOf({ "radar.atmosphereDbPerKm": loss }).world));
  const lossDb = (0.2 * clear.rangeM) / 1000;
  expectWithin(clear.snrDb - wet.snrDb, lossDb, 1e-9);
  expectWithin(clear.clutterToNoiseDb - wet.clutterToNoiseDb, lossDb, 0.01);
  expectWithin(sum(wet.terms.map(({ valueDb }) => valueDb)), wet.snrDb, 1e-9);
});

test("a moving echo is the chirp delayed by its range on each pulse", () => {
  const plan = planOf({
    ...chirpOf(600, 30),
    "simulation.patterns": "carrier",
    clutter: null,
    targets: [{ range: 15000, radialVelocity: 50 }],
  });
  const { world, scenario } = plan;
  const { bandwidth, pulseWidth, sampleRate, rangeWindow } = scenario.radar;
  const dwell = world.dwellAt(0);
  const movers = moversAt(world, dwell);
  const { range, rangeRate } = movers[0].state;
  for (const { index, channels } of plan.simulator.echoes({ key: 0, dwell, movers })) {
    const present = range + rangeRate * world.pulseTime(index);
    const plain = channels[1];
    const errors = sequence(plain.length / 2, (i) => {
      const time = i / sampleRate - (2 * (present - rangeWindow[0])) / SPEED_OF_LIGHT;
      const isOn = plain[2 * i] !== 0;
      expect(isOn).toBe(time >= 0 && time < pulseWidth);
      const phase =
        ((Math.PI * bandwidth) / pulseWidth) * (time - pulseWidth / 2) ** 2 -
        (4 * Math.PI * present) / world.wavelength;
      // The pattern's own phase is taken out by squaring.
      return isOn ? Math.abs(Math.sin(2 * (Math.atan2(plain[2 * i + 1], plain[2 * i]) - phase))) : 0;
    });
    if (index % 16 === 0) expect(Math.max(...errors)).toBeLessThan(0.005);
  }
});

test("every fault that is set has its line in the error budget", () => {
  const present = errorBudget(planOf({ "processing.calibrate": false }, "real-hardware")).filter(
    ({ limitDb }) => limitDb,
  );
  expect(present.map(({ cause }) => cause)).toEqual(
    expect.arrayContaining([
      "bandwidth",
      "channel delay",
      "phase jitter",
      "phase noise",
      "vibration",
      "aperture error",
      "atmosphere",
    ]),
  );
});

test.each([
  [{ "errors.phaseJitter": -1 }, /errors\.phaseJitter/],
  [{ "errors.channelDelay": 1e-6 }, /errors\.channelDelay.*at most 2e-7 s/],
  [{ "errors.phaseNoise": [[100, -70]] }, /errors\.phaseNoise.*at least two/],
  [
    {
      "errors.phaseNoise": [
        [1000, -70],
        [100, -60],
      ],
    },
    /errors\.phaseNoise\[1\].*rising/,
  ],
  [
    {
      "errors.phaseNoise": [
        [100, 70],
        [1000, 90],
      ],
    },
    /errors\.phaseNoise/,
  ],
  [{ "errors.vibration": [{ frequency: 20, amplitude: 1 }] }, /errors\.vibration.*amplitude/],
  [{ "errors.aperture": { phaseRms: 5 } }, /errors\.aperture\.correlationLength/],
  [{ "errors.aperture": { phaseRms: 5, correlationLength: "1 mm" } }, /correlationLength.*at least 0\.003 m/],
  [{ "radar.atmosphereDbPerKm": -1 }, /radar\.atmosphereDbPerKm/],
  [
    { ...chirpOf(600, 60), "antenna.hardware.radius": "15 mm" },
    /radar\.bandwidth.*TE21's cut-off.*antenna\.hardware\.radius/,
  ],
  [
    { ...chirpOf(600, 60), "antenna.feed": { model: "waveguide", radius: "15 mm" } },
    /under 570 MHz.*antenna\.feed\.radius/,
  ],
])("%j is refused, with its key", (keys, message) => expect(() => planOf(keys)).toThrow(message));

test("a narrow chirp keeps the carrier's patterns alone, and loses under 0.01 dB by it", () => {
  const narrow = planOf({ ...guideOf(15), "radar.bandwidth": "20 MHz", "radar.sampleRate": "40 MHz" });
  expect(narrow.world.sensor.band).toBeUndefined();
  const [below, above] = [55, 60].map((megahertz) => planOf({ ...guideOf(15), ...chirpOf(megahertz) }));
  expect([below.world.sensor.band, above.world.sensor.band?.nodes]).toEqual([undefined, 3]);
  expectWithin(predictedDb(below), predictedDb(above), 0.01);
});
