import { eigenpairs } from "../../math/linear/eigen.js";
import { HermitianMatrix } from "../../math/linear/hermitian.js";
import { perObject } from "../../support/memo.js";

/** Every beam that hears an echo asks of the same covariance. */
const eigenpairsOf = perObject((covariance: HermitianMatrix) => eigenpairs(covariance.copy().factorise()));

/**
 * The clutter L in a sample covariance of so many cells, whose noise is of unit power: the part beyond the Marchenko–Pastur
 * edge of the noise's eigenvalues. Each eigenvalue is multiplied by the texture of its rank, from 0 for the greatest.
 */
export function learntClutter(
  covariance: HermitianMatrix,
  cells: number,
  textureOf: (rank: number) => number,
): HermitianMatrix {
  const { size } = covariance;
  const edge = (1 + Math.sqrt((2 * size) / cells)) ** 2;
  const clutter = new HermitianMatrix(size);
  eigenpairsOf(covariance).forEach(({ value, vector }, rank) => {
    if (value > edge) clutter.addOuterProduct(vector, textureOf(rank) * (value - edge));
  });
  return clutter;
}
