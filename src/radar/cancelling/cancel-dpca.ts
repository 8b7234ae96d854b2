import type { OperatorFunction } from "rxjs";
import type { KernelChoice, Pulse } from "../stream/pulse.js";
import { difference, pairFilter, type Pairing } from "./taps.js";
import { filterPulses } from "./filter-pulses.js";

/**
 * Emits (fore[n] − aft[n + lag])/√2. The aft phase centre has by then reached the place where the fore one was, so
 * the ground cancels and only what moved is left. When the states alternate, the output rate is half the input's.
 *
 * @example pulses(plan).pipe(compress(plan.settings.waveform), cancelDpca({ lag: 1 }))
 */
export function cancelDpca(options: Pairing & KernelChoice): OperatorFunction<Pulse, Pulse> {
  return filterPulses(difference(pairFilter(options)), options);
}
