import { describe, expect, test } from "vitest";
import { HermitianMatrix, identity } from "../../src/math/linear/hermitian.js";
import { selectKernels } from "../../src/math/kernels/select.js";
import { sideOf } from "../../src/math/kernels/training/reference.js";
import { RandomStream } from "../../src/math/random.js";
import { sequence } from "../../src/math/scalar.js";
import { TrainingWindow } from "../../src/radar/detection/cfar-window.js";

const BOTH = ["simd", "portable"].map(selectKernels);
const noise = (random, count, scale = 1) => Float32Array.from({ length: 2 * count }, () => scale * random.normal());

/** Both implementations give the same lists of numbers, to a share of each list's largest. */
function expectAlike(compute, tolerance) {
  const [fast, plain] = BOTH.map(compute);
  expect(fast.map(({ length }) => length)).toEqual(plain.map(({ length }) => length));
  plain.forEach((values, i) => {
    const errors = Array.from(values, (value, j) => Math.abs(value - fast[i][j]));
    expect(Math.max(0, ...errors)).toBeLessThanOrEqual(tolerance * Math.max(0, ...Array.from(values, Math.abs)));
  });
}

test("the SIMD kernels are in use here", () => expect(BOTH.map(({ name }) => name)).toEqual(["simd", "portable"]));

