import { of } from "rxjs";
import { expect, test } from "vitest";
import { cfar } from "../../src/index.js";
import { RandomStream } from "../../src/math/random.js";
import { sequence } from "../../src/math/scalar.js";
import { cfarRule, thresholdFactor } from "../../src/radar/detection/cfar-rules.js";
import { TrainingWindow } from "../../src/radar/detection/cfar-window.js";
import { collect } from "../../src/support/drain.js";

const GATES = 48;

/** How far from a target, in gates, a far stronger echo masks it. Bin b of the map has that echo in gate b. */
function maskingOffsets(gate, stride, guardCells) {
  const map = new Float32Array(2 * GATES * GATES);
  for (let bin = 0; bin < GATES; bin++) {
    const setVoltage = (column, voltage) => (map[2 * (bin * GATES + column)] = voltage);
    for (let column = 0; column < GATES; column++) setVoltage(column, 1);
    setVoltage(gate, 10);
    setVoltage(bin, 100);
  }
  const axes = {
    bins: GATES,
    gates: GATES,
    nearRange: 1000,
    gateSpacing: 10,
    velocityStep: -1,
    velocityAmbiguity: GATES,
    compression: { resolution: stride, length: stride, independentStride: stride },
    window: new Float32Array(GATES).fill(GATES ** -0.5),
  };
  const detector = cfar({ pfa: 1e-4, kind: "ca", trainingCells: 6, guardCells });
  const [{ hits }] = collect(of({ cpi: 0, axes, channels: [map] }).pipe(detector));
  return sequence(GATES, (bin) => bin)
    .filter((bin) => !hits.includes(bin * GATES + gate))
    .map((bin) => bin - gate);
}

test.each([
  { gate: 24, stride: 1, guardCells: 2, offsets: [-5, -4, -3, 3, 4, 5] },
  { gate: 24, stride: 1, guardCells: 0, offsets: [-3, -2, -1, 1, 2, 3] },
  { gate: 24, stride: 2, guardCells: undefined, offsets: [-10, -8, -6, 6, 8, 10] },
  { gate: 3, stride: 1, guardCells: 2, offsets: [-3, 3, 4, 5, 6, 7] },
  { gate: 44, stride: 1, guardCells: 2, offsets: [-7, -6, -5, -4, -3, 3] },
])("cell averaging trains on the cells just beyond the guard: %j", ({ gate, stride, guardCells, offsets }) => {
  expect(maskingOffsets(gate, stride, guardCells)).toEqual(offsets);
});

test.each(["ca", "go", "so", "os"])(
  "%s finds just the cells that its rule passes, on ground with edges and spikes",
  (kind) => {
    const random = new RandomStream("screen", kind);
    const [bins, gates, stride, pfa] = [6, 203, 2, 1e-2];
    const levelAt = (cell) => 10 ** (3 * (Math.floor(cell / 37) % 3)) * (cell % 13 === 0 ? 100 : 1);
    const map = Float32Array.from({ length: 2 * bins * gates }, (_, i) => Math.sqrt(levelAt(i >> 1)) * random.normal());
    const axes = { bins, gates, compression: { resolution: stride, length: stride, independentStride: stride } };
    const [{ hits, power }] = collect(
      of({ cpi: 0, axes, channels: [map] }).pipe(cfar({ pfa, kind, trainingCells: 12 })),
    );
    const window = new TrainingWindow(gates, stride, { trainingCells: 12 });
    const rule = cfarRule(kind, window.count);
    const cellsAbout = (cell) =>
      Float64Array.from(window.gatesOf(cell % gates), (gate) => power[cell - (cell % gates) + gate]);
    const factor = thresholdFactor(rule, pfa);
    const passing = sequence(power.length, (cell) => cell).filter(
      (cell) => power[cell] > factor * rule.level(cellsAbout(cell)),
    );
    expect(passing.length).toBeGreaterThan(10);
    expect(hits).toEqual(passing);
  },
);
