import { type Observable, tap } from "rxjs";

/** Runs a synchronous stream to its end. An error in the stream or in `each` is thrown here, not reported later. */
export function drain<T>(source: Observable<T>, each: (value: T) => void): void {
  let failure: { error: unknown } | undefined;
  source.pipe(tap(each)).subscribe({ error: (error) => (failure = { error }) });
  if (failure) throw failure.error;
}

export function collect<T>(source: Observable<T>): T[] {
  const values: T[] = [];
  drain(source, (value) => values.push(value));
  return values;
}
