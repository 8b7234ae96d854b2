import {
  combine,
  type Complex,
  complex,
  type ComplexArray,
  conjugate,
  inner,
  power,
  scale,
} from "../../math/complex.js";
import type { HermitianMatrix } from "../../math/linear/hermitian.js";
import type { GroundSpectrum } from "../compensation/clutter-spectrum.js";

/**
 * A bin is given some ground that fore − aft would cancel, which draws its weights toward fore − aft's. These are shares
 * of the strongest bin's ground: the least that is given, the factor between tries, and the most.
 */
const PLAIN_GROUND = { least: 1e-6, step: 2, most: 1 };
/** A bin with less than this share of the strongest one's ground must not null a target to cancel it. */
const FAINT_GROUND = 3e-3;
/** There the weights keep at least this share of what fore − aft passes of a target. */
const KEPT_OF_TARGET = 0.5;

const DIFFERENCE = Float64Array.of(Math.SQRT1_2, 0, -Math.SQRT1_2, 0);

/**
 * The weights that leave least of one bin's ground for their noise: the w of the smaller λ in det(C − λN) = 0, where C
 * is the ground's covariance and N, the noise's, has ones on its diagonal. Their phase is that of fore − aft.
 */
function deepestNull({ powers, crosses }: GroundSpectrum, bin: number, plain: number, noise: Complex): ComplexArray {
  const fore = powers[0][bin] + plain;
  const aft = powers[1][bin] + plain;
  const cross = complex(crosses[0][2 * bin] + plain, crosses[0][2 * bin + 1]);
  const quadratic = 1 - power(noise);
  const linear = fore + aft - 2 * (cross.re * noise.re + cross.im * noise.im);
  const constant = Math.max(0, fore * aft - power(cross));
  const least = (2 * constant) / (linear + Math.sqrt(Math.max(0, linear ** 2 - 4 * quadratic * constant)));
  const off = complex(cross.re - least * noise.re, cross.im - least * noise.im);
  // Either row of C − λN gives the vector. The greater is the better conditioned.
  const weights =
    fore >= aft ? Float64Array.of(off.re, -off.im, least - fore, 0) : Float64Array.of(aft - least, 0, -off.re, -off.im);
  const difference = complex(weights[0] - weights[2], weights[1] - weights[3]);
  const norm = Math.sqrt(inner(weights, weights).re * power(difference));
  if (!(norm > 0)) return DIFFERENCE;
  return combine([weights], [scale(conjugate(difference), 1 / norm)]);
}

/**
 * One bin's weights. The null of a sidelobe's ground can fall on a target in the beam, so where the ground is faint they
 * give up depth until none does. `targets` are the streams' responses on the beam's axis, at each velocity in the bin.
 */
export function binWeights(
  ground: GroundSpectrum,
  bin: number,
  strongest: number,
  noise: HermitianMatrix,
  targets: ComplexArray[],
): ComplexArray {
  const correlation = scale(noise.element(1, 0), 1 / Math.sqrt(noise.element(0, 0).re * noise.element(1, 1).re));
  const isFaint = ground.powers[0][bin] < FAINT_GROUND * strongest;
  const spares = (weights: ComplexArray): boolean =>
    targets.every((target) => power(inner(weights, target)) >= KEPT_OF_TARGET * power(inner(DIFFERENCE, target)));
  for (let plain = PLAIN_GROUND.least; plain < PLAIN_GROUND.most; plain *= PLAIN_GROUND.step) {
    const weights = deepestNull(ground, bin, plain * strongest, correlation);
    if (!isFaint || spares(weights)) return weights;
  }
  return DIFFERENCE;
}
