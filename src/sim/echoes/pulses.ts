import { defer, from, type Observable } from "rxjs";
import { InputError } from "../../support/input-error.js";
import type { Pulse } from "../../radar/stream/pulse.js";
import type { Plan } from "../plan/plan.js";

/** Consecutive CPIs, and how fast to emit them. */
export interface CpiSpan {
  /** 0 by default. */
  first?: number;
  /** By default, all that follow. */
  count?: number;
  /** Emit asynchronously, each pulse no sooner than the radar would have heard it. */
  realTime?: boolean;
}

async function* paced(source: Iterable<Pulse>): AsyncGenerator<Pulse> {
  let due = performance.now();
  for (const pulse of source) {
    due += 1000 * pulse.axes.interval;
    while (performance.now() < due)
      await new Promise((resolve) => setTimeout(resolve, Math.ceil(due - performance.now())));
    yield pulse;
  }
}

/** RxJS has no back-pressure, so each pulse is made only when the one before has been consumed. Memory stays flat. */
export function pulseStream(
  cpiPulses: (cpi: number) => Iterable<Pulse>,
  total: number,
  { first = 0, count = total - first, realTime }: CpiSpan = {},
): Observable<Pulse> {
  if (!(Number.isInteger(first) && Number.isInteger(count) && first >= 0 && count >= 1 && first + count <= total)) {
    throw new InputError(
      `CPIs ${first} to ${Math.max(first, first + count - 1)} were asked for; choose from 0 to ${total - 1}`,
    );
  }
  function* generate(): Generator<Pulse> {
    for (let cpi = first; cpi < first + count; cpi++) yield* cpiPulses(cpi);
  }
  return defer(() => from(realTime ? paced(generate()) : generate()));
}

/**
 * The scenario's raw pulses. Every subscription gives the same bytes.
 *
 * @example pulses(planScenario(scenario)).pipe(take(1)).subscribe((pulse) => console.log(pulse.channels[0]))
 */
export function pulses(plan: Plan, span?: CpiSpan): Observable<Pulse> {
  return pulseStream((cpi) => plan.simulator.pulses({ key: cpi, cpi }), plan.scenario.radar.cpis, span);
}
