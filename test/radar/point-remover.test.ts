import { from } from "rxjs";
import { expect, test } from "vitest";
import { powers } from "../../src/math/complex.js";
import { maximum, quantile, sequence, toDb } from "../../src/math/scalar.js";
import { PointRemover } from "../../src/radar/compression/point-remover.js";
import { compress } from "../../src/radar/compression/compress.js";
import { collect } from "../../src/support/drain.js";
import { expectWithin } from "../helpers/scenarios.js";
import { RandomStream } from "../../src/math/random.js";
import { CleanMap } from "../../src/radar/doppler/clean.js";

/** A compressed pulse of echoes, each given as [delay in samples, amplitude], from the chirp's own equation. */
function compressed(waveform, rangeTaper, echoes) {
  const { pulseWidth, bandwidth, sampleRate } = waveform;
  const samples = new Float32Array(1200);
  for (const [delay, amplitude] of echoes) {
    for (let i = Math.ceil(delay); (i - delay) / sampleRate < pulseWidth; i++) {
      const phase = (Math.PI * bandwidth * ((i - delay) / sampleRate - pulseWidth / 2) ** 2) / pulseWidth + delay;
      samples[2 * i] += amplitude * Math.cos(phase);
      samples[2 * i + 1] += amplitude * Math.sin(phase);
    }
  }
  const pulse = { cpi: 0, index: 0, axes: {}, channels: [samples] };
  return collect(from([pulse]).pipe(compress(waveform, { rangeTaper })))[0];
}

test.each([
  [2e7, "rectangular"],
  [1e7, "rectangular"],
  [2e7, "hamming"],
])("at %d samples a second under a %s taper, three echoes are placed and removed", (sampleRate, window) => {
  const echoes = [
    [200.37, 1],
    [209.81, 0.5],
    [188.02, 0.3],
  ];
  const { axes, channels } = compressed({ pulseWidth: 1e-5, bandwidth: 1e7, sampleRate }, { window }, echoes);
  const before = maximum(powers(channels[0]));
  const remover = PointRemover.over(channels, axes);
  for (const [delay] of echoes) remover.remove(Math.round(delay), Float64Array.of(1, 0));
  remover.refit();
  remover.points.forEach(({ delay }, i) => expectWithin(delay, echoes[i][0], 0.005));
  expect(toDb(maximum(powers(remover.residual[0])) / before)).toBeLessThan(-55);
  expect(maximum(powers(channels[0]))).toBe(before);
});

test.each([2.3, 4.6, 7.5, 11.2])(
  "a strong point %d gates inside the window is not taken for one beyond its end",
  (inside) => {
    const waveform = { pulseWidth: 4e-6, bandwidth: 1e7, sampleRate: 1e7 };
    const [first, gates, bins] = [100, 170, 16];
    const { axes, channels } = compressed(waveform, { window: "rectangular" }, [[first + inside, 300]]);
    const random = new RandomStream(1, "noise");
    const map = Float32Array.from({ length: 2 * gates * bins }, () => random.normal());
    channels[0].subarray(2 * first, 2 * (first + gates)).forEach((value, i) => (map[2 * gates + i] += value));
    const clean = new CleanMap({
      axes: { ...axes, gates, bins, velocityStep: -1, velocityAmbiguity: bins, window: new Float32Array(bins).fill(1) },
      channels: [map],
    });
    expect(clean.delaysIn(1)).toEqual([expect.closeTo(inside, 1)]);
  },
);

test("selection gives the quantile that sorting does, ties included", () => {
  for (const count of [1, 2, 7, 100]) {
    const values = sequence(count, (i) => (i * 37) % 11);
    for (const fraction of [0, 0.1, 0.5, 1])
      expect(quantile(values, fraction)).toBe(values.toSorted((a, b) => a - b)[Math.floor(fraction * (count - 1))]);
  }
});
