import { product, tone } from "../../math/complex.js";
import { selectKernels } from "../../math/kernels/select.js";
import { stencil } from "../../math/numerics/interpolate.js";
import type { Samples } from "../../math/samples.js";
import { cyclic, sequence, SPEED_OF_LIGHT } from "../../math/scalar.js";
import type { Workspace } from "../../math/workspace.js";
import { acrossBand, rowsIn } from "../compression/range-spectrum.js";
import type { MapAxes } from "../stream/maps.js";
import type { Compression } from "../stream/pulse.js";

/** Resolution cells of range walk in a CPI that are left uncorrected. They cost a Blackman window 0.1 dB. */
const TOLERATED_WALK = 1 / 2;

/** The Doppler spectrum is sampled this many times as finely as the bins, and read through so many taps at so many phases. */
const INTERPOLATOR = { oversampling: 2, taps: 6, phases: 256 };

/** Whether an echo that moves so many metres in a CPI must be followed through the gates. An FMCW sweep's is not. */
export function walksFar(metres: number, { waveform, transformLength }: Compression): boolean {
  if (!waveform || transformLength) return false;
  return Math.abs(metres) > (TOLERATED_WALK * SPEED_OF_LIGHT) / (2 * waveform.bandwidth);
}

/** The fastest echo that is not aliased turns half a cycle from each pulse to the next, so it moves λ/4. */
export const fastestWalk = (pulses: number, wavelength: number): number => (pulses * wavelength) / 4;

/** Line i of the output is the input at position(i), round the circle. `weights` holds each phase's taps. */
function resampleLine(
  input: Float64Array,
  output: Samples,
  position: (i: number) => number,
  weights: Float64Array,
): void {
  const { taps, phases } = INTERPOLATOR;
  const count = input.length / 2;
  for (let i = 0; i < output.length / 2; i++) {
    const steps = Math.round(position(i) * phases);
    const whole = Math.floor(steps / phases);
    let re = 0;
    let im = 0;
    for (let tap = 0, w = (steps - whole * phases) * taps; tap < taps; tap++, w++) {
      const p = 2 * cyclic(whole - taps / 2 + 1 + tap, count);
      re += weights[w] * input[p];
      im += weights[w] * input[p + 1];
    }
    output[2 * i] = re;
    output[2 * i + 1] = im;
  }
}

/**
 * The Doppler filter with Perry, DiPietro and Fante's keystone transform. An echo's Doppler at the frequency f is f/f₀
 * times the carrier's, which is the same thing as its range walk. So at each f the spectrum is read at Y(ν) = X(ν·f/f₀),
 * about the middle of the CPI. It comes after the canceller, whose lag must stay one in time at every frequency.
 */
export function keystoned(rows: readonly Samples[], axes: MapAxes, workspace?: Workspace): Samples {
  const { bins, window, gateSpacing, kernels, wavelength = NaN } = axes;
  const { oversampling, taps, phases } = INTERPOLATOR;
  const fine = oversampling * bins;
  const spectra = selectKernels(kernels).transformColumns(rows, window, fine);
  const weights = Float64Array.from(sequence(phases, (step) => stencil(step / phases, undefined, taps).weights).flat());
  const middle = Math.floor(rows.length / 2);
  const toMiddle = tone(1, -Math.PI * middle, (2 * Math.PI * middle) / fine, fine);
  const toStart = tone(1, Math.PI * middle, (-2 * Math.PI * middle) / bins, bins);
  const centred = new Float64Array(2 * fine);
  const restored = new Float64Array(2 * bins);
  const at = (offsetHz: number, [input]: readonly Samples[], [output]: readonly Samples[]): void => {
    const stretch = oversampling * (1 + (offsetHz * wavelength) / SPEED_OF_LIGHT);
    resampleLine(product(input, toMiddle, centred), output, (bin) => fine / 2 + stretch * (bin - bins / 2), weights);
    output.set(product(output, toStart, restored));
  };
  const reach = fastestWalk(rows.length, wavelength) / (2 * gateSpacing);
  return acrossBand([rowsIn(spectra, fine)], { gateSpacing, kernels, reach, shape: [bins], workspace, at })[0];
}
