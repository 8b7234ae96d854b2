import { selectKernels } from "../../math/kernels/select.js";
import type { HermitianMatrix } from "../../math/linear/hermitian.js";
import { noiseExceeds } from "../../math/numerics/gamma.js";
import { findRoot } from "../../math/numerics/search.js";
import { type Samples } from "../../math/samples.js";
import { quantile } from "../../math/scalar.js";
import type { MapAxes } from "../stream/maps.js";

/** The share of gates that are censored in interference alone. */
const CENSORED_BY_CHANCE = 1e-5;
/** Resolution cells on each side of a gate that show how bright its ground is. */
const NEIGHBOURHOOD = 6;

export { columnOf as snapshotAt } from "../../math/kernels/training/reference.js";

/**
 * A non-homogeneity detector, by the generalised inner product xᴴR⁻¹x. In interference alone that is a sum of N unit
 * exponentials. It is taken relative to its median nearby, so that ground which is merely bright stays in training.
 */
export class Censor {
  private readonly limit: number;
  private readonly products: Float32Array;

  constructor(
    private readonly axes: MapAxes,
    private readonly size: number,
  ) {
    const excess = (limit: number): number => Math.log(noiseExceeds(size, limit) / CENSORED_BY_CHANCE);
    this.limit = findRoot(excess, size, 2 * (size - Math.log(CENSORED_BY_CHANCE)));
    this.products = new Float32Array(axes.gates);
  }

  /** The gates at which outliers peak, strongest first. `factor` is the Cholesky factor of R. */
  outliers(rows: readonly Samples[], factor: HermitianMatrix): number[] {
    const { axes, limit, products, size } = this;
    const reach = Math.round(NEIGHBOURHOOD * axes.compression.resolution);
    const brightnessAt = (gate: number): number =>
      quantile(products.subarray(Math.max(0, gate - reach), gate + reach + 1), 1 / 2) / size;
    return selectKernels(axes.kernels)
      .training.whiten(rows, factor, limit, products)
      .filter((gate) => !(products[gate - 1] > products[gate] || products[gate + 1] >= products[gate]))
      .filter((gate) => products[gate] > limit * brightnessAt(gate))
      .sort((a, b) => products[b] - products[a]);
  }
}
