/** The values whose keys are alike as JSON, in the order in which each key first comes. */
export function groupsOf<T>(values: readonly T[], keyOf: (value: T) => unknown): T[][] {
  const groups = new Map<string, T[]>();
  for (const value of values) {
    const key = JSON.stringify(keyOf(value));
    const group = groups.get(key) ?? [];
    group.push(value);
    groups.set(key, group);
  }
  return [...groups.values()];
}

/** Runs of at most `most` values, as even in length as they can be. */
export function evenChunks<T>(values: readonly T[], most: number): T[][] {
  const count = Math.ceil(values.length / most);
  const start = (chunk: number): number => Math.ceil((chunk * values.length) / count);
  return Array.from({ length: count }, (_, chunk) => values.slice(start(chunk), start(chunk + 1)));
}
