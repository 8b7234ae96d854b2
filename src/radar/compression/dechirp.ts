import { at, type ComplexArray, conjugate, multiply, polar, product, put, tone } from "../../math/complex.js";
import { mixedRadixFft } from "../../math/linear/fft.js";
import { allocateSamples, type Samples } from "../../math/samples.js";
import { SPEED_OF_LIGHT } from "../../math/scalar.js";
import { makeWindow, type WindowChoice } from "../../math/windows/windows.js";
import type { Compression, PulseAxes, Waveform } from "../stream/pulse.js";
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

/** The taper, of unit energy, times the tone that brings an echo `gates` away to zero frequency. */
function mixer(count: number, length: number, gates: number, taper: WindowChoice): ComplexArray {
  const weights = makeWindow(taper, count);
  return tone(1, 0, (-2 * Math.PI * gates) / length, count).map((value, i) => value * weights[i >> 1]);
}

/** Turns each gate's phase to what it is at the middle of the sweep, so that an echo has one phase over its main lobe. */
const centring = (count: number, length: number, gates: number): ComplexArray =>
  tone(1, 0, (Math.PI * (count - 1)) / length, gates);

/**
 * The range transform of a beat signal, at unit noise gain. An echo from range R is taken to be
 * exp(j·(±2π·S·(2R/c)·t + 4πR/λ)), with S the sweep's slope and the sign that of the chirp. Its phase grows with range, and
 * that of a pulsed echo falls, so the result is conjugated.
 */
export function rangeTransform(
  { nearRange, gateSpacing }: PulseAxes,
  { waveform, taper = UNTAPERED, transformLength: length = 0 }: Compression,
  gates: number,
): (beat: Samples) => Samples {
  const sweep = waveform as Waveform;
  const count = pulseSamples(sweep);
  const weights = mixer(count, length, nearRange / gateSpacing, taper);
  const turns = centring(count, length, gates);
  const padded = new Float64Array(2 * length);
  return (beat) => {
    for (let i = 0; i < count; i++) {
      // A down-chirp's beat, read backwards, is an up-chirp's.
      const source = 2 * (sweep.isDownChirp ? count - 1 - i : i);
      padded[2 * i] = beat[source] * weights[2 * i] - beat[source + 1] * weights[2 * i + 1];
      padded[2 * i + 1] = beat[source] * weights[2 * i + 1] + beat[source + 1] * weights[2 * i];
    }
    const echoes = product(mixedRadixFft(padded).subarray(0, 2 * gates), turns);
    const samples = allocateSamples(gates);
    for (let i = 0; i < samples.length; i++) samples[i] = i % 2 === 0 ? echoes[i] : -echoes[i];
    return samples;
  };
}

/** An echo of unit energy over the gates within `reach` of the middle one, which it lies `lateness` of a gate before. */
export function sweepEcho(
  count: number,
  length: number,
  taper: WindowChoice,
  reach: number,
  lateness: number,
): Samples {
  const padded = new Float64Array(2 * length);
  padded.set(mixer(count, length, lateness - reach, taper));
  const spectrum = mixedRadixFft(padded);
  const shape = new Float32Array(2 * (2 * reach + 1));
  for (let gate = 0; gate <= 2 * reach; gate++) {
    const turn = polar(1 / Math.sqrt(count), (Math.PI * (count - 1) * (gate - reach + lateness)) / length);
    const value = multiply(at(spectrum, gate), turn);
    put(shape, gate, conjugate(value));
  }
  return shape;
}
