import { map, type OperatorFunction, pipe } from "rxjs";
import { extended } from "../support/extended.js";
import { InputError } from "../support/input-error.js";
import { adapt } from "./clutter-filter/adapt.js";
import { demand } from "./stream/arguments.js";
import { type Beam, onlyBeam } from "./clutter-filter/beams.js";
import { equalised } from "./clutter-filter/equalise.js";
import { lockToGround } from "./compensation/motion-compensation.js";
import type { PulseFilter } from "./stream/taps.js";
import { FilterBank, type FilteredCpi, type SpectraReader } from "./doppler/filter-bank.js";
import { needsReference, type Processor, processorOf } from "./clutter-filter/processors.js";
import { plainBeam, statePair } from "./stream/wiring.js";
import type { ProcessorName, RadarSettings } from "./stream/settings.js";
import { sideBySide } from "./stream/join.js";
import type { Spectra } from "./stream/maps.js";
import { areAlike } from "./stream/prepared.js";
import { following } from "./stream/rewire.js";
import type { Pulse } from "./stream/pulse.js";
import { type DropOptions, inSequence } from "./stream/whole-cpis.js";

export function checkSettings(settings: RadarSettings): void {
  const isSettings = typeof settings?.beams === "object" && Array.isArray(settings.processors);
  demand(isSettings, "settings", settings, "the `settings` of a plan from planScenario");
}

export function toSpectra(filter: PulseFilter, settings: RadarSettings): OperatorFunction<Pulse, Spectra> {
  const bank = new FilterBank(settings);
  const read = bank.add(filter);
  return pipe(inSequence(), bank.run(), map(read));
}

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

/** A processor's streams in one beam, with the uncancelled ones beside them if its detector or its training needs those. */
function streamsOf(processor: Processor, { settings, turn }: Beam, bank: FilterBank): SpectraReader {
  const { plain, operator } = processor;
  if (operator) return bank.addOperator(pipe(map(turn<Pulse>), ownOperator(processor.label, operator, settings)));
  const readOwn = bank.add(processor.filter(settings));
  if (!needsReference(processor, settings)) return (filtered) => turn(readOwn(filtered));

  const reference = plain ? plainBeam(settings) : statePair(settings);
  const readReference = bank.add(reference);
  return (filtered) => {
    const spectra = turn(readOwn(filtered));
    const before = turn(readReference(filtered));
    if (plain) return extended(spectra, { uncancelled: before });
    const { steering, nominal } = before.dwell?.antenna ?? settings;
    return extended(spectra, { states: extended(before, { pair: reference, antenna: { steering, nominal } }) });
  };
}

/** One processor in each of some beams, whose filters it adds to the bank. Beams that weight the same channels train once. */
export function filterInBeams(
  name: ProcessorName,
  beams: readonly Beam[],
  bank: FilterBank,
): OperatorFunction<FilteredCpi, Spectra[]> {
  const [{ settings }] = beams;
  const processor = processorOf(settings, name);
  const bins = processor.adaptiveBins?.(settings);
  const readers = beams.map((beam) => streamsOf(processor, beam, bank));
  const streams = map((filtered: FilteredCpi) =>
    readers.map((read, i) => (processor.isEqualised ? equalised(read(filtered), beams[i].settings) : read(filtered))),
  );
  if (!bins) return streams;
  const filter = processor.filter(settings);
  const areShared = beams.every((beam) => areAlike([processor.filter(beam.settings)], [filter]));
  const steerings = beams.map((beam) => beam.settings.steering);
  if (areShared) return pipe(streams, adapt({ ...settings.adaptive, bins, filter }, steerings));
  return sideBySide(beams.map((beam) => filterInBeam(name, beam, bank)));
}

const filterInBeam = (name: ProcessorName, beam: Beam, bank: FilterBank): OperatorFunction<FilteredCpi, Spectra> =>
  pipe(
    filterInBeams(name, [beam], bank),
    map(([spectra]) => spectra),
  );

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
  const alone = (own: RadarSettings): OperatorFunction<Pulse, Spectra> => {
    const bank = new FilterBank(own);
    const weigh = filterInBeam(name, onlyBeam(own), bank);
    return pipe(bank.run(), weigh);
  };
  return pipe(lockToGround(settings, options), following(settings, alone));
}
