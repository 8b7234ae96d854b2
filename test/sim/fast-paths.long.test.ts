import { from } from "rxjs";
import { expect, test } from "vitest";
import { inner, powers } from "../../src/math/complex.js";
import { mean, sequence, toDb } from "../../src/math/scalar.js";
import { dopplerFilter } from "../../src/radar/doppler/doppler-filter.js";
import { filterPulses } from "../../src/radar/clutter-filter/filter-pulses.js";
import { PROCESSORS } from "../../src/radar/clutter-filter/processors.js";
import { collect } from "../../src/support/drain.js";
import { run } from "../../src/studies/run/run.js";
import { expectWithin, planOf, SMALL } from "../helpers/scenarios.js";

const CPIS = 6;
const TINY = {
  "radar.rangeWindow": [14000, 15000],
  "radar.pulsesPerCpi": 32,
  "radar.cpis": CPIS,
  "processing.processors": ["dpca"],
  targets: [],
};

/** Of the two states' clutter: attenuation, correlation between them, and the fore state's spectrum. */
function statistics(overrides) {
  const { simulator, settings } = planOf({ ...TINY, ...overrides });
  const pairs = collect(
    from(sequence(CPIS, (cpi) => [...simulator.groundPulses(cpi)]).flat()).pipe(
      filterPulses(PROCESSORS.adaptive.filter(settings)),
    ),
  );
  const moment = (a, b, part = "re") => mean(pairs.map(({ channels }) => inner(channels[a], channels[b])[part]));
  const level = (moment(0, 0) + moment(1, 1)) / 2;
  const maps = collect(from(pairs).pipe(dopplerFilter())).map(({ channels }) => powers(channels[0]));
  const { gates } = settings;
  return {
    attenuationDb: toDb(level / (2 * level - 2 * moment(0, 1))),
    correlation: [moment(0, 1) / level, moment(0, 1, "im") / level],
    spectrumDb: sequence(maps[0].length / gates, (bin) =>
      toDb(mean(maps.map((map) => mean(map.subarray(bin * gates, (bin + 1) * gates))))),
    ),
  };
}

const KINDS = [
  {},
  { "clutter.crossPolDb": -8 },
  { "clutter.wind": 12, "dpca.lag": 3 },
  { "clutter.textureShape": 3 },
  { "platform.crab": 1, "errors.modePhase": 10, "errors.channelGainDb": 1, "errors.speed": 10 },
  { "platform.squint": 50, "platform.depression": 35, "radar.rangeWindow": [4700, 5700] },
  { "platform.squint": -60, "antenna.array": { element: "cosine", spacing: 0.05 }, "platform.speed": 120 },
  { "platform.scanRate": 120 },
  { "platform.speed": 2, "dpca.mix": 0.1 },
  { "antenna.array": { element: "cosine", spacing: 0.05 }, "platform.speed": 60 },
  {
    "clutter.rangeAmbiguous": true,
    "platform.earth": "spherical",
    "platform.depression": 1.8,
    "radar.rangeWindow": [130e3, 131e3],
    "radar.prf": 2000,
    "radar.pulsesPerCpi": 16,
  },
];

// Each bin averages 800 independent gates, so two estimates differ by 0.22 dB rms. The bounds are four or five times that.
test.each(
  KINDS.flatMap((kind) => ["alternating", "simultaneous"].map((scheme) => ({ ...kind, "dpca.scheme": scheme }))),
)("the spectral clutter matches the direct sum: %j", (overrides) => {
  const [fast, direct] = ["spectral", "direct"].map((clutter) =>
    statistics({ ...overrides, "simulation.clutter": clutter }),
  );
  expectWithin(fast.attenuationDb, direct.attenuationDb, 0.7);
  const shortfall = Math.sqrt(Math.max(1e-6, 1 - Math.hypot(...direct.correlation) ** 2));
  fast.correlation.forEach((part, i) => expectWithin(part, direct.correlation[i], 0.12 * shortfall));
  // Further down there are only the window's own nulls.
  const floorDb = Math.max(...direct.spectrumDb) - 80;
  fast.spectrumDb.forEach((level, bin) =>
    expectWithin(Math.max(level, floorDb), Math.max(direct.spectrumDb[bin], floorDb), 1.1, `bin ${bin}`),
  );
});

test.each(["alternating", "simultaneous"])("the SIMD and fft.js paths make the same detections, %s", (scheme) => {
  const overrides = {
    ...SMALL,
    "dpca.scheme": scheme,
    "targets.*.rcsDbsm": 22,
    "processing.processors": ["doppler", "dpca", "adaptive"],
  };
  const [simd, portable] = ["simd", "portable"].map((kernels) =>
    Object.values(run(planOf({ ...overrides, "simulation.kernels": kernels })).processors).flatMap(
      ({ detections }) => detections,
    ),
  );
  expect([portable.length, simd.length > 10]).toEqual([simd.length, true]);
  simd.forEach((detection, i) =>
    ["rangeM", "velocityMps", "sinrDb"].forEach((field) => expectWithin(portable[i][field], detection[field], 0.01)),
  );
});
