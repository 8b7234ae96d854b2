import { realpathSync, statSync } from "node:fs";
import { InputError } from "../../support/input-error.js";

/** The path by which the command read each file, keyed by identity. Undefined in the library, which keeps no record. */
let inputs: Map<string, string> | undefined;

/** The same for every name of one regular file, links included. Undefined if the path leads to no such file. */
function identityOf(path: string): string | undefined {
  try {
    const status = statSync(path, { bigint: true });
    if (!status.isFile()) return undefined;
    // Some network drives number every file zero.
    return status.ino === 0n ? realpathSync.native(path) : `${status.dev}:${status.ino}`;
  } catch {
    // Reading or writing the path will say what is wrong with it.
    return undefined;
  }
}

/** From now on, no file that this process reads may be written. A command calls it once, as it starts. */
export function protectInputs(): void {
  inputs = new Map();
}

/** Whatever reads a user's file calls this. */
export function noteInput(path: string): void {
  if (!inputs) return;
  const identity = identityOf(path);
  if (identity !== undefined) inputs.set(identity, path);
}

/** The path by which the command read this file. Undefined if it is not an input. */
export function inputAt(path: string): string | undefined {
  if (!inputs) return undefined;
  const identity = identityOf(path);
  return identity === undefined ? undefined : inputs.get(identity);
}

/** Throws `InputError` if any of the paths is an input. `fix` tells the user how to write elsewhere. */
export function refuseInputs(paths: readonly string[], fix = "choose another path"): void {
  for (const path of paths) {
    const input = inputAt(path);
    if (input === undefined) continue;
    const output = path === input ? "the output" : `the output ${path}`;
    throw new InputError(`this file is an input, and ${output} would replace it; ${fix}`, { file: input });
  }
}
