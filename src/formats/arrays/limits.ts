import { InputError } from "../../support/input-error.js";

/** Variables, fields and groups in one file. */
const MOST_VARIABLES = 10_000;
/** Structs or groups, one inside another. */
const MOST_DEPTH = 32;
/** As in numpy. */
export const MOST_AXES = 64;
/** Of a `.npy` header, or of the names in a MAT variable. */
export const MOST_HEADER_BYTES = 1 << 20;

const FIX = "save the samples in a file of their own";

export function checkVariableCount(count: number): void {
  if (count > MOST_VARIABLES)
    throw new InputError(`the file has over ${MOST_VARIABLES} variables, which is the limit; ${FIX}`);
}

export function checkDepth(depth: number): void {
  if (depth > MOST_DEPTH)
    throw new InputError(`the file nests structs or groups over ${MOST_DEPTH} deep, which is the limit; ${FIX}`);
}
