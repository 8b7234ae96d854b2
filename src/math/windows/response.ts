import { powers } from "../complex.js";
import { mixedRadixFft } from "../linear/fft.js";
import { sequence, sum } from "../scalar.js";
import { perObject } from "../../support/memo.js";

const OVERSAMPLING = 4;

/** A taper's main lobe is taken to end at its first null, or where it has fallen this far. */
const MAIN_LOBE_FLOOR = 1e-3;

/** How a Doppler taper spreads a tone, and noise, over the bins. */
export interface DopplerResponse {
  /** The most power, relative to its peak, that a tone leaks this many bins away or farther. */
  leak(bins: number): number;
  /** The power, relative to its peak, that a tone puts this many bins away. */
  gain(bins: number): number;
  /** That times `scale`, for some bins in a row. The first is `first` bins away. */
  fillGains(gains: Float64Array, first: number, scale: number): void;
  /** Whole bins from a tone's peak to beyond its main lobe. */
  mainLobe: number;
  /** Bins for each independent sample of noise power. */
  binsPerSample: number;
}

/** Power response out to half the transform, relative to its peak. */
function powerResponse(weights: ArrayLike<number>, length: number): Float64Array {
  const padded = new Float64Array(2 * OVERSAMPLING * length);
  for (let i = 0; i < weights.length; i++) padded[2 * i] = weights[i];
  const response = powers(mixedRadixFft(padded));
  return response.slice(0, response.length / 2 + 1).map((value) => value / response[0]);
}

function describe(window: Float32Array, length: number): DopplerResponse {
  const response = powerResponse(window, length);
  const edge = response.findIndex((level, i) => level < MAIN_LOBE_FLOOR || !(response[i + 1] < level));
  const envelope = response.slice();
  for (let i = envelope.length - 2; i >= 0; i--) envelope[i] = Math.max(envelope[i], envelope[i + 1]);
  // Noise in two bins is correlated by the transform of the squared taper.
  const correlation = powerResponse(
    window.map((weight) => weight * weight),
    length,
  );
  const fillGains = (gains: Float64Array, first: number, scale: number): Float64Array => {
    for (let i = 0; i < gains.length; i++) {
      const place = Math.min(response.length - 1, OVERSAMPLING * Math.abs(first + i));
      const below = Math.min(Math.floor(place), response.length - 2);
      gains[i] = scale * (response[below] + (place - below) * (response[below + 1] - response[below]));
    }
    return gains;
  };
  const single = new Float64Array(1);
  return {
    leak: (bins) => envelope[Math.min(envelope.length - 1, Math.floor(OVERSAMPLING * Math.max(0, bins)))],
    gain: (bins) => fillGains(single, bins, 1)[0],
    fillGains,
    mainLobe: Math.ceil(edge / OVERSAMPLING),
    binsPerSample: sum(sequence(length, (bin) => correlation[OVERSAMPLING * Math.min(bin, length - bin)])),
  };
}

const described = perObject<Float32Array, Map<number, DopplerResponse>>(() => new Map());

/** For a taper that is padded to a transform of `length` bins. */
export function dopplerResponse(window: Float32Array, length: number): DopplerResponse {
  const byLength = described(window);
  if (!byLength.has(length)) byLength.set(length, describe(window, length));
  return byLength.get(length) as DopplerResponse;
}
