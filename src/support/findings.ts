/** A warning, or false where it does not apply. */
export type Finding = string | false | undefined;

export const found = (findings: Finding[]): string[] => findings.filter((finding): finding is string => !!finding);

const MOST_NAMES = 5;

/** The first few names. */
export function nameList(names: readonly string[]): string {
  const more = names.length > MOST_NAMES ? ` and ${names.length - MOST_NAMES} more` : "";
  return names.slice(0, MOST_NAMES).join(", ") + more;
}
