import { type OperatorFunction, pipe } from "rxjs";
import { checkKernels, selectKernels } from "../../math/kernels/select.js";
import { smoothSize } from "../../math/linear/fft.js";
import type { Samples } from "../../math/samples.js";
import type { MapAxes, Spectra } from "../stream/maps.js";
import { mapPrepared } from "../stream/prepared.js";
import { durationOf, type KernelChoice, type Pulse, shapeOf } from "../stream/pulse.js";
import { copied, type DropOptions, gathered, inSequence, rowsByChannel } from "../stream/whole-cpis.js";
import { InputError } from "../../support/input-error.js";
import { checkWindow, makeWindow, WINDOW_KEYS, type WindowChoice } from "../../math/windows/windows.js";
import { demandOptions } from "../../support/arguments.js";
import type { Workspace } from "../../math/workspace.js";
import { fastestWalk, keystoned, walksFar } from "../compensation/keystone.js";

/** For `dopplerFilter`. */
export interface DopplerOptions extends WindowChoice, KernelChoice, DropOptions {}

/** Bins for a CPI of `count` pulses. The number is even, so there is always a bin at rest. */
export const dopplerBins = (count: number): number => smoothSize(count);

/** Pulses that have not been through `compress` are taken to have one gate to a cell, and no sidelobes. */
const UNCOMPRESSED = { resolution: 1, length: 1, independentStride: 1 };

export function mapAxes({ axes, channels }: Pulse, choice: WindowChoice & KernelChoice): MapAxes {
  const bins = dopplerBins(axes.count);
  const velocityAmbiguity = axes.wavelength / (2 * axes.interval);
  const compression = axes.compression ?? UNCOMPRESSED;
  return {
    bins,
    gates: channels[0].length / 2,
    nearRange: axes.nearRange,
    gateSpacing: axes.gateSpacing,
    velocityStep: -velocityAmbiguity / bins,
    velocityAmbiguity,
    compression,
    window: makeWindow(choice, axes.count),
    wavelength: axes.wavelength,
    duration: durationOf(axes),
    ...(walksFar(fastestWalk(axes.count, axes.wavelength), compression) && { isKeystoned: true }),
    ...(choice.kernels === "portable" && { kernels: choice.kernels }),
  };
}

/** One stream's map, from its rows. */
export function dopplerTransform(rows: readonly Samples[], axes: MapAxes, workspace?: Workspace): Samples {
  if (axes.isKeystoned) return keystoned(rows, axes, workspace);
  return selectKernels(axes.kernels).transformColumns(rows, axes.window, axes.bins, workspace);
}

/** One bin is enough to look at, because the transform spreads a bad sample over them all. */
export function refuseNaN(spectra: Samples, { gates }: MapAxes, cpi: number): void {
  let total = 0;
  for (let i = 0; i < 2 * gates; i++) total += spectra[i];
  if (!Number.isFinite(total))
    throw new InputError(`CPI ${cpi} holds a sample that is NaN or infinite; filter out that pulse to drop its CPI`);
}

/** For pulses that are in sequence. The transform is prepared again whenever their shape changes. */
export const transformCpis = <Out>(prepare: (pulse: Pulse) => (pulses: Pulse[]) => Out): OperatorFunction<Pulse, Out> =>
  pipe(
    gathered(),
    mapPrepared(
      ([first]) => shapeOf(first),
      ([first]) => prepare(first),
    ),
  );

/**
 * Gathers each CPI, tapers it and transforms it along slow time, at unit noise gain. Where a compressed echo could
 * walk half a resolution cell in a CPI, a keystone transform straightens it. A CPI that is not whole emits
 * nothing, and is reported to `onDrop`. Errors and completion pass straight through.
 *
 * @param options - The taper, which is Blackman's by default.
 * @returns An operator from pulses to one set of complex maps for each CPI.
 * @throws `InputError` at once for a window that does not exist.
 * @see {@link cfar}, which takes those maps.
 * @example
 * ```ts
 * import { compress, dopplerFilter, planScenario, pulses } from "dpca";
 * import { loadScenario } from "dpca/node";
 *
 * const plan = planScenario(loadScenario("slow-movers", { "radar.cpis": 2 }));
 * pulses(plan)
 *   .pipe(compress(plan.settings.waveform), dopplerFilter({ window: "hann" }))
 *   .subscribe(({ axes, dwell }) => console.log(dwell?.startS, axes.bins, axes.gates));
 * ```
 */
export function dopplerFilter(options: DopplerOptions = {}): OperatorFunction<Pulse, Spectra> {
  checkWindow(options, "the argument");
  demandOptions(options, [...WINDOW_KEYS, "kernels", "onDrop"], { taper: "window" });
  checkKernels(options.kernels);
  const prepare = (first: Pulse): ((pulses: Pulse[]) => Spectra) => {
    const axes = mapAxes(first, options);
    return (pulses) => {
      const [{ cpi, dwell }] = pulses;
      const channels = rowsByChannel(pulses).map((rows) => dopplerTransform(rows, axes));
      for (const channel of channels) refuseNaN(channel, axes, cpi);
      return { cpi, dwell, axes, channels };
    };
  };
  return pipe(inSequence(options), copied(), transformCpis(prepare));
}
