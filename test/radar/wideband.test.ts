import { from } from "rxjs";
import { expect, test } from "vitest";
import { compress, detect, dopplerFilter, pulses } from "../../src/index.js";
import { maximum, sequence, SPEED_OF_LIGHT, toDb } from "../../src/math/scalar.js";
import { at, divide, magnitude, powers, subtract } from "../../src/math/complex.js";
import { equaliserFor } from "../../src/radar/clutter-filter/equalise.js";
import { calibrationIn } from "../../src/radar/compensation/motion-compensation.js";
import { summariseCalibrations } from "../../src/studies/calibration-summary.js";
import { collect } from "../../src/support/drain.js";
import { chirpOf, measuredDb, predictedDb } from "../helpers/hardware.js";
import { expectWithin, planOf, SMALL } from "../helpers/scenarios.js";

const WAVEFORM = { pulseWidth: 2e-7, bandwidth: 6e8, sampleRate: 1.2e9 };
const AXES = { wavelength: 0.03, interval: 1 / 4000, count: 128, nearRange: 0, gateSpacing: SPEED_OF_LIGHT / 2.4e9 };

/** The peak power of a point that is written out here, with no simulator. Its speed is a whole number of bins. */
function peakDb(bins, axes = AXES) {
  const speed = (bins * AXES.wavelength) / (2 * AXES.interval * AXES.count);
  const raw = sequence(AXES.count, (index) => {
    const range = 40 * AXES.gateSpacing + speed * (index - AXES.count / 2) * AXES.interval;
    const samples = sequence(320, (i) => {
      const time = i / WAVEFORM.sampleRate - (2 * range) / SPEED_OF_LIGHT - WAVEFORM.pulseWidth / 2;
      const phase =
        (Math.PI * WAVEFORM.bandwidth * time ** 2) / WAVEFORM.pulseWidth - (4 * Math.PI * range) / AXES.wavelength;
      return Math.abs(time) <= WAVEFORM.pulseWidth / 2 ? [Math.cos(phase), Math.sin(phase)] : [0, 0];
    });
    return { cpi: 0, index, axes, channels: [Float32Array.from(samples.flat())] };
  });
  const [{ channels }] = collect(from(raw).pipe(compress(WAVEFORM), dopplerFilter()));
  return toDb(maximum(powers(channels[0])));
}

test("the keystone gathers an echo that walks three cells to within 0.1 dB of a still one", () => {
  for (const bins of [50, -50]) expectWithin(peakDb(bins), peakDb(0), 0.1);
  // A radar that took its carrier to be far higher would expect no walk.
  expect(peakDb(0) - peakDb(50, { ...AXES, wavelength: 1e-4 })).toBeGreaterThan(2.5);
});

test("movers beyond the alternating fold are each found once, with their full SINR", () => {
  const speeds = [10, -18, 25];
  const targets = speeds.map((radialVelocity, i) => ({ range: 14985 + 15 * i, radialVelocity, rcsDbsm: 0 }));
  const keys = { "radar.pulsesPerCpi": 256, "radar.peakPower": 2e4, "processing.processors": ["dpca"], clutter: null };
  const plan = planOf({ ...chirpOf(600, 30), ...keys, targets });
  const [{ maps }] = collect(pulses(plan).pipe(detect(plan.settings)));
  expect(maps[0].detections).toHaveLength(3);
  // The canceller passes sin²(2π·v·T/λ) of each.
  const levels = maps[0].detections.map(
    ({ sinrDb }, i) => sinrDb - 2 * toDb(Math.abs(Math.sin((2 * Math.PI * speeds[i]) / 120))),
  );
  for (const level of levels) expectWithin(level, levels[0], 2);
});

test.each([
  [0, "alternating"],
  [5e-9, "alternating"],
  [-150e-9, "alternating"],
  [20e-9, "simultaneous"],
])("calibration finds a delay of %d s when %s, to a three-hundredth of a cell", (delay, scheme) => {
  const plan = planOf({ "errors.channelDelay": delay, "dpca.scheme": scheme, "clutter.fields": {}, "radar.cpis": 1 });
  const found = calibrationIn(collect(pulses(plan).pipe(compress(plan.settings.waveform))), plan.settings);
  expectWithin(summariseCalibrations([found]).imbalance[0].delayS, delay, delay === 0 ? 0 : 1e-7 / 300);
});

test("a squinted beam's ground walks three cells, and is aligned before it is cancelled", () => {
  const plan = planOf({ ...chirpOf(300, 40), "platform.squint": 30, "processing.processors": ["equalised"] });
  const narrow = planOf({ ...chirpOf(10, 600), "platform.squint": 30, "processing.processors": ["equalised"] });
  expectWithin(measuredDb(plan, "equalised"), predictedDb(narrow, "equalised"), 1);
});

test("the equaliser's null beside the folding bin does not hang on the last digit of the dish's size", () => {
  // That bin hears both edges of the ground alike, so its weights are orthogonal to fore − aft.
  const nulls = sequence(4, (digit) => {
    const plan = planOf({ ...SMALL, "antenna.reflector.diameter": 0.6 + digit * Number.EPSILON, "radar.cpis": 1 });
    const [{ maps }] = collect(pulses(plan).pipe(detect(plan.settings)));
    const weights = equaliserFor(plan.settings, maps.at(-1).axes).weightsAt(15000, 0.5);
    return divide(at(weights, 1), at(weights, 0));
  });
  for (const ratio of nulls) expectWithin(magnitude(subtract(ratio, nulls[0])), 0, 1e-4);
});
