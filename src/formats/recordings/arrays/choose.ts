import { nameList } from "../../../support/findings.js";
import { InputError } from "../../../support/input-error.js";
import { elementCount } from "../../arrays/elements.js";
import { areAlike, stack } from "../../arrays/stack.js";
import type { ArrayFile, StoredArray } from "../../arrays/stored-array.js";
import type { Description } from "../recorded-file.js";
import { possibleAxes } from "./axes.js";
import { arrayText, canLayOut } from "./layout.js";

/** An array with fewer elements is a setting, and not pulses. */
const LEAST_ELEMENTS = 64;

function refuse(reason: string): never {
  throw new InputError(reason, { key: "recording.variable" });
}

/** The arrays that are large enough to hold pulses, largest first. */
export const largeArrays = ({ arrays }: ArrayFile): StoredArray[] =>
  arrays
    .filter(({ shape }) => elementCount(shape) >= LEAST_ELEMENTS)
    .sort((a, b) => elementCount(b.shape) - elementCount(a.shape));

const couldBePulses = (array: StoredArray, description: Description): boolean =>
  possibleAxes(array, description).length > 0;

const fits = (array: StoredArray, description: Description): boolean =>
  description.axes ? canLayOut(array, description) : couldBePulses(array, description);

function namedArray(file: ArrayFile, variable: string): StoredArray {
  const name = variable.replace(/^\//, "").replaceAll("/", ".");
  const array = file.arrays.find((stored) => stored.name === variable || stored.name === name);
  if (array && elementCount(array.shape) > 0) return array;
  const kind = array ? "empty" : file.others.find((other) => other.name === name)?.kind;
  const fault = kind ? `"${variable}" holds no numbers to replay (${kind})` : `the file has no array "${variable}"`;
  const choices = largeArrays(file).map(arrayText);
  return refuse(`${fault}; ${choices.length > 0 ? `choose from ${nameList(choices)}` : "check the file"}`);
}

function listedArrays(file: ArrayFile, variables: readonly string[]): StoredArray {
  const members = variables.map((variable) => namedArray(file, variable));
  const repeated = members.find((member, i) => members.indexOf(member) < i);
  if (repeated) refuse(`${repeated.name} is listed twice; list each array once`);
  const odd = members.find((member) => !areAlike(member, members[0]));
  if (odd) refuse(`${arrayText(members[0])} and ${arrayText(odd)} differ; list arrays of one shape, type and order`);
  return stack(`[${members.map(({ name }) => name).join(", ")}]`, members);
}

/** The array that the description names, or the only one that fits it. */
export function chooseArray(file: ArrayFile, description: Description): StoredArray {
  const isOneArray = file.arrays.length === 1 && file.arrays[0].name === "";
  const { variable } = description;
  if (Array.isArray(variable)) return listedArrays(file, variable);
  if (variable !== undefined && !isOneArray) return namedArray(file, variable);
  const large = largeArrays(file);
  if (large.length === 0) {
    const held = [...file.arrays.map(arrayText), ...file.others.map(({ name, kind }) => `${name} (${kind})`)];
    throw new InputError(
      `this ${file.format} file has no numeric array large enough to be pulses; it holds ${nameList(held) || "nothing"}. Save the pulses as one array`,
    );
  }
  const fitting = large.filter((array) => fits(array, description));
  // A stack has one axis more than its user may have named, and must not lose to a table that happens to fit.
  const rivals = large.filter(
    (array) => fitting.includes(array) || (array.strides && couldBePulses(array, description)),
  );
  const alike = large.filter((array) => areAlike(array, rivals[0] ?? large[0]));
  const list = `list them as I and Q or as channels, which adds a first axis: [${alike.map(({ name }) => name).join(", ")}]`;
  if (rivals.length > 1)
    refuse(
      `${nameList(rivals.map(arrayText))} could each be the pulses; name one${alike.length > 1 ? `, or ${list}` : ""}`,
    );
  if (fitting.length === 0 && alike.length > 1)
    refuse(`none of ${nameList(alike.map(arrayText))} fits alone; check recording.axes, or ${list}`);
  // Where none fits, the largest says why.
  return rivals[0] ?? large[0];
}
