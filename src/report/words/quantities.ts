import { format } from "d3-format";
import { significant } from "../../math/scalar.js";
import { centimetres } from "../units.js";

const DIGITS = 5;
const prefixed = format(`.${DIGITS}~s`);

/** With the SI prefix that leaves at least one digit before the point. */
export const withPrefix = (value: number, unit: string): string => prefixed(value).replace(/[\d.]+/, "$& ") + unit;

export const plain = (value: number, unit: string): string =>
  `${significant(value, DIGITS)}${unit === "°" ? "" : " "}${unit}`;
export const metres = (value: number): string =>
  Math.abs(value) < 1 ? plain(centimetres(value), "cm") : withPrefix(value, "m");

/** A name, and its setting unless the scenario has none. */
export type Setting = [name: string, text: string | false | undefined];
