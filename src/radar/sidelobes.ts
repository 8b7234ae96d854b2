import { powers } from "../math/complex.js";
import { mixedRadixFft } from "../math/fft.js";
import { wrap } from "../math/scalar.js";
import { type MapAxes, transformLength } from "./maps.js";

/** A cluster's interpolated peak. */
export interface Peak {
  gate: number;
  bin: number;
  power: number;
  /** Power over the background. */
  ratio: number;
}

const OVERSAMPLING = 4;
/** Noise can lift a sidelobe above its envelope. */
const MARGIN = 4;

const envelopes = new WeakMap<MapAxes, Float64Array>();

/** The most power that a tone leaks to each offset in Doppler, or beyond it. */
function dopplerEnvelope(axes: MapAxes): Float64Array {
  let envelope = envelopes.get(axes);
  if (!envelope) {
    const padded = new Float64Array(2 * OVERSAMPLING * transformLength(axes));
    axes.window.forEach((weight, i) => (padded[2 * i] = axes.isUntapered ? 1 : weight));
    const response = powers(mixedRadixFft(padded));
    envelope = response.slice(0, response.length / 2 + 1).map((value) => value / response[0]);
    for (let i = envelope.length - 2; i >= 0; i--) envelope[i] = Math.max(envelope[i], envelope[i + 1]);
    envelopes.set(axes, envelope);
  }
  return envelope;
}

/**
 * Adaptive maps of alternating pulses show each Doppler bin at two velocities. Both share one filter where clutter
 * leaves no room to tell them apart, so the faster reading must be 3 dB clearer than the slower to be believed.
 */
function withoutGhosts(peaks: readonly Peak[], axes: MapAxes): Peak[] {
  const speed = (peak: Peak): number => Math.abs(peak.bin - axes.bins / 2);
  const twins = (a: Peak, b: Peak): boolean =>
    Math.abs(a.gate - b.gate) <= axes.compression.resolution &&
    Math.abs(wrap(a.bin - b.bin - axes.bins / 2, axes.bins)) <= 2;
  const beats = (a: Peak, b: Peak): boolean => (speed(a) < speed(b) ? 2 * a.ratio >= b.ratio : a.ratio > 2 * b.ratio);
  return peaks.filter((peak) => !peaks.some((other) => twins(other, peak) && beats(other, peak)));
}

/** Drops each peak that a stronger one's range or Doppler sidelobes can account for. */
export function withoutSidelobes(peaks: readonly Peak[], axes: MapAxes): Peak[] {
  const { resolution, length } = axes.compression;
  const period = transformLength(axes);
  const envelope = dopplerEnvelope(axes);
  // A peak is placed to within half a bin; weights trained across adjacent bins can shift the response as much again.
  const slack = axes.isUntapered ? 1 : 0.5;
  const leak = (from: Peak, to: Peak): number => {
    const gates = Math.abs(from.gate - to.gate);
    if (gates > length) return 0;
    const bins = Math.abs(wrap(from.bin - to.bin, period));
    return (
      Math.min(1, (resolution / (Math.PI * gates)) ** 2) *
      envelope[Math.floor(OVERSAMPLING * Math.max(0, bins - slack))]
    );
  };
  const hasGhosts = period < axes.bins;
  const real = hasGhosts ? withoutGhosts(peaks, axes) : [...peaks];
  const kept: Peak[] = [];
  // The two readings of a bin differ in scale, so there only ratios to the background compare.
  const strength = (peak: Peak): number => (hasGhosts ? peak.ratio : peak.power);
  for (const peak of real.sort((a, b) => strength(b) - strength(a))) {
    const comparable = (strong: Peak): boolean => Math.abs(wrap(strong.bin - peak.bin, axes.bins)) <= period / 2;
    const explains = (strong: Peak): boolean =>
      comparable(strong)
        ? peak.power <= MARGIN * strong.power * leak(strong, peak)
        : peak.ratio <= MARGIN * strong.ratio * leak(strong, peak);
    if (!kept.some(explains)) kept.push(peak);
  }
  return kept;
}
