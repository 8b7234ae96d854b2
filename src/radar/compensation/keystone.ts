import { product, tone } from "../../math/complex.js";
import { selectKernels } from "../../math/kernels/select.js";
import { stencil } from "../../math/numerics/interpolate.js";
import { roomFor, type Samples, temporarily } from "../../math/samples.js";
import { sequence, SPEED_OF_LIGHT } from "../../math/scalar.js";
import type { Workspace } from "../../math/workspace.js";
import { acrossBand, rowsIn } from "../compression/range-spectrum.js";
import { detuningOf, type MapAxes, type Spectra, transformLength } from "../stream/maps.js";
import type { Compression } from "../stream/pulse.js";

/** Resolution cells of range walk in a CPI that are left uncorrected. They cost a Blackman window 0.1 dB. */
const TOLERATED_WALK = 1 / 2;

/** Resolution cells of walk that an aliased echo may keep. They cost it 1.3 dB. */
const ALIASED_WALK = 2;

/** The Doppler spectrum is sampled this many times as finely as the bins, and read through so many taps at so many phases. */
const INTERPOLATOR = { oversampling: 2, taps: 6, phases: 256 };

/** Whether an echo that moves so many metres in a CPI must be followed through the gates. An FMCW sweep's is not. */
export function walksFar(metres: number, { waveform, transformLength }: Compression): boolean {
  if (!waveform || transformLength) return false;
  return Math.abs(metres) > (TOLERATED_WALK * SPEED_OF_LIGHT) / (2 * waveform.bandwidth);
}

/** The fastest echo that is not aliased turns half a cycle from each pulse to the next, so it moves λ/4. */
export const fastestWalk = (pulses: number, wavelength: number): number => (pulses * wavelength) / 4;

/**
 * Element i of the output is the input at position(i), round the circle. The input ends with room for a copy of its
 * first few elements, and `weights` holds each phase's taps.
 */
function resampleLine(
  input: Float64Array,
  output: Float64Array,
  position: (i: number) => number,
  weights: Float64Array,
): void {
  const { taps, phases } = INTERPOLATOR;
  const count = input.length / 2 - taps;
  input.copyWithin(2 * count, 0, 2 * taps);
  for (let i = 0; i < output.length / 2; i++) {
    // Whole circles are added, so that truncation rounds down.
    const steps = ((position(i) + taps * count + 1 - taps / 2) * phases + 1 / 2) | 0;
    const first = 2 * (((steps / phases) | 0) % count);
    let re = 0;
    let im = 0;
    for (let p = first, w = (steps % phases) * taps; p < first + 2 * taps; p += 2, w++) {
      re += weights[w] * input[p];
      im += weights[w] * input[p + 1];
    }
    output[2 * i] = re;
    output[2 * i + 1] = im;
  }
}

/**
 * Reads each frequency's Doppler spectrum at other places, about the middle of the CPI. `spectra` has `period` rows to a
 * cycle, and `position` gives the row for a bin at a frequency that is `detuning` times the carrier.
 */
function reread(
  spectra: readonly Samples[],
  period: number,
  axes: MapAxes,
  position: (bin: number, detuning: number) => number,
  into: Samples,
  workspace?: Workspace,
): Samples {
  const { bins, window, gateSpacing, kernels } = axes;
  const { taps, phases } = INTERPOLATOR;
  const weights = Float64Array.from(sequence(phases, (step) => stencil(step / phases, undefined, taps).weights).flat());
  const turn = 2 * Math.PI * Math.floor(window.length / 2);
  const toMiddle = tone(1, (-turn * spectra.length) / (2 * period), turn / period, spectra.length);
  const toStart = tone(1, (turn * bins) / (2 * transformLength(axes)), -turn / transformLength(axes), bins);
  const centred = new Float64Array(2 * (spectra.length + taps));
  const restored = new Float64Array(2 * bins);
  const turned = new Float64Array(2 * bins);
  const at = (offsetHz: number, [input]: readonly Samples[], [output]: readonly Samples[]): void => {
    const detuning = detuningOf(offsetHz, axes);
    resampleLine(product(input, toMiddle, centred), restored, (bin) => position(bin, detuning), weights);
    output.set(product(restored, toStart, turned));
  };
  const reach = foldWalk(axes) / (2 * gateSpacing);
  return acrossBand([spectra], { gateSpacing, kernels, reach, shape: [bins], into: [into], workspace, at })[0];
}

/**
 * The Doppler filter with the keystone transform. An echo's Doppler at the frequency f is f/f₀ times the carrier's, which
 * is the same thing as its range walk. So at each f the spectrum is read at Y(ν) = X(ν·f/f₀). It comes after the
 * canceller, whose lag must stay the same in time at every frequency.
 */
export function keystoned(rows: readonly Samples[], axes: MapAxes, workspace?: Workspace): Samples {
  const { bins, window, kernels } = axes;
  const fine = INTERPOLATOR.oversampling * bins;
  const position = (bin: number, detuning: number): number => fine * (1 / 2 + detuning * (bin / bins - 1 / 2));
  const map = roomFor(bins * rows[0].length, workspace);
  temporarily(workspace, () => {
    const spectra = selectKernels(kernels).transformColumns(rows, window, fine, workspace);
    reread(rowsIn(spectra, fine), fine, axes, position, map, workspace);
  });
  return map;
}

/** Metres that an echo walks in a CPI for each fold of its velocity. */
export const foldWalk = ({ window, wavelength = NaN }: MapAxes): number => 2 * fastestWalk(window.length, wavelength);

/** Whether a keystoned map smears aliased echoes so far that they must be sought apart. */
export const searchesAliases = (axes: MapAxes): boolean =>
  !!axes.isKeystoned && foldWalk(axes) > ALIASED_WALK * axes.compression.resolution * axes.gateSpacing;

/**
 * A keystoned map with the next fold straightened instead, out to the whole ambiguous velocity either way. An echo that
 * is aliased by k·N bins lies k·N·(1 − f₀/f) from its bin at the frequency f.
 */
export function refolded({ cpi, dwell, axes, channels, workspace }: Spectra): Spectra {
  const { bins } = axes;
  const period = transformLength(axes);
  const foldOf = (bin: number): number => {
    const above = bin - bins / 2;
    // A map that reads each bin twice has rows of its own for the aliases.
    return period < bins ? Math.round(above / period) : above < 0 ? 1 : -1;
  };
  const position = (bin: number, detuning: number): number => bin + foldOf(bin) * period * (1 - 1 / detuning);
  const shifted = channels.map((map) =>
    reread(rowsIn(map, bins), period, axes, position, roomFor(map.length, workspace), workspace),
  );
  return { cpi, dwell, axes, workspace, channels: shifted };
}
