import { InputError } from "../../support/input-error.js";

/** For bytes that are all there, but wrong. */
export const damaged = (what: string, evidence: string): InputError =>
  new InputError(`${what} is damaged: ${evidence}; copy it again, or save it again from its source`);

/** For bytes that are right as far as they go. */
export function cutShort(what: string, missingBytes?: number): InputError {
  const amount = missingBytes === 1 ? "1 byte is" : `${missingBytes ?? "its last"} bytes are`;
  return new InputError(`${what} is cut short: ${amount} missing; copy it again`);
}

const GIBIBYTE = 2 ** 30;

/** The most that is loaded or unpacked whole. What is read in place has no limit. */
export const MOST_LOADED_BYTES = GIBIBYTE;

/** Files in an archive. */
const MOST_MEMBERS = 10_000;

/** Call it before allocating. */
export function checkLoadable(bytes: number, what: string, fix: string): void {
  if (bytes <= MOST_LOADED_BYTES) return;
  throw new InputError(`${what} unpacks to over ${MOST_LOADED_BYTES / GIBIBYTE} GiB, which is the limit; ${fix}`);
}

export function checkMemberCount(count: number): void {
  if (count <= MOST_MEMBERS) return;
  throw new InputError(
    `the archive has over ${MOST_MEMBERS} entries, which is the limit; pack the recording on its own`,
  );
}
