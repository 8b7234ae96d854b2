import { InputError } from "../../support/input-error.js";

/** A file that has no scenario of its own and was given none. */
export class UndescribedError extends InputError {
  constructor(
    /** A scenario to fill in, as YAML, which lists what the file holds. */
    readonly starter: string,
    file: string,
  ) {
    super("this file does not hold the radar's settings; describe it in a scenario, and give that with --scenario", {
      file,
    });
  }
}
