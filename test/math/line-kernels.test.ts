import { expect, test } from "vitest";
import { portableKernels } from "../../src/math/kernels/portable.js";
import { PHASES, TAPS } from "../../src/math/kernels/rules.js";
import { selectKernels, withWorkspace } from "../../src/math/kernels/select.js";
import { RandomStream } from "../../src/math/random.js";
import { copyOf, roomFor } from "../../src/math/samples.js";
import { maximum, sequence } from "../../src/math/scalar.js";

const random = new RandomStream("lines");
const draw = (floats) => Float32Array.from({ length: floats }, () => random.normal());

/** Calls a kernel in the heap and out of it, on an output that more floats follow. */
function expectAsPortable(floats, call) {
  const resultOf = (kernels, workspace) => {
    const room = roomFor(floats + 4, workspace).fill(7);
    call(kernels, (values) => copyOf(values, workspace), room.subarray(0, floats));
    return [...room];
  };
  const expected = resultOf(portableKernels);
  for (const found of [resultOf(selectKernels()), withWorkspace((workspace) => resultOf(selectKernels(), workspace))])
    expect(maximum(found.map((value, i) => Math.abs(value - expected[i])))).toBeLessThan(1e-4);
  return expected.slice(0, floats);
}

test.each([
  [1, 1],
  [8, 3],
  [19, 33],
])("both kernel sets transpose %i rows of %i samples", (count, width) => {
  const rows = sequence(count, () => draw(2 * width));
  const lines = expectAsPortable(2 * count * width, (kernels, placed, output) =>
    kernels.transpose(rows.map(placed), output),
  );
  expect(lines.slice(2 * count - 2, 2 * count)).toEqual([...rows[count - 1].subarray(0, 2)]);
});

test.each([
  [2, 2],
  [45, 20],
  [64, 90],
])("both kernel sets resample %i samples to %i, round the circle either way", (count, outputs) => {
  const input = draw(2 * count);
  const resampler = {
    weights: draw(2 * TAPS * PHASES),
    origins: Float32Array.from({ length: outputs }, (_, i) => i - 2),
    slopes: draw(outputs).map((value) => count * value),
    before: draw(2 * count),
    after: draw(2 * outputs),
  };
  expectAsPortable(2 * outputs, (kernels, placed, output) => kernels.resample(placed(input), resampler, 1.37, output));
});
