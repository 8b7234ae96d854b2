import { nameList } from "../../../studies/warnings/findings.js";
import { InputError } from "../../../support/input-error.js";
import type { ArrayFile, StoredArray } from "../../arrays/stored-array.js";
import type { Description } from "../recorded-file.js";
import { possibleAxes } from "./axes.js";
import { arrayText, layoutOf, productOf } from "./layout.js";

/** An array with fewer elements is a setting, and not pulses. */
const LEAST_ELEMENTS = 64;

const where = { key: "recording.variable" };

/** The arrays that are large enough to hold pulses, largest first. */
export const largeArrays = ({ arrays }: ArrayFile): StoredArray[] =>
  arrays
    .filter(({ shape }) => productOf(shape) >= LEAST_ELEMENTS)
    .sort((a, b) => productOf(b.shape) - productOf(a.shape));

function fits(array: StoredArray, description: Description): boolean {
  if (!description.axes) return possibleAxes(array, description).length > 0;
  try {
    layoutOf(array, description);
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

function namedArray(file: ArrayFile, variable: string): StoredArray {
  const name = variable.replace(/^\//, "").replaceAll("/", ".");
  const array = file.arrays.find((stored) => stored.name === variable || stored.name === name);
  if (array && productOf(array.shape) > 0) return array;
  const kind = array ? "empty" : file.others.find((other) => other.name === name)?.kind;
  const fault = kind ? `"${variable}" holds no numbers to replay (${kind})` : `the file has no array "${variable}"`;
  const choices = largeArrays(file).map(arrayText);
  throw new InputError(
    `${fault}; ${choices.length > 0 ? `choose from ${nameList(choices)}` : "check the file"}`,
    where,
  );
}

/** The array that the description names, or the only one that fits it. */
export function chooseArray(file: ArrayFile, description: Description): StoredArray {
  const isOneArray = file.arrays.length === 1 && file.arrays[0].name === "";
  if (description.variable !== undefined && !isOneArray) return namedArray(file, description.variable);
  const large = largeArrays(file);
  if (large.length === 0) {
    const held = [...file.arrays.map(arrayText), ...file.others.map(({ name, kind }) => `${name} (${kind})`)];
    throw new InputError(
      `this ${file.format} file has no numeric array large enough to be pulses; it holds ${nameList(held) || "nothing"}. Save the pulses as one array`,
    );
  }
  const fitting = large.filter((array) => fits(array, description));
  if (fitting.length > 1)
    throw new InputError(`${nameList(fitting.map(arrayText))} could each be the pulses; name one`, where);
  // Where none fits, the largest says why.
  return fitting[0] ?? large[0];
}
