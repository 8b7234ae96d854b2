const PAGE_BYTES = 65_536;
/** Bytes: one cache line. */
const ALIGNMENT = 64;
/** One vector of four complex samples. */
const SLACK_BYTES = 32;
/** Tables are dropped, to be copied in again on demand, once they take this much. */
const TABLE_BUDGET_BYTES = 64 << 20;

/** Floats from one row to the next. An odd number of cache lines keeps a column from filling one cache set. */
export const pitchFor = (floats: number): number => 16 * (Math.ceil((floats + SLACK_BYTES / 4) / 16) | 1);

/** WebAssembly memory as constant tables at the bottom and one call's scratch space above them. Addresses count bytes. */
export class Heap {
  floats: Float32Array;
  doubles: Float64Array;
  words: Uint32Array;
  bytes: Uint8Array;
  private tables = new WeakMap<Float32Array, number>();
  private tablesEnd = ALIGNMENT;
  private top = ALIGNMENT;

  constructor(private readonly memory: WebAssembly.Memory) {
    this.floats = new Float32Array(memory.buffer);
    this.doubles = new Float64Array(memory.buffer);
    this.words = new Uint32Array(memory.buffer);
    this.bytes = new Uint8Array(memory.buffer);
  }

  /** Starts a call: frees all scratch space, and makes sure that these tables are in memory. */
  begin(tables?: readonly Float32Array[]): void {
    this.top = this.tablesEnd;
    if (!tables) return;
    for (const table of tables) if (!this.tables.has(table)) return this.keep(tables);
  }

  /** Of a table that `begin` was given. */
  addressOf(table: Float32Array): number {
    return this.tables.get(table) as number;
  }

  /** Room for `count` floats, with slack for a last partial vector. */
  reserve(count: number): number {
    const address = this.top;
    this.top += ALIGNMENT * Math.ceil((4 * count + SLACK_BYTES) / ALIGNMENT);
    if (this.top > this.bytes.length) this.grow();
    return address;
  }

  /** As single-precision floats. */
  copy(values: Float32Array | Float64Array): number {
    const address = this.reserve(values.length);
    this.floats.set(values, address >>> 2);
    return address;
  }

  copyDoubles(values: Float64Array): number {
    const address = this.reserve(2 * values.length);
    this.doubles.set(values, address >>> 3);
    return address;
  }

  copyWords(values: Uint32Array): number {
    const address = this.reserve(values.length);
    this.words.set(values, address >>> 2);
    return address;
  }

  copyBytes(values: Uint8Array): number {
    const address = this.reserve(values.length / 4);
    this.bytes.set(values, address);
    return address;
  }

  /** `pitch` floats apart. */
  copyRows(rows: readonly Float32Array[], pitch: number): number {
    const address = this.reserve(rows.length * pitch);
    for (let i = 0; i < rows.length; i++) this.floats.set(rows[i], (address >>> 2) + i * pitch);
    return address;
  }

  read(address: number, target: Float32Array): Float32Array {
    target.set(this.floats.subarray(address >>> 2, (address >>> 2) + target.length));
    return target;
  }

  readDoubles(address: number, target: Float64Array): Float64Array {
    target.set(this.doubles.subarray(address >>> 3, (address >>> 3) + target.length));
    return target;
  }

  /** `count` whole numbers. */
  readList(address: number, count: number): number[] {
    const list = [];
    for (let i = 0; i < count; i++) list.push(this.words[(address >>> 2) + i]);
    return list;
  }

  private keep(tables: readonly Float32Array[]): void {
    if (this.tablesEnd > TABLE_BUDGET_BYTES) {
      this.tables = new WeakMap();
      this.top = ALIGNMENT;
    }
    for (const table of tables) if (!this.tables.has(table)) this.tables.set(table, this.copy(table));
    this.tablesEnd = this.top;
  }

  private grow(): void {
    this.memory.grow(Math.ceil((this.top - this.bytes.length) / PAGE_BYTES));
    const { buffer } = this.memory;
    this.floats = new Float32Array(buffer);
    this.doubles = new Float64Array(buffer);
    this.words = new Uint32Array(buffer);
    this.bytes = new Uint8Array(buffer);
  }
}

/** The functions that a file of `assembly/` exports. */
export type Compiled<Name extends string> = Record<Name, (...addressesAndCounts: number[]) => number>;
