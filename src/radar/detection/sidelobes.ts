import { sum, wrap } from "../../math/scalar.js";
import { escapedShare, shearBetween } from "./shear.js";
import { type CpiMap, type MapAxes, transformLength } from "../stream/maps.js";
import { dopplerResponse } from "../../math/windows/response.js";
import { LEAST_SPACING } from "../compression/point-remover.js";
import { perObject } from "../../support/memo.js";

/** A cluster's interpolated peak. */
export interface Peak {
  gate: number;
  bin: number;
  power: number;
  /** Power over the background. */
  ratio: number;
  /** The power that it had to pass, from a detector that has subtracted range sidelobes. */
  threshold?: number;
}

/** Noise can lift a sidelobe above its envelope. */
export const NOISE_MARGIN = 4;

/** Where the threshold allows for noise, the margin is only for errors in the stronger peak's place and height. */
export const PLACING_MARGIN = 1.5;

/** A peak is placed to within this many bins. */
const PLACING_ERROR = 0.5;

/** A window of the same length without its taper. */
const flatWindow = perObject((window: Float32Array): Float32Array => window.map(() => 1));

/** The most power, relative to a tone's own peak, that a map shows this many bins from it. */
export function dopplerLeak(axes: MapAxes, bins: number): number {
  const { window, weighting, isUntapered } = axes;
  const period = transformLength(axes);
  const apart = Math.abs(wrap(bins, period)) - PLACING_ERROR;
  const tapered = dopplerResponse(window, period);
  if (!isUntapered || !weighting) return tapered.leak(apart);
  // Weights across adjacent bins can shift the response, and at worst undo the taper.
  const untapered = dopplerResponse(flatWindow(window), period).leak(apart - PLACING_ERROR);
  const shifted = tapered.leak(apart - weighting.reach);
  return Math.max(shifted, Math.min(untapered, weighting.leakGain * shifted));
}

/** The same along range. With the sidelobes subtracted, only the main lobe is left. */
export function rangeLeak({ compression: { resolution, length } }: MapAxes, gates: number, isCleaned: boolean): number {
  const apart = Math.abs(gates);
  if (apart > (isCleaned ? LEAST_SPACING * resolution : length)) return 0;
  // The envelope of sinc², with the distance in resolution cells.
  const envelope = (resolution / (Math.PI * apart)) ** 2;
  return Math.min(1, envelope * (isCleaned ? Math.PI : 1));
}

/** Whether a leak of this power, and the interference, can account for a peak. */
export function isExplained({ power, threshold }: Peak, leak: number): boolean {
  if (threshold === undefined) return power <= NOISE_MARGIN * leak;
  return leak > 0 && Math.sqrt(power) <= Math.sqrt(threshold) + Math.sqrt(PLACING_MARGIN * leak);
}

/** The share of its power that a strong peak leaves at another, in sidelobes that a squint has sheared. */
function shearedLeak(map: CpiMap, strong: Peak, peak: Peak): number {
  const { axes } = map;
  const shear = shearBetween(map, strong.gate, peak.gate);
  if (shear === 0) return 0;
  const nearest = Math.max(0, Math.abs(wrap(strong.bin - peak.bin, transformLength(axes))) - shear);
  return escapedShare(shear) * rangeLeak(axes, strong.gate - peak.gate, false) * dopplerLeak(axes, nearest);
}

/** Drops each peak that stronger ones' range or Doppler sidelobes can account for. */
export function withoutSidelobes(peaks: readonly Peak[], map: CpiMap): Peak[] {
  const { axes } = map;
  const period = transformLength(axes);
  // Adaptive maps of alternating pulses show each bin at two velocities. They differ in scale, so ratios compare.
  const strength = (peak: Peak): number => (period < axes.bins ? peak.ratio : peak.power);
  const kept: Peak[] = [];
  for (const peak of peaks.toSorted((a, b) => strength(b) - strength(a))) {
    const leakFrom = (strong: Peak): number => {
      const along = rangeLeak(axes, strong.gate - peak.gate, peak.threshold !== undefined);
      if (along === 0) return strong.power * shearedLeak(map, strong, peak);
      const isSameReading = Math.abs(wrap(strong.bin - peak.bin, axes.bins)) <= period / 2;
      const source = isSameReading ? strong.power : (strong.ratio * peak.power) / peak.ratio;
      return source * along * dopplerLeak(axes, strong.bin - peak.bin);
    };
    const leaks = kept.map(leakFrom);
    const leak = peak.threshold === undefined ? leaks.reduce((a, b) => Math.max(a, b), 0) : sum(leaks);
    if (!isExplained(peak, leak)) kept.push(peak);
  }
  return kept;
}
