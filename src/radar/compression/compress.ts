import type { OperatorFunction } from "rxjs";
import { at, conjugate, pack } from "../../math/complex.js";
import { InputError } from "../../support/input-error.js";
import { selectKernels } from "../../math/kernels/select.js";
import { sequence } from "../../math/scalar.js";
import type { KernelChoice, Pulse } from "../stream/pulse.js";
import { compression, pulseSamples, replica, type Waveform } from "./waveform.js";
import type { WindowChoice } from "../doppler/windows.js";
import { mapPrepared } from "../stream/map-prepared.js";

export interface CompressOptions extends KernelChoice {
  /** How many gates to keep. By default, all whose whole echo was sampled. */
  gates?: number;
  /** A window on the matched filter, which trades SNR and resolution for lower range sidelobes. None by default. */
  rangeTaper?: WindowChoice;
}

/**
 * Matched-filters each pulse, at unit noise gain. An echo that starts at sample g peaks in gate g.
 *
 * @example pulses(plan).pipe(compress(plan.settings.waveform))
 */
export function compress(waveform: Waveform, options: CompressOptions = {}): OperatorFunction<Pulse, Pulse> {
  const length = pulseSamples(waveform);
  const reference = replica(waveform, options.rangeTaper);
  const taps = pack(sequence(length, (i) => conjugate(at(reference, length - 1 - i))));

  return mapPrepared((pulse) => {
    const inputLength = pulse.channels[0].length / 2;
    const outputLength = options.gates ?? inputLength - length + 1;
    if (outputLength < 1)
      throw new InputError(
        `a pulse of ${inputLength} samples cannot hold a chirp of ${length}; check the pulse width and sample rate`,
      );
    const filter = selectKernels(options.kernels).filter({ taps, inputLength, first: length - 1, outputLength });
    const axes = { ...pulse.axes, compression: compression(waveform, options.rangeTaper) };
    return ({ cpi, index, channels }) => ({ cpi, index, axes, channels: channels.map((samples) => filter(samples)) });
  });
}
