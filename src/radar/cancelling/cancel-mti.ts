import type { OperatorFunction } from "rxjs";
import type { Complex } from "../../math/complex.js";
import type { KernelChoice, Pulse } from "../stream/pulse.js";
import { difference, mtiPair } from "./taps.js";
import { filterPulses } from "./filter-pulses.js";

/**
 * The two-pulse canceller, (x[n] − x[n + lag])/√2. `beam` weights the channels to form x; it is channel 0 by default.
 *
 * @example pulses(plan).pipe(compress(plan.settings.waveform), cancelMti({ beam: plan.settings.beams.plain }))
 */
export function cancelMti(
  options: { lag?: number; beam?: readonly Complex[] } & KernelChoice = {},
): OperatorFunction<Pulse, Pulse> {
  return filterPulses(difference(mtiPair(options.lag ?? 1, options.beam)), options);
}
