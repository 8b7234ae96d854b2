import { type MonoTypeOperatorFunction, Observable, type OperatorFunction, type Subscriber, tap } from "rxjs";
import { InputError } from "./input-error.js";

/**
 * Runs a synchronous stream to its end. An error in the stream or in `each` is thrown here, not reported later.
 * A stream that is still open afterwards is cancelled, and refused with `ifLate`.
 */
export function drain<T>(
  source: Observable<T>,
  each: (value: T) => void,
  ifLate = "the stream did not finish synchronously",
): void {
  let failure: { error: unknown } | undefined;
  const subscription = source.pipe(tap(each)).subscribe({
    error(error) {
      failure = { error };
    },
  });
  if (failure) throw failure.error;
  if (subscription.closed) return;
  subscription.unsubscribe();
  throw new InputError(ifLate);
}

export function collect<T>(source: Observable<T>): T[] {
  const values: T[] = [];
  drain(source, (value) => values.push(value));
  return values;
}

/** Keeps a synchronous operator subscribed. Each call feeds it some values, and gives the last that it has emitted. */
export function pump<In, Out>(operator: OperatorFunction<In, Out>): (values: Iterable<In>) => Out {
  let input: Subscriber<In>;
  const source = new Observable<In>((subscriber) => void (input = subscriber));
  let latest: Out;
  let failure: { error: unknown } | undefined;
  source.pipe(operator).subscribe({ next: (value) => (latest = value), error: (error) => (failure = { error }) });
  return (values) => {
    for (const value of values) input.next(value);
    if (failure) throw failure.error;
    return latest;
  };
}

/** Gives what a stream emits while it is being subscribed to, and then completes. */
export function untilAsynchronous<T>(): MonoTypeOperatorFunction<T> {
  return (source) =>
    new Observable((subscriber) => {
      source.subscribe(subscriber);
      subscriber.complete();
    });
}
