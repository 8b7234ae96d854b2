import { defer, filter, map, type OperatorFunction } from "rxjs";
import { selectKernels } from "../../math/kernels/select.js";
import { smoothSize } from "../../math/linear/fft.js";
import type { MapAxes, Spectra } from "../stream/maps.js";
import type { KernelChoice, Pulse } from "../stream/pulse.js";
import { makeWindow, type WindowChoice } from "./windows.js";
import { allocateSamples, type Samples } from "../../math/samples.js";
import { sequence } from "../../math/scalar.js";

/** Bins for a CPI of `count` pulses. The number is even, so there is always a bin at rest. */
export const dopplerBins = (count: number): number => smoothSize(count);

function mapAxes({ axes, channels }: Pulse, choice: WindowChoice): MapAxes {
  const bins = dopplerBins(axes.count);
  const velocityAmbiguity = axes.wavelength / (2 * axes.interval);
  return {
    bins,
    gates: channels[0].length / 2,
    nearRange: axes.nearRange,
    gateSpacing: axes.gateSpacing,
    velocityStep: -velocityAmbiguity / bins,
    velocityAmbiguity,
    compression: axes.compression ?? { resolution: 1, length: 1, independentStride: 1 },
    window: makeWindow(choice, axes.count),
  };
}

/**
 * Gathers each CPI, tapers it and transforms it along slow time, at unit noise gain. An unfinished CPI emits nothing.
 *
 * @example pulses(plan).pipe(compress(plan.settings.waveform), dopplerFilter({ window: "hann" }))
 */
export function dopplerFilter(options: WindowChoice & KernelChoice = {}): OperatorFunction<Pulse, Spectra> {
  const kernels = selectKernels(options.kernels);
  return (source) =>
    defer(() => {
      // Pulses are copied into rows that last the subscription. Holding them instead would age them into costly garbage.
      let rows: Samples[][] | undefined;
      let shared: MapAxes | undefined;
      let [cpi, gathered] = [-1, 0];
      return source.pipe(
        filter((pulse) => {
          const store = (rows ??= pulse.channels.map(({ length }) =>
            sequence(pulse.axes.count, () => allocateSamples(length / 2)),
          ));
          if (pulse.index === 0 || pulse.cpi !== cpi) [cpi, gathered] = [pulse.cpi, 0];
          pulse.channels.forEach((samples, channel) => store[channel][pulse.index].set(samples));
          return ++gathered === pulse.axes.count;
        }),
        map((last) => {
          const axes = (shared ??= mapAxes(last, options));
          return {
            cpi,
            axes,
            channels: (rows ?? []).map((channel) => kernels.transformColumns(channel, axes.window, axes.bins)),
          };
        }),
      );
    });
}
