import { everyChannel, plainBeam, plainPair, statePair } from "../stream/wiring.js";
import type { OperatorFunction } from "rxjs";
import { atUnitNoiseGain, difference, type PulseFilter } from "../stream/taps.js";
import {
  type BuiltInProcessor,
  type OwnProcessor,
  PROCESSOR_NAMES,
  type ProcessorName,
  type RadarSettings,
  type Wiring,
} from "../stream/settings.js";
import type { Pulse } from "../stream/pulse.js";
import { demandOneOf } from "../../support/arguments.js";

/** A processor is a filter across pulses, then the Doppler filter, then adaptive weights if it has them. */
export interface Processor {
  label: string;
  /** Whether it uses the plain antenna. */
  plain: boolean;
  filter(wiring: Wiring): PulseFilter;
  /** A user's operator that stands in place of that filter. Nothing can be predicted of it. */
  operator?(settings: RadarSettings): OperatorFunction<Pulse, Pulse>;
  /** For a fixed canceller: two streams before cancelling, and its residue at unit noise gain. They define its attenuation. */
  canceller?(wiring: Wiring): PulseFilter;
  /** Whether its streams are combined with weights for each bin that come from the antenna's patterns. */
  isEqualised?: boolean;
  /** Pulses between those that it compares, which sets its blind speeds. */
  lag(wiring: Wiring): number;
  /** How many adjacent bins its weights span. */
  adaptiveBins?(settings: RadarSettings): number;
}

const withResidue = (pair: PulseFilter): PulseFilter => ({
  ...pair,
  streams: [...pair.streams, ...difference(pair).streams],
});

export const PROCESSORS: Record<BuiltInProcessor, Processor> = {
  doppler: { label: "Doppler filtering", plain: true, filter: plainBeam, lag: () => 1 },
  mti: {
    label: "MTI",
    plain: true,
    filter: (wiring) => difference(plainPair(wiring)),
    canceller: (wiring) => withResidue(plainPair(wiring)),
    lag: ({ lag }) => Math.round(lag),
  },
  dpca: {
    label: "DPCA",
    plain: false,
    filter: (wiring) => difference(statePair(wiring)),
    canceller: (wiring) => withResidue(statePair(wiring)),
    lag: ({ lag }) => lag,
  },
  equalised: { label: "Equalised DPCA", plain: false, filter: statePair, lag: ({ lag }) => lag, isEqualised: true },
  adaptive: { label: "Adaptive DPCA", plain: false, filter: statePair, lag: ({ lag }) => lag, adaptiveBins: () => 1 },
  stap: {
    label: "STAP",
    plain: false,
    filter: everyChannel,
    lag: ({ scheme, lag }) => (scheme === "alternating" ? lag : 1),
    adaptiveBins: (settings) => settings.adaptive.bins,
  },
};

const greatestCommonDivisor = (a: number, b: number): number =>
  b === 0 ? Math.abs(a) : greatestCommonDivisor(b, a % b);

function fromOwn(label: string, { plain = false, filter, operator }: OwnProcessor): Processor {
  if (!filter) return { label, plain, operator, filter: plainBeam, lag: () => 1 };
  const scaled = (wiring: Wiring): PulseFilter => atUnitNoiseGain(filter(wiring));
  return {
    label,
    plain,
    filter: scaled,
    canceller(wiring) {
      const { step, streams } = scaled(wiring);
      const [first, second = first] = (plain ? plainBeam(wiring) : statePair(wiring)).streams;
      return { step, streams: [first, second, ...streams] };
    },
    lag(wiring) {
      const [taps] = filter(wiring).streams;
      return taps.map(({ offset }) => offset - taps[0].offset).reduce(greatestCommonDivisor);
    },
  };
}

export const isBuiltIn = (name: string): name is BuiltInProcessor => Object.hasOwn(PROCESSORS, name);

/** A built-in processor, or one of the user's own that the plan was given. */
export function processorOf({ extensions }: Pick<RadarSettings, "extensions">, name: ProcessorName): Processor {
  if (isBuiltIn(name)) return PROCESSORS[name];
  const own = extensions?.processors ?? {};
  demandOneOf("the processor", String(name), [...PROCESSOR_NAMES, ...Object.keys(own)]);
  return fromOwn(name, own[name]);
}
