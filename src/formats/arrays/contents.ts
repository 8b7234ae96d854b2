import { checkVariableCount } from "./limits.js";
import type { ArrayFile, StoredArray } from "./stored-array.js";

/** Gathers what a reader finds in a file, within the limit on variables. */
export class Contents {
  private readonly arrays: StoredArray[] = [];
  private readonly others: ArrayFile["others"] = [];
  private readonly names = new Set<string>();
  private visited = 0;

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

  /** Counts something that is not itself listed, such as a struct. */
  visit(): void {
    this.visited += 1;
    checkVariableCount(this.visited);
  }

  asFile(format: string): ArrayFile {
    return { format, arrays: this.arrays, others: this.others };
  }
}
