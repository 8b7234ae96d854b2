import { describe, expect, test } from "vitest";
import { at, complex, inner, powers } from "../../src/math/complex.js";
import { smoothSize } from "../../src/math/linear/fft.js";
import { portableKernels } from "../../src/math/kernels/portable.js";
import { selectKernels } from "../../src/math/kernels/select.js";
import { RandomStream } from "../../src/math/random.js";
import { mean, sequence } from "../../src/math/scalar.js";

const simd = selectKernels();
const random = new RandomStream("kernels");
const draw = (count) => Float32Array.from({ length: 2 * count }, () => random.normal());
const worst = (a, b) => a.reduce((most, value, i) => Math.max(most, Math.abs(value - b[i])), 0);

test("SIMD is the default", () => expect(simd.name).toBe("simd"));

describe.each([simd, portableKernels])("$name kernels", (kernels) => {
  test.each([
    [711, 200, 199, 512],
    [37, 5, 0, 41],
    [130, 33, 7, 101],
    [3, 1, 0, 3],
    [20, 50, 49, 10],
    ...[1, 3, 5, 9, 15, 45].flatMap((odd) => [8, 16, 32].map((twos) => [odd * twos - 4, 5, 0, odd * twos])),
  ])("filter equals the convolution sum: %i samples, %i taps", (inputLength, tapCount, first, outputLength) => {
    const [input, taps] = [draw(inputLength), Float64Array.from(draw(tapCount))];
    const expected = new Float64Array(2 * outputLength);
    for (let i = 0; i < outputLength; i++) {
      for (let k = 0; k < tapCount; k++) {
        if (first + i - k < 0 || first + i - k >= inputLength) continue;
        const [x, h] = [at(input, first + i - k), at(taps, k)];
        expected[2 * i] += x.re * h.re - x.im * h.im;
        expected[2 * i + 1] += x.re * h.im + x.im * h.re;
      }
    }
    expect(worst(expected, kernels.filter({ taps, inputLength, first, outputLength })(input))).toBeLessThan(1e-4);
  });

  test.each([2, 6, 10, 36, 60, 90, 128, 360])(
    "a tone lands in its bin of %i, with zero frequency at the centre",
    (bins) => {
      const tone = sequence(bins, (n) =>
        Float32Array.of(1, 0, Math.cos((2 * Math.PI * n) / bins), -Math.sin((2 * Math.PI * n) / bins)),
      );
      const expected = new Float32Array(4 * bins);
      expected[4 * (bins / 2)] = bins;
      expected[4 * (bins / 2 - 1) + 2] = bins;
      expect(worst(expected, kernels.transformColumns(tone, new Float32Array(bins).fill(1), bins))).toBeLessThan(1e-4);
    },
  );

  test("combine weights its inputs, and an echo adds to just its own samples", () => {
    const total = kernels.combine(
      [Float32Array.of(1, 2, 3, 4, 5, 6), Float32Array.of(1, 0, 0, 1, 1, 1)],
      [complex(0, 1), complex(2)],
    );
    expect([...total]).toEqual([0, 1, -4, 5, -4, 7]);
    const echo = { first: 1, shape: Float32Array.of(1, 1), weights: Float64Array.of(3, 4, 10, -10) };
    const [bare, heard] = [[], [echo]].map((echoes) =>
      kernels.synthesise(3, { noise: new RandomStream(1).bulkState(), echoes, pulse: 1 }),
    );
    expect([...heard].map((value, i) => Math.round(value - bare[i]))).toEqual([0, 0, 20, 0, 0, 0]);
  });

  test.each([1, 2, 37])("%i evenly spaced sources sum to the array factor, with the sign of exp(+j·k·x)", (count) => {
    const places = Float64Array.from({ length: count }, (_, i) => 1000 + i);
    const strengths = [1, -2, 0, 0.5].map((level) => places.map(() => level));
    const wavenumbers = [0.3, -2.9, 3.1, 40];
    const waves = Float64Array.from(wavenumbers.flatMap((k) => [0.25 * k, -0.375 * k]));
    const sums = kernels.sumWaves({ positions: [places, places.map((x) => -2 * x)], strengths }, waves);
    const expected = wavenumbers.flatMap((k) => {
      const factor = Math.sin((count * k) / 2) / Math.sin(k / 2);
      const phase = k * (1000 + (count - 1) / 2);
      return strengths.flatMap(([level]) => [level * factor * Math.cos(phase), level * factor * Math.sin(phase)]);
    });
    expect(sums).toHaveLength(expected.length);
    expect(worst(expected, sums)).toBeLessThan(1e-9);
  });

  test("noise is white and circular, with exponential power of mean one", () => {
    const count = 1_000_000;
    const noise = kernels.synthesise(count, { noise: new RandomStream(7).bulkState(), echoes: [] });
    const power = powers(noise);
    expect(Math.abs(mean(power) - 1)).toBeLessThan(0.004);
    expect(Math.abs(power.filter((p) => p > Math.log(1000)).length - 1000)).toBeLessThan(120);
    expect(Math.abs(mean(noise.filter((_, i) => i % 2 === 0).map((x) => x * x)) - 0.5)).toBeLessThan(0.003);
    for (const lag of [1, 2, 3, 4, 8]) {
      const { re, im } = inner(noise.subarray(0, -2 * lag), noise.subarray(2 * lag));
      expect(Math.hypot(re, im) / count).toBeLessThan(0.004);
    }
  });
});

