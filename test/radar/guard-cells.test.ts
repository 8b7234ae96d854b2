// Which gates train the adaptive weights: the nearest beyond the guard, and no others.
import { from } from "rxjs";
import { expect, test } from "vitest";
import { compress, filterClutter, planScenario, pulses, resolveScenario } from "../../src/index.js";
import { at, divide, inner, phase, put, scale } from "../../src/math/complex.js";
import { cellsToTrainOn, Trainer } from "../../src/radar/clutter-filter/training.js";
import { collect } from "../../src/support/drain.js";
import { expectWithin } from "../helpers/scenarios.js";

/** So few gates that each has weights of its own. */
const GATES = 31;
const TESTED = 15;

test.each([
  [0, 1],
  [3, 1],
  [2, 2],
])("with %i guard cells of %i gates, the covariance is the mean power just beyond them", (guardCells, stride) => {
  const trainingCells = 8;
  const axes = { gates: GATES, compression: { resolution: stride, independentStride: stride } };
  const trainer = new Trainer(axes, 1, { trainingCells, guardCells, censor: false }, 0);
  const one = Float64Array.of(1, 0);
  for (let bright = 0; bright < GATES; bright++) {
    // Every gate has unit power, but for one with 1.5.
    const row = new Float32Array(2 * GATES);
    for (let gate = 0; gate < GATES; gate++) row[2 * gate] = gate === bright ? Math.sqrt(1.5) : 1;
    trainer.learn([row], []);
    const covariance = 1 / inner(one, trainer.estimateAt(TESTED).factor.solve(one)).re;
    const beyondGuard = Math.abs(bright - TESTED) / stride - guardCells;
    const trains = beyondGuard > 0 && beyondGuard <= trainingCells / 2;
    expectWithin(covariance, trains ? 1 + 0.5 / (trainingCells * stride) : 1, 1e-6, `gate ${bright}`);
  }
});

test("the supply of training cells is the window, less the tested cell and both guards", () =>
  expect(cellsToTrainOn(GATES, 1, 3)).toBe(GATES - 1 - 2 * 3));

test.each(["adaptive", "stap"])("%s weights owe nothing to the scenario's guard cells", (name) => {
  const guardCells = 4;
  const plan = planScenario(
    resolveScenario({
      frequency: 1e9,
      antenna: { array: { elements: 2, spacing: "matched", element: "isotropic" } },
      radar: { prf: 1000, pulsesPerCpi: 16, cpis: 1, pulseWidth: 1e-7, sampleRate: 1e7, rangeWindow: [5000, 5440] },
      platform: { speed: 50, altitude: 3000 },
      dpca: { scheme: "simultaneous" },
      processing: { processors: [name], calibrate: false, adaptive: { guardCells, censor: false, loadingDb: -100 } },
    }),
  );
  const noise = collect(pulses(plan).pipe(compress(plan.settings.waveform)));
  /** The tested gate's output, when a gate so far from it is scaled. */
  const outputWith = (distance, gain) => {
    const scaled = (samples) => {
      const copy = samples.slice();
      put(copy, TESTED + distance, scale(at(samples, TESTED + distance), gain));
      return copy;
    };
    const changed = noise.map((pulse) => ({ ...pulse, channels: pulse.channels.map(scaled) }));
    const [{ channels }] = collect(from(changed).pipe(filterClutter(name, plan.settings)));
    return at(channels[0], TESTED);
  };
  // Only the phase is compared, because all gates share the scale that makes the noise gain one.
  const effectAt = (distance) => Math.abs(phase(divide(outputWith(distance, 0), outputWith(distance, 1))));
  for (const side of [-1, 1]) {
    expect(effectAt(side * guardCells)).toBeLessThan(1e-4);
    expect(effectAt(side * (guardCells + 1))).toBeGreaterThan(1e-3);
  }
});