describe.each([
  [7, 1, 1],
  [64, 2, 1e-9],
  [301, 3, 1e8],
])("on rows of %i gates, %i to a cell, at a scale of %d", (gates, stride, scale) => {
  const random = new RandomStream("kernels", gates);
  const profile = Float64Array.from({ length: gates }, (_, gate) => 0.05 + 2 * Math.sin((3 * gate) / gates) ** 2);
  const grounds = [0, 3, 1e4, 50, 0];
  const samples = Float32Array.from(
    grounds.flatMap((ground) =>
      [...noise(random, gates, scale)].map((value, i) => value * Math.sqrt(1 + ground * profile[i >> 1])),
    ),
  );

  test("the detector's loops agree", () => {
    expectAlike(({ maps }) => {
      const { power, means } = maps.square(samples, gates);
      const medians = grounds.map((_, row) => [maps.median(power.subarray(row * gates, (row + 1) * gates), stride)]);
      return [power, means, ...medians];
    }, 1e-4);
  });

  test("the peaks of a row agree", () => {
    const row = BOTH[0].maps.square(samples, gates).power.subarray(2 * gates, 3 * gates);
    const [fast, plain] = BOTH.map(({ maps }) => maps.peaksOver(row, 1e3 * scale ** 2));
    expect(fast).toEqual(plain);
    expect(plain.length).toBeGreaterThan(gates / 7);
  });

  // Seven gates leave no room for two guard cells a side.
  const window = new TrainingWindow(gates, stride, { trainingCells: 16, guardCells: gates < 20 ? 0 : 2 });
  // A spike in every eleventh cell, so that some are censored.
  const spiky = samples.map((value, i) => ((i >> 1) % 11 === 0 ? 30 * value : value));

  test.each([
    [1, 3],
    [8, 1.5],
    [8, 5],
  ])("the cells over a mean clipped at %d medians, by %d times, agree", (ratio, factor) => {
    const { power } = BOTH[0].maps.square(spiky, gates);
    // Shadow, and then a dead stretch.
    for (let gate = 0; gate < gates / 2; gate++) power[gates + gate] *= 1e-4;
    power.fill(0, 4 * gates + 3);
    for (const each of [window, ...window.halves()]) {
      const [fast, plain] = BOTH.map(({ maps }) => maps.overClippedMean(power, each, ratio, factor));
      expect(fast).toEqual(plain);
      expect(plain.length).toBeGreaterThan(1);
      expect(plain.length).toBeLessThan(power.length / 2);
    }
  });

  test.each([samples, spiky])("every cell's clipped mean agrees to 10⁻⁶ of itself (%#)", (given) => {
    const { power } = BOTH[0].maps.square(given, gates);
    const cells = sequence(power.length, (cell) => cell);
    const [fast, plain] = BOTH.map(({ maps }) => maps.clippedMeans(power, window, cells, 8));
    expect(Math.max(...plain.map((level, i) => Math.abs(fast[i] / level - 1)))).toBeLessThan(1e-6);
  });

  test("the rows with a peak agree, and a row of zeros has none", () => {
    const { power } = BOTH[0].maps.square(samples, gates);
    power.fill(0, 0, gates);
    power[2 * gates - 1] *= 1e6;
    for (const ratio of [2, 17, 1e3]) {
      const [fast, plain] = BOTH.map(({ maps }) => maps.peakedRows(power, gates, stride, ratio));
      expect(fast).toEqual(plain);
      expect(plain[0]).toBe(1);
    }
  });

  test.each([1, 3])("the censored means of %i streams agree to 10⁻⁵ of each quantity's largest", (streams) => {
    const groups = gates % 2 === 0 ? 4 : gates / 7;
    const shape = { rows: grounds.length, groups, cells: gates / groups };
    const given = [spiky, ...sequence(streams - 1, () => noise(random, samples.length / 2, scale))];
    const size = groups * shape.rows;
    expectAlike(({ maps }) => {
      const { totals, means } = maps.censoredMeans(given, shape, 12);
      expect(Math.min(...means.subarray(0, size))).toBeLessThan(shape.cells);
      return [totals, ...sequence(means.length / size, (i) => means.subarray(i * size, (i + 1) * size))];
    }, 1e-5);
  });

  test.each([1, 3])("fitting an echo to %i rows agrees", (count) => {
    const shapes = { values: noise(random, 3 * 21), length: 21 };
    const given = sequence(count, () => noise(random, gates, scale));
    expectAlike((kernels) => {
      const rows = given.map((row) => row.slice());
      const held = kernels.echoRows(rows, shapes);
      const found = [-15, 2, gates - 4].flatMap((first) => {
        const echo = { first, index: 2, share: 0.3 };
        const amplitudes = held.amplitudes(echo);
        held.aim(amplitudes);
        const contrast = held.explained(first, 1) / held.explained(first, 2);
        held.add(echo, amplitudes, -1);
        return [amplitudes, [contrast]];
      });
      held.release();
      return [...found, ...rows];
    }, 1e-4);
  });

  test.each([
    [1, 1],
    [2, 2],
    [5, 3],
    [6, 2],
  ])("training and weights for %i channels and %i looks agree", (size, lookCount) => {
    const blockColumns = Math.ceil(gates / 7);
    const blocks = Math.ceil(gates / blockColumns);
    const ground = noise(random, gates, 30 * scale);
    const rows = sequence(size, (row) => noise(random, gates, scale).map((value, i) => value + (row + 1) * ground[i]));
    const leftOut = Uint8Array.from({ length: gates }, (_, gate) => Number(gate % 11 === 4));
    const looks = sequence(lookCount, () => {
      const shared = identity(size);
      shared.addOuterProduct(noise(random, size));
      return { steering: Float64Array.from(noise(random, size)), noise: shared };
    });
    const spans = sequence(blocks, (block) => {
      const columns = leftOut.filter((mark, gate) => mark === 0 && Math.floor(gate / blockColumns) !== block).length;
      return { first: 0, end: block, start: block + 1, last: blocks, columns };
    });
    const factor = new HermitianMatrix(size);
    sequence(3 * size, () => factor.addOuterProduct(noise(random, size, scale)));
    factor.factorise();
    expectAlike(({ training: kernels }) => {
      const sums = new Float64Array(2 * sideOf(size) ** 2 * (blocks + 1));
      const training = { size, blockColumns, sums, loading: scale ** 2 };
      // The last row is summed again, once it is the right one.
      kernels.sumProducts(rows.with(-1, ground), leftOut, training, 0);
      kernels.sumProducts(rows, leftOut, training, size - 1);
      const outputs = looks.map(() => sequence(2, () => new Float32Array(2 * gates)));
      kernels.filter({ training, spans, looks, sets: [rows.toReversed(), rows], outputs });
      const lengths = new Float32Array(gates);
      return [...outputs.flat(), lengths, kernels.whiten(rows, factor, 500, lengths)];
    }, 2e-4);
  });
});

test.each(BOTH)("the $name peaks include a row's ends, and a flat top once", ({ maps }) => {
  const row = Float32Array.of(99, 9, 1, 5, 5, 5, 0, 2, 0, 7, 99).subarray(1, -1);
  expect(maps.peaksOver(row, 2)).toEqual([0, 4, 8]);
  expect(maps.peaksOver(row, 0)).toEqual([0, 4, 6, 8]);
  expect(maps.peaksOver(row, 9)).toEqual([]);
});

test.each(BOTH)("the $name powers of one row leave its neighbours alone", ({ maps }) => {
  const map = new Float32Array(7).fill(-1);
  maps.squareInto(Float32Array.of(3, 4, 0, 1, -2, 0, 1, 1, 5, -12), map.subarray(1, 6));
  expect([...map]).toEqual([-1, 25, 1, 4, 2, 169, -1]);
});
