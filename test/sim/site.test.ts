import { describe, expect, test } from "vitest";
import { powers } from "../../src/math/complex.js";
import { clamp, fromDb, mean, radians, sequence, sum, toDb } from "../../src/math/scalar.js";
import { loadScenario } from "../../src/node/files/load-scenario.js";
import { resolveScenario } from "../../src/scenario/resolve.js";
import { dwellOf } from "../../src/sim/plan/plan.js";
import { buildingsAt } from "../../src/sim/world/land/buildings.js";
import { pointState } from "../../src/sim/world/points.js";
import { onRoute } from "../../src/sim/world/routes.js";
import { predict } from "../../src/studies/predict/predict.js";
import { measureAttenuationDb } from "../../src/studies/run/measure-attenuation.js";
import { run } from "../../src/studies/run/run.js";
import { expectedAttenuationDb } from "../../src/studies/theory/attenuation.js";
import { expectWithin, planOf } from "../helpers/scenarios.js";
import { EQUATOR, rasterOf, roadsOf } from "../helpers/sites.js";

const BASE = {
  "platform.earth": "flat",
  "platform.origin": EQUATOR,
  "clutter.rangeAmbiguous": false,
  "processing.processors": ["dpca"],
  "processing.calibrate": false,
  "radar.rangeWindow": [14_500, 15_600],
  "radar.pulsesPerCpi": 64,
  "radar.cpis": 2,
  targets: [],
};
const over = (heightAt, keys = {}) => planOf({ ...BASE, "site.elevation": rasterOf(heightAt), ...keys });

/** Each gate's mean clutter power over the noise's. */
function groundPowers({ simulator }, cpis = 6) {
  const rows = sequence(cpis, (cpi) =>
    [...simulator.groundPulses(cpi)].map(({ channels }) => powers(channels[0])),
  ).flat();
  return sequence(rows[0].length, (gate) => mean(rows.map((row) => row[gate])));
}
const levelDb = (plan, from = 0, to = undefined) => toDb(mean(groundPowers(plan).slice(from, to)));

describe("the ground's echo", () => {
  test.each([
    ["at broadside", {}],
    ["squinted and climbing", { "platform.squint": 30, "platform.climb": 10 }],
    ["in wind, with a cross-polar return", { "clutter.wind": 6, "clutter.crossPolDb": -12 }],
    [
      "across a wide chirp",
      {
        "radar.bandwidth": 2e8,
        "radar.sampleRate": 2.4e8,
        "radar.pulseWidth": 1e-6,
        "radar.rangeWindow": [14_950, 15_050],
      },
    ],
  ])("from a level plateau %s is that of smooth ground as far below", (_, keys) => {
    const smooth = planOf({ ...BASE, ...keys });
    const heights = rasterOf(() => 700, { width: 24_000, step: 100 });
    // The smooth ground that stands for it is set 300 m too low, so that only the heights can give the right answer.
    const plateau = planOf({ ...BASE, ...keys, "platform.altitude": 3700, site: { elevation: heights, level: 400 } });
    expectWithin(levelDb(plateau), levelDb(smooth), 0.4);
    expectWithin(measureAttenuationDb(plateau).dpca, expectedAttenuationDb(smooth, "dpca"), 0.5);
  });

  test("from a slope goes as the tangent of the local grazing angle", () => {
    const slope = radians(6);
    const middle = Math.sqrt(15_000 ** 2 - 3000 ** 2);
    const sloping = over((_, y) => Math.tan(slope) * Math.max(-3000, y - middle));
    const grazing = Math.asin(3000 / 15_000);
    const wanted = toDb(Math.tan(grazing + slope) / Math.tan(grazing));
    expectWithin(levelDb(sloping, 47, 87) - levelDb(planOf(BASE), 47, 87), wanted, 0.4);
  });

  test("is absent for as far as a ridge casts its shadow", () => {
    const [ridgeY, height] = [14_400, 100];
    const shadowEnd = Math.hypot((ridgeY * 3000) / (3000 - height), 3000);
    const gates = groundPowers(
      over((_, y) => (y === ridgeY || y === ridgeY - 50 ? height : 0)),
      1,
    );
    const gateOf = (range) => Math.round((range - 14_500) / 7.495);
    // The ridge is at a longer range away from the axis, and its edge is found to half a cell.
    const shaded = gates.slice(gateOf(Math.hypot(ridgeY, 3000 - height) + 60), gateOf(shadowEnd) - 5);
    expect(toDb(mean(shaded) / mean(gates.slice(gateOf(shadowEnd) + 6)))).toBeLessThan(-35);
    expect(
      toDb(mean(gates.slice(gateOf(shadowEnd) + 3, gateOf(shadowEnd) + 9)) / mean(gates.slice(-30))),
    ).toBeGreaterThan(-4);
  });

  test.each([-0.5, 0.5])("at a squint, a slope of %f across the beam changes the spacing that cancels it", (slope) => {
    const across = (x, y) => clamp((x - y) / Math.SQRT2, -1500, 1500);
    const elevation = rasterOf((x, y) => slope * across(x, y), { width: 26_000, step: 100 });
    const keys = { ...BASE, "platform.squint": 45, "radar.rangeWindow": [14_800, 15_200], "site.elevation": elevation };
    const attenuation = (spacing) =>
      measureAttenuationDb(planOf({ ...keys, "antenna.array": { elements: 2, spacing } })).dpca;
    // Height changes Doppler as it does cos δ, which multiplies the spacing by 1 + slope·tan(squint)·tan δ.
    const level = 0.044 * Math.SQRT1_2;
    expect(attenuation(level * (1 + slope * Math.tan(Math.asin(0.2))))).toBeGreaterThan(attenuation(level) + 12);
  });
});

