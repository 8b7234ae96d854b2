/** Where in the input an error lies. */
export interface InputPlace {
  /** The scenario key or argument at fault, such as `dpca.lag`. */
  key?: string;
  /** One-based line in the file at fault. */
  line?: number;
  /** The name of the file at fault. */
  file?: string;
}

/**
 * Input that cannot be used. The message names the cause and the fix, as `file, line: key: reason`.
 * @example
 * ```ts
 * import { InputError, parseScenario } from "dpca";
 *
 * try {
 *   parseScenario("frequency: 10 kg");
 * } catch (error) {
 *   if (!(error instanceof InputError)) throw error;
 *   console.log(error.key, error.line, error.reason);
 * }
 * ```
 */
export class InputError extends Error {
  /** The scenario key or argument at fault, such as `dpca.lag`. */
  readonly key?: string;
  /** One-based line in the file at fault. */
  readonly line?: number;
  /** The name of the file at fault. */
  readonly file?: string;

  /**
   * @param reason - The cause and the fix.
   * @param where - What the message starts with, as far as it is known.
   */
  constructor(
    /** The cause and the fix: the message without its place. */
    readonly reason: string,
    where: InputPlace = {},
  ) {
    const place = [where.file, where.line && `line ${where.line}`].filter(Boolean).join(", ");
    super([place, where.key, reason].filter(Boolean).join(": "));
    this.name = "InputError";
    this.key = where.key;
    this.line = where.line;
    this.file = where.file;
  }
}

/** Names the file, and the key's line if known, on an input error that has no file yet. */
export function inFile(error: unknown, file: string, lineOf?: (key: string) => number | undefined): unknown {
  if (!(error instanceof InputError) || error.file) return error;
  const isScenarioKey = error.key !== undefined && !error.key.startsWith("--");
  const line = error.line ?? (isScenarioKey ? lineOf?.(error.key) : undefined);
  return new InputError(error.reason, { file, line, key: error.key });
}

/** Runs an action, and names the file in any input error that names none. */
export function naming<T>(file: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw inFile(error, file);
  }
}

/** What some work gives. If its input is refused, that is what `instead` makes of the refusal, or else undefined. */
export function unlessRefused<Result, Instead = undefined>(
  work: () => Result,
  instead?: (refusal: InputError) => Instead,
): Result | Instead {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return instead?.(error) as Instead;
  }
}

export function refuseNewerFormat(version: number, newest: number, key = "version"): void {
  if (version > newest)
    throw new InputError(`format ${version} is newer than this dpca, which reads up to ${newest}; upgrade dpca`, {
      key,
    });
}
