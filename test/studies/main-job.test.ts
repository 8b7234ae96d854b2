import { take } from "rxjs";
import { describe, expect, test } from "vitest";
import { loadScenario } from "../../src/node/files/load-scenario.js";
import { powers } from "../../src/math/complex.js";
import { mean, sum, toDb } from "../../src/math/scalar.js";
import { compress } from "../../src/radar/compression/compress.js";
import { collect } from "../../src/support/drain.js";
import { pulses } from "../../src/sim/plan/pulses.js";
import { run } from "../../src/studies/run/run.js";
import { expectWithin, NOISE_ONLY, planOf, SMALL } from "../helpers/scenarios.js";

test("the bundled scenario is the reference one in friendly units", () => {
  expect(loadScenario("slow-movers")).toEqual(loadScenario("reference/slow-movers.yaml"));
});

test.each([1, 2, 3])("DPCA finds the slow movers that Doppler filtering misses, with seed %i", (seed) => {
  const { design, processors, linkBudget } = run(planOf({ seed }));
  for (const target of processors.dpca.targets) expect(target.cpisDetected).toBeGreaterThanOrEqual(9);
  for (const target of processors.doppler.targets) expect(target.cpisDetected).toBeLessThanOrEqual(1);
  expectWithin(design.mix, 0.187, 0.003);
  expectWithin(design.separationM, 176 / 4000, 1e-6);
  expectWithin(processors.dpca.clutterAttenuationDb, 26.3, 1);
  expectWithin(processors.mti.clutterAttenuationDb, 10.3, 0.7);
  expect(processors.doppler.clutterAttenuationDb).toBeNull();
  expectWithin(linkBudget.snrDb, 8.3, 0.1);
  expectWithin(sum(linkBudget.terms.map((term) => term.valueDb)), linkBudget.snrDb, 1e-9);
  expectWithin(linkBudget.clutterToNoiseDb, 29.3, 0.1);
});

describe("the pulses carry the link budget", () => {
  const plainGates = (plan) =>
    collect(pulses(plan).pipe(compress(plan.settings.waveform))).map((pulse) => powers(pulse.channels[1]));

  test("for a target: 8.3 dB for each square metre", () => {
    const range = 13100 + 253 * 7.49481145;
    const gates = plainGates(planOf({ clutter: null, "radar.cpis": 1, targets: [{ range, rcsDbsm: 30 }] }));
    expectWithin(toDb(mean(gates.map((row) => row[253]))), 38.3, 0.1);
  });

  test("for clutter: 29.3 dB at the beam's centre", () => {
    const gates = plainGates(planOf({ targets: [] }));
    expectWithin(toDb(mean(gates.map((row) => mean(row.subarray(233, 273))))), 29.3, 0.3);
  });
});

describe.each([
  ["I", 1],
  ["II", 1],
  ["III", 1],
  ["IV", 1],
  ["II", 3],
  ["IV", 3],
])("case %s with lag %i", (modeCase, lag) => {
  test("isolated strong targets land within a gate and half a bin, once each", () => {
    const targets = [
      { range: 13903, azimuth: 0, radialVelocity: 7.1, rcsDbsm: 30 },
      { range: 14711, azimuth: 1, radialVelocity: -4.3, rcsDbsm: 30 },
      { range: 15422, azimuth: -0.8, radialVelocity: -6.2, rcsDbsm: 30 },
      { range: 16288, azimuth: 0.43, radialVelocity: 3, rcsDbsm: 30 },
    ];
    const result = run(
      planOf({
        "antenna.case": modeCase,
        "dpca.lag": lag,
        targets,
        "radar.cpis": 3,
        "processing.processors": ["dpca"],
        "processing.pfa": 1e-8,
      }),
    );
    const { detections } = result.processors.dpca;
    expect(detections).toHaveLength(12);
    detections.forEach(({ cpi, rangeM, velocityMps }, i) => {
      // Straight-line motion in Cartesian coordinates, written out apart from the simulator's own geometry.
      const { range, azimuth, radialVelocity } = targets[i % 4];
      const [ahead, level] = [range * Math.sin((azimuth * Math.PI) / 180), Math.sqrt(range ** 2 - 3000 ** 2)];
      const rangeAt = (t) => {
        const stretch = 1 + (radialVelocity * range * t) / level ** 2;
        return Math.hypot(ahead * stretch - 176 * t, Math.sqrt(level ** 2 - ahead ** 2) * stretch, 3000);
      };
      const time = 0.064 * (cpi + 0.5);
      expectWithin(rangeM, rangeAt(time), 7.49);
      expectWithin(velocityMps, (rangeAt(time + 0.001) - rangeAt(time - 0.001)) / 0.002, 0.117);
    });
  });
});

describe("random streams", () => {
  const samples = (overrides) => collect(pulses(planOf({ ...SMALL, ...overrides }))).flatMap((pulse) => pulse.channels);
  const bytes = (overrides) =>
    Buffer.concat(samples(overrides).map((row) => new Uint8Array(row.buffer, row.byteOffset, row.byteLength)));

  test("the same seed gives the same bytes, and another seed does not", () => {
    expect(bytes({}).equals(bytes({}))).toBe(true);
    expect(bytes({}).equals(bytes({ seed: 11 }))).toBe(false);
  });

  test("a new target changes only the samples that its echo covers", () => {
    const others = [{ id: "a", range: 14600, swerling: 1 }];
    const [before, after] = [others, [{ id: "b", range: 15400, swerling: 2 }, ...others]].map((targets) =>
      samples({ targets }),
    );
    const start = 2 * Math.ceil((15400 - 14500) / 7.49481145);
    before.forEach((row, i) => {
      expect(after[i].subarray(0, start)).toEqual(row.subarray(0, start));
      expect(after[i].subarray(start + 400)).toEqual(row.subarray(start + 400));
      expect(after[i][start + 2]).not.toBe(row[start + 2]);
    });
  });

  test("a CPI is the same alone as in a run, and whichever processors are on", () => {
    const inRun = collect(pulses(planOf(SMALL))).at(-1);
    const alone = collect(pulses(planOf({ ...SMALL, "processing.processors": ["dpca"] }), { first: 1 })).at(-1);
    expect(alone.channels).toEqual([inRun.channels[0]]);
  });

  test("the source stops when its subscriber does", () => {
    expect(collect(pulses(planOf({ ...NOISE_ONLY, "radar.cpis": 1e7 })).pipe(take(3)))).toHaveLength(3);
  });
});