test("both kernel sets draw the same noise", () => {
  const [a, b] = [simd, portableKernels].map((kernels) => {
    const extras = { noise: new RandomStream(3).bulkState(), echoes: [] };
    kernels.synthesise(1001, extras);
    return kernels.synthesise(1001, extras);
  });
  expect(worst(a, b)).toBeLessThan(1e-4);
});

test.each([16, 24, 40, 90, 288])("both kernel sets draw the same field on %i bins", (count) => {
  const bins = smoothSize(count);
  const routes = sequence(20, (row) => ({ series: row % 3, time: row % bins, row: row % 10, weight: 0.5 + row }));
  // More tones than bins, on five patches.
  const tones = Float32Array.from(sequence(bins + 7, (i) => [(3 * i) % bins, i % 5, ...draw(3)]).flat());
  const bands = [4, 8].map((columns) => ({ columns, factors: draw(6 * bins), tones }));
  const levels = bands.map(({ columns }) => draw((5 * columns) / 2));
  const [amplitudes, states] = [
    draw(6),
    Uint32Array.from([1, 2, 3].flatMap((k) => [...new RandomStream(k).bulkState()])),
  ];
  const [a, b] = [simd, portableKernels].map((kernels) => {
    const output = new Float32Array(2 * 10 * 12);
    kernels.drawField({ bins, series: 3, bands, routes }, amplitudes, levels, states.slice(), output);
    return output;
  });
  expect(worst(a, b) / Math.max(...a)).toBeLessThan(1e-4);
});

test("streams with similar keys are uncorrelated", () => {
  const first = sequence(4000, (cpi) => new RandomStream(1, cpi, "noise").normal());
  expect(Math.abs(mean(first))).toBeLessThan(0.06);
  for (const lag of [1, 10, 11, 100])
    expect(Math.abs(mean(first.slice(lag).map((x, i) => x * first[i])))).toBeLessThan(0.06);
});

test.each([0.3, 1, 4])("gamma variates of shape %f have mean 1 and variance 1/shape", (shape) => {
  const draws = sequence(100_000, () => random.gamma(shape));
  expect(Math.abs(mean(draws) - 1)).toBeLessThan(0.02);
  expect(Math.abs(shape * mean(draws.map((x) => (x - 1) ** 2)) - 1)).toBeLessThan(0.06);
});