describe("land cover", () => {
  const covered = (classAt, keys = {}) => planOf({ ...BASE, "site.landCover": rasterOf(classAt), ...keys });

  test("gives each class its γ, which users can override", () => {
    const halves = (_, y) => (y < 14_750 ? 10 : 60);
    const gates = groundPowers(covered(halves, { "site.classes": [{ code: 60, gammaDb: -26 }] }));
    const even = groundPowers(planOf({ ...BASE, "clutter.gammaDb": 0 }));
    expectWithin(toDb(sum(gates.slice(0, 60)) / sum(even.slice(0, 60))), -10, 0.4);
    expectWithin(toDb(sum(gates.slice(-50)) / sum(even.slice(-50))), -26, 0.4);
  });

  test("moves trees in the wind, and not bare ground", () => {
    const windy = {
      "clutter.wind": 15,
      "dpca.lag": 1,
      "dpca.scheme": "simultaneous",
      "antenna.array": { elements: 2 },
    };
    const [trees, bare] = [10, 60].map((code) => measureAttenuationDb(covered(() => code, windy)).dpca);
    expectWithin(trees, expectedAttenuationDb(planOf({ ...BASE, ...windy }), "dpca"), 0.5);
    expect(bare).toBeGreaterThan(trees + 20);
  });

  test("puts buildings in towns, at the table's density", () => {
    const plan = covered((x, y) => (Math.abs(x) < 525 && Math.abs(y - 14_750) < 525 ? 50 : 10));
    const buildings = buildingsAt(plan.world, dwellOf(plan, 0));
    expect(buildings.every(({ xM, yM }) => Math.abs(xM) < 530 && Math.abs(yM - 14_750) < 530)).toBe(true);
    expectWithin(buildings.length, 100 * 1.05 ** 2, 3 * Math.sqrt(110));
  });
});

describe("a vehicle on terrain", () => {
  const hill = (x, y) => 0.1 * x + 0.15 * Math.max(0, y - 12_000);

  test("has the range rate of its own climb too, and is placed on its hillside", () => {
    const targets = [
      {
        route: [
          [60, 14_900],
          [60, 16_000],
        ],
        groundSpeed: 10,
        rcsDbsm: 25,
      },
    ];
    const plan = over(hill, {
      targets,
      "radar.pulsesPerCpi": 256,
      "site.level": 0,
      "platform.depression": 9.7,
      tracking: {},
      "radar.cpis": 8,
    });
    const [before, now, after] = [0, 1, 2].map((cpi) => pointState(plan.world, targets[0], dwellOf(plan, cpi)));
    expectWithin(now.range, Math.hypot(60 - 176 * 0.096, 14_901, 3000 - hill(60, 14_901) - 2), 0.1);
    expectWithin(now.rangeRate, (after.range - before.range) / 0.128, 0.005);
    const { detections, tracks } = run(plan).processors.dpca;
    // On the smooth ground below, it would be placed 85 m nearer.
    for (const { yM, timeS } of [detections.find(({ target }) => target), tracks[0].points.at(-1)])
      expectWithin(yM, 14_900 + 10 * timeS, 4);
  });

  test("given by its range and its radial velocity has both", () => {
    const targets = [{ range: 15_000, azimuth: 1, radialVelocity: -4 }];
    const { world, scenario } = over(hill, { targets });
    const { range, radialVelocity } = pointState(world, scenario.targets[0], world.dwellFrom(-63 / 8000));
    expectWithin(range, 15_000, 0.05);
    expectWithin(radialVelocity, -4, 1e-3);
  });

  test("is missed in shadow, in the run and the prediction", () => {
    const targets = [14_600, 15_100].map((y) => ({
      route: [
        [0, y],
        [0, 16_000],
      ],
      groundSpeed: 10,
      rcsDbsm: 25,
    }));
    const plan = over((_, y) => (y === 14_400 ? 100 : 0), { targets });
    for (const { processors } of [run(plan), predict(plan, { velocities: [] })])
      expect(processors.dpca.targets.map(({ miss }) => miss?.reason)).toEqual(["in shadow", undefined]);
  });
});

