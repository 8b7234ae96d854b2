import type { OperatorFunction } from "rxjs";
import type { Complex } from "../../math/complex.js";
import type { KernelChoice, Pulse } from "../stream/pulse.js";
import type { DropOptions } from "../stream/whole-cpis.js";
import { filterPulses } from "./filter-pulses.js";
import { checkWeights, difference, mtiPair } from "../stream/taps.js";
import { demandOptions, demandPositive } from "../../support/arguments.js";

/** For `cancelMti`. */
export interface MtiOptions extends KernelChoice, DropOptions {
  /** Pulses between the two that are subtracted, rounded to a whole number. 1 by default. */
  lag?: number;
  /** Weights on the channels that form the beam. Channel 0 by default. */
  beam?: readonly Complex[];
}

/**
 * The two-pulse canceller, (x[n] − x[n + lag])/√2, which removes whatever has no Doppler.
 * A CPI stops at its first missing pulse, and is reported to `onDrop`. Errors and completion pass straight through.
 *
 * @param options - The lag, and the weights that form x.
 * @returns An operator from compressed pulses to cancelled ones, of one channel.
 * @throws `InputError` at once for a bad argument, and in the stream for too few pulses or channels.
 * @see {@link cancelDpca}, which also removes the ground's Doppler spread.
 * @example
 * ```ts
 * import { cancelMti, compress, planScenario, pulses } from "dpca";
 * import { loadScenario } from "dpca/node";
 * import { count } from "rxjs";
 *
 * const plan = planScenario(loadScenario("slow-movers", { "radar.cpis": 1 }));
 * const mti = cancelMti({ beam: plan.settings.beams.plain });
 * pulses(plan).pipe(compress(plan.settings.waveform), mti, count()).subscribe(console.log);
 * ```
 */
export function cancelMti(options: MtiOptions = {}): OperatorFunction<Pulse, Pulse> {
  demandOptions(options, ["lag", "beam", "kernels", "onDrop"]);
  const { lag = 1, beam } = options;
  demandPositive("lag", lag, "a number of pulses, such as 1");
  checkWeights("beam", beam);
  return filterPulses(difference(mtiPair(lag, beam)), options);
}
