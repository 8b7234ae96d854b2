/** Input that cannot be used. The message names the cause and the fix. */
export class InputError extends Error {
  /** The scenario key at fault, such as `dpca.lag`. */
  readonly key?: string;
  /** One-based line in the file at fault. */
  readonly line?: number;
  readonly file?: string;

  constructor(
    readonly reason: string,
    where: { key?: string; line?: number; file?: string } = {},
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
  const line = error.line ?? (error.key ? lineOf?.(error.key) : undefined);
  return new InputError(error.reason, { file, line, key: error.key });
}

export function refuseNewerFormat(version: number, newest: number, key = "version"): void {
  if (version > newest)
    throw new InputError(`format ${version} is newer than this dpca, which reads up to ${newest}; upgrade dpca`, {
      key,
    });
}
