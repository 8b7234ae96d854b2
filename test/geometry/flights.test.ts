import geographiclib from "geographiclib-geodesic";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { readNavigationLog } from "../../src/formats/site/navigation-log.js";
import { placeOf, positionOf } from "../../src/geometry/geodesy.js";
import { LoggedFlight } from "../../src/geometry/logged-flight.js";
import { turned } from "../../src/geometry/pose.js";
import { degrees, linspace, radians, sequence } from "../../src/math/scalar.js";
import { loadScenario } from "../../src/node/files/load-scenario.js";
import { flightAt, trajectoryOf } from "../../src/scenario/flight.js";
import { dwellOf } from "../../src/sim/plan/plan.js";
import { pointState } from "../../src/sim/world/points.js";
import { hasSamples, SAMPLES } from "../helpers/samples.js";
import { expectWithin, planOf } from "../helpers/scenarios.js";
import { logOf } from "../helpers/sites.js";

const scenarioOf = (keys) => loadScenario("slow-movers", { "platform.earth": "flat", ...keys });
const G = 9.80665;

test("a place and its position are inverses, and distances from the origin are geodesic", () => {
  for (const origin of [
    { latitude: 60.5, longitude: 179.9, heading: 70, side: "right" },
    { latitude: -33, longitude: -70, heading: 200, side: "left" },
  ]) {
    const [longitude, latitude] = positionOf(origin, [23_000, -14_000]);
    const { s12 } = geographiclib.Geodesic.WGS84.Inverse(origin.latitude, origin.longitude, latitude, longitude);
    expectWithin(s12, Math.hypot(23_000, 14_000), 0.1);
    placeOf(origin, [longitude, latitude]).forEach((value, axis) => expectWithin(value, [23_000, -14_000][axis], 1e-3));
  }
});

test("pitch swings a depressed beam forward by atan(tan δ·sin p), and roll adds to its depression", () => {
  const beam = { yaw: 0, tilt: radians(30), cant: 0 };
  expectWithin(turned(beam, { pitch: 0.1 }).yaw, Math.atan(Math.tan(beam.tilt) * Math.sin(0.1)), 1e-12);
  expectWithin(turned(beam, { roll: 0.1 }).tilt, beam.tilt + 0.1, 1e-12);
  expectWithin(turned({ ...beam, tilt: 0 }, { pitch: 0.1 }).cant, 0.1, 1e-12);
});

describe("a planned flight", () => {
  test("orbits toward its look side at the bank of a coordinated turn", () => {
    const poseAt = trajectoryOf(scenarioOf({ "platform.orbit": 9000 }));
    const { xM, yM, track, roll } = poseAt((Math.PI / 2) * (9000 / 176));
    [xM - 9000, yM - 9000, track - Math.PI / 2, Math.tan(roll) - 176 ** 2 / (G * 9000)].forEach((error) =>
      expectWithin(error, 0, 1e-6),
    );
  });

  test("rounds a corner on the radius of its bank, and ends on the last leg", () => {
    const radius = 176 ** 2 / (G * Math.tan(radians(30)));
    const poseAt = trajectoryOf(
      scenarioOf({
        "platform.path": [
          [10_000, 0],
          [10_000, -20_000],
        ],
        "platform.bank": 30,
      }),
    );
    const corner = poseAt((10_000 - radius + (radius * Math.PI) / 4) / 176);
    expectWithin(Math.hypot(corner.xM - 10_000, corner.yM), radius * (Math.SQRT2 - 1), 1e-6);
    expectWithin(degrees(corner.roll), -30, 1e-9);
    const { xM, track, roll } = poseAt(400);
    [xM - 10_000, track + Math.PI / 2, roll].forEach((error) => expectWithin(error, 0, 1e-6));
  });

  test.each([[[30_000, 9000]], [[-25_000, -3000]]])(
    "turns from the origin to pass through %j, with no jump",
    (point) => {
      const poses = linspace(0, 400, 4001).map(trajectoryOf(scenarioOf({ "platform.path": [point] })));
      expect(Math.min(...poses.map(({ xM, yM }) => Math.hypot(xM - point[0], yM - point[1])))).toBeLessThan(9);
      poses
        .slice(1)
        .forEach(({ xM, yM }, i) => expectWithin(Math.hypot(xM - poses[i].xM, yM - poses[i].yM), 17.6, 1e-3));
    },
  );

  test("a range rate is the rate of change of range, in a climbing turn on a round earth", () => {
    const keys = { "platform.orbit": 8000, "platform.climb": 9, "platform.squint": 20, "radar.cpis": 400 };
    const plan = planOf({ ...keys, "radar.pulsesPerCpi": 64 });
    const car = {
      route: [
        [6000, 13_000],
        [9000, 17_000],
      ],
      groundSpeed: 20,
      rcsDbsm: 0,
    };
    const [before, now, after] = [299, 300, 301].map((cpi) =>
      pointState(plan.planAt(cpi).world, car, dwellOf(plan, cpi)),
    );
    expectWithin(now.rangeRate + now.removedRate, (after.range - before.range) / (2 * 0.016), 0.01);
  });

  test("a stared point stays on the beam's axis and in the middle of the window, with the mix matched to the squint", () => {
    const plan = planOf({
      "platform.stare": [9000, 15_000],
      "radar.cpis": 1000,
      "radar.rangeWindow": [14_000, 15_000],
    });
    for (const cpi of [0, 400, 999]) {
      const { world, design } = plan.planAt(cpi);
      const dwell = dwellOf(plan, cpi);
      const state = pointState(world, { route: [[9000, 15_000]], rcsDbsm: 0 }, dwell);
      const [near, far] = world.scenario.radar.rangeWindow;
      expectWithin(state.bearing, 0, 1e-9);
      expectWithin(degrees(state.depression), dwell.pointing.depressionDeg, 1e-9);
      expectWithin(state.range, (near + far) / 2, 1000 / 16);
      expectWithin(design.separationM, 0.044 * Math.cos(radians(dwell.pointing.squintDeg)), 1e-4);
    }
  });
});

