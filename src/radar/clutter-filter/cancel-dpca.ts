import type { OperatorFunction } from "rxjs";
import type { KernelChoice, Pulse } from "../stream/pulse.js";
import type { DropOptions } from "../stream/whole-cpis.js";
import { filterPulses } from "./filter-pulses.js";
import { checkWeights, difference, pairFilter, type Pairing, SCHEMES } from "../stream/taps.js";
import { demand, demandOneOf, demandOptions } from "../../support/arguments.js";
import { settingsKeysIn } from "../stream/settings.js";
import type { Beams } from "../stream/dwell.js";

/** For `cancelDpca`. */
export interface DpcaOptions extends Pairing, KernelChoice, DropOptions {
  /** Stands in for a missing `fore` or `aft`, so that a plan's settings will do as the options. */
  beams?: Pick<Pairing, "fore" | "aft">;
}

/**
 * Emits (fore[n] − aft[n + lag])/√2. The aft phase centre has by then reached the place where the fore one was, so
 * the ground cancels and only what moved is left. When the states alternate, the output rate is half the input's.
 * A CPI stops at its first missing pulse, and is reported to `onDrop`. Errors and completion pass straight through.
 *
 * @param options - The lag, and which pulses and channels make the two states.
 * @returns An operator from compressed pulses to cancelled ones, of one channel.
 * @throws `InputError` at once for a lag that pairs nothing, and in the stream for too few pulses or channels.
 * @see {@link cancelMti} for the same without the moving phase centre.
 * @example
 * ```ts
 * import { cancelDpca, compress, planScenario, pulses } from "dpca";
 * import { loadScenario } from "dpca/node";
 * import { count } from "rxjs";
 *
 * const plan = planScenario(loadScenario("slow-movers", { "radar.cpis": 1 }));
 * pulses(plan).pipe(compress(plan.settings.waveform), cancelDpca({ lag: 1 }), count()).subscribe(console.log);
 * ```
 */
export function cancelDpca(options: DpcaOptions): OperatorFunction<Pulse, Pulse> {
  // `plain` comes along when the settings' `beams` are spread into the options.
  const known = ["lag", "scheme", "fore", "aft", "plain", "beams", "kernels", "onDrop"] as const;
  demandOptions<DpcaOptions & Partial<Pick<Beams, "plain">>>(options, [...known, ...settingsKeysIn(options)]);
  demand(typeof options?.lag === "number", "options", options, "an object with a lag, such as {lag: 1}");
  const { fore = options.beams?.fore, aft = options.beams?.aft } = options;
  demandOneOf("scheme", options.scheme, SCHEMES);
  checkWeights("fore", fore);
  checkWeights("aft", aft);
  return filterPulses(difference(pairFilter({ ...options, fore, aft })), options);
}
