import { product, tone } from "../../math/complex.js";
import { mixedRadixFft } from "../../math/linear/fft.js";
import type { Samples } from "../../math/samples.js";
import { SPEED_OF_LIGHT } from "../../math/scalar.js";
import { makeWindow } from "../../math/windows/windows.js";
import type { Compression, Waveform } from "../stream/pulse.js";
import { compression, pulseSamples, UNTAPERED } from "./waveform.js";

/** The pulse that has an FMCW sweep's resolution and count of cells, sampled once for each gate. */
export function equivalentChirp(sweep: Waveform, gateSpacing: number): Waveform {
  const { bandwidth } = sweep;
  return { bandwidth, pulseWidth: pulseSamples(sweep) / bandwidth, sampleRate: SPEED_OF_LIGHT / (2 * gateSpacing) };
}

/** The shape that the range transform gives an echo. */
export function sweepCompression(sweep: Waveform, gateSpacing: number, taper = UNTAPERED): Compression {
  const chirp = equivalentChirp(sweep, gateSpacing);
  const transformLength = Math.round(chirp.pulseWidth * chirp.sampleRate);
  return { ...compression(chirp, taper), waveform: sweep, transformLength };
}

/**
 * The range transform of a beat signal, at unit noise gain, from `nearest` gates away. An echo from range R is taken to be
 * exp(j·(±2π·S·(2R/c)·t + 4πR/λ)), with S the sweep's slope and the sign that of the chirp. Its phase grows with range, and
 * that of a pulsed echo falls, so the result is conjugated.
 */
export function rangeTransform(
  { waveform, taper = UNTAPERED, transformLength: length = 0 }: Compression,
  nearest: number,
  gates: number,
): (beat: ArrayLike<number>) => Samples {
  const sweep = waveform as Waveform;
  const count = pulseSamples(sweep);
  const window = makeWindow(taper, count);
  // The taper, times the tone that brings the nearest gate to zero frequency.
  const weights = tone(1, 0, (-2 * Math.PI * nearest) / length, count).map((value, i) => value * window[i >> 1]);
  // Each gate gets its phase at the middle of the sweep, so that an echo has one phase over its main lobe.
  const turns = tone(1, 0, (Math.PI * (count - 1)) / length, gates);
  const padded = new Float64Array(2 * length);
  return (beat) => {
    for (let i = 0; i < count; i++) {
      // A down-chirp's beat, read backwards, is an up-chirp's.
      const source = 2 * (sweep.isDownChirp ? count - 1 - i : i);
      padded[2 * i] = beat[source] * weights[2 * i] - beat[source + 1] * weights[2 * i + 1];
      padded[2 * i + 1] = beat[source] * weights[2 * i + 1] + beat[source + 1] * weights[2 * i];
    }
    const samples = new Float32Array(product(mixedRadixFft(padded).subarray(0, 2 * gates), turns));
    for (let i = 1; i < samples.length; i += 2) samples[i] = -samples[i];
    return samples;
  };
}
