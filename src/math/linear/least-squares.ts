import { at, type Complex, type ComplexArray, inner, pack } from "../complex.js";
import { HermitianMatrix } from "./hermitian.js";

/** The weights on some complex vectors whose sum is nearest to the data, by the normal equations. */
export function leastSquares(bases: readonly ComplexArray[], data: ComplexArray): Complex[] {
  const gram = new HermitianMatrix(bases.length);
  bases.forEach((basis, row) => {
    const products = bases.slice(0, row + 1).map((other) => inner(basis, other));
    gram.row(row).set(pack(products));
  });
  const weights = gram.factorise().solve(pack(bases.map((basis) => inner(basis, data))));
  return bases.map((_, k) => at(weights, k));
}
