const PAGE_BYTES = 65_536;
/** Bytes: one cache line. */
const ALIGNMENT = 64;
/** One vector of four complex samples. */
const SLACK_BYTES = 32;
/** Tables are dropped, to be copied in again on demand, once they take this much. */
const TABLE_BUDGET_BYTES = 64 << 20;

/** WebAssembly memory as constant tables at the bottom and one call's scratch space above them. */
export class Heap {
  floats: Float32Array;
  words: Uint32Array;
  private tables = new WeakMap<Float32Array, number>();
  private tablesEnd = ALIGNMENT;
  private top = ALIGNMENT;

  constructor(private readonly memory: WebAssembly.Memory) {
    this.floats = new Float32Array(memory.buffer);
    this.words = new Uint32Array(memory.buffer);
  }

  /** Starts a call: frees all scratch space, and returns the address of each table. */
  begin(...tables: Float32Array[]): number[] {
    if (this.tablesEnd > TABLE_BUDGET_BYTES && tables.some((table) => !this.tables.has(table))) {
      this.tables = new WeakMap();
      this.tablesEnd = ALIGNMENT;
    }
    this.top = this.tablesEnd;
    const addresses = tables.map((table) => {
      if (!this.tables.has(table)) this.tables.set(table, this.copy(table));
      return this.tables.get(table) as number;
    });
    this.tablesEnd = this.top;
    return addresses;
  }

  /** Room for `count` floats, with slack for a last partial vector. */
  reserve(count: number): number {
    const address = this.top;
    this.top += ALIGNMENT * Math.ceil((4 * count + SLACK_BYTES) / ALIGNMENT);
    const missing = this.top - 4 * this.floats.length;
    if (missing > 0) {
      this.memory.grow(Math.ceil(missing / PAGE_BYTES));
      this.floats = new Float32Array(this.memory.buffer);
      this.words = new Uint32Array(this.memory.buffer);
    }
    return address;
  }

  copy(values: Float32Array | Uint32Array): number {
    const address = this.reserve(values.length);
    (values instanceof Float32Array ? this.floats : this.words).set(values, address / 4);
    return address;
  }

  read<T extends Float32Array | Uint32Array>(address: number, target: T): T {
    const source = target instanceof Float32Array ? this.floats : this.words;
    target.set(source.subarray(address / 4, address / 4 + target.length));
    return target;
  }
}
