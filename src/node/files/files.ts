import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { checkSize } from "../../formats/text.js";
import { inFile, InputError } from "../../support/input-error.js";
import { noteInput, refuseInputs } from "./inputs.js";

const PATH_ADVICE: Record<string, string> = {
  ENOENT: "no such file or folder; check the path",
  EISDIR: "this is a folder; name a file",
  ENOTDIR: "part of the path is a file, not a folder; choose another path",
  EEXIST: "a file of this name is in the way; choose another path",
  EACCES: "permission denied; choose another path or change its permissions",
  EPERM: "permission denied; choose another path or change its permissions",
  EROFS: "the disk is read-only; choose another path",
  ENAMETOOLONG: "the name is too long; choose another path",
};

export const errorCode = (error: unknown): string => (error as NodeJS.ErrnoException)?.code ?? "";

/** Says in plain words what was wrong with a path or the disk. */
export function pathError(error: unknown, path: string): unknown {
  const code = errorCode(error);
  if (code in PATH_ADVICE) return new InputError(PATH_ADVICE[code], { file: path });
  if (!["ENOSPC", "EDQUOT", "EFBIG"].includes(code)) return inFile(error, path);
  return new Error(`${path}: no space left, the disk or quota is full; free some space or write elsewhere`, {
    cause: error,
  });
}

export function atPath<T>(path: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    throw pathError(error, path);
  }
}

/** Refuses a file over the limit before reading it. */
export function readLimited(path: string, limit: number, kind: string): Uint8Array {
  return atPath(path, () => {
    const status = statSync(path);
    if (status.isCharacterDevice()) throw new InputError("this is a device; name a file");
    checkSize(status.size, limit, kind);
    noteInput(path);
    return readFileSync(path);
  });
}

/** Returns the outermost folder that it had to make, if any. */
export function makeFolder(path: string): string | undefined {
  return atPath(path, () => mkdirSync(path, { recursive: true }));
}

export type FileContents = Record<string, string | Uint8Array>;

/**
 * Writes every file in full under a temporary name before any takes its own, so that none is ever half-written.
 * If one of them is an input of the command, it writes none.
 */
export function writeAtomically(files: FileContents, folder = ""): void {
  const pending = Object.entries(files).map(([name, content]) => ({
    path: join(folder, name),
    temporary: join(folder, `${name}.${process.pid}.tmp`),
    content,
  }));
  refuseInputs(pending.flatMap(({ path, temporary }) => [path, temporary]));
  try {
    for (const { path, temporary, content } of pending) {
      makeFolder(dirname(path));
      atPath(path, () => {
        if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) throw new InputError(PATH_ADVICE.EISDIR);
        // Node 20 flushes bytes, but not text.
        writeFileSync(temporary, typeof content === "string" ? Buffer.from(content) : content, { flush: true });
      });
    }
    for (const { path, temporary } of pending) atPath(path, () => renameSync(temporary, path));
  } finally {
    for (const { temporary } of pending) if (existsSync(temporary)) rmSync(temporary);
  }
}

/** Checks a path that a caller of the library gave. `advice` says what to pass instead. */
export function pathArgument(value: unknown, key: string, advice: string): string {
  const path = value instanceof URL && value.protocol === "file:" ? fileURLToPath(value) : value;
  if (typeof path !== "string") throw new InputError(`this is not a string; ${advice}`, { key });
  if (path === "") throw new InputError(`this is empty; ${advice}`, { key });
  if (path.includes("\0")) throw new InputError(`this holds a null character, which no path may; ${advice}`, { key });
  return path;
}
