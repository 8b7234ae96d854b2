import { InputError } from "./input-error.js";

/** Characters of a wrong string that a message quotes. */
const QUOTED_LENGTH = 40;

/** Items of a wrong list that a message quotes. */
const QUOTED_ITEMS = 4;

/** An object with named fields, and not a list, a `Map` or a promise. */
export const isObject = (value: unknown): value is Record<string, unknown> =>
  Object.prototype.toString.call(value) === "[object Object]";

/** Any number but NaN: an infinite bound is no bound. */
export const isNumber = (value: unknown): value is number => typeof value === "number" && !Number.isNaN(value);

/** A value in a few words, for a message. */
export function describeValue(value: unknown): string {
  if (value === undefined) return "nothing";
  if (typeof value === "string")
    return JSON.stringify(value.length > QUOTED_LENGTH ? `${value.slice(0, QUOTED_LENGTH)}…` : value);
  if (typeof value === "function") return "a function";
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value !== "object" || value === null) return String(value);
  if (Array.isArray(value)) {
    const isShort = value.length <= QUOTED_ITEMS && !value.some(Array.isArray);
    return isShort ? `[${value.map(describeValue).join(", ")}]` : `a list of ${value.length}`;
  }
  if (isObject(value)) return "an object";
  return `an instance of ${value.constructor?.name}`;
}

/** Unless `holds`, throws "key: got value; fix". */
export function checkArgument(holds: boolean, key: string, value: unknown, fix: string): asserts holds {
  if (!holds) throw new InputError(`got ${describeValue(value)}; ${fix}`, { key });
}
