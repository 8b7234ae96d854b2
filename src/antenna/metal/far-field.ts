import { add, type Complex, inner, pack, phase, polar, power, scale, subtract } from "../../math/complex.js";
import { degrees, modulo, radians, sum } from "../../math/scalar.js";
import { trigonometricFeed } from "../feeds/trigonometric.js";
import {
  partsOf,
  type PatternSample,
  ringsOf,
  type SampledPattern,
  scaledSamples,
  type SphericalField,
  sphericalSample,
  tidyAngle,
  toSpherical,
  totalPower,
} from "../patterns/sampled-pattern.js";
import type { Span } from "./body.js";
import { isWholeCircle } from "./model.js";

// These patterns are on an even grid of θ and φ, over the whole sphere.

/** Degrees from the axis within which TE21's phase is compared with TE11's. */
const COMPARED_DEG = 50;

const keyOf = (thetaDeg: number, phiDeg: number): string => `${thetaDeg} ${tidyAngle(modulo(phiDeg, 360)) % 360}`;

/**
 * The whole field, from that of a sector between conducting walls. A wall at φ = w adds an image whose Eθ is −Eθ(2w − φ) and
 * whose Eφ is Eφ(2w − φ). Mirroring in the far wall doubles the sector, until it fills the circle.
 */
export function withImages(pattern: SampledPattern, [low, high]: Span): SampledPattern {
  if (isWholeCircle([low, high])) return pattern;
  const fields = new Map(pattern.samples.map((each) => [keyOf(each.thetaDeg, each.phiDeg), toSpherical(each)]));
  const samples = pattern.samples.map(({ thetaDeg, phiDeg }) => {
    const [own, image] = [phiDeg, 2 * degrees(high) - phiDeg].map(
      (at) => fields.get(keyOf(thetaDeg, at)) as SphericalField,
    );
    const both = { theta: subtract(own.theta, image.theta), phi: add(own.phi, image.phi) };
    return sphericalSample(thetaDeg, phiDeg, both);
  });
  return withImages({ ...pattern, samples }, [low, 2 * high - low]);
}

export const scaledBy = (pattern: SampledPattern, factor: Complex): SampledPattern => ({
  ...pattern,
  samples: scaledSamples(pattern.samples, factor),
});

/** Turned about its axis. Any multiple of the grid's step keeps its azimuths. */
export const turnedBy = (pattern: SampledPattern, angleDeg: number): SampledPattern => ({
  ...pattern,
  samples: pattern.samples.map((each) => sphericalSample(each.thetaDeg, each.phiDeg + angleDeg, toSpherical(each))),
});

const sineOf = ({ thetaDeg }: PatternSample): number => Math.sin(radians(thetaDeg));

/** Σ |E|²·sin θ */
const radiatedPower = ({ samples }: SampledPattern): number =>
  sum(samples.map((each) => sineOf(each) * totalPower(each)));

/** Scaled so that |E|² is its directivity, with its phase referred to a wave. */
export function asDirectivity(pattern: SampledPattern, wave: Complex): SampledPattern {
  const meanPower = radiatedPower(pattern) / sum(pattern.samples.map(sineOf));
  return scaledBy(pattern, polar(1 / Math.sqrt(meanPower), -phase(wave)));
}

/** The share of the power that varies with azimuth as a mode of this order does. */
export function shareOfOrder(pattern: SampledPattern, order: number): number {
  const powers = ringsOf(pattern).map(({ samples }) => {
    const fields = samples.map(toSpherical);
    const parts = [fields.map(({ theta }) => theta), fields.map(({ phi }) => phi)].map(pack);
    const waves = [-order, order].map((m) => pack(samples.map(({ phiDeg }) => polar(1, m * radians(phiDeg)))));
    const own = sum(waves.flatMap((wave) => parts.map((part) => power(inner(wave, part)))));
    return (sineOf(samples[0]) * own) / samples.length;
  });
  return sum(powers) / radiatedPower(pattern);
}

/** The phase of a pattern over that of the ideal mode, in radians. Mode 0 is TE11, and `rotation` is its δ. */
export function phaseOverIdeal({ samples }: SampledPattern, mode: number, rotation: number): number {
  const ideal = trigonometricFeed({ taper: [2, 2] }, { te11: rotation, te21: rotation }).modes[mode];
  const overlaps = samples
    .filter(({ thetaDeg }) => thetaDeg <= COMPARED_DEG)
    .map((sample) => {
      const wanted = ideal(radians(sample.thetaDeg), radians(sample.phiDeg));
      return scale(inner(partsOf(wanted), partsOf(toSpherical(sample))), sineOf(sample));
    });
  return phase(overlaps.reduce(add));
}
