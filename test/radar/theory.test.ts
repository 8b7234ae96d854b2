import { readFileSync } from "node:fs";
import { test } from "vitest";
import { inner, powers } from "../../src/math/complex.js";
import { fft } from "../../src/math/linear/fft.js";
import { RandomStream } from "../../src/math/random.js";
import { mean, sequence, toDb } from "../../src/math/scalar.js";
import { CFAR_KINDS, cfarRule, thresholdFactor } from "../../src/radar/detection/cfar-rules.js";
import { cfarDetectionCurve, detectionProbability, requiredSnrDb } from "../../src/radar/detection/detection-theory.js";
import { SpaceTimeBasis } from "../../src/radar/clutter-filter/space-time.js";
import { Trainer } from "../../src/radar/clutter-filter/training.js";
import { makeWindow } from "../../src/math/windows/windows.js";
import { linkBudget } from "../../src/sim/plan/link-budget.js";
import { expectWithin, planOf } from "../helpers/scenarios.js";

const { detection } = JSON.parse(readFileSync("reference/radar.json", "utf8"));

test.each(detection)("Pd for Swerling $swerling is RadarSimPy's", ({ snrDb, pd, ...options }) =>
  expectWithin(detectionProbability(snrDb, options), pd, 1e-4),
);

test("the required SNR is the sdr package's", () => expectWithin(requiredSnrDb(0.9, { pfa: 1e-6 }), 13.18349, 1e-4));

test("the OS-CFAR factor is RadarSimPy's", () =>
  expectWithin(thresholdFactor(cfarRule("os", 32, 18), 1e-6), 26.127, 0.001));

test("the peak power for 6 dB at 50 km is MATLAB's", () => {
  const antenna = { array: { elements: 1, element: "isotropic" } };
  const radar = {
    prf: 1000,
    peakPower: 2.1996e5,
    pulseWidth: 1e-6,
    noiseFigureDb: 0,
    lossesDb: 0,
    rangeWindow: [49e3, 51e3],
  };
  const { snrDb } = linkBudget(
    planOf({ frequency: 1e9, antenna, radar, platform: { speed: 0, altitude: 0 }, targets: [] }).world,
  );
  expectWithin(snrDb + 2 * 20, 6, 0.001);
});

test.each(CFAR_KINDS)("%s CFAR detects a Swerling 1 target as its closed form says", (kind) => {
  // An exponential target of power 1 + S passes as often as noise passes a threshold 1 + S times lower.
  const rule = cfarRule(kind, 24);
  for (const sinr of [0, 10, 100]) {
    const expected = rule.falseAlarmRate(thresholdFactor(rule, 1e-4) / (1 + sinr));
    expectWithin(cfarDetectionCurve(rule, 1e-4)(sinr, 1) / expected, 1, 0.01);
  }
});

function spectrum(choice, count) {
  const padded = new Float64Array(2 * 131072);
  makeWindow(choice, count).forEach((weight, i) => (padded[2 * i] = weight));
  const response = powers(fft(padded)).subarray(0, 65536);
  const levels = response.map((value) => toDb(value / response[0]));
  const [half, firstNull] = [
    levels.findIndex((level) => level < -3.0103),
    levels.findIndex((level, i) => levels[i + 1] > level),
  ];
  const crossing = half - (levels[half] + 3.0103) / (levels[half] - levels[half - 1]);
  return {
    sidelobeDb: levels.subarray(firstNull).reduce((a, b) => Math.max(a, b)),
    widthBins: (2 * crossing * count) / 131072,
  };
}

test("the Taylor window is SciPy's", () => {
  const { sidelobeDb, widthBins } = spectrum({ window: "taylor", sidelobeDb: 35, taylorTerms: 4 }, 1024);
  expectWithin(sidelobeDb, -35.167, 0.01);
  expectWithin(widthBins, 1.182, 0.005);
});

test.each([
  ["rectangular", 256, -13.26],
  ["hann", 256, -31.47],
  ["hamming", 256, -42.67],
  ["blackman", 256, -58.11],
  ["chebyshev", 64, -60],
  ["chebyshev", 51, -60],
])("the %s window of %i points has sidelobes at %f dB", (window, count, levelDb) =>
  expectWithin(spectrum({ window }, count).sidelobeDb, levelDb, 0.05),
);

test("trained weights lose (K + 2 − N)/(K + 1), as Reed, Mallett and Brennan found", () => {
  const [size, cells] = [4, 12];
  const random = new RandomStream("smi");
  const trainer = new Trainer(
    { gates: 31, compression: { resolution: 1, independentStride: 1 } },
    size,
    {
      trainingCells: cells,
      guardCells: 0,
      censor: false,
    },
    0,
  );
  const steering = Float64Array.of(1, 0, 0, 1, 1, 0, -1, 0);
  const losses = sequence(3000, () => {
    trainer.learn(
      sequence(size, () => Float32Array.from({ length: 62 }, () => random.normal())),
      [],
    );
    const weights = trainer.estimateAt(15).factor.solve(steering);
    return inner(weights, steering).re ** 2 / (inner(weights, weights).re * size);
  });
  expectWithin(mean(losses), (cells + 2 - size) / (cells + 1), 0.008);
});

test.each([0, 3])("a CFAR of very many cells detects a Swerling %i target as a known threshold does", (swerling) => {
  // With 512 cells the loss is about 0.04 dB.
  const curve = cfarDetectionCurve(cfarRule("ca", 512), 1e-4);
  for (const snrDb of [3, 9, 12, 20])
    expectWithin(
      curve(10 ** (snrDb / 10), swerling),
      detectionProbability(snrDb - 0.04, { pfa: 1e-4, swerling }),
      0.003,
    );
});

test("two streams that read one channel a pulse apart share all its noise but the CPI's end", () => {
  const streams = [0, 1].map((offset) => [{ channel: 0, offset, weight: { re: 1, im: 0 } }]);
  const basis = new SpaceTimeBasis({ step: 1, streams }, new Float32Array(10).fill(Math.sqrt(1 / 10)), 10, 1);
  const { re, im } = basis.noiseCovariance(0.5).element(1, 0);
  expectWithin(re, 0.9 * Math.cos(0.5), 1e-6);
  expectWithin(im, 0.9 * Math.sin(0.5), 1e-6);
});