describe("traffic", () => {
  const cross = [
    [
      [-400, 14_800],
      [0, 14_800],
      [400, 14_800],
    ],
    [
      [0, 14_400],
      [0, 14_800],
      [0, 15_200],
    ],
  ];
  const keys = {
    ...BASE,
    "site.roads": roadsOf(...cross),
    traffic: { count: 30, speed: [10, 20] },
    "radar.cpis": 4000,
  };

  test("keeps to the roads at its speeds, turns at junctions, and follows its seed", () => {
    const scenario = loadScenario("slow-movers", keys);
    const { targets } = scenario;
    const motions = targets.map((target) => sequence(64, (second) => onRoute(target, second)));
    for (const { xM, yM, vxMps, vyMps } of motions.flat()) {
      expect(Math.min(Math.abs(xM), Math.abs(yM - 14_800))).toBeLessThan(0.02);
      expectWithin(Math.hypot(vxMps, vyMps), 15, 5);
    }
    const turners = motions.filter(
      (own) => own.some(({ xM }) => Math.abs(xM) > 5) && own.some(({ yM }) => Math.abs(yM - 14_800) > 5),
    );
    expect(turners.length).toBeGreaterThan(10);
    expect(resolveScenario(scenario)).toEqual(scenario);
    expect(loadScenario("slow-movers", { ...keys, seed: 2 }).targets).not.toEqual(targets);
  });

  test("on a road that is square to the line of sight is mapped as in the notch", () => {
    const plan = over((x, y) => (y === 14_400 && x > 100 ? 150 : 0), {
      ...keys,
      "radar.cpis": 2,
      "radar.pulsesPerCpi": 256,
      "traffic.count": 0,
    });
    const { coverageMap: map, processors } = predict(plan, { velocities: [] });
    const stateAt = (x, y) =>
      map.roads.find(({ points }) =>
        points
          .slice(1)
          .some((to, i) => Math.hypot((to[0] + points[i][0]) / 2 - x, (to[1] + points[i][1]) / 2 - y) < 51),
      ).state;
    expect([stateAt(-150, 14_800), stateAt(0, 15_050), stateAt(250, 14_800)]).toEqual([
      "in the notch",
      "watched",
      "in shadow",
    ]);
    const cellAt = (x, y) =>
      Math.round((y - map.firstM[1]) / map.stepM) * map.columns + Math.round((x - map.firstM[0]) / map.stepM);
    expect([map.shadowShare[cellAt(300, 14_800)], map.shadowShare[cellAt(-300, 14_800)]]).toEqual([1, 0]);
    expectWithin(map.slowestDetectedMps[cellAt(0, 14_700)] / processors.dpca.slowestDetectedMps, 1, 0.05);
    expect(map.slowestDetectedMps[cellAt(-380, 14_700)]).toBeGreaterThan(
      fromDb(1) * processors.dpca.slowestDetectedMps,
    );
  });
});

test.each([
  [
    { "site.elevation": rasterOf(() => 0, { depth: 15_800 }) },
    /made\.tif does not cover the footprint.*latitude 0\.13.*give a larger file/,
  ],
  [
    { "site.elevation": rasterOf((x, y) => (x === 100 && y === 15_000 ? NaN : 0)) },
    /no data under the footprint at latitude 0\.135.*fill the hole/,
  ],
  [
    { "site.elevation": rasterOf((_, y) => (y < 500 ? 3100 : 0)) },
    /below the ground: it is at 3000 m, and the ground under it is at 3100 m/,
  ],
  [
    { "site.elevation": rasterOf((x, y) => (x > 500 && y < 500 ? 3100 : 0)), "radar.cpis": 400 },
    /after 3\.\d+ s the aircraft is below the ground/,
  ],
  [{ "site.landCover": rasterOf((_, y) => (y > 15_000 ? 42 : 10)) }, /unknown class 42.*`site\.classes`/],
  [{ "site.landCover": rasterOf(() => 0) }, /site\.landCover: .*no data under the footprint/],
  [{ "site.elevation": rasterOf(() => 0), "platform.origin": null }, /platform\.origin: a site needs/],
  [{ traffic: {} }, /site\.roads: traffic needs roads/],
  [
    {
      traffic: {},
      "site.roads": roadsOf([
        [0, 2000],
        [0, 3000],
      ]),
    },
    /no road lies near the footprint/,
  ],
])("site %# is refused with its cause and its fix", (keys, message) => {
  expect(() => planOf({ ...BASE, ...keys })).toThrow(message);
});

test("a hole outside the footprint changes nothing", () => {
  expectWithin(levelDb(over((x) => (x > 3000 ? NaN : 0))), levelDb(over(() => 0)), 1e-9);
});
