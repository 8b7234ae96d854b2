import { identity, map, type OperatorFunction, pipe } from "rxjs";
import { InputError } from "../support/input-error.js";
import { adapt } from "./adaptive/adapt.js";
import { demand } from "./arguments.js";
import { equalise } from "./cancelling/equalise.js";
import { lockToGround } from "./locking/lock.js";
import { filterPulses } from "./cancelling/filter-pulses.js";
import type { PulseFilter } from "./cancelling/taps.js";
import { dopplerFilter } from "./doppler/doppler-filter.js";
import { plainBeam, type Processor, processorOf, statePair } from "./processors.js";
import type { ProcessorName, RadarSettings } from "./settings.js";
import { sideBySide } from "./stream/join.js";
import type { Spectra } from "./stream/maps.js";
import { areAlike } from "./stream/prepared.js";
import { following } from "./stream/rewire.js";
import type { Pulse } from "./stream/pulse.js";
import type { DropOptions } from "./stream/whole-cpis.js";

export function checkSettings(settings: RadarSettings): void {
  const isSettings = typeof settings?.beams === "object" && Array.isArray(settings.processors);
  demand(isSettings, "settings", settings, "the `settings` of a plan from planScenario");
}

const dopplerOf = ({ taper, kernels }: RadarSettings): OperatorFunction<Pulse, Spectra> =>
  dopplerFilter({ ...taper, kernels });

export const toSpectra = (filter: PulseFilter, settings: RadarSettings): OperatorFunction<Pulse, Spectra> =>
  pipe(filterPulses(filter, { kernels: settings.kernels }), dopplerOf(settings));

function ownOperator(
  name: string,
  make: NonNullable<Processor["operator"]>,
  settings: RadarSettings,
): OperatorFunction<Pulse, Pulse> {
  const advice = `the operator of "${name}" must be a function from the settings to an RxJS operator, such as () => map(…)`;
  let operator: OperatorFunction<Pulse, Pulse>;
  try {
    operator = make(settings);
  } catch (error) {
    // RxJS's own complaint, when `make` is itself the operator.
    throw error instanceof TypeError && error.message.includes("Unable to lift") ? new InputError(advice) : error;
  }
  if (typeof operator !== "function") throw new InputError(advice);
  return operator;
}

/** A processor's streams, with the uncancelled ones beside them if its detector or its training needs those. */
function toStreams(processor: Processor, settings: RadarSettings): OperatorFunction<Pulse, Spectra> {
  const { plain, operator, canceller, adaptiveBins, isEqualised } = processor;
  if (operator) return pipe(ownOperator(processor.label, operator, settings), dopplerOf(settings));
  const own = processor.filter(settings);
  const needsReference = adaptiveBins || isEqualised || (canceller && settings.cfar.kind === "ground");
  if (!needsReference) return toSpectra(own, settings);

  const reference = plain ? plainBeam(settings) : statePair(settings);
  const join = (spectra: Spectra, before: Spectra): Spectra => {
    if (plain) return { ...spectra, uncancelled: before };
    const { steering, nominal } = before.dwell?.antenna ?? settings;
    return { ...spectra, states: { ...before, pair: reference, antenna: { steering, nominal } } };
  };
  if (areAlike([own], [reference]))
    return pipe(
      toSpectra(own, settings),
      map((spectra) => join(spectra, spectra)),
    );
  return pipe(
    sideBySide([own, reference].map((filter) => toSpectra(filter, settings))),
    map(([spectra, before]) => join(spectra, before)),
  );
}

/** One beam's settings, and what makes the pulses into that beam's. */
export interface Beam {
  settings: RadarSettings;
  prepare: OperatorFunction<Pulse, Pulse>;
}

/** One processor in each of some beams. Those that weight the same channels are trained once for all. */
export function filterInBeams(name: ProcessorName, beams: readonly Beam[]): OperatorFunction<Pulse, Spectra[]> {
  const [{ settings }] = beams;
  const processor = processorOf(settings, name);
  const bins = processor.adaptiveBins?.(settings);
  const streams = sideBySide(
    beams.map((beam) =>
      pipe(
        beam.prepare,
        toStreams(processor, beam.settings),
        processor.isEqualised ? equalise(beam.settings) : identity,
      ),
    ),
  );
  if (!bins) return streams;
  const filter = processor.filter(settings);
  const areShared = beams.every((beam) => areAlike([processor.filter(beam.settings)], [filter]));
  const steerings = beams.map((beam) => beam.settings.steering);
  if (areShared) return pipe(streams, adapt({ ...settings.adaptive, bins, filter }, steerings));
  return sideBySide(
    beams.map((beam) =>
      pipe(
        filterInBeams(name, [beam]),
        map(([spectra]) => spectra),
      ),
    ),
  );
}

/**
 * One whole processor: `lockToGround`, its canceller, the Doppler filter, and adaptive weights if it has them. A CPI that is not whole
 * emits nothing, and is reported to `onDrop`. Errors and completion pass straight through. Of an array's steered beams,
 * it gives the one nearest broadside.
 *
 * @param name - A built-in processor, or one of the plan's own.
 * @param settings - A plan's settings.
 * @param options - Where to report dropped CPIs.
 * @returns An operator from compressed pulses to one complex map for each CPI.
 * @throws `InputError` at once for an unknown processor, and in the stream for too few pulses or channels.
 * @see {@link detect}, which runs every processor and its detector.
 * @example
 * ```ts
 * import { cfar, cluster, compress, filterClutter, planScenario, pulses } from "dpca";
 * import { loadScenario } from "dpca/node";
 *
 * const plan = planScenario(loadScenario("crab", { "radar.cpis": 1 }));
 * const { settings } = plan;
 * pulses(plan)
 *   .pipe(compress(settings.waveform), filterClutter("adaptive", settings), cfar(settings.cfar), cluster())
 *   .subscribe(({ detections }) => console.log(detections));
 * ```
 */
export function filterClutter(
  name: ProcessorName,
  settings: RadarSettings,
  options: DropOptions = {},
): OperatorFunction<Pulse, Spectra> {
  checkSettings(settings);
  const alone = following(settings, (own) => filterInBeams(name, [{ settings: own, prepare: identity }]));
  return pipe(
    lockToGround(settings, options),
    alone,
    map(([spectra]) => spectra),
  );
}
