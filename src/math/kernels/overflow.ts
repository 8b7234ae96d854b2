import { lazy } from "../../support/memo.js";
import { HeapFull } from "./heap.js";
import type { Kernels } from "./types.js";

type Kernel = (...args: never[]) => unknown;

function orElse<Own extends Kernel>(first: Own, second: () => Own): Own {
  const either = (...args: never[]): unknown => {
    try {
      return first(...args);
    } catch (error) {
      if (error instanceof HeapFull) return second()(...args);
      throw error;
    }
  };
  return either as Own;
}

function eachOrElse<Group extends { [Name in keyof Group]: Kernel }>(first: Group, second: () => Group): Group {
  const either = { ...first };
  for (const name in first) either[name] = orElse(first[name], () => second()[name]);
  return either;
}

/** Kernels that hand any call for which their heap has no room to others. */
export function withOverflow({ name, filter, maps, training, ...rest }: Kernels, others: () => Kernels): Kernels {
  return {
    ...eachOrElse(rest, others),
    name,
    filter: (shape) =>
      orElse(
        filter(shape),
        lazy(() => others().filter(shape)),
      ),
    maps: eachOrElse(maps, () => others().maps),
    training: eachOrElse(training, () => others().training),
  };
}
