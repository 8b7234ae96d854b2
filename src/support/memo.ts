import QuickLRU from "quick-lru";

/** Remembers at least the last `capacity` results of a costly function, by a key that is compared as JSON. */
export class Memo<T> {
  private readonly entries: QuickLRU<string, { value: T }>;

  constructor(capacity: number) {
    this.entries = new QuickLRU({ maxSize: capacity });
  }

  get(key: unknown, compute: () => T): T {
    const text = JSON.stringify(key);
    const known = this.entries.get(text);
    if (known) return known.value;
    const value = compute();
    this.entries.set(text, { value });
    return value;
  }
}

/** Computes a value once for each object, which so owns it: it is kept for just as long as that object lasts. */
export function perObject<Key extends object, T>(compute: (key: Key) => T): (key: Key) => T {
  const values = new WeakMap<Key, T>();
  return (key) => {
    if (!values.has(key)) values.set(key, compute(key));
    return values.get(key) as T;
  };
}

/** Computes a value once for each number, and keeps them all. */
export function perNumber<T>(compute: (key: number) => T): (key: number) => T {
  const values = new Map<number, T>();
  return (key) => values.get(key) ?? (values.set(key, compute(key)).get(key) as T);
}

/** Computes a value on first use. */
export function lazy<T>(compute: () => T): () => T {
  let box: { value: T } | undefined;
  return () => (box ??= { value: compute() }).value;
}
