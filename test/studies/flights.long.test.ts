import { describe, expect, test } from "vitest";
import { sequence } from "../../src/math/scalar.js";
import { flightAt } from "../../src/scenario/flight.js";
import { dwellOf } from "../../src/sim/plan/plan.js";
import { isInBeam } from "../../src/sim/scoring/beam-passage.js";
import { groundMotion, pointState } from "../../src/sim/world/points.js";
import { predict } from "../../src/studies/predict/predict.js";
import { run } from "../../src/studies/run/run.js";
import { hasSamples, SAMPLES } from "../helpers/samples.js";
import { expectWithin, planOf } from "../helpers/scenarios.js";

test("valley holds its false-alarm rate, and tracks nine in ten of the vehicles that it could see for five seconds", () => {
  const plan = planOf({}, "valley");
  const { radar, targets, processing } = plan.scenario;
  const { slowestDetectedMps } = predict(plan, { velocities: [] }).processors.dpca;
  const { processors, warnings } = run(plan);
  const { falseAlarms, cellsTested, tracks } = processors.dpca;
  expect(warnings).toEqual([]);
  expect(falseAlarms).toBeLessThanOrEqual(4 + 3 * processing.pfa * cellsTested);

  const looks = sequence(radar.cpis, (cpi) => ({ world: plan.planAt(cpi).world, dwell: dwellOf(plan, cpi) }));
  const cpiS = plan.schedule.startOf(radar.cpis) / radar.cpis;
  const isClear = (target, { world, dwell }) => {
    const state = pointState(world, target, dwell);
    return isInBeam(world, state) && !state.isInShadow && Math.abs(state.radialVelocity) > slowestDetectedMps;
  };
  const visible = targets.filter((target) => cpiS * looks.filter((look) => isClear(target, look)).length >= 5);
  const follows = (target, { points }) => {
    const misses = points.map(({ xM, yM, timeS }) => {
      const truth = groundMotion(plan.world, target, timeS);
      return Math.hypot(xM - truth.xM, yM - truth.yM);
    });
    return misses.filter((metres) => metres < 200).length >= points.length / 2;
  };
  const tracked = visible.filter((target) =>
    tracks.some((track) => track.target === target.id && follows(target, track)),
  );
  expect(visible.length).toBeGreaterThanOrEqual(10);
  expect(tracked.length / visible.length).toBeGreaterThanOrEqual(0.9);
});

describe.skipIf(!hasSamples)("through a logged turn", () => {
  const RADAR = {
    "radar.cpis": 100,
    "radar.rangeWindow": [13_500, 15_500],
    "processing.processors": ["dpca"],
    targets: [],
  };
  const turn = { ...RADAR, platform: { log: `${SAMPLES}/navigation/turn.csv`, logStart: 46 } };

  test("a stabilised DPCA stays within 2 dB of level flight, and keeps its tracks", () => {
    const { scenario, schedule } = planOf(turn);
    const durationS = schedule.startOf(scenario.radar.cpis);
    // Each vehicle drives along the line of sight, through the beam's axis at its own time.
    const targets = [8, -12, 15].map((speed, i) => {
      const timeS = (durationS * (i + 1)) / 4;
      const flight = flightAt(scenario, timeS);
      const distance = flight.distanceAt(14_200 + 300 * i);
      const route = [-timeS, 100].map((seconds) => flight.placeAt(distance + speed * seconds, 0));
      return { route, groundSpeed: Math.abs(speed), rcsDbsm: 12 };
    });
    const turning = run(planOf({ ...turn, targets, tracking: {} })).processors.dpca;
    const { aim, ground } = flightAt(scenario, durationS / 2);
    const platform = { speed: aim.speed, altitude: ground.altitude };
    const level = run(planOf({ ...RADAR, platform, "radar.cpis": 4 })).processors.dpca;
    expect(flightAt(scenario, durationS).bearing).toBeGreaterThan(0.2);
    expectWithin(turning.clutterAttenuationDb, level.clutterAttenuationDb, 2);
    expect(turning.tracking).toMatchObject({ vehiclesTracked: 3, brokenTracks: 0, falseTracks: 0 });
  });
});
