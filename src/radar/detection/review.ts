import { clamp, modulo, parabolicPeak, sequence, wrap } from "../../math/scalar.js";
import { binOf, type MapAxes, type PowerMap, type States, transformLength, velocityAt } from "../stream/maps.js";
import { dopplerResponse } from "../../math/windows/response.js";
import { MAIN_LOBE } from "../compression/point-remover.js";
import { dopplerLeak, isExplained, type Peak } from "./sidelobes.js";
import { sightings } from "./sighting.js";
import { signaturesOf } from "./signatures.js";
import { chooseFold, isStill } from "./signature-tests.js";
import { surveyOf } from "../survey/survey.js";

/** A peak with its velocity settled. */
export interface Reading {
  peak: Peak;
  velocityMps: number;
  velocityAmbiguityMps: number;
}

/** A strong point as it is before any weights. */
interface Tone {
  velocityMps: number;
  power: number;
}

/** Adaptive weights can pass this multiple of what the fore state alone hears. */
export const BOTH_STATES = 4;

/** The strong points at one gate: where the fore state's spectrum peaks in a bin that has lost a point there. */
function tonesAt(states: States, position: number): Tone[] {
  const { axes } = states;
  const { map } = surveyOf(states);
  const gate = clamp(Math.round(position), 0, axes.gates - 1);
  const reach = MAIN_LOBE * axes.compression.resolution;
  const level = (bin: number): number => map.power[modulo(bin, axes.bins) * axes.gates + gate];
  return sequence(axes.bins, (bin) => bin)
    .filter((bin) => map.delaysIn(bin).some((delay) => Math.abs(delay - position) <= reach))
    .filter((bin) => level(bin) > level(bin - 1) && level(bin) >= level(bin + 1))
    .map((bin) => {
      // The least positive number keeps an empty neighbour's logarithm finite.
      const logRatio = (other: number): number => Math.log(level(other) / level(bin) + Number.MIN_VALUE);
      const { offset } = parabolicPeak(logRatio(bin - 1), 0, logRatio(bin + 1));
      return { velocityMps: velocityAt(axes, bin + offset), power: level(bin) };
    })
    .sort((a, b) => b.power - a.power);
}

/**
 * Weights differ from bin to bin, so they can shift a strong point's peak, or null it and pass its skirts. Its
 * velocity is therefore read from before them. Undefined for a peak that is only a point's Doppler sidelobe.
 */
function velocityBeforeWeights(peak: Peak, axes: MapAxes, states: States): number | undefined {
  const own = velocityAt(axes, peak.bin);
  const lobe = dopplerResponse(axes.window, transformLength(axes)).mainLobe + (axes.weighting?.reach ?? 0);
  for (const tone of tonesAt(states, peak.gate)) {
    const error = wrap(tone.velocityMps - own, axes.velocityAmbiguity);
    const bins = binOf(axes, tone.velocityMps) - peak.bin;
    if (!isExplained(peak, BOTH_STATES * tone.power * dopplerLeak(axes, bins))) continue;
    return Math.abs(error / axes.velocityStep) <= lobe ? own + error : undefined;
  }
  return own;
}

/** Keeps the clearest of peaks that have turned out to be one echo. */
function distinct(readings: Reading[], axes: MapAxes): Reading[] {
  const areOne = (a: Reading, b: Reading): boolean =>
    Math.abs(a.peak.gate - b.peak.gate) <= axes.compression.resolution &&
    Math.abs(wrap(a.velocityMps - b.velocityMps, axes.velocityAmbiguity) / axes.velocityStep) <= 1;
  const kept: Reading[] = [];
  const clearestFirst = readings.sort((a, b) => b.peak.ratio - a.peak.ratio);
  for (const reading of clearestFirst) {
    if (!kept.some((other) => areOne(other, reading))) kept.push(reading);
  }
  return kept;
}

/** Checks a map's peaks against the two states: it settles their folds, and for the ground detector drops buildings. */
export function reviewPeaks(peaks: readonly Peak[], { axes, states, cleaned }: PowerMap): Reading[] {
  const asRead = (peak: Peak, velocityMps: number): Reading => ({
    peak,
    velocityMps,
    velocityAmbiguityMps: axes.velocityAmbiguity,
  });
  if (!states) return peaks.map((peak) => asRead(peak, velocityAt(axes, peak.bin)));
  const readings = peaks.flatMap((peak) => {
    const velocity = axes.weighting ? velocityBeforeWeights(peak, axes, states) : velocityAt(axes, peak.bin);
    return velocity === undefined ? [] : [asRead(peak, wrap(velocity, axes.velocityAmbiguity))];
  });
  if (readings.length === 0) return [];
  const sight = sightings(
    states,
    readings.map(({ peak, velocityMps }) => ({ gate: peak.gate, velocityMps })),
  );
  const signatures = signaturesOf(states);
  // In order of velocity, echoes of one bin share their training.
  return distinct(readings, axes)
    .sort((a, b) => a.velocityMps - b.velocityMps)
    .flatMap((reading) => {
      const sighting = sight(reading.peak.gate, reading.velocityMps);
      if (cleaned && isStill(sighting, signatures)) return [];
      if (transformLength(axes) === axes.bins) return [reading];
      const { velocityMps, isCertain } = chooseFold(sighting, signatures);
      const velocityAmbiguityMps = isCertain ? signatures.repeatSpeed : signatures.foldSpeed;
      return [{ ...reading, velocityMps, velocityAmbiguityMps }];
    });
}
