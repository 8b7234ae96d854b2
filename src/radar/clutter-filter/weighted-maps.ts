import { type OperatorFunction, pipe, map } from "rxjs";
import { sequence } from "../../math/scalar.js";
import { InputError } from "../../support/input-error.js";
import { knownPatterns } from "../compensation/motion-compensation.js";
import type { CleanMap } from "../doppler/clean.js";
import type { FilterBank, FilteredCpi, SpectraReader } from "../doppler/filter-bank.js";
import type { AntennaResponse } from "../stream/dwell.js";
import { binOf, type Spectra } from "../stream/maps.js";
import { areAlike, preparer } from "../stream/prepared.js";
import type { Pulse } from "../stream/pulse.js";
import type { ProcessorName, RadarSettings } from "../stream/settings.js";
import { difference } from "../stream/taps.js";
import { statePair } from "../stream/wiring.js";
import { createAdapter } from "./adapt.js";
import type { Beam } from "./beams.js";
import { equalised } from "./equalise.js";
import { type Processor, processorOf } from "./processors.js";
import { snapshotReader } from "./snapshot-space.js";
import type { Snapshots } from "./snapshots.js";
import { focused } from "./focusing.js";
import { perNumber, perObject } from "../../support/memo.js";

/** A processor's map in one beam, with what its detector may use besides. */
export interface WeightedMap extends Spectra {
  /** The same map after CLEAN, made when it is first asked for. */
  readonly cleaned?: () => CleanMap;
  /** The streams that it came from, or that can give its echoes a direction. */
  readonly snapshots?: Snapshots;
  /** What the beam hears. It is given only where the map was made from the snapshots' streams. */
  readonly antenna?: AntennaResponse;
}

/** From one CPI to a map for each beam. */
export type MapReader = (filtered: FilteredCpi) => WeightedMap[];

function ownOperator({ label, operator: make }: Processor, settings: RadarSettings): OperatorFunction<Pulse, Pulse> {
  const advice = `the operator of "${label}" must be a function from the settings to an RxJS operator, such as () => map(…)`;
  let operator: OperatorFunction<Pulse, Pulse> | undefined;
  try {
    operator = make?.(settings);
  } catch (error) {
    // RxJS's own complaint, when `make` is itself the operator.
    throw error instanceof TypeError && error.message.includes("Unable to lift") ? new InputError(advice) : error;
  }
  if (typeof operator !== "function") throw new InputError(advice);
  return operator;
}

function addStreams(processor: Processor, { settings, turn }: Beam, bank: FilterBank): SpectraReader {
  if (processor.operator) return bank.addOperator(pipe(map(turn<Pulse>), ownOperator(processor, settings)));
  const read = bank.add(processor.filter(settings));
  if (processor.isEqualised) return perObject((filtered) => focused(turn(read(filtered)), settings));
  return (filtered) => turn(read(filtered));
}

/** The delays of the points that CLEAN finds at a velocity, in any beam of a filter with fixed weights. */
type PointFinder = (filtered: FilteredCpi) => (velocityMps: number) => number[];

function pointFinder(readers: readonly SpectraReader[]): PointFinder {
  return perObject((filtered: FilteredCpi) => {
    const maps = readers.map((read) => read(filtered));
    const pointsIn = perNumber((bin) => maps.flatMap(({ cleaned }) => cleaned().delaysIn(bin)));
    return (velocity: number) => pointsIn(Math.round(binOf(maps[0].axes, velocity)));
  });
}

/** Trains the weights of some beams that weight the same streams. */
function adaptive(processor: Processor, beams: Beam[], readers: SpectraReader[], findPoints: PointFinder): MapReader {
  const [{ settings }] = beams;
  const options = { ...settings.adaptive, bins: processor.adaptiveBins?.(settings) ?? 1 };
  const filter = processor.filter(settings);
  const steeringsOf = (inputs: Spectra[]): AntennaResponse["steering"][] =>
    inputs.map(({ dwell }, i) => (dwell?.antenna ?? beams[i].settings).steering);
  const adapterFor = preparer(
    (inputs: Spectra[]) => [inputs[0].axes, ...steeringsOf(inputs)],
    (inputs) => createAdapter(inputs[0].axes, { ...options, filter }, steeringsOf(inputs)),
  );
  return (filtered) => {
    const inputs = readers.map((read) => read(filtered));
    const maps = adapterFor(inputs)(inputs[0], findPoints(filtered));
    return maps.map((each, i) => ({ cpi: inputs[i].cpi, dwell: inputs[i].dwell, ...each }));
  };
}

function weighted(processor: Processor, beams: Beam[], readers: SpectraReader[], findPoints: PointFinder): MapReader {
  if (!processor.adaptiveBins) {
    return (filtered) =>
      readers.map((read, i) => (processor.isEqualised ? equalised(read(filtered), beams[i].settings) : read(filtered)));
  }
  const filters = beams.map(({ settings }) => processor.filter(settings));
  if (filters.every((filter) => areAlike([filter], filters))) return adaptive(processor, beams, readers, findPoints);
  const apart = sequence(beams.length, (i) => adaptive(processor, [beams[i]], [readers[i]], findPoints));
  return (filtered) => apart.flatMap((read) => read(filtered));
}

/** One processor in each of some beams. It adds the filters that it needs to the bank. */
export function mapReader(name: ProcessorName, settings: RadarSettings, beams: Beam[], bank: FilterBank): MapReader {
  const processor = processorOf(settings, name);
  const readers = beams.map((beam) => addStreams(processor, beam, bank));
  const hasOneStream = !processor.adaptiveBins && !processor.isEqualised;
  const findPoints = pointFinder(
    hasOneStream ? readers : beams.map((beam) => bank.add(difference(statePair(beam.settings)))),
  );
  const readMaps = weighted(processor, beams, readers, findPoints);
  const readSnapshots = snapshotReader(processor, settings, bank, readers[0]);
  const isFromSnapshots = !processor.plain && !processor.operator;
  return (filtered) => {
    const snapshots = readSnapshots?.(filtered, findPoints(filtered));
    return readMaps(filtered).map((each, i) => ({
      ...each,
      snapshots,
      antenna: isFromSnapshots ? antennaOf(each, beams[i].settings) : undefined,
    }));
  };
}

/** What a dwell states, with the plan's patterns if it has lost its own. */
function antennaOf({ dwell }: Spectra, settings: RadarSettings): AntennaResponse {
  const { steering } = dwell?.antenna ?? settings;
  return { steering, nominal: knownPatterns(settings, dwell) ?? settings.nominal };
}
