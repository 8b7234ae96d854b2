import { defer, map, type OperatorFunction } from "rxjs";
import { Memo } from "../../support/memo.js";

/** Shapes that stay prepared, so that a radar which cycles through a few prepares each once. */
const KEPT_SHAPES = 6;

/** Whether two lists hold the same values: by identity, which is the usual case, or else by content. */
export const areAlike = (a: readonly unknown[], b: readonly unknown[]): boolean =>
  a.every((part, i) => part === b[i] || JSON.stringify(part) === JSON.stringify(b[i]));

function areIdentical(a: readonly unknown[], b: readonly unknown[]): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** A function that gives what `prepare` made for a value of the same shape, and calls it again when the shape changes. */
export function preparer<In, Prepared>(
  shapeOf: (value: In) => unknown[],
  prepare: (value: In) => Prepared,
): (value: In) => Prepared {
  const kept = new Memo<Prepared>(KEPT_SHAPES);
  let last: { shape: unknown[]; prepared: Prepared } | undefined;
  return (value) => {
    const shape = shapeOf(value);
    if (!last || !areIdentical(last.shape, shape)) last = { shape, prepared: kept.get(shape, () => prepare(value)) };
    return last.prepared;
  };
}

/** Like `map`, with a function that each subscription builds for each shape of value that it meets. */
export function mapPrepared<In, Out>(
  shapeOf: (value: In) => unknown[],
  prepare: (value: In) => (value: In) => Out,
): OperatorFunction<In, Out> {
  return (source) =>
    defer(() => {
      const prepared = preparer(shapeOf, prepare);
      return source.pipe(map((value) => prepared(value)(value)));
    });
}
