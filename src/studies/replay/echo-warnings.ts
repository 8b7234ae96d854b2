import type { Pulse } from "../../radar/stream/pulse.js";
import type { Plan } from "../../sim/plan/plan.js";
import { InputError } from "../../support/input-error.js";
import { found } from "../warnings/findings.js";
import { chirpWarning } from "./chirp-direction.js";
import { groundWarnings } from "./ground-doppler.js";

/** Where one CPI of a recording contradicts what its scenario says of it. */
export function echoWarnings(plan: Plan, cpi: Iterable<Pulse>): string[] {
  try {
    const pulses = [...cpi];
    const chirp = chirpWarning(plan, pulses);
    return chirp ? [chirp] : found(groundWarnings(plan, pulses));
  } catch (error) {
    // Damaged samples are reported if the replay comes to them, and it may be asked for other CPIs.
    if (error instanceof InputError) return [];
    throw error;
  }
}
