import type { Pooled } from "../../math/kernels/maps/reference.js";
import { workingDoubles } from "../../math/samples.js";

/** Deviations count up to this many standard deviations, so that a few targets are not taken for texture. */
const OUTLIER_LIMIT = 3;

const SETTLING_PASSES = 5;

/** Texture is believed as far as it passes this many standard errors. */
const TEXTURE_DOUBT = 1.5;

/**
 * The relative variance of the gates beyond what speckle explains. The cube root of a gamma variate of relative
 * variance V is near normal, with variance V/9. `stride` gates make an independent cell.
 */
export function textureVariance({ weighted, shares, squares }: Pooled, binsPerSample: number, stride: number): number {
  const gates = shares.length;
  const roots = workingDoubles(gates);
  const speckles = workingDoubles(gates);
  const weights = workingDoubles(gates);
  let weightSum = 0;
  let rootSum = 0;
  let norm = 0;
  let spread = 0;
  for (let gate = 0; gate < gates; gate++) {
    if (!(shares[gate] > 0)) continue;
    const share = squares[gate] / shares[gate];
    const weight = share * share;
    roots[gate] = 3 * Math.cbrt(weighted[gate] / shares[gate]);
    speckles[gate] = Math.min(1, (binsPerSample * share) / shares[gate]);
    weights[gate] = weight;
    weightSum += weight;
    rootSum += roots[gate] * weight;
    norm += weight * weight;
    spread += 2 * (speckles[gate] * weight) ** 2;
  }
  if (!(norm > 0)) return 0;
  const centre = rootSum / weightSum;
  let variance = 0;
  // The limit on outliers follows the variance, so the two are found together.
  for (let pass = 0; pass < SETTLING_PASSES; pass++) {
    let excess = 0;
    for (let gate = 0; gate < gates; gate++) {
      const limit = OUTLIER_LIMIT * OUTLIER_LIMIT * (speckles[gate] + variance * weights[gate]);
      const deviation = roots[gate] - centre;
      excess += weights[gate] * (Math.min(deviation * deviation, limit) - speckles[gate]);
    }
    variance = Math.max(0, excess / norm);
    if (variance === 0) break;
  }
  const standardError = Math.sqrt(stride * spread) / norm;
  return Math.max(0, variance - TEXTURE_DOUBT * standardError);
}
