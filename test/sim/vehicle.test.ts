import { from } from "rxjs";
import { expect, test } from "vitest";
import { compress, predict } from "../../src/index.js";
import { powers } from "../../src/math/complex.js";
import { sum, toDb } from "../../src/math/scalar.js";
import { moversAt } from "../../src/sim/echoes/simulator.js";
import { matcherAt, matchTolerance, truthAt } from "../../src/sim/scoring/score.js";
import { buildingsAt } from "../../src/sim/world/land/buildings.js";
import { measureTargetSinrDb } from "../../src/studies/run/measure-sinr.js";
import { collect } from "../../src/support/drain.js";
import { expectWithin, planOf } from "../helpers/scenarios.js";

/** 1.5 m of range resolution, and 20 m across. */
const FINE = {
  "radar.bandwidth": 1e8,
  "radar.sampleRate": 2e8,
  "radar.pulseWidth": 1e-6,
  "radar.rangeWindow": [14_900, 15_100],
  "radar.cpis": 4,
  "platform.earth": "flat",
  "processing.processors": ["doppler"],
  clutter: null,
};
const planWith = (target, overrides = {}) =>
  planOf({ ...FINE, targets: [{ range: 15_000, groundSpeed: 10, rcsDbsm: 30, ...target }], ...overrides });

/** The echo's energy in each gate. */
function profileOf({ simulator, settings, world }) {
  const dwell = world.dwellAt(0);
  const raw = simulator.echoes({ key: 0, dwell, movers: moversAt(world, dwell) });
  const rows = collect(from(raw).pipe(compress(settings.waveform))).map(({ channels }) => powers(channels[0]));
  return [...rows[0]].map((_, gate) => sum(rows.map((row) => row[gate])));
}

test.each([
  { length: 0.5 },
  { length: 2.5 },
  { length: 4 },
  { length: 9.5, swerling: 1 },
  { length: 20, heading: 40 },
  { length: 60, heading: 0 },
])("%j has the energy of a point", (target) =>
  expectWithin(toDb(sum(profileOf(planWith(target))) / sum(profileOf(planWith({ ...target, length: 0 })))), 0, 0.7),
);

test.each([90, 210])("at a heading of %i° a vehicle spans length·sin(heading)·cos(grazing) in range", (heading) => {
  const plan = planWith({ length: 40, heading });
  const profile = profileOf(plan);
  const lit = profile.flatMap((energy, gate) => (energy > Math.max(...profile) / 4 ? gate : []));
  const expected = 40 * Math.abs(Math.sin((heading * Math.PI) / 180)) * Math.sqrt(1 - 0.2 ** 2);
  expectWithin((lit.at(-1) - lit[0] + 1) * plan.world.gateSpacing, expected, 1.5);
});

test.each([{ length: 2.5 }, { length: 20 }, { length: 80, heading: 1 }])("%j has its predicted SINR", (target) => {
  const plan = planWith(target);
  const [[measured]] = measureTargetSinrDb(plan);
  // The noise is measured on 100 cells.
  expectWithin(measured, predict(plan).processors.doppler.targets[0].sinrDb, 1);
});

const axesOf = ({ world }) =>
  ({ ...world, compression: world.compression, velocityAmbiguity: 60, window: new Float64Array(256) }) as never;

test("a detection matches anywhere along a vehicle", () => {
  const plan = planWith({ length: 40 });
  const [dwell, axes] = [plan.world.dwellAt(0), axesOf(plan)];
  const [{ rangeM, velocityMps }] = truthAt(plan.world, dwell);
  const matches = matcherAt(plan.world, dwell, "doppler", axes);
  const reach = 20 * Math.sqrt(1 - 0.2 ** 2) + matchTolerance(axes).rangeM;
  const matchesAt = (offset) => matches({ rangeM: rangeM + offset, velocityMps } as never, 0);
  expect([-reach - 0.1, -reach + 0.1, reach - 0.1, reach + 0.1].map(matchesAt)).toEqual([false, true, true, false]);
});

test("with one channel, a stronger building takes a vehicle's detection", () => {
  const keys = { clutter: { buildings: { perKm2: 100 } }, "processing.processors": ["doppler", "dpca"] };
  const { world } = planWith({}, keys);
  const dwell = world.dwellAt(0);
  const { state } = buildingsAt(world, dwell).find(
    ({ xM, state: { range } }) => Math.abs(xM) < 200 && Math.abs(range - 15_000) < 80,
  );
  const plan = planOf({ ...FINE, ...keys, targets: [{ range: state.range, radialVelocity: state.rangeRate }] });
  const detection = { rangeM: state.range, velocityMps: state.rangeRate } as never;
  const isMatched = (name) => matcherAt(plan.world, dwell, name, axesOf(plan))(detection, 0);
  expect(["doppler", "dpca"].map(isMatched)).toEqual([false, true]);
});
