import { significant } from "../../math/scalar.js";
import { centimetres } from "../units.js";

const DIGITS = 5;
const PREFIXES = [
  [1e9, "G"],
  [1e6, "M"],
  [1e3, "k"],
  [1, ""],
  [1e-3, "m"],
  [1e-6, "µ"],
  [1e-9, "n"],
  [1e-12, "p"],
] as const;

/** With the prefix that leaves at least one digit before the point. */
export function withPrefix(value: number, unit: string): string {
  const [factor, prefix] = PREFIXES.find(([least]) => Math.abs(value) >= least) ?? [1, ""];
  return `${significant(value / factor, DIGITS)} ${prefix}${unit}`;
}

export const plain = (value: number, unit: string): string =>
  `${significant(value, DIGITS)}${unit === "°" ? "" : " "}${unit}`;
export const metres = (value: number): string =>
  Math.abs(value) < 1 ? plain(centimetres(value), "cm") : withPrefix(value, "m");

/** A name, and its setting unless the scenario has none. */
export type Setting = [name: string, text: string | false | undefined];
