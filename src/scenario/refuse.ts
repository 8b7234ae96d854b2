import type { Finding } from "../support/findings.js";
import { InputError } from "../support/input-error.js";

/** Refuses the first key against which something was found. The keys lie within `section`, if one is given. */
export function refuse(findings: Record<string, Finding>, section?: string): void {
  for (const [name, reason] of Object.entries(findings))
    if (reason) throw new InputError(reason, { key: section ? `${section}.${name}` : name });
}

export const missing = (example: string): string => `this key is missing; add it, such as ${example}`;
