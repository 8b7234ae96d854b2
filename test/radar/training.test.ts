// The shortcuts of adaptive training give what the long way does.
import { expect, test } from "vitest";
import { addScaled, combine, complex, inner } from "../../src/math/complex.js";
import { selectKernels, withWorkspace } from "../../src/math/kernels/select.js";
import { identity } from "../../src/math/linear/hermitian.js";
import { RandomStream } from "../../src/math/random.js";
import { copyOf } from "../../src/math/samples.js";
import { mean, sequence, toDb } from "../../src/math/scalar.js";
import { Trainer } from "../../src/radar/clutter-filter/training.js";
import { matchOf, signalSpace } from "../../src/radar/estimation/signal-space.js";

const GATES = 203;
const SETTINGS = { trainingCells: 64, guardCells: 1, censor: false };
const axesOf = (kernels) => ({ gates: GATES, kernels, compression: { resolution: 1, independentStride: 1 } });
const normals = (random, count) => Float64Array.from({ length: 2 * count }, () => random.normal());

test.each([
  ["simd", 1],
  ["simd", 2],
  ["simd", 3],
  ["portable", 2],
])("%s products that are kept from the last bin of %i channels are those summed afresh", (kernels, channels) => {
  const random = new RandomStream("bins", channels);
  const size = 3 * channels;
  const given = sequence(size + 3 * channels, () => Float32Array.from(normals(random, GATES)));
  const compare = (workspace?) => {
    const all = given.map((row) => copyOf(row, workspace));
    const sliding = new Trainer(axesOf(kernels), size, SETTINGS, 0, workspace);
    for (let first = 0; first + size <= all.length; first += channels) {
      const fresh = new Trainer(axesOf(kernels), size, SETTINGS, 0);
      for (const trainer of [sliding, fresh]) trainer.learn(all.slice(first, first + size), []);
      for (const gate of [0, 100, GATES - 1]) expect(sliding.estimateAt(gate)).toEqual(fresh.estimateAt(gate));
    }
  };
  compare();
  withWorkspace(compare);
});

test.each([1e-12, 1, 1e10])(
  "SIMD weights null ground 80 dB over the noise as doubles do, at a scale of %d",
  (scale) => {
    const random = new RandomStream("deep null");
    const size = 12;
    const grounds = sequence(4, () => normals(random, GATES));
    const rows = sequence(size, () => {
      const row = normals(random, GATES);
      for (const ground of grounds) addScaled(row, ground, complex(5e3 * random.normal(), 5e3 * random.normal()));
      return Float32Array.from(row, (value) => scale * value);
    });
    const looks = sequence(3, () => ({ steering: normals(random, size), noise: identity(size) }));
    const [fast, plain] = ["simd", "portable"].map((kernels) => {
      const trainer = new Trainer(axesOf(kernels), size, SETTINGS, 0);
      trainer.learn(rows, []);
      const outputs = looks.map(() => [new Float32Array(2 * GATES)]);
      const job = { training: trainer.training, spans: trainer.everySpan(), looks, sets: [rows], outputs };
      selectKernels(kernels).training.filter(job);
      return outputs.flatMap(([output]) => [...output].map((value) => value / scale));
    });
    expect(toDb(mean(plain.map((value) => value ** 2)))).toBeLessThan(2);
    expect(toDb(mean(plain.map((value, i) => (value - fast[i]) ** 2)))).toBeLessThan(-50);
  },
);

test("a direction matches an echo in the signal space as it does in the whole snapshot, to 1e-10", () => {
  const random = new RandomStream("signal space");
  const factor = identity(9);
  sequence(4, () => factor.addOuterProduct(normals(random, 9), 100));
  factor.factorise();
  const [echo, ...tones] = sequence(4, () => normals(random, 9));
  const voltages = tones.map(() => complex(random.normal(), random.normal()));
  const steering = combine(tones, voltages);
  const { match, norm } = matchOf(signalSpace(factor, echo, tones), voltages);
  const expected = inner(steering, factor.solve(echo));
  expect(match.re).toBeCloseTo(expected.re, 10);
  expect(match.im).toBeCloseTo(expected.im, 10);
  expect(norm).toBeCloseTo(factor.inverseForm(steering), 10);
});
