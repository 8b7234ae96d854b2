import { InputError } from "../../support/input-error.js";
import { areAlike, stack } from "./stack.js";
import type { ArrayFile, StoredArray } from "./stored-array.js";

/** Variables, fields and groups in one file. */
const MOST_VARIABLES = 10_000;
/** Structs or groups, one inside another. */
const MOST_DEPTH = 32;
/** As in numpy. */
export const MOST_AXES = 64;
/** Of a `.npy` header, or of the names in a MAT variable. */
export const MOST_HEADER_BYTES = 1 << 20;

const FIX = "save the samples in a file of their own";

export function checkDepth(depth: number): void {
  if (depth > MOST_DEPTH)
    throw new InputError(`the file nests structs or groups over ${MOST_DEPTH} deep, which is the limit; ${FIX}`);
}

/** Of a cell or struct array: the most elements that are stacked, and the most that are listed singly where they differ. */
const MOST_ELEMENTS = { stacked: 65_536, listed: 64 };

/** Gathers what a reader finds in a file, within the limit on variables. */
export class Contents implements ArrayFile {
  readonly arrays: StoredArray[] = [];
  readonly others: ArrayFile["others"] = [];
  private readonly names = new Set<string>();
  private visited = 0;

  constructor(readonly format: string) {}

  /** A name that comes again, as in a file that was appended to, becomes `name#2`, so that neither hides the other. */
  addArray(array: StoredArray): void {
    this.visit();
    let name = array.name;
    for (let copy = 2; this.names.has(name); copy++) name = `${array.name}#${copy}`;
    this.names.add(name);
    this.arrays.push({ ...array, name });
  }

  addOther(name: string, kind: string): void {
    this.visit();
    this.others.push({ name, kind });
  }

  /**
   * A cell or struct array. `addElement` lists each element in turn, under `name`. An array that is alike in all of them
   * becomes one stack, and any other is listed by its element's number, as `name{2}`.
   */
  addElements(name: string, count: number, addElement: (element: Contents, index: number) => void): void {
    if (count > MOST_ELEMENTS.stacked) return this.addOther(name, `over ${MOST_ELEMENTS.stacked} cells or structs`);
    const elements = Array.from({ length: count }, () => new Contents(this.format));
    elements.forEach(addElement);
    const stacked = new Set<string>();
    for (const model of elements[0]?.arrays ?? []) {
      const members = elements.flatMap(({ arrays }) => arrays.filter((array) => array.name === model.name));
      if (members.length < count || !members.every((member) => areAlike(member, model))) continue;
      this.addArray(stack(model.name, members));
      stacked.add(model.name);
    }
    if (stacked.size === 0) this.addOther(name, "cells or structs that are not like arrays");
    if (count > MOST_ELEMENTS.listed) return;
    for (const [index, { arrays }] of elements.entries())
      for (const array of arrays.filter((each) => !stacked.has(each.name)))
        this.addArray({ ...array, name: `${name}{${index + 1}}${array.name.slice(name.length)}` });
  }

  /** Counts something that is not itself listed, such as a struct. */
  visit(): void {
    this.visited += 1;
    if (this.visited > MOST_VARIABLES)
      throw new InputError(`the file has over ${MOST_VARIABLES} variables, which is the limit; ${FIX}`);
  }
}
