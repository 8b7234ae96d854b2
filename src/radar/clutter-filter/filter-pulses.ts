import { defer, filter as keep, map, type OperatorFunction } from "rxjs";
import { checkKernels, selectKernels } from "../../math/kernels/select.js";
import type { Samples } from "../../math/samples.js";
import { preparer } from "../stream/prepared.js";
import { type KernelChoice, type Pulse, shapeOf } from "../stream/pulse.js";
import { type DropOptions, inSequence, isLast } from "../stream/whole-cpis.js";
import { filterSpan, isPassThrough, outputAxes, type PulseFilter, type Tap } from "../stream/taps.js";

/**
 * Runs a filter across the pulses of each CPI, with one output channel for each stream. No tap reaches another CPI.
 * A CPI's last output waits for its last input, even one that no tap uses, so all filters agree on which CPIs are whole.
 */
export function filterPulses(
  filter: PulseFilter,
  options: KernelChoice & DropOptions = {},
): OperatorFunction<Pulse, Pulse> {
  checkKernels(options.kernels);
  const span = filterSpan(filter);
  const kernels = selectKernels(options.kernels);
  const held = span + filter.step;

  return (source) =>
    defer(() => {
      const recent: Pulse[] = [];
      const axesFor = preparer(shapeOf, (pulse: Pulse) => outputAxes(filter, pulse));
      const apply = (taps: Tap[], start: number): Samples => {
        const inputs = taps.map((tap) => recent[(start + tap.offset) % held].channels[tap.channel]);
        const weights = taps.map((tap) => tap.weight);
        return isPassThrough(taps) ? inputs[0] : kernels.combine(inputs, weights);
      };
      const outputAt = (pulse: Pulse): Pulse | undefined => {
        const axes = axesFor(pulse);
        recent[pulse.index % held] = pulse;
        const index = Math.floor((pulse.index - span) / filter.step);
        const isDue =
          index === axes.count - 1 ? isLast(pulse) : index >= 0 && index * filter.step + span === pulse.index;
        if (!isDue) return undefined;
        const channels = filter.streams.map((taps) => apply(taps, index * filter.step));
        return { cpi: pulse.cpi, index, dwell: pulse.dwell, axes, channels };
      };
      return source.pipe(
        inSequence(options),
        map(outputAt),
        keep((pulse) => pulse !== undefined),
      );
    });
}
