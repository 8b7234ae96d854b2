import { availableParallelism } from "node:os";
import { type Kind, parseQuantity } from "../scenario/quantities/units.js";
import type { Scenario } from "../scenario/scenario.js";
import { InputError } from "../support/input-error.js";

/** More threads than this is surely a slip. */
const MOST_WORKERS = 1024;

/** A flag's numbers, split at commas, each with an optional unit. Here and below, a flag that was not given has none. */
export function numbersOf(
  flag: string,
  text: string | undefined,
  { kind, count, wavelength, example }: { kind?: Kind; count?: number; wavelength?: number; example: string },
): number[] | undefined {
  const values = text?.split(",").map((part) => parseQuantity(part, kind, { key: flag, wavelength }) ?? NaN);
  if (!values || (values.every(Number.isFinite) && values.length === (count ?? values.length))) return values;
  throw new InputError(`got "${text}"; write it like ${flag} ${example}`, { key: flag });
}

/** A flag's one number, with an optional unit. */
export function numberOf(flag: string, text: string | undefined, kind: Kind, example: string): number | undefined {
  return numbersOf(flag, text, { kind, count: 1, example })?.[0];
}

export function wholeNumberOf(flag: string, text: string | undefined, least: number, most: number): number | undefined {
  if (text === undefined) return undefined;
  const value = text.trim() === "" ? NaN : Number(text);
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw new InputError(`got "${text}"; use a whole number from ${least} to ${most}`, { key: flag });
}

export const FORCE_OPTION = [
  "--force",
  "replace a recording, or a file that was edited or that dpca did not write",
] as const;

export const CHECK_OPTION = ["--check", "exit with status 3 if one of the scenario's requirements fails"] as const;

/** A script's gate must not stand open because there is nothing to judge. */
export function requireRequirements({ requirements = {} }: Scenario): void {
  if (Object.entries(requirements).some(([key, limit]) => key !== "processor" && limit !== undefined)) return;
  throw new InputError("there are no requirements to check; state some, as with --set requirements.slowestDetected=2", {
    key: "--check",
  });
}

export const WORKERS_OPTION = ["--workers <n>", "threads to use (default: one for each core)"] as const;

export const workerCount = (flag?: string): number =>
  wholeNumberOf("--workers", flag, 1, MOST_WORKERS) ?? availableParallelism();
