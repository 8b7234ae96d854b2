import { availableParallelism } from "node:os";
import { InputError } from "../support/input-error.js";
import { type Kind, parseQuantity } from "../scenario/reading/units.js";

/** A flag's numbers, split at commas, each with an optional unit. */
export function numbersOf(
  flag: string,
  text: string,
  options: { kind?: Kind; count?: number; wavelength?: number; example: string },
): number[] {
  const values = text
    .split(",")
    .map((part) => parseQuantity(part, options.kind, { key: flag, wavelength: options.wavelength }));
  if (values.every((value) => Number.isFinite(value)) && values.length === (options.count ?? values.length))
    return values as number[];
  throw new InputError(`got "${text}"; write it like ${flag} ${options.example}`, { key: flag });
}

export function wholeNumberOf(flag: string, text: string, least: number, most: number): number {
  const value = text.trim() === "" ? NaN : Number(text);
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw new InputError(`got "${text}"; use a whole number from ${least} to ${most}`, { key: flag });
}

export const WORKERS_OPTION = ["--workers <n>", "threads to use (default: one for each core)"] as const;

export const workerCount = (flag?: string): number =>
  flag === undefined ? availableParallelism() : wholeNumberOf("--workers", flag, 1, 1024);
