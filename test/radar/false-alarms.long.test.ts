import { describe, test } from "vitest";
import { run } from "../../src/studies/run/run.js";
import { expectWithin, NOISE_ONLY, planOf } from "../helpers/scenarios.js";

const PFA = 1e-3;
const PROCESSORS = ["doppler", "mti", "dpca", "adaptive", "stap"];

/** Each processor's rate over `PFA`: on the whole map, in its first and last 16 gates, and in its outer sixteenths of Doppler. */
function measuredRates(overrides) {
  const plan = planOf({
    ...NOISE_ONLY,
    "processing.pfa": PFA,
    "processing.processors": PROCESSORS,
    "radar.rangeWindow": [14000, 15000],
    "radar.pulsesPerCpi": 128,
    ...overrides,
  });
  const tallies = plan.settings.processors.map(() => ({ all: 0, rangeEdges: 0, dopplerEdges: 0 }));
  run(plan, {
    onCpi: ({ maps }) =>
      maps.forEach(({ hits, axes: { gates, bins } }, i) => {
        const share = 1 / (PFA * plan.scenario.radar.cpis * gates * bins);
        tallies[i].all += share * hits.length;
        tallies[i].rangeEdges += ((share * gates) / 32) * hits.filter((cell) => (cell + 16) % gates < 32).length;
        tallies[i].dopplerEdges +=
          8 * share * hits.filter((cell) => (Math.floor(cell / gates) + bins / 16) % bins < bins / 8).length;
      }),
  });
  return tallies.map((rates, i) => [plan.settings.processors[i], rates]);
}

describe("on noise, the false-alarm rate is within 25% of pfa", () => {
  test("for every processor, at the edges too", () => {
    for (const [name, rates] of measuredRates({ "radar.cpis": 200 })) {
      for (const [where, rate] of Object.entries(rates)) expectWithin(rate, 1, 0.25, `${name} ${where}`);
    }
  });

  test.each([
    { "radar.sampleRate": "10 MHz" },
    { "radar.sampleRate": "12.5 MHz" },
    { "radar.sampleRate": "40 MHz" },
    { "radar.pulseWidth": "100 ns" },
    { "radar.pulsesPerCpi": 100, "dpca.lag": 3, "processing.window": "rectangular" },
  ])("with %j", (overrides) => {
    for (const [name, { all }] of measuredRates({
      "radar.cpis": 60,
      "processing.processors": ["doppler", "dpca"],
      ...overrides,
    }))
      expectWithin(all, 1, 0.25, name);
  });
});

test.each(["go", "so", "os"])("%s CFAR holds its rate on noise, for every processor", (cfar) => {
  for (const [name, { all }] of measuredRates({
    "radar.cpis": 50,
    "processing.cfar": cfar,
    "dpca.scheme": "simultaneous",
    "radar.pulsesPerCpi": 64,
  }))
    expectWithin(all, 1, 0.25, name);
});

test.each(["alternating", "simultaneous"])(
  "adaptive and stap hold theirs within a factor of 2 in Rayleigh clutter, %s",
  (scheme) => {
    const overrides = {
      clutter: { gammaDb: -5 },
      "radar.cpis": 6,
      "radar.rangeWindow": [13100, 16930],
      "dpca.scheme": scheme,
      "processing.processors": ["adaptive", "stap"],
    };
    for (const [name, { all }] of measuredRates(overrides)) expectWithin(Math.log2(all), 0, 1, name);
  },
);
