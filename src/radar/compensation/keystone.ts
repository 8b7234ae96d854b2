import { tone } from "../../math/complex.js";
import type { Resampler } from "../../math/kernels/lines/reference.js";
import { PHASES, TAPS } from "../../math/kernels/rules.js";
import { selectKernels } from "../../math/kernels/select.js";
import { stencil } from "../../math/numerics/interpolate.js";
import { roomFor, type Samples, temporarily } from "../../math/samples.js";
import { sequence, SPEED_OF_LIGHT } from "../../math/scalar.js";
import type { Workspace } from "../../math/workspace.js";
import { perObject } from "../../support/memo.js";
import { acrossBand, rowsIn } from "../compression/range-spectrum.js";
import { detuningOf, type MapAxes, type Spectra, transformLength } from "../stream/maps.js";
import type { Compression } from "../stream/pulse.js";

/** Resolution cells of range walk in a CPI that are left uncorrected. They cost a Blackman window 0.1 dB. */
const TOLERATED_WALK = 1 / 2;

/** Resolution cells of walk that an aliased echo may keep. They cost it 1.3 dB. */
const ALIASED_WALK = 2;

/** The Doppler spectrum is sampled this many times as finely as the bins. */
const OVERSAMPLING = 2;

/** Whether an echo that moves so many metres in a CPI must be followed through the gates. An FMCW sweep's is not. */
export function walksFar(metres: number, { waveform, transformLength }: Compression): boolean {
  if (!waveform || transformLength) return false;
  return Math.abs(metres) > (TOLERATED_WALK * SPEED_OF_LIGHT) / (2 * waveform.bandwidth);
}

/** The fastest echo that is not aliased turns half a cycle from each pulse to the next, so it moves λ/4. */
export const fastestWalk = (pulses: number, wavelength: number): number => (pulses * wavelength) / 4;

/**
 * Reads a Doppler spectrum of `rows` samples, with `period` to a cycle, about the middle of the CPI. Each bin is read at
 * the row origin + stretch·slope.
 */
function resamplerOf(
  axes: MapAxes,
  rows: number,
  period: number,
  lineOf: (bin: number) => { origin: number; slope: number },
): Resampler {
  const { bins, window } = axes;
  const stencils = sequence(PHASES, (step) => stencil(step / PHASES, undefined, TAPS));
  const lines = sequence(bins, lineOf);
  const turn = 2 * Math.PI * Math.floor(window.length / 2);
  const turns = (count: number, step: number): Samples => new Float32Array(tone(1, (-step * count) / 2, step, count));
  return {
    weights: new Float32Array(stencils.flatMap(({ weights }) => weights.flatMap((weight) => [weight, weight]))),
    origins: Float32Array.from(lines, ({ origin }) => origin + stencils[0].first),
    slopes: Float32Array.from(lines, ({ slope }) => slope),
    before: turns(rows, turn / period),
    after: turns(bins, -turn / transformLength(axes)),
  };
}

/** Resamples the Doppler spectrum at each frequency of the chirp. `stretchAt` takes that frequency over the carrier. */
function reread(
  spectra: Samples,
  axes: MapAxes,
  resampler: Resampler,
  stretchAt: (detuning: number) => number,
  into: Samples,
  workspace?: Workspace,
): Samples {
  const { bins, gateSpacing, kernels } = axes;
  const at = (offsetHz: number, [input]: readonly Samples[], [output]: readonly Samples[]): void =>
    selectKernels(kernels).resample(input, resampler, stretchAt(detuningOf(offsetHz, axes)), output);
  const reach = foldWalk(axes) / (2 * gateSpacing);
  const rows = rowsIn(spectra, resampler.before.length / 2);
  return acrossBand([rows], { gateSpacing, kernels, reach, shape: [bins], into: [into], workspace, at })[0];
}

const keystoneOf = perObject((axes: MapAxes): Resampler => {
  const fine = OVERSAMPLING * axes.bins;
  return resamplerOf(axes, fine, fine, (bin) => ({ origin: fine / 2, slope: OVERSAMPLING * bin - fine / 2 }));
});

/**
 * The Doppler filter with the keystone transform. An echo's Doppler at the frequency f is f/f₀ times the carrier's, which
 * is the same thing as its range walk. So at each f the spectrum is read at Y(ν) = X(ν·f/f₀). It comes after the
 * canceller, whose lag must stay the same in time at every frequency.
 */
export function keystoned(rows: readonly Samples[], axes: MapAxes, workspace?: Workspace): Samples {
  const { bins, window, kernels } = axes;
  const map = roomFor(bins * rows[0].length, workspace);
  temporarily(workspace, () => {
    const spectra = selectKernels(kernels).transformColumns(rows, window, OVERSAMPLING * bins, workspace);
    reread(spectra, axes, keystoneOf(axes), (detuning) => detuning, map, workspace);
  });
  return map;
}

/** Metres that an echo walks in a CPI for each fold of its velocity. */
export const foldWalk = ({ window, wavelength = NaN }: MapAxes): number => 2 * fastestWalk(window.length, wavelength);

/** Whether a keystoned map smears aliased echoes so far that they must be sought apart. */
export const searchesAliases = (axes: MapAxes): boolean =>
  !!axes.isKeystoned && foldWalk(axes) > ALIASED_WALK * axes.compression.resolution * axes.gateSpacing;

const refoldingOf = perObject((axes: MapAxes): Resampler => {
  const { bins } = axes;
  const period = transformLength(axes);
  return resamplerOf(axes, bins, period, (bin) => {
    const above = bin - bins / 2;
    // A map that reads each bin twice has rows of its own for the aliases.
    const fold = period < bins ? Math.round(above / period) : above < 0 ? 1 : -1;
    return { origin: bin, slope: fold * period };
  });
});

/**
 * A keystoned map with the next fold straightened instead, out to the whole ambiguous velocity either way. An echo that
 * is aliased by k·N bins lies k·N·(1 − f₀/f) from its bin at the frequency f.
 */
export function refolded({ cpi, dwell, axes, channels, workspace }: Spectra): Spectra {
  const shifted = channels.map((map) =>
    reread(map, axes, refoldingOf(axes), (detuning) => 1 - 1 / detuning, roomFor(map.length, workspace), workspace),
  );
  return { cpi, dwell, axes, workspace, channels: shifted };
}
