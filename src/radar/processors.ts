import { add, type Complex, multiply, ONE, polar, ZERO } from "../math/complex.js";
import { sequence } from "../math/scalar.js";
import type { ProcessorName, RadarSettings } from "./settings.js";
import { beamTaps, difference, mtiPair, pairFilter, type PulseFilter } from "./cancelling/taps.js";

/** What the definitions below read. */
export type Wiring = Pick<RadarSettings, "scheme" | "lag" | "beams" | "receivers">;

/** A processor is a filter across pulses, then the Doppler filter, then adaptive weights if it has them. */
export interface Processor {
  label: string;
  /** Whether it uses the antenna without the trick. */
  plain: boolean;
  filter(wiring: Wiring): PulseFilter;
  /** The two streams that a fixed canceller subtracts. Clutter attenuation is defined for these alone. */
  pair?(wiring: Wiring): PulseFilter;
  /** How many adjacent bins its weights span. */
  adaptiveBins?(settings: RadarSettings): number;
}

const statePair = ({ scheme, lag, beams }: Wiring): PulseFilter =>
  pairFilter({ scheme, lag, fore: beams.fore, aft: beams.aft });
const plainPair = ({ lag, beams }: Wiring): PulseFilter => mtiPair(lag, beams.plain);

function everyChannel(wiring: Wiring): PulseFilter {
  if (wiring.scheme === "alternating") return statePair(wiring);
  return { step: 1, streams: sequence(wiring.receivers, (channel) => [{ offset: 0, channel, weight: ONE }]) };
}

export const PROCESSORS: Record<ProcessorName, Processor> = {
  doppler: {
    label: "Doppler filtering",
    plain: true,
    filter: ({ beams }) => ({ step: 1, streams: [beamTaps(beams.plain)] }),
  },
  mti: { label: "MTI", plain: true, filter: (wiring) => difference(plainPair(wiring)), pair: plainPair },
  dpca: { label: "DPCA", plain: false, filter: (wiring) => difference(statePair(wiring)), pair: statePair },
  adaptive: { label: "Adaptive DPCA", plain: false, filter: statePair, adaptiveBins: () => 1 },
  stap: { label: "STAP", plain: false, filter: everyChannel, adaptiveBins: (settings) => settings.adaptive.bins },
};

/** What each stream makes of a target on the beam's axis whose phase advances by `turn` radians a pulse. */
export function streamSteering(filter: PulseFilter, steering: readonly Complex[][], turn: number): Complex[] {
  return filter.streams.map((taps) =>
    taps.reduce((total, { offset, channel, weight }) => {
      const cycle = steering[channel];
      return add(total, multiply(multiply(weight, cycle[offset % cycle.length]), polar(1, turn * offset)));
    }, ZERO),
  );
}
