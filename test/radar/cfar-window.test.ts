import { of } from "rxjs";
import { expect, test } from "vitest";
import { cfar } from "../../src/index.js";
import { sequence } from "../../src/math/scalar.js";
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
