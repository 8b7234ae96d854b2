import { fstatSync, writeFileSync } from "node:fs";
import { errorCode } from "./files/files.js";

const DESCRIPTOR = 1;
/** The exit status. */
const FAILURE = 1;

const ADVICE: Record<string, string> = {
  ENOSPC: "there is no space left on its device; free some, or send the output elsewhere",
  EDQUOT: "the disk quota is used up; free some space, or send the output elsewhere",
  EFBIG: "the file has reached its size limit; raise the limit, or send the output elsewhere",
  EBADF: "it is not open for writing; check the redirection",
};

let hasFailed = false;

function endOnFailure(error: unknown): void {
  if (hasFailed) return;
  hasFailed = true;
  const code = errorCode(error);
  // A reader such as `head` may close the pipe early.
  if (code === "EPIPE") process.exit();
  const advice = ADVICE[code] ?? `${(error as Error).message}; check the redirection`;
  process.stderr.write(`error: cannot write to standard output: ${advice}\n`, () => process.exit(FAILURE));
}

/** From now on, a failed write to standard output ends the process with one message. */
export function watchStandardOutput(): void {
  process.stdout.on("error", endOnFailure);
}

/** Writes to standard output. Node's stream overlooks a file that takes only part of a write, as on a disk that fills. */
export function print(text: string): void {
  try {
    if (fstatSync(DESCRIPTOR).isFile()) writeFileSync(DESCRIPTOR, text);
    else process.stdout.write(text);
  } catch (error) {
    endOnFailure(error);
  }
}
