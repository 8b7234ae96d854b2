import { differencePower, fieldVectorOf } from "../../antenna/patterns/field-vector.js";
import { type PatternSample, peakPower } from "../../antenna/patterns/sampled-pattern.js";
import { toDb } from "../../math/scalar.js";

/** Two fields for one direction may differ by this share of the peak's power, −20 dB, as a measurement's do. */
export const TOLERATED_MISMATCH = 1e-2;

/** Where the fields of a direction that comes twice, on a pole or a seam, differ most: |difference|² over the peak. */
export function worstMismatch(samples: readonly PatternSample[]): { share: number; sample: PatternSample } {
  const rings = new Map<number, Map<number, PatternSample>>();
  let worst = { difference: 0, sample: samples[0] };
  for (const sample of samples) {
    const ring = rings.get(sample.thetaDeg) ?? new Map<number, PatternSample>();
    rings.set(sample.thetaDeg, ring);
    const azimuth = sample.thetaDeg % 180 === 0 ? 0 : sample.phiDeg;
    const earlier = ring.get(azimuth);
    if (!earlier) {
      ring.set(azimuth, sample);
      continue;
    }
    const difference = differencePower(fieldVectorOf(earlier), fieldVectorOf(sample));
    if (difference > worst.difference) worst = { difference, sample };
  }
  return { share: worst.difference > 0 ? worst.difference / peakPower(samples) : 0, sample: worst.sample };
}

/** A pattern that contradicts itself has been mislabelled, has lost its phase, or is several patterns run together. */
export function mismatchWarning(samples: readonly PatternSample[]): string | undefined {
  const { share, sample } = worstMismatch(samples);
  if (share <= TOLERATED_MISMATCH) return undefined;
  return `it gives the direction θ = ${sample.thetaDeg}°, φ = ${sample.phiDeg}° more than once, with fields that differ by ${toDb(share).toFixed(0)} dB relative to the peak; check that its components and phases are what its header says, and that it is one pattern`;
}
