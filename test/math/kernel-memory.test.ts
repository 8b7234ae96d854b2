import fc from "fast-check";
import { expect, test } from "vitest";
import { complex } from "../../src/math/complex.js";
import { Heap } from "../../src/math/kernels/heap.js";
import { withOverflow } from "../../src/math/kernels/overflow.js";
import { portableKernels } from "../../src/math/kernels/portable.js";
import { createSimdKernels } from "../../src/math/kernels/simd.js";
import { smoothSize } from "../../src/math/linear/fft.js";
import { RandomStream } from "../../src/math/random.js";
import { copyOf } from "../../src/math/samples.js";
import { sequence } from "../../src/math/scalar.js";
import { Workspace } from "../../src/math/workspace.js";

const MIB = 1 << 20;

/** Kernels whose workspace lies in their own heap. What does not fit there goes to a heap that can grow. */
function lending(forCalls) {
  const heap = new Heap({ lendable: 5 * MIB, forCalls });
  const others = createSimdKernels(new Heap({ lendable: 0, forCalls: 1 }));
  const own = { heap, run: (work) => heap.lending((lent) => work(new Workspace(lent))), overflows: 0 };
  const counted = new Proxy(others, { get: (target, name) => (own.overflows++, target[name]) });
  return Object.assign(own, { kernels: withOverflow(createSimdKernels(heap), () => counted) });
}

/** Calls each kernel that can work in place. It keeps every result, and every input, until the end. */
function everyResult(kernels, { seed, columns, rows, taps, first }, workspace) {
  const random = new RandomStream(seed);
  const draw = (count) =>
    copyOf(
      Float32Array.from({ length: 2 * count }, () => random.normal()),
      workspace,
    );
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
    ...inputs.map((input) => filter(input, workspace, extras)),
    filter(inputs[0], workspace),
    kernels.synthesise(columns, extras, workspace),
  ];
  const bins = smoothSize(pulses.length);
  const map = kernels.transformColumns(pulses, draw(bins).subarray(0, pulses.length), bins, workspace);
  const pair = kernels.combine([pulses[0], pulses[1]], [complex(0.5, 2), complex(-1, 3)], workspace);
  const { power, means } = kernels.maps.square(map, columns, workspace);
  const median = kernels.maps.median(power.subarray(columns, 2 * columns), 2);
  const picked = kernels.pickColumns(pulses, [columns - 1, 0, columns >> 1], workspace);
  const censored = kernels.maps.censoredMeans([map, map], { rows: bins, groups: 1, cells: columns }, 1e9, workspace);
  const results = [map, pair, power, means, [median], picked, censored.totals, censored.means];
  return [...inputs, ...pulses, ...results, noise].map((values) => [...values]);
}

function expectAsPortable({ kernels, run }, shape) {
  // What an earlier CPI left must not matter.
  run((workspace) => workspace.take(MIB / 4).fill(NaN));
  const found = run((workspace) => everyResult(kernels, shape, workspace));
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
  expect(own.run((workspace) => own.heap.holds(workspace.take(100)))).toBe(true);
  expect(own.overflows).toBe(0);
});

test("a call that is too large for a heap which has lent arrays runs elsewhere, and those arrays stay whole", () => {
  const own = lending(1 << 16);
  for (const columns of [40, 1300, 3001, 40]) expectAsPortable(own, { seed: 2, columns, rows: 3, taps: 9, first: 5 });
  expect(own.overflows).toBeGreaterThan(0);
});

test("a workspace gives the same memory again, goes on when the heap has no more, and is never lent twice", () => {
  const { heap, run } = lending(MIB);
  run((workspace) => {
    const kept = workspace.take(100).fill(9);
    const take = () => workspace.during(() => sequence(4, (i) => workspace.take((MIB / 3) | 0).fill(i)));
    const [before, after] = [take(), take()];
    expect(before.map((values) => heap.holds(values))).toEqual([true, true, true, false]);
    expect(after.map(({ byteOffset }) => byteOffset)).toEqual(before.map(({ byteOffset }) => byteOffset));
    run((other) => other.take(100).fill(2));
    expect([kept[0], ...after.map((values) => values.at(-1))]).toEqual([9, 0, 1, 2, 3]);
  });
});
