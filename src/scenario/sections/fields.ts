import * as z from "zod";
import type { Kind } from "../quantities/units.js";

/** A number in the first unit of its kind. In a file it may also be text with a unit. */
export const quantity = (unit: Kind, least: number, most: number): z.ZodNumber =>
  z.number().min(least).max(most).meta({ unit });

export const between = (least: number, most: number): z.ZodNumber => z.number().min(least).max(most);

export const whole = (least: number, most: number): z.ZodNumber => z.number().int().min(least).max(most);

/** One value for both, or one for each. */
export function oneOrTwo(value: z.ZodNumber): z.ZodUnion<[z.ZodNumber, z.ZodTuple<[z.ZodNumber, z.ZodNumber], null>]> {
  return z.union([value, z.tuple([value, value])]);
}
