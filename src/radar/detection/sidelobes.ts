import { clamp, maximum, sequence, sum, wrap } from "../../math/scalar.js";
import { dopplerResponse } from "../../math/windows/response.js";
import { perObject } from "../../support/memo.js";
import type { Snapshots } from "../clutter-filter/snapshots.js";
import { LEAST_SPACING, MAIN_LOBE } from "../compression/point-remover.js";
import { responseOf } from "../compression/point-response.js";
import type { CleanMap } from "../doppler/clean.js";
import { binOf, type MapAxes, transformLength, velocityAt } from "../stream/maps.js";
import type { ThresholdedMap } from "./ground-detector.js";
import type { Peak } from "./peaks.js";
import { escapedShare, shearBetween } from "./shear.js";

/** Noise can lift a sidelobe above its envelope. */
export const NOISE_MARGIN = 4;
/** Where the threshold allows for noise, the margin is only for errors in the stronger peak's place and height. */
export const PLACING_MARGIN = 1.5;
/** A peak is placed to within this many bins. */
const PLACING_ERROR = 0.5;
/** The share of a point's sidelobe power that CLEAN is taken to leave, even where it fits. */
export const LEAST_LEFT = 1e-3;
/** A misfit within the main lobe leaves sidelobes like those of a point this many times as strong. */
const MISFIT_MARGIN = 4;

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

/** The same along range, by the envelope of sinc². After CLEAN only the main lobe is left. */
export function rangeLeak({ compression: { resolution, length } }: MapAxes, gates: number, isCleaned: boolean): number {
  const apart = Math.abs(gates);
  if (apart > (isCleaned ? LEAST_SPACING * resolution : length)) return 0;
  return Math.min(1, (resolution / (Math.PI * apart)) ** 2 * (isCleaned ? Math.PI : 1));
}

/** Whether a leak of this power, and the interference, can account for a peak. */
function isExplained({ power, threshold }: Peak, leak: number): boolean {
  if (threshold === undefined) return power <= NOISE_MARGIN * leak;
  return leak > 0 && Math.sqrt(power) <= Math.sqrt(threshold) + Math.sqrt(PLACING_MARGIN * leak);
}

/** The range sidelobes that CLEAN may have left at a peak, of stronger peaks and of the points in its own bin. */
function leftByClean(map: CleanMap, peak: Peak, stronger: readonly Peak[]): number {
  const { compression } = map.axes;
  const bin = Math.round(peak.bin);
  const response = responseOf(compression);
  const removed = map.delaysIn(bin);
  const reach = MAIN_LOBE * compression.resolution;
  const others = stronger.map(({ gate }) => gate).filter((gate) => removed.every((at) => Math.abs(at - gate) > reach));
  const leaks = [...removed, ...others].map((gate) => {
    const envelope = response?.sidelobeLevel(gate - peak.gate) ?? rangeLeak(map.axes, gate - peak.gate, false);
    if (envelope === 0 || Math.abs(gate - peak.gate) <= reach) return 0;
    const highestIn = (powers: Float32Array): number => maximum(map.around(map.rowOf(powers, bin), gate, MAIN_LOBE));
    const height = highestIn(map.power);
    return envelope * Math.min(height, LEAST_LEFT * height + MISFIT_MARGIN * highestIn(map.residual));
  });
  return sum(leaks);
}

/** The share of its power that a strong peak leaves at another, in sidelobes that a squint has sheared. */
function shearedLeak(map: ThresholdedMap, strong: Peak, peak: Peak): number {
  const { axes } = map;
  const shear = shearBetween(map, strong.gate, peak.gate);
  if (shear === 0) return 0;
  const nearest = Math.max(0, Math.abs(wrap(strong.bin - peak.bin, transformLength(axes))) - shear);
  return escapedShare(shear) * rangeLeak(axes, strong.gate - peak.gate, false) * dopplerLeak(axes, nearest);
}

/** Sidelobe blanking: takes the peaks from the strongest down, and drops each that the leaks of those before explain. */
export function withoutSidelobes(peaks: readonly Peak[], map: ThresholdedMap): Peak[] {
  const { axes, ground } = map;
  const period = transformLength(axes);
  // Adaptive maps of alternating pulses show each bin at two velocities. They differ in scale, so ratios compare.
  const strength = (peak: Peak): number => (period < axes.bins ? peak.ratio : peak.power);
  const kept: Peak[] = [];
  for (const peak of peaks.toSorted((a, b) => strength(b) - strength(a))) {
    const leaks = kept.map((strong) => {
      const along = rangeLeak(axes, strong.gate - peak.gate, !!ground);
      if (along === 0) return strong.power * shearedLeak(map, strong, peak);
      const isSameReading = Math.abs(wrap(strong.bin - peak.bin, axes.bins)) <= period / 2;
      const source = isSameReading ? strong.power : (strong.ratio * peak.power) / peak.ratio;
      return source * along * dopplerLeak(axes, strong.bin - peak.bin);
    });
    const leak = ground ? sum(leaks) + leftByClean(ground.map, peak, kept) : maximum([0, ...leaks]);
    if (!isExplained(peak, leak)) kept.push(peak);
  }
  return kept;
}

/** Weights differ from bin to bin, so they can null a strong echo and yet pass its Doppler sidelobes. */
export function isSidelobeOfInput(peak: Peak, axes: MapAxes, snapshots: Snapshots): boolean {
  if (!axes.weighting) return false;
  const input = snapshots.spectra.axes;
  const own = binOf(input, velocityAt(axes, peak.bin));
  const lobe = dopplerResponse(input.window, input.bins).mainLobe + axes.weighting.reach;
  const gate = clamp(Math.round(peak.gate), 0, axes.gates - 1);
  const explains = (bin: number): boolean =>
    Math.abs(wrap(bin - own, input.bins)) > lobe &&
    isExplained(peak, snapshots.rawPower(bin, gate) * dopplerLeak(axes, bin - own)) &&
    snapshots.isPoint(bin, gate);
  return sequence(input.bins, (bin) => bin).some(explains);
}
