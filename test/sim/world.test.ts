import { expect, test } from "vitest";
import { inner } from "../../src/math/complex.js";
import { degrees, mean, sequence } from "../../src/math/scalar.js";
import { collect } from "../../src/support/drain.js";
import { predictAttenuationDb } from "../../src/sim/world/clutter/attenuation.js";
import { pulses } from "../../src/sim/plan/pulses.js";
import { run } from "../../src/studies/run/run.js";
import { truthAt } from "../../src/sim/scoring/score.js";
import { Ground } from "../../src/geometry/earth.js";
import { expectWithin, planOf, SMALL } from "../helpers/scenarios.js";
import { predictTargets } from "../../src/studies/theory/targets.js";

const DPCA = { "processing.processors": ["dpca"] };
const strong = (target) => ({ range: 15000, radialVelocity: 6, rcsDbsm: 25, ...target });

test("the 4/3 earth has its textbook horizon and angles", () => {
  const ground = new Ground({ altitude: 3000, earth: "spherical" });
  expectWithin(ground.horizon, 4122 * Math.sqrt(3000), 50);
  expectWithin(degrees(ground.grazing(1e5)), degrees(0.03 - 1e5 / (2 * 8.4947e6)), 0.001);
  expectWithin(ground.depression(1e5) - ground.grazing(1e5), ground.groundDistance(1e5) / 8.4947e6, 1e-6);
  expectWithin(ground.rangeAtDepression(ground.depression(1e5)), 1e5, 1e-3);
  expectWithin(ground.rangeAtDistance(ground.groundDistance(1e5)), 1e5, 1e-3);
});

test("ground speed and heading give the range rate", () => {
  const targets = [0, 90, -90, 30].map((heading) => ({ range: 15000, groundSpeed: 10, heading }));
  const level = Math.sqrt(1 - 0.2 ** 2);
  const { world } = planOf({ targets, "radar.pulsesPerCpi": 4 });
  truthAt(world, world.dwellAt(0)).forEach((truth, i) =>
    expectWithin(truth.velocityMps, 10 * level * [0, 1, -1, 0.5][i], 0.002),
  );
});

test("a target beyond the unambiguous range appears folded", () => {
  const targets = [strong({ range: 15000 + 37474.06, rcsDbsm: 60 })];
  const { detections } = run(
    planOf({ ...SMALL, clutter: null, targets, "platform.depression": 4, "processing.processors": ["doppler"] }),
  ).processors.doppler;
  expect(detections.map(({ rangeM, target }) => [Math.round(rangeM / 10), target])).toEqual([
    [1500, "target-1"],
    [1500, "target-1"],
  ]);
});

test("a strong stationary scatterer is a false alarm for Doppler filtering, and cancels under DPCA", () => {
  const { doppler, dpca } = run(
    planOf({ ...SMALL, targets: [], "clutter.scatterers": [{ range: 15000, azimuth: 0.2, rcsDbsm: 40 }] }),
  ).processors;
  expect([doppler.falseAlarms, dpca.falseAlarms]).toEqual([2, 0]);
});

test("terrain sets gamma", () => {
  expect(run(planOf({ ...SMALL, clutter: { terrain: "mountains" } }))).toEqual(
    run(planOf({ ...SMALL, clutter: { gammaDb: -5 } })),
  );
});

test.each([
  [0, 0, 0],
  [1, 1, 0],
  [2, 1, 1],
  [3, 0.5, 0],
  [4, 0.5, 0.5],
])("Swerling %i varies in power by %f overall and %f within a CPI", (swerling, overall, within) => {
  const radar = { rangeWindow: [14900, 15100], pulseWidth: 1e-7, pulsesPerCpi: 4, cpis: 3000 };
  const plan = planOf({
    radar,
    clutter: null,
    "platform.speed": 0,
    ...DPCA,
    targets: [strong({ radialVelocity: 0, rcsDbsm: 90, swerling })],
  });
  const energies = collect(pulses(plan)).map(({ channels }) => inner(channels[0], channels[0]).re);
  const average = mean(energies);
  const relative = energies.map((energy) => energy / average);
  expectWithin(mean(relative.map((value) => (value - 1) ** 2)), overall, 0.1);
  expectWithin(mean(sequence(3000, (cpi) => (relative[4 * cpi] - relative[4 * cpi + 1]) ** 2 / 2)), within, 0.1);
});

