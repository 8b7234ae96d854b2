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

/** Computes a value on first use. */
export function lazy<T>(compute: () => T): () => T {
  let box: { value: T } | undefined;
  return () => {
    box ??= { value: lasting(compute) };
    return box.value;
  };
}
