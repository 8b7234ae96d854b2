import { InputError } from "../support/input-error.js";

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
