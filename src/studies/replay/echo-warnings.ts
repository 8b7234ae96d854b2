import { maximum, sum, toDb } from "../../math/scalar.js";
import type { Pulse } from "../../radar/stream/pulse.js";
import type { Plan } from "../../sim/plan/plan.js";
import { InputError } from "../../support/input-error.js";
import { type Finding, found } from "../../support/findings.js";
import { chirpWarning, FAR_BETTER, mapWith } from "./chirp-direction.js";
import { groundWarnings } from "./ground-doppler.js";

/** A CPI of the same array, read in another order of axes. */
export interface OtherReading {
  axes: string;
  pulses: Pulse[];
}

/** A map's peak over its mean, with the direction of chirp that focuses it better. */
function contrastOf(plan: Plan, pulses: Pulse[]): number {
  const maps = [false, true].map((isDownChirp) => mapWith(plan, pulses, isDownChirp));
  return maximum(maps.map((map) => (maximum(map) * map.length) / sum(map)));
}

function orderWarning(plan: Plan, pulses: Pulse[], other: OtherReading): Finding {
  const gain = contrastOf(plan, other.pulses) / contrastOf(plan, pulses);
  return (
    gain > FAR_BETTER &&
    `The axes look reversed: the echoes focus ${Math.round(toDb(gain))} dB better with recording.axes set to ${other.axes}. MATLAB's h5write and Octave reverse the axes of an HDF5 file.`
  );
}

/** Where one CPI of a recording contradicts what its scenario says of it. */
export function echoWarnings(plan: Plan, cpi: Iterable<Pulse>, other?: OtherReading): string[] {
  try {
    const pulses = [...cpi];
    const misreading = (other && orderWarning(plan, pulses, other)) || chirpWarning(plan, pulses);
    return misreading ? [misreading] : found(groundWarnings(plan, pulses));
  } catch (error) {
    // Damaged samples are reported if the replay comes to them, and it may be asked for other CPIs.
    if (error instanceof InputError) return [];
    throw error;
  }
}
