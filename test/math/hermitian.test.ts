import { expect, test } from "vitest";
import { inner, pack, power } from "../../src/math/complex.js";
import { eigenpairs } from "../../src/math/linear/eigen.js";
import { HermitianMatrix, whitenedProduct } from "../../src/math/linear/hermitian.js";
import { RandomStream } from "../../src/math/random.js";
import { sequence } from "../../src/math/scalar.js";

test.each([1, 2])("a matrix of band %i comes back from its factor, to 1e-12", (band) => {
  const matrix = new HermitianMatrix(3, band);
  const lower = [
    [[4, 0]],
    [
      [1, 2],
      [6, 0],
    ],
    [
      [0.5, -1],
      [-2, 1],
      [7, 0],
    ],
  ];
  lower.forEach((elements, row) =>
    elements.forEach((parts, column) => row - column <= band && matrix.values.set(parts, matrix.offset(row, column))),
  );
  const factor = matrix.copy().factorise();
  const rowOf = (row) =>
    pack([0, 1, 2].map((k) => (k <= row && row - k <= band ? factor.element(row, k) : { re: 0, im: 0 })));
  for (let row = 0; row < 3; row++)
    for (let column = Math.max(0, row - band); column <= row; column++) {
      const { re, im } = inner(rowOf(column), rowOf(row));
      expect(re).toBeCloseTo(lower[row][column][0], 12);
      expect(im).toBeCloseTo(lower[row][column][1], 12);
    }
});

test("eigenpairs are those that a matrix was built from, greatest first, to 1e-6", () => {
  const half = Math.SQRT1_2;
  const vectors = [Float64Array.of(half, 0, 0, half, 0, 0), Float64Array.of(half, 0, 0, -half, 0, 0)];
  const matrix = new HermitianMatrix(3);
  matrix.addToDiagonal(1);
  matrix.addOuterProduct(vectors[0], 1e4);
  matrix.addOuterProduct(vectors[1], 4);
  const pairs = eigenpairs(matrix.factorise());
  [10001, 5, 1].forEach((value, i) => expect(pairs[i].value).toBeCloseTo(value, 6));
  vectors.forEach((vector, i) => expect(power(inner(vector, pairs[i].vector))).toBeCloseTo(1, 6));
});

test("a whitened covariance is that of the whitened vectors, to 1e-10", () => {
  const random = new RandomStream("whitened");
  const vectors = () => sequence(8, () => Float64Array.from({ length: 10 }, () => random.normal()));
  const covarianceOf = (samples) => {
    const matrix = new HermitianMatrix(5);
    for (const sample of samples) matrix.addOuterProduct(sample);
    return matrix;
  };
  const samples = vectors();
  const whitener = covarianceOf(vectors()).factorise();
  const expected = covarianceOf(samples.map((sample) => whitener.whiten(sample)));
  const { values } = whitenedProduct(covarianceOf(samples).factorise(), whitener);
  values.forEach((value, i) => expect(value).toBeCloseTo(expected.values[i], 10));
});
