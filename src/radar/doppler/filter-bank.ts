import { defer, filter as keep, map, type OperatorFunction, pipe } from "rxjs";
import { type Complex, ONE } from "../../math/complex.js";
import { selectKernels } from "../../math/kernels/select.js";
import type { Kernels } from "../../math/kernels/types.js";
import type { Samples } from "../../math/samples.js";
import { sequence } from "../../math/scalar.js";
import { isPassThrough, outputAxes } from "../cancelling/filter-pulses.js";
import { filterSpan, type PulseFilter, type Tap } from "../cancelling/taps.js";
import type { RadarSettings } from "../settings.js";
import type { Dwell } from "../stream/dwell.js";
import { sideBySide } from "../stream/join.js";
import type { MapAxes, Spectra } from "../stream/maps.js";
import { preparer } from "../stream/prepared.js";
import { type Pulse, shapeOf } from "../stream/pulse.js";
import { type DropOptions, inSequence, isLast } from "../stream/whole-cpis.js";
import { SurveyShelf } from "../survey/survey.js";
import { dopplerFilter, mapAxes, refuseNaN, rowsFor } from "./doppler-filter.js";

/** One stream of one filter, after the Doppler filter. */
interface FilteredStream {
  axes: MapAxes;
  samples: Samples;
  shelf: SurveyShelf;
}

/** One CPI after every stage that is linear in its pulses. */
export interface FilteredCpi {
  readonly cpi: number;
  readonly dwell?: Dwell;
  readonly streams: readonly FilteredStream[];
  /** What users' operators made of it. They need not be linear. */
  readonly own?: readonly Spectra[];
}

/** Picks one filter's spectra out of a CPI. */
export type SpectraReader = (filtered: FilteredCpi) => Spectra;

const streamOf = (axes: MapAxes, samples: Samples): FilteredStream => ({
  axes,
  samples,
  shelf: new SurveyShelf(samples),
});

/** What a bank would make of the first CPI's pulses plus a multiple of each echo's. */
export function superpose(
  first: FilteredCpi,
  echoes: readonly FilteredCpi[],
  weights: readonly Complex[],
): FilteredCpi {
  const streams = first.streams.map(({ axes, samples }, i) => {
    const terms = [samples, ...echoes.map((echo) => echo.streams[i].samples)];
    return streamOf(axes, selectKernels(axes.kernels).combine(terms, [ONE, ...weights]));
  });
  return { ...first, streams };
}

/** The outputs of one stream: rows of the CPI itself where it only picks pulses, and otherwise `spare` ones. */
function outputRows(
  kernels: Kernels,
  rows: Samples[][],
  { filter, taps }: { filter: PulseFilter; taps: Tap[] },
  spare: Samples[],
): Samples[] {
  const weights = taps.map(({ weight }) => weight);
  return spare.map((row, output) => {
    const inputs = taps.map(({ channel, offset }) => rows[channel][output * filter.step + offset]);
    return isPassThrough(taps) ? inputs[0] : kernels.combine(inputs, weights, row);
  });
}

/** Filters across pulses, each followed by the Doppler filter. A stream that several filters have is computed once. */
export class FilterBank {
  private readonly streams: { filter: PulseFilter; taps: Tap[]; key: string }[] = [];
  private readonly operators: OperatorFunction<Pulse, Spectra>[] = [];

  constructor(private readonly settings: Pick<RadarSettings, "taper" | "kernels">) {}

  add(filter: PulseFilter): SpectraReader {
    const places = filter.streams.map((taps) => {
      const key = JSON.stringify([filter.step, filterSpan(filter), taps]);
      const known = this.streams.findIndex((stream) => stream.key === key);
      return known >= 0 ? known : this.streams.push({ filter, taps, key }) - 1;
    });
    return ({ cpi, dwell, streams }) => {
      const { axes, shelf } = streams[places[0]];
      return { cpi, dwell, axes, channels: places.map((place) => streams[place].samples), shelf };
    };
  }

  /** In place of a filter. */
  addOperator(operator: OperatorFunction<Pulse, Pulse>): SpectraReader {
    const { taper, kernels } = this.settings;
    const place = this.operators.push(pipe(operator, dopplerFilter({ ...taper, kernels }))) - 1;
    return ({ own = [] }) => own[place];
  }

  /** Runs all that has been added. `onDrop` hears of a CPI that a user's operator loses. */
  run(options?: DropOptions): OperatorFunction<Pulse, FilteredCpi> {
    if (this.operators.length === 0) return this.runFilters();
    return pipe(
      sideBySide<Pulse, FilteredCpi | Spectra>([this.runFilters(), ...this.operators], options),
      map(([filtered, ...own]) => ({ ...(filtered as FilteredCpi), own: own as Spectra[] })),
    );
  }

  private runFilters(): OperatorFunction<Pulse, FilteredCpi> {
    return (source) =>
      defer(() => {
        const storeFor = preparer(shapeOf, (pulse: Pulse) => this.prepare(pulse));
        const gather = (pulse: Pulse): boolean => {
          const { rows } = storeFor(pulse);
          for (let channel = 0; channel < rows.length; channel++)
            rows[channel][pulse.index].set(pulse.channels[channel]);
          return isLast(pulse);
        };
        return source.pipe(
          inSequence(),
          keep(gather),
          map((last) => storeFor(last).transform(last)),
        );
      });
  }

  /** Room for a CPI of this pulse's shape, and what filters it once it is full. */
  private prepare(pulse: Pulse): { rows: Samples[][]; transform(last: Pulse): FilteredCpi } {
    const { taper, kernels: choice } = this.settings;
    const kernels = selectKernels(choice);
    const everyAxes = this.streams.map(({ filter }) =>
      mapAxes({ ...pulse, axes: outputAxes(filter, pulse) }, { ...taper, kernels: choice }),
    );
    const rows = rowsFor(pulse);
    const [spare] = rowsFor({ ...pulse, channels: pulse.channels.slice(0, 1) });
    const transform = ({ cpi, dwell }: Pulse): FilteredCpi => {
      const streams = sequence(everyAxes.length, (i) => {
        const axes = everyAxes[i];
        const outputs = outputRows(kernels, rows, this.streams[i], spare.slice(0, axes.window.length));
        const samples = kernels.transformColumns(outputs, axes.window, axes.bins);
        refuseNaN(samples, axes, cpi);
        return streamOf(axes, samples);
      });
      return { cpi, dwell, streams };
    };
    return { rows, transform };
  }
}
