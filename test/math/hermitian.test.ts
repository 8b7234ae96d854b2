import { expect, test } from "vitest";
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
