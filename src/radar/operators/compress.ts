import { defer, map, type OperatorFunction } from "rxjs";
import { at, conjugate, pack } from "../../math/complex.js";
import { InputError } from "../../math/input-error.js";
import { selectKernels } from "../../math/kernels/select.js";
import type { Samples } from "../../math/samples.js";
import { sequence } from "../../math/scalar.js";
import type { KernelChoice, Pulse, PulseAxes } from "../pulse.js";
import { chirp, compression, pulseSamples, type Waveform } from "../waveform.js";

export interface CompressOptions extends KernelChoice {
  /** How many gates to keep. By default, all whose whole echo was sampled. */
  gates?: number;
}

/**
 * Matched-filters each pulse, at unit noise gain. An echo that starts at sample g peaks in gate g.
 *
 * @example pulses(plan).pipe(compress(plan.settings.waveform))
 */
export function compress(waveform: Waveform, options: CompressOptions = {}): OperatorFunction<Pulse, Pulse> {
  const length = pulseSamples(waveform);
  const replica = chirp(waveform);
  const taps = pack(sequence(length, (i) => conjugate(at(replica, length - 1 - i))));

  const prepare = (pulse: Pulse): { filter: (input: Samples) => Samples; axes: PulseAxes } => {
    const inputLength = pulse.channels[0].length / 2;
    const outputLength = options.gates ?? inputLength - length + 1;
    if (outputLength < 1)
      throw new InputError(
        `a pulse of ${inputLength} samples cannot hold a chirp of ${length}; check the pulse width and sample rate`,
      );
    return {
      filter: selectKernels(options.kernels).filter({ taps, inputLength, first: length - 1, outputLength }),
      axes: { ...pulse.axes, compression: compression(waveform) },
    };
  };

  return (source) =>
    defer(() => {
      let prepared: ReturnType<typeof prepare> | undefined;
      return source.pipe(
        map((pulse) => {
          const { filter, axes } = (prepared ??= prepare(pulse));
          return {
            cpi: pulse.cpi,
            index: pulse.index,
            axes,
            channels: pulse.channels.map((samples) => filter(samples)),
          };
        }),
      );
    });
}
