import { defer, from, type Observable } from "rxjs";
import type { Pulse } from "../radar/pulse.js";
import type { Plan } from "./plan.js";

/** Consecutive CPIs. */
export interface CpiSpan {
  /** 0 by default. */
  first?: number;
  /** By default, all that follow. */
  count?: number;
}

/**
 * The scenario's raw pulses. Each is made when the one before has been consumed, so memory stays flat, and every
 * subscription gives the same bytes.
 *
 * @example pulses(planScenario(scenario)).pipe(take(1)).subscribe((pulse) => console.log(pulse.channels[0]))
 */
export function pulses(
  plan: Plan,
  { first = 0, count = plan.scenario.radar.cpis - first }: CpiSpan = {},
): Observable<Pulse> {
  function* generate(): Generator<Pulse> {
    for (let cpi = first; cpi < first + count; cpi++) yield* plan.simulator.pulses({ key: cpi, cpi });
  }
  return defer(() => from(generate()));
}
