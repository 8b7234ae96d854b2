import type { RandomStream } from "../../math/random.js";
import { sequence, sum } from "../../math/scalar.js";
import type { AperturePoint, AperturePosition } from "./reflector.js";

/** Plane waves in the sum. With so many, its values are close to Gaussian. */
const WAVES = 128;
/** Standard deviations of the spectrum that a quadrature must resolve. */
const SPECTRUM_REACH = 3;

/** A fixed error in the path through an aperture, as from a rough surface or a radome. */
export interface Roughness {
  /** Metres. */
  pathAt(position: AperturePosition): number;
  /** Radians a metre: the finest ripple that it gives a wave of this wavenumber. */
  rippleAt(wavenumber: number): number;
}

/** Points of an aperture that resolve a ripple of so many radians a metre. */
export type Quadrature = (ripple: number) => readonly AperturePoint[];

/**
 * A Gaussian random field with Ruze's correlation exp(−r²/c²), as a sum of plane waves. Its mean over the aperture is
 * zero, and its rms there is exactly `rms` metres.
 */
export function randomRoughness(
  rms: number,
  correlationLength: number,
  random: RandomStream,
  pointsFor: Quadrature,
): Roughness {
  const spread = Math.SQRT2 / correlationLength;
  const waves = sequence(WAVES, () => ({
    x: spread * random.normal(),
    y: spread * random.normal(),
    phase: random.phase(),
  }));
  const heightAt = ({ x, y }: AperturePosition): number =>
    waves.reduce((total, wave) => total + Math.cos(wave.x * x + wave.y * y + wave.phase), 0);
  const points = pointsFor(SPECTRUM_REACH * spread);
  const heights = points.map(heightAt);
  const area = sum(points.map((point) => point.area));
  const average = (term: (height: number) => number): number =>
    sum(points.map((point, i) => point.area * term(heights[i]))) / area;
  const middle = average((height) => height);
  const deviation = Math.sqrt(average((height) => (height - middle) ** 2));
  return {
    pathAt: (position) => (rms * (heightAt(position) - middle)) / deviation,
    // Past a radian, the phase's own slope sets the width of the spectrum.
    rippleAt: (wavenumber) => SPECTRUM_REACH * spread * Math.max(1, wavenumber * rms),
  };
}
