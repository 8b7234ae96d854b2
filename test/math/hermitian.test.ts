import { expect, test } from "vitest";
import { inner, power } from "../../src/math/complex.js";
import { eigenpairs } from "../../src/math/linear/eigen.js";
import { HermitianMatrix } from "../../src/math/linear/hermitian.js";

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
  const restored = matrix.copy().factorise().unfactorised();
  matrix.values.forEach((value, i) => expect(restored.values[i]).toBeCloseTo(value, 12));
});

test("eigenpairs are those that a matrix was built from, to 1e-6", () => {
  const half = Math.SQRT1_2;
  const vectors = [Float64Array.of(half, 0, 0, half, 0, 0), Float64Array.of(half, 0, 0, -half, 0, 0)];
  const matrix = new HermitianMatrix(3);
  matrix.addToDiagonal(1);
  matrix.addOuterProduct(vectors[0], 1e4);
  matrix.addOuterProduct(vectors[1], 4);
  const pairs = eigenpairs(matrix.factorise()).sort((a, b) => b.value - a.value);
  [10001, 5, 1].forEach((value, i) => expect(pairs[i].value).toBeCloseTo(value, 6));
  vectors.forEach((vector, i) => expect(power(inner(vector, pairs[i].vector))).toBeCloseTo(1, 6));
});
