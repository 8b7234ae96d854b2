/** Undefined in the library, which keeps no record. */
let warnings: Set<string> | undefined;

/** From now on, doubts about the files that this process reads are kept. A command calls it once, as it starts. */
export function gatherInputWarnings(): void {
  warnings = new Set();
}

export function noteInputWarning(warning: string): void {
  warnings?.add(warning);
}

export const inputWarnings = (): string[] => [...(warnings ?? [])];
