import { fileURLToPath } from "node:url";
import { InputError } from "../../support/input-error.js";

/** Checks a path that a caller of the library gave. `advice` says what to pass instead. */
export function pathArgument(value: unknown, key: string, advice: string): string {
  const path = value instanceof URL && value.protocol === "file:" ? fileURLToPath(value) : value;
  if (typeof path !== "string") throw new InputError(`this is not a string; ${advice}`, { key });
  if (path === "") throw new InputError(`this is empty; ${advice}`, { key });
  if (path.includes("\0")) throw new InputError(`this holds a null character, which no path may; ${advice}`, { key });
  return path;
}
