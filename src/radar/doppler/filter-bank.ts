import { map, type OperatorFunction, pipe } from "rxjs";
import { type Complex, ONE } from "../../math/complex.js";
import { selectKernels } from "../../math/kernels/select.js";
import type { Samples } from "../../math/samples.js";
import { lazy, Memo, perNumber } from "../../support/memo.js";
import { filterSpan, isPassThrough, outputAxes, outputRows, type PulseFilter, type Tap } from "../stream/taps.js";
import type { RadarSettings } from "../stream/settings.js";
import type { Dwell } from "../stream/dwell.js";
import { sideBySide } from "../stream/join.js";
import type { MapAxes, Spectra } from "../stream/maps.js";
import { type Pulse } from "../stream/pulse.js";
import { type DropOptions, rowsByChannel } from "../stream/whole-cpis.js";
import { CleanMap } from "./clean.js";
import { dopplerFilter, dopplerTransform, mapAxes, refuseNaN, transformCpis } from "./doppler-filter.js";
import type { Workspace } from "../../math/workspace.js";

/** One stream of one filter, after the Doppler filter. */
interface FilteredStream {
  axes: MapAxes;
  samples: Samples;
  /** Every processor that asks gets the same one. */
  cleaned: () => CleanMap;
}

/** One CPI after every stage that is linear in its pulses. */
export interface FilteredCpi {
  readonly cpi: number;
  readonly dwell?: Dwell;
  readonly streams: readonly FilteredStream[];
  readonly workspace?: Workspace;
  /** What users' operators made of it. They need not be linear. */
  readonly own?: readonly ReturnType<SpectraReader>[];
}

/** Picks one filter's spectra out of a CPI. */
export type SpectraReader = (filtered: FilteredCpi) => Spectra & Pick<FilteredStream, "cleaned">;

function streamOf(axes: MapAxes, samples: Samples, workspace?: Workspace): FilteredStream {
  return { axes, samples, cleaned: lazy(() => new CleanMap({ axes, channels: [samples], workspace })) };
}

/** What a bank would make of the first CPI's pulses plus a multiple of each echo's. */
export function superpose(
  first: FilteredCpi,
  echoes: readonly FilteredCpi[],
  weights: readonly Complex[],
): FilteredCpi {
  const streams = first.streams.map(({ axes, samples }, i) => {
    const terms = [samples, ...echoes.map((echo) => echo.streams[i].samples)];
    return streamOf(
      axes,
      selectKernels(axes.kernels).combine(terms, [ONE, ...weights], first.workspace),
      first.workspace,
    );
  });
  return { ...first, streams };
}

/** One stream of a filter. Streams with the same `timing` have their outputs at the same pulses. */
interface Stream {
  filter: PulseFilter;
  taps: Tap[];
  timing: string;
}

/** For each tap of a stream, another stream that only picks that tap's pulses. Undefined unless every tap has one. */
function partsOf({ taps, timing }: Stream, streams: readonly Stream[]): number[] | undefined {
  const picks = (other: Stream, { channel, offset }: Tap): boolean =>
    other.timing === timing &&
    isPassThrough(other.taps) &&
    other.taps[0].channel === channel &&
    other.taps[0].offset === offset;
  const parts = taps.map((tap) => streams.findIndex((other) => picks(other, tap)));
  return isPassThrough(taps) || parts.length === 0 || parts.includes(-1) ? undefined : parts;
}

/** Filters across pulses, each followed by the Doppler filter. A stream that several filters have is computed once. */
export class FilterBank {
  private readonly streams: Stream[] = [];
  private readonly places = new Memo<number>(Infinity);
  private readonly operators: OperatorFunction<Pulse, Spectra>[] = [];

  constructor(private readonly settings: Pick<RadarSettings, "taper" | "kernels">) {}

  add(filter: PulseFilter): SpectraReader {
    const timing = `${filter.step} ${filterSpan(filter)}`;
    const places = filter.streams.map((taps) =>
      this.places.get([timing, taps], () => this.streams.push({ filter, taps, timing }) - 1),
    );
    return ({ cpi, dwell, streams, workspace }) => {
      const { axes, cleaned } = streams[places[0]];
      return { cpi, dwell, axes, channels: places.map((place) => streams[place].samples), cleaned, workspace };
    };
  }

  /** In place of a filter. */
  addOperator(operator: OperatorFunction<Pulse, Pulse>): SpectraReader {
    const { taper, kernels } = this.settings;
    const place = this.operators.push(pipe(operator, dopplerFilter({ ...taper, kernels }))) - 1;
    return ({ own = [] }) => own[place];
  }

  /** Runs all that has been added, on pulses that are in sequence. `onDrop` hears of a CPI that a user's operator loses. */
  run(options?: DropOptions): OperatorFunction<Pulse, FilteredCpi> {
    const filters = transformCpis((pulse) => this.prepare(pulse));
    if (this.operators.length === 0) return filters;
    return pipe(
      sideBySide<Pulse, FilteredCpi | Spectra>([filters, ...this.operators], options),
      map(([filtered, ...own]) => ({
        ...(filtered as FilteredCpi),
        own: (own as Spectra[]).map((each) => ({ ...each, cleaned: streamOf(each.axes, each.channels[0]).cleaned })),
      })),
    );
  }

  private prepare(pulse: Pulse): (pulses: Pulse[]) => FilteredCpi {
    const { taper, kernels: choice } = this.settings;
    const kernels = selectKernels(choice);
    const everyAxes = this.streams.map(({ filter }) =>
      mapAxes({ ...pulse, axes: outputAxes(filter, pulse) }, { ...taper, kernels: choice }),
    );
    const everyParts = this.streams.map((stream) => partsOf(stream, this.streams));
    return (pulses) => {
      const [{ cpi, dwell, workspace }] = pulses;
      const rows = rowsByChannel(pulses);
      const spectrumOf = perNumber((i) => {
        const outputs = outputRows(rows, this.streams[i].filter, this.streams[i].taps, { kernels: choice, workspace });
        return dopplerTransform(outputs, everyAxes[i], workspace);
      });
      const streams = everyAxes.map((axes, i) => {
        // The transform is linear, so a canceller's spectra are a sum of its states'.
        const parts = everyParts[i]?.map(spectrumOf);
        const weights = this.streams[i].taps.map(({ weight }) => weight);
        const samples = parts ? kernels.combine(parts, weights, workspace) : spectrumOf(i);
        refuseNaN(samples, axes, cpi);
        return streamOf(axes, samples, workspace);
      });
      return { cpi, dwell, streams, workspace };
    };
  }
}
