import { lasting } from "./scratch.js";

/** Remembers the last few results of a costly function, by a text key. */
export class Memo<T> {
  private readonly entries = new Map<string, T>();

  constructor(private readonly capacity: number) {}

  get(key: unknown, compute: () => T): T {
    const text = JSON.stringify(key);
    const value = this.entries.has(text) ? (this.entries.get(text) as T) : lasting(compute);
    this.entries.delete(text);
    this.entries.set(text, value);
    if (this.entries.size > this.capacity) this.entries.delete(this.entries.keys().next().value as string);
    return value;
  }
}

function areEqual(a: readonly number[], b: readonly number[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** The same by a list of numbers, which would cost more to write as text than most results are worth. */
export class ListMemo<T> {
  /** The latest comes first. */
  private readonly entries: { key: readonly number[]; value: T }[] = [];

  constructor(private readonly capacity: number) {}

  get(key: readonly number[], compute: () => T): T {
    const { entries } = this;
    const place = entries.findIndex((entry) => areEqual(entry.key, key));
    const entry = place < 0 ? { key: key.slice(), value: lasting(compute) } : entries.splice(place, 1)[0];
    if (entries.unshift(entry) > this.capacity) entries.pop();
    return entry.value;
  }
}

/** Computes a value once for each object, and keeps it for as long as that object lasts. */
export function perObject<Key extends object, T>(compute: (key: Key) => T): (key: Key) => T {
  const values = new WeakMap<Key, T>();
  const add = (key: Key): T => {
    const value = lasting(() => compute(key));
    values.set(key, value);
    return value;
  };
  return (key) => values.get(key) ?? add(key);
}

/** Computes a value on first use. */
export function lazy<T>(compute: () => T): () => T {
  let box: { value: T } | undefined;
  return () => {
    box ??= { value: lasting(compute) };
    return box.value;
  };
}
