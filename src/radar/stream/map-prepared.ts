import { defer, map, type OperatorFunction } from "rxjs";

/** Like `map`, with a function that each subscription builds from its first value, which tells the stream's shape. */
export function mapPrepared<In, Out>(prepare: (first: In) => (value: In) => Out): OperatorFunction<In, Out> {
  return (source) =>
    defer(() => {
      let apply: ((value: In) => Out) | undefined;
      return source.pipe(map((value) => (apply ??= prepare(value))(value)));
    });
}
