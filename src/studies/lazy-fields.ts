import { lazy } from "../support/memo.js";

/** A result in which each field that is given as a function is worked out when it is first read. */
export function withLazyFields<Result>(fields: { [Key in keyof Result]: Result[Key] | (() => Result[Key]) }): Result {
  for (const [key, value] of Object.entries(fields))
    if (typeof value === "function") Object.defineProperty(fields, key, { get: lazy(() => value()) });
  return fields as Result;
}
