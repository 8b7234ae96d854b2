import { Matrix, solve } from "ml-matrix";
import { from, of } from "rxjs";
import { expect, test } from "vitest";
import { track } from "../../src/index.js";
import { bestLinks } from "../../src/math/numerics/assignment.js";
import { RandomStream } from "../../src/math/random.js";
import { mean, sequence } from "../../src/math/scalar.js";
import { gospa } from "../../src/sim/scoring/gospa.js";
import { collect } from "../../src/support/drain.js";
import { driven, plotsAt } from "../helpers/plots.js";
import { expectWithin } from "../helpers/scenarios.js";

const CAR = { xM: 300, yM: 10_000, vxMps: 5, vyMps: -12 };
const follow = (maps, options = {}) => collect(from(maps).pipe(track(options)));
const flight = (cpis, vehiclesAt, optionsAt = () => ({})) =>
  sequence(cpis, (cpi) => plotsAt(cpi, cpi / 10, vehiclesAt(cpi / 10), optionsAt(cpi)));
const idsIn = (cpis) => [...new Set(cpis.flatMap(({ tracks }) => tracks.map(({ id }) => id)))];

test("errors are consistent with the covariances: the mean of eᵀP⁻¹e is the state's size", () => {
  const squares = sequence(60, (seed) => {
    const random = new RandomStream(seed, 0, "driver");
    // Even on ±√3 has unit variance.
    const kick = () => 0.3 * Math.sqrt(0.1) * Math.sqrt(12) * (random.uniform() - 0.5);
    let truth = CAR;
    const maps = sequence(40, (cpi) => {
      const [ax, ay] = [kick(), kick()];
      const moved = driven({ ...truth, vxMps: truth.vxMps + ax / 2, vyMps: truth.vyMps + ay / 2 }, 0.1);
      truth = { ...moved, vxMps: truth.vxMps + ax, vyMps: truth.vyMps + ay };
      return plotsAt(cpi, cpi / 10, [truth], { seed });
    });
    const [{ point, covariance }] = follow(maps).at(-1).tracks;
    const error = Matrix.columnVector(Object.keys(truth).map((key) => point[key] - truth[key]));
    return error.dot(solve(new Matrix(covariance), error));
  });
  // χ² of 4 has variance 8, so this is three standard errors.
  expectWithin(mean(squares), 4, 3 * Math.sqrt(8 / 60));
});

test("the change of range unfolds a fast car's velocity, on one PRF", () => {
  const car = { ...CAR, vyMps: 41 };
  const cpis = follow(
    flight(
      20,
      (time) => [driven(car, time)],
      () => ({ fold: 30 }),
    ),
  );
  expect(idsIn(cpis)).toEqual([1]);
  expectWithin(cpis.at(-1).tracks[0].point.vyMps, 41, 1);
});

test("a track coasts through a stop, and is the same one after it", () => {
  const vehiclesAt = (time) => (time > 2 && time < 4 ? [] : [driven(CAR, time > 2 ? time - 2 : time)]);
  const cpis = follow(flight(60, vehiclesAt));
  expect(idsIn(cpis)).toEqual([1]);
  expect(cpis[30].tracks[0].point.isCoasting).toBe(true);
  expectWithin(cpis.at(-1).tracks[0].point.yM, driven(CAR, 3.9).yM, 3);
  expect(idsIn(follow(flight(60, vehiclesAt), { coast: 1 }))).toEqual([1, 2]);
});

test("two vehicles that cross keep their tracks", () => {
  const other = { xM: 300, yM: 9960, vxMps: 5, vyMps: 8 };
  const cpis = follow(flight(40, (time) => [CAR, other].map((vehicle) => driven(vehicle, time))));
  expect(idsIn(cpis)).toHaveLength(2);
  const senses = (cpi) => cpis[cpi].tracks.map(({ id, point }) => [id, Math.sign(point.vyMps)]);
  expect(senses(39)).toEqual(senses(10));
});

test("scattered false alarms confirm nothing", () => {
  const random = new RandomStream(3, 0, "alarms");
  const alarm = () => ({
    xM: 2000 * random.uniform(),
    yM: 8000 + 4000 * random.uniform(),
    vxMps: 0,
    vyMps: 30 * random.uniform() - 15,
  });
  expect(
    idsIn(
      follow(
        flight(
          200,
          () => [alarm()],
          () => ({ fold: 30 }),
        ),
      ),
    ),
  ).toEqual([]);
});

test("bad options and unplaced detections are named", () => {
  expect(() => track({ maxSpeed: -1 })).toThrow(/maxSpeed/);
  const unplaced = { ...plotsAt(0, 0, []), detections: [{ rangeM: 1, velocityMps: 1 }] };
  expect(() => collect(of(unplaced).pipe(track()))).toThrow(/take maps from `detect`/);
});

test("assignment is optimal, where taking the best link first is not", () => {
  const links = [
    [0, 0, 10],
    [0, 1, 9],
    [1, 0, 8],
    [2, 2, -1],
  ].map(([row, column, gain]) => ({ row, column, gain }));
  expect(
    bestLinks(links)
      .map(({ gain }) => gain)
      .sort(),
  ).toEqual([8, 9]);
});

const places = (...pairs) => pairs.map(([xM, yM]) => ({ xM, yM }));

// With c = 10, each missed or false one adds 50 to the square.
test.each([
  ["nothing", [], [], 0],
  ["one pair", [[0, 0]], [[3, 4]], 5],
  ["a miss", [[0, 0]], [], Math.sqrt(50)],
  [
    "a pair and a false track",
    [[0, 0]],
    [
      [3, 4],
      [90, 90],
    ],
    Math.sqrt(25 + 50),
  ],
  ["a pair beyond the cut-off", [[0, 0]], [[11, 0]], 10],
  [
    "two pairs that the nearest first would cross",
    [
      [0, 0],
      [5, 0],
    ],
    [
      [3, 0],
      [8, 0],
    ],
    Math.sqrt(9 + 9),
  ],
])("GOSPA of %s", (_, truths, estimates, distance) => {
  expectWithin(gospa(places(...truths), places(...estimates), 10), distance, 1e-9);
});
