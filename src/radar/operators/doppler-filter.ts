import { defer, filter, map, type OperatorFunction } from "rxjs";
import { selectKernels } from "../../math/kernels/select.js";
import { nextPowerOfTwo } from "../../math/scalar.js";
import type { MapAxes, Spectra } from "../maps.js";
import type { KernelChoice, Pulse } from "../pulse.js";
import { makeWindow, type WindowChoice } from "../windows.js";

/** Bins for a CPI of `count` pulses. A power of two always has a bin at rest. */
export const dopplerBins = (count: number): number => nextPowerOfTwo(Math.max(2, count));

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
      let gathered: Pulse[] = [];
      let shared: MapAxes | undefined;
      return source.pipe(
        filter((pulse) => {
          if (pulse.index === 0 || pulse.cpi !== gathered[0]?.cpi) gathered = [];
          return gathered.push(pulse) === pulse.axes.count;
        }),
        map((last) => {
          const axes = (shared ??= mapAxes(last, options));
          const channels = last.channels.map((_, channel) =>
            kernels.transformColumns(
              gathered.map((pulse) => pulse.channels[channel]),
              axes.window,
              axes.bins,
            ),
          );
          gathered = [];
          return { cpi: last.cpi, axes, channels };
        }),
      );
    });
}
