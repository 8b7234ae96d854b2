import { defer, filter as keep, map, type OperatorFunction } from "rxjs";
import { InputError } from "../../support/input-error.js";
import { selectKernels } from "../../math/kernels/select.js";
import type { Samples } from "../../math/samples.js";
import type { KernelChoice, Pulse, PulseAxes } from "../stream/pulse.js";
import { filterSpan, outputCount, type PulseFilter, type Tap } from "./taps.js";

/** Runs a filter across the pulses of each CPI, with one output channel for each stream. No tap reaches another CPI. */
export function filterPulses(filter: PulseFilter, options: KernelChoice = {}): OperatorFunction<Pulse, Pulse> {
  const span = filterSpan(filter);
  const kernels = selectKernels(options.kernels);

  const outputAxes = ({ axes, channels }: Pulse): PulseAxes => {
    const count = outputCount(filter, axes.count);
    if (count < 1)
      throw new InputError(
        `a CPI of ${axes.count} pulses is too short for a filter that spans ${span + 1}; use a smaller lag`,
      );
    const needed = 1 + Math.max(...filter.streams.flat().map((tap) => tap.channel));
    if (channels.length < needed)
      throw new InputError(
        `the filter needs ${needed} channels, but the pulses have ${channels.length}; check the scheme`,
      );
    return { ...axes, count, interval: axes.interval * filter.step };
  };

  return (source) =>
    defer(() => {
      const recent: Pulse[] = [];
      let axes: PulseAxes | undefined;
      const apply = (taps: Tap[], start: number): Samples => {
        const inputs = taps.map((tap) => recent[(start + tap.offset) % (span + 1)].channels[tap.channel]);
        const passes = taps.length === 1 && taps[0].weight.re === 1 && taps[0].weight.im === 0;
        return passes
          ? inputs[0]
          : kernels.combine(
              inputs,
              taps.map((tap) => tap.weight),
            );
      };
      return source.pipe(
        map((pulse) => {
          axes ??= outputAxes(pulse);
          recent[pulse.index % (span + 1)] = pulse;
          const start = pulse.index - span;
          if (start < 0 || start % filter.step !== 0) return undefined;
          return {
            cpi: pulse.cpi,
            index: start / filter.step,
            axes,
            channels: filter.streams.map((taps) => apply(taps, start)),
          };
        }),
        keep((pulse) => pulse !== undefined),
      );
    });
}
