import { connect, defer, filter, map, merge, type Observable, type OperatorFunction, tap } from "rxjs";
import type { DropOptions } from "./whole-cpis.js";

/**
 * Emits one value from each stream when all have given one for the same CPI. Unlike `zip`, it stays in step when a
 * stream skips a CPI: that CPI is dropped for all of them.
 */
function joinByCpi<Value extends { cpi: number }>(
  streams: readonly Observable<Value>[],
  { onDrop }: DropOptions = {},
): Observable<Value[]> {
  return defer(() => {
    // In order of arrival. A number may come round again, as when two runs are joined end to end.
    const pending: { cpi: number; values: Map<number, Value> }[] = [];
    const dropFirst = (count: number): void =>
      pending
        .splice(0, count)
        .forEach(({ cpi }) => onDrop?.({ cpi, reason: "one of the processors gave no map of it" }));
    const add = (value: Value, stream: number): Value[] | undefined => {
      let place = pending.findIndex(({ cpi, values }) => cpi === value.cpi && !values.has(stream));
      if (place < 0) place = pending.push({ cpi: value.cpi, values: new Map() }) - 1;
      const { values } = pending[place];
      values.set(stream, value);
      if (values.size < streams.length) return undefined;
      dropFirst(place);
      pending.shift();
      return streams.map((_, i) => values.get(i) as Value);
    };
    return merge(...streams.map((values, stream) => values.pipe(map((value) => add(value, stream))))).pipe(
      tap({ complete: () => dropFirst(pending.length) }),
      filter((values) => values !== undefined),
    );
  });
}

/** Runs some operators side by side on one subscription, and joins what they make of each CPI. */
export function sideBySide<In, Out extends { cpi: number }>(
  operators: readonly OperatorFunction<In, Out>[],
  options?: DropOptions,
): OperatorFunction<In, Out[]> {
  return connect((shared) =>
    joinByCpi(
      operators.map((operator) => shared.pipe(operator)),
      options,
    ),
  );
}
