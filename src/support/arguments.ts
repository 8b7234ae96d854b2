import { isObservable } from "rxjs";
import { InputError } from "./input-error.js";
import { suggest } from "./spelling.js";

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
  if (isObservable(value)) return "a stream";
  if (isObject(value)) return "an object";
  return `an instance of ${value.constructor?.name}`;
}

/** Unless `holds`, throws "key: got value; fix". */
export function checkArgument(holds: boolean, key: string, value: unknown, fix: string): asserts holds {
  if (!holds) throw new InputError(`got ${describeValue(value)}; ${fix}`, { key });
}

/** Throws unless `holds`. `advice` says what to use instead. */
export function demand(holds: boolean, name: string, value: unknown, advice: string): void {
  if (!holds) checkArgument(false, name, value, `use ${advice}`);
}

export function demandPositive(name: string, value: unknown, advice = "a number above zero"): void {
  demand(typeof value === "number" && value > 0 && value < Infinity, name, value, advice);
}

export function demandProbability(name: string, value: unknown, example: string): void {
  demand(
    typeof value === "number" && value > 0 && value < 1,
    name,
    value,
    `a probability between 0 and 1, such as ${example}`,
  );
}

/** An absent value passes, since it takes its default. */
export function demandWhole(name: string, value: unknown, least: number, most = Infinity): void {
  const isWhole = typeof value === "number" && Number.isInteger(value) && value >= least && value <= most;
  demand(
    value === undefined || isWhole,
    name,
    value,
    `a whole number ${most < Infinity ? `from ${least} to ${most}` : `of ${least} or more`}`,
  );
}

/** An absent value passes, since it takes its default. */
export function demandOneOf(name: string, value: unknown, choices: readonly string[]): void {
  demand(value === undefined || choices.includes(value as string), name, value, `one of ${choices.join(", ")}`);
}

/** Refuses anything but an object with only the `known` keys. `misnomers` gives the right key for likely wrong ones. */
export function demandOptions<Options extends object>(
  options: Options,
  known: readonly (keyof Options & string)[],
  misnomers: Record<string, string> = {},
): void {
  demand(
    isObject(options) && !isObservable(options),
    "options",
    options,
    `an object with any of {${known.join(", ")}}`,
  );
  const key = Object.keys(options).find((given) => !known.some((name) => name === given));
  if (key === undefined) return;
  const meant = Object.hasOwn(misnomers, key) ? misnomers[key] : key;
  throw new InputError(`unknown option; ${suggest(meant, known)}`, { key });
}

/** For a function that takes no options, given what follows its last argument. */
export function refuseOptions(extra: unknown): void {
  const [key] = isObject(extra) ? Object.keys(extra) : [];
  if (key !== undefined) throw new InputError("unknown option; this function takes none, so remove it", { key });
}

/** An absent value passes. */
export function demandFunction(name: string, value: unknown): void {
  demand(value === undefined || typeof value === "function", name, value, "a function");
}
