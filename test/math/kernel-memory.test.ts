import fc from "fast-check";
import { expect, test } from "vitest";
import { complex } from "../../src/math/complex.js";
import { Heap } from "../../src/math/kernels/heap.js";
import { withOverflow } from "../../src/math/kernels/overflow.js";
import { portableKernels } from "../../src/math/kernels/portable.js";
import { createSimdKernels } from "../../src/math/kernels/simd.js";
import { smoothSize } from "../../src/math/linear/fft.js";
import { RandomStream } from "../../src/math/random.js";
import { copyOf, roomFor } from "../../src/math/samples.js";
import { sequence } from "../../src/math/scalar.js";
import { Scratch } from "../../src/support/scratch.js";

const MIB = 1 << 20;

/** Kernels whose scratch lies in their own heap. What does not fit there goes to a heap that can grow. */
function lending(forCalls) {
  const heap = new Heap({ lendable: 5 * MIB, forCalls });
  const others = createSimdKernels(new Heap({ lendable: 0, forCalls: 1 }));
  const own = { heap, scratch: new Scratch((floats) => heap.lend(floats)), overflows: 0 };
  const counted = new Proxy(others, { get: (target, name) => (own.overflows++, target[name]) });
  return Object.assign(own, { kernels: withOverflow(createSimdKernels(heap), () => counted) });
}

/** Calls each kernel that can work in place. It keeps every result, and every input, until the end. */
function everyResult(kernels, { seed, columns, rows, taps, first }) {
  const random = new RandomStream(seed);
  const draw = (count) => copyOf(Float32Array.from({ length: 2 * count }, () => random.normal()));
  const inputs = sequence(rows, () => draw(columns));
  const noise = random.bulkState();
  const extras = { noise, echoes: [{ first: 0, shape: inputs[0], weights: Float64Array.of(2, -1) }], pulse: 0 };
  const filter = kernels.filter({
    taps: Float64Array.from(draw(taps)),
    inputLength: columns,
    first,
    outputLength: columns,
  });
  const pulses = [
    ...inputs.map((input) => filter(input, extras)),
    filter(inputs[0]),
    kernels.synthesise(columns, extras),
  ];
  const bins = smoothSize(pulses.length);
  const map = kernels.transformColumns(pulses, draw(bins).subarray(0, pulses.length), bins);
  const pair = kernels.combine([pulses[0], pulses[1]], [complex(0.5, 2), complex(-1, 3)]);
  const { power, means } = kernels.maps.square(map, columns);
  const median = kernels.maps.median(power.subarray(columns, 2 * columns), 2);
  return [...inputs, ...pulses, map, pair, power, means, [median], noise].map((values) => [...values]);
}

function expectAsPortable({ kernels, scratch }, shape) {
  // What an earlier CPI left must not matter.
  scratch.run(() => roomFor(MIB / 4).fill(NaN));
  const found = scratch.run(() => everyResult(kernels, shape));
  const expected = everyResult(portableKernels, shape);
  expect(found.at(-1), "the generator's state").toEqual(expected.at(-1));
  expected.forEach((values, i) => {
    const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 1);
    const worst = values.reduce((most, value, j) => Math.max(most, Math.abs(value - found[i][j])), 0);
    expect(found[i]).toHaveLength(values.length);
    expect(worst / largest).toBeLessThan(1e-4);
  });
}

test("kernels that work in place give the plain ones' results, and write over nothing else, whatever the sizes", () => {
  const own = lending(MIB);
  const shapes = fc.record({
    seed: fc.nat(),
    columns: fc.integer({ min: 1, max: 70 }),
    rows: fc.integer({ min: 1, max: 20 }),
    taps: fc.integer({ min: 1, max: 12 }),
    first: fc.integer({ min: 0, max: 11 }),
  });
  fc.assert(
    fc.property(shapes, (shape) => expectAsPortable(own, shape)),
    { seed: 1, numRuns: 80 },
  );
  expect(own.scratch.run(() => own.heap.holds(roomFor(100)))).toBe(true);
  expect(own.overflows).toBe(0);
});

test("a call that is too large for a heap which has lent arrays runs elsewhere, and those arrays stay whole", () => {
  const own = lending(1 << 16);
  for (const columns of [40, 1300, 3001, 40]) expectAsPortable(own, { seed: 2, columns, rows: 3, taps: 9, first: 5 });
  expect(own.overflows).toBeGreaterThan(0);
});

test("a scratch gives the same memory to each run, goes on when its lender has no more, and survives being re-entered", () => {
  const { heap, scratch } = lending(MIB);
  const take = () => scratch.run(() => sequence(4, (i) => roomFor((MIB / 3) | 0).fill(i)));
  const [before, after] = [take(), take()];
  expect(before.map((values) => heap.holds(values))).toEqual([true, true, false, false]);
  expect(
    after.map(({ buffer, byteOffset }, i) => buffer === before[i].buffer && byteOffset === before[i].byteOffset),
  ).not.toContain(false);
  expect(after.map((values) => values.at(-1))).toEqual([0, 1, 2, 3]);
  const outer = scratch.run(() => {
    const values = roomFor(100).fill(1);
    scratch.run(() => roomFor(100).fill(2));
    return values[0];
  });
  expect(outer).toBe(1);
});
