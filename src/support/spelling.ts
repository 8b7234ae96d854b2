import { distance as editDistance } from "fastest-levenshtein";

const ALIASES: Record<string, string> = { hanning: "hann", boxcar: "rectangular", none: "rectangular" };

/** Names match whatever their case, spacing and side of the Atlantic. */
export function fold(name: string): string {
  const folded = name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s_-]/g, "")
    .replaceAll("center", "centre");
  return Object.hasOwn(ALIASES, folded) ? ALIASES[folded] : folded;
}

export const findName = (written: string, names: readonly string[]): string | undefined =>
  names.find((name) => fold(name) === fold(written));

/** Anything shorter is near too many names for a guess to help. */
const SHORTEST_GUESSED = 3;
/** Bounds the work on a huge key. */
const LONGEST_COMPARED = 60;
/** A name that contains what was typed ranks between one slip and two. */
const FRAGMENT_DISTANCE = 1.5;
/** A near miss has this many slips, or in a long name one for every few letters. */
const NEAR_MISS = { slips: 2, lettersPerSlip: 3 };

/** "did you mean …?" for a near miss, or else the whole list. */
export function suggest(written: string, names: readonly string[]): string {
  const wholeList = `use one of ${names.join(", ")}`;
  const typed = fold(written).slice(0, LONGEST_COMPARED);
  if (typed.length < SHORTEST_GUESSED) return wholeList;
  const distance = (name: string): number =>
    fold(name).includes(typed) ? FRAGMENT_DISTANCE : editDistance(typed, fold(name));
  const [nearest] = names.toSorted((a, b) => distance(a) - distance(b));
  const allowed = Math.max(NEAR_MISS.slips, typed.length / NEAR_MISS.lettersPerSlip);
  return distance(nearest) <= allowed ? `did you mean \`${nearest}\`?` : wholeList;
}

/** `targets[0].range` and `targets.0.range` are the same path. */
export const splitKey = (key: string): string[] =>
  key
    .replace(/\[([^\]]*)\]/g, ".$1")
    .split(".")
    .map((step) => step.trim());

/** The same for every spelling of one path. */
export const foldKey = (key: string): string => splitKey(key).map(fold).join(".");
