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

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, i) => i);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + Number(a[i] !== b[j])));
    row = next;
  }
  return row[b.length];
}

/** "did you mean …?" for a near miss, or else the whole list. */
export function suggest(written: string, names: readonly string[]): string {
  const typed = fold(written).slice(0, 60);
  const distance = (name: string): number =>
    typed.length > 2 && fold(name).includes(typed) ? 1.5 : editDistance(typed, fold(name));
  const [nearest] = names.toSorted((a, b) => distance(a) - distance(b));
  return distance(nearest) <= Math.max(2, typed.length / 3) && typed.length > 2
    ? `did you mean \`${nearest}\`?`
    : `use one of ${names.join(", ")}`;
}

/** `targets[0].range` and `targets.0.range` are the same path. */
export const splitKey = (key: string): string[] =>
  key
    .replace(/\[([^\]]*)\]/g, ".$1")
    .split(".")
    .map((step) => step.trim());
