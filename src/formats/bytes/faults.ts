import { InputError } from "../../support/input-error.js";

/** For bytes that are all there, but wrong. */
export const damaged = (what: string, evidence: string): InputError =>
  new InputError(`${what} is damaged: ${evidence}; copy it again, or save it again from its source`);

/** For bytes that are right as far as they go. */
export function cutShort(what: string, missingBytes?: number): InputError {
  const amount = missingBytes === 1 ? "1 byte is" : `${missingBytes ?? "its last"} bytes are`;
  return new InputError(`${what} is cut short: ${amount} missing; copy it again`);
}
