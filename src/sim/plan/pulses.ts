import { defer, from, type Observable } from "rxjs";
import { Workspace } from "../../math/workspace.js";
import type { Pulse } from "../../radar/stream/pulse.js";
import { InputError } from "../../support/input-error.js";
import { checkPlan, dwellOf, type Plan } from "./plan.js";
import { demandOptions } from "../../support/arguments.js";

/** Consecutive CPIs, and how fast to emit them. */
export interface CpiSpan {
  /** The number of the first. By default the first that there is. */
  first?: number;
  /** How many numbers to cover. By default, all that follow. */
  count?: number;
  /** Emit asynchronously, each pulse no sooner than the radar would have heard it. */
  realTime?: boolean;
}

const MS_PER_SECOND = 1000;

async function* paced(source: Iterable<Pulse>): AsyncGenerator<Pulse> {
  let due = performance.now();
  for (const pulse of source) {
    due += MS_PER_SECOND * pulse.axes.interval;
    while (performance.now() < due)
      await new Promise((resolve) => setTimeout(resolve, Math.ceil(due - performance.now())));
    yield pulse;
  }
}

/** RxJS has no back-pressure, so each pulse is made only when the one before has been consumed. Memory stays flat. */
export function pulseStream(generate: () => Iterable<Pulse>, { realTime }: CpiSpan): Observable<Pulse> {
  return defer(() => from(realTime ? paced(generate()) : generate()));
}

/** The first and last numbers of a span, which must lie from `lowest` to `highest`. */
export function limitsOf(span: CpiSpan, lowest: number, highest: number): [number, number] {
  demandOptions(span, ["first", "count", "realTime"], { last: "count" });
  const { first = lowest, count = highest + 1 - first } = span;
  const last = first + count - 1;
  if (Number.isInteger(first) && Number.isInteger(count) && first >= lowest && count >= 1 && last <= highest)
    return [first, last];
  throw new InputError(`CPIs ${first} to ${Math.max(first, last)} were asked for; choose from ${lowest} to ${highest}`);
}

/**
 * The scenario's raw pulses. Every subscription gives the same bytes, and completes after the last CPI.
 *
 * @param plan - From `planScenario`.
 * @param span - Which CPIs, and whether to pace them.
 * @returns A stream that emits synchronously unless it is paced.
 * @throws `InputError` for CPIs that the scenario does not have.
 * @see {@link detect} and {@link run}, which take this stream.
 * @example
 * ```ts
 * import { planScenario, pulses } from "dpca";
 * import { loadScenario } from "dpca/node";
 * import { take } from "rxjs";
 *
 * const plan = planScenario(loadScenario("slow-movers"));
 * pulses(plan, { first: 3 }).pipe(take(1)).subscribe(({ dwell }) => console.log(dwell?.startS));
 * ```
 */
export function pulses(plan: Plan, span: CpiSpan = {}): Observable<Pulse> {
  checkPlan(plan);
  const [first, last] = limitsOf(span, 0, plan.scenario.radar.cpis - 1);
  function* generate(): Generator<Pulse> {
    const scratch = new Workspace();
    for (let cpi = first; cpi <= last; cpi++) {
      scratch.clear();
      yield* plan.planAt(cpi).simulator.pulses({ key: cpi, dwell: dwellOf(plan, cpi), scratch });
    }
  }
  return pulseStream(generate, span);
}