test.each([
  { "antenna.feed": { model: "waveguide", radius: "22 mm" } },
  { "antenna.feed": { model: "gaussian" }, "dpca.scheme": "simultaneous" },
  { "antenna.case": "I", "antenna.tm11": { amplitude: 0.2 } },
  { "antenna.orientation": { te21: 20 } },
  { "platform.scanRate": 90, "errors.modeAmplitudeDb": 1, "errors.speed": 5 },
  { "dpca.scheme": "simultaneous", "dpca.lag": 0.6, "errors.channelPhase": 4 },
  {
    "clutter.rangeAmbiguous": true,
    "platform.depression": 3,
    "platform.earth": "spherical",
    "radar.rangeWindow": [55000, 56000],
    targets: [],
  },
])("simulation and prediction agree on attenuation within 0.3 dB: %j", (overrides) => {
  const plan = planOf({ ...SMALL, ...DPCA, "radar.cpis": 8, ...overrides });
  expectWithin(run(plan).processors.dpca.clutterAttenuationDb, predictAttenuationDb(plan.world, "dpca"), 0.3);
});

test("a detection's SINR is true even for a very strong target", () => {
  const { detections, targets } = run(
    planOf({
      clutter: null,
      "radar.cpis": 4,
      "processing.processors": ["doppler"],
      targets: [strong({ rcsDbsm: 20 })],
    }),
  ).processors.doppler;
  expect(detections).toHaveLength(4);
  expectWithin(mean(detections.map((detection) => detection.sinrDb)), 8.33 + 20 + 24.08 - 2.39, 0.7);
  expectWithin(targets[0].sinrDb, 8.33 + 20 + 24.08 - 2.39, 1.5);
});

test("adaptive weights resolve a target faster than alternating pairs can, with no ghost", () => {
  const targets = [
    strong({ radialVelocity: 17, rcsDbsm: 5 }),
    strong({ range: 15400, radialVelocity: 3, rcsDbsm: 12 }),
  ];
  const { dpca, adaptive } = run(
    planOf({ targets, "radar.cpis": 1, "processing.processors": ["dpca", "adaptive"] }),
  ).processors;
  expect(dpca.detections.map(({ velocityMps }) => Math.round(velocityMps))).toEqual([-13, 3]);
  expect(adaptive.detections.map(({ velocityMps }) => Math.round(velocityMps))).toEqual([17, 3]);
});

test("censoring keeps a convoy from nulling its own members", () => {
  const targets = sequence(4, (i) => strong({ range: 14500 + 300 * i, radialVelocity: 4, rcsDbsm: i === 1 ? 8 : 28 }));
  const sinr = (censor) =>
    run(planOf({ targets, "radar.cpis": 1, "processing.processors": ["stap"], "processing.adaptive.censor": censor }))
      .processors.stap.targets[1].sinrDb;
  expect(sinr(true)).toBeGreaterThan(sinr(false) + 3);
});

test("stap does not null a very strong target by its own range sidelobes", () => {
  const plan = planOf({
    clutter: null,
    "radar.cpis": 4,
    "processing.processors": ["stap"],
    "processing.pfa": 1e-9,
    targets: [strong({ radialVelocity: 8.1, rcsDbsm: 30 })],
  });
  const { detections, targets } = run(plan).processors.stap;
  expect(detections.map(({ target }) => target)).toEqual(Array(4).fill("target-1"));
  expectWithin(targets[0].sinrDb, predictTargets(plan).stap[0].sinrDb, 1.5);
});