describe("a logged flight", () => {
  test.each([
    ["right", 1],
    ["left", -1],
  ])("that looks %s turns a fixed beam by its drift and its roll", (side, sense) => {
    const log = logOf([0, 1], () => ({ heading: 95, roll: 4 }));
    const { aim } = flightAt(
      scenarioOf({ "platform.log": log, "platform.origin": { side }, "platform.stabilised": false }),
      0.5,
    );
    expectWithin(degrees(aim.yaw), -5 * sense, 1e-6);
    expectWithin(degrees(aim.tilt), 11.54 + 4 * sense, 1e-6);
  });

  test("goes the short way through north, and sets the origin at its start", () => {
    const log = logOf([0, 1, 2, 3], (time) => ({
      latitude: time * 0.00159,
      longitude: 0,
      track: (358 + time) % 360,
      heading: 0,
    }));
    const scenario = scenarioOf({ "platform.log": log, "platform.logStart": 1.5 });
    expectWithin(scenario.platform.origin.heading, -0.5, 1e-3);
    expectWithin(scenario.platform.origin.latitude, 1.5 * 0.00159, 1e-6);
    expectWithin(degrees(trajectoryOf(scenario)(1).track), 1, 1e-3);
  });

  test.skipIf(!hasSamples)(
    "passes through its rows, and without velocity columns finds them to the metre a second that its positions allow",
    () => {
      const text = readFileSync(`${SAMPLES}/navigation/turn.csv`, "utf8");
      const rows = text
        .trim()
        .split("\n")
        .map((line) => line.split(","));
      const [whole, bare] = [rows, rows.map((row) => row.slice(0, 4))].map(
        (table) => new LoggedFlight(readNavigationLog(table.join("\n")), 0, "right"),
      );
      for (const second of sequence(20, (i) => 5 + 7 * i)) {
        const [pose, derived] = [whole.poseAt(second), bare.poseAt(second)];
        const [longitude, latitude] = positionOf(whole.origin, [pose.xM, pose.yM]);
        expectWithin(Math.hypot(latitude - rows[second + 1][1], longitude - rows[second + 1][2]), 0, 1e-7);
        expectWithin(pose.speed, Number(rows[second + 1][4]), 1e-9);
        expectWithin(derived.speed, pose.speed, 1);
        expectWithin(derived.climb, pose.climb, 1);
        const [early, late] = [-1, 1].map((step) => whole.poseAt(second + step));
        expectWithin(Math.sin(Math.atan2(late.yM - early.yM, late.xM - early.xM) - pose.track), 0, 0.01);
      }
    },
  );
});

test.each([
  [{ "platform.orbit": 1000 }, /platform\.orbit: the turn is too tight for its bank.*radius over 1820 m/],
  [{ "platform.orbit": 8000, "platform.bank": 15 }, /needs 21.5°.*limit is 15°/],
  [
    {
      "platform.path": [
        [3000, 0],
        [3000, 20_000],
      ],
    },
    /platform\.path\[0\]: the turn is too tight.*raise `platform\.bank`/,
  ],
  [{ "platform.path": [[100, 5000]] }, /too tight.*inside/],
  [{ "platform.climb": -400, "radar.cpis": 200 }, /after 7\.[56]\d* s the aircraft is below the ground/],
  [{ "platform.stare": [0, -15_000] }, /platform\.stare: .*180° from broadside/],
  [{ "platform.log": logOf([0, 1, 2, 3, 9, 10]), "radar.cpis": 150 }, /made\.csv has a gap from 3 s to 9 s/],
  [{ "platform.log": logOf([0, 1]), "radar.cpis": 20 }, /ends 1 s after its first row.*lower `radar\.cpis`/],
  [{ "platform.log": { ...logOf([0, 1]) }, "platform.climb": 2 }, /platform\.climb: `log` gives the whole flight/],
  [
    {
      "platform.log": readNavigationLog("time,lat,lon,alt\n0,0,0,3000\n1,0,0.0016,3000"),
      "platform.stabilised": false,
    },
    /no column for heading, pitch, roll/,
  ],
])("flight %# is refused with its cause and its fix", (keys, message) => {
  expect(() => scenarioOf(keys)).toThrow(message);
});

test("a gap that the run does not cross is harmless", () => {
  expect(scenarioOf({ "platform.log": logOf([0, 1, 2, 3, 9, 10]), "platform.logStart": 9 }).platform.speed).toBe(176);
});
