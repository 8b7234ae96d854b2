const PAGE_BYTES = 65_536;
/** Bytes: one cache line. */
const ALIGNMENT = 64;
/** One vector of four complex samples. */
const SLACK_BYTES = 32;
/** Tables are dropped, to be copied in again on demand, once they take this much. */
const TABLE_BUDGET_BYTES = 64 << 20;

/** Floats from one row to the next. An odd number of cache lines keeps a column from filling one cache set. */
export const pitchFor = (floats: number): number => 16 * (Math.ceil((floats + SLACK_BYTES / 4) / 16) | 1);

const bytesFor = (floats: number): number => ALIGNMENT * Math.ceil((4 * floats + SLACK_BYTES) / ALIGNMENT);

/** Thrown by a call that needs more room than a heap which cannot grow has. Such a call must have changed nothing. */
export class HeapFull extends Error {}

/**
 * WebAssembly memory: arrays that are lent out at the bottom, constant tables above them, and one call's scratch space on
 * top. Addresses count bytes.
 */
export class Heap {
  readonly memory: WebAssembly.Memory;
  floats: Float32Array;
  doubles: Float64Array;
  words: Uint32Array;
  bytes: Uint8Array;
  private buffer: ArrayBuffer;
  private tables = new WeakMap<Float32Array, number>();
  private isLent = false;
  private readonly tablesStart: number;
  private tablesEnd: number;
  private top: number;

  /** The sizes are in bytes. Throws where the memory cannot be reserved. */
  constructor({ lendable, forCalls }: { lendable: number; forCalls: number }) {
    this.memory = new WebAssembly.Memory({ initial: Math.ceil((lendable + forCalls) / PAGE_BYTES) });
    this.buffer = this.memory.buffer;
    this.floats = new Float32Array(this.buffer);
    this.doubles = new Float64Array(this.buffer);
    this.words = new Uint32Array(this.buffer);
    this.bytes = new Uint8Array(this.buffer);
    this.tablesStart = lendable + ALIGNMENT;
    this.tablesEnd = this.tablesStart;
    this.top = this.tablesStart;
  }

  /** Lends the memory that kernels use where it lies, unless it is out already. Meanwhile the heap cannot grow. */
  lending<T>(work: (lent: Float32Array[]) => T): T {
    if (this.isLent) return work([]);
    this.isLent = true;
    try {
      return work([this.floats.subarray(ALIGNMENT >>> 2, this.tablesStart >>> 2)]);
    } finally {
      this.isLent = false;
    }
  }

  holds(values: Float32Array): boolean {
    return values.buffer === this.buffer;
  }

  /** Where a kernel can read an array. */
  place(values: Float32Array): number {
    return this.holds(values) ? values.byteOffset : this.copy(values);
  }

  /** Where a kernel can read a list of where some rows start. */
  placeRows(rows: readonly Float32Array[]): number {
    return this.copyWords(rows.map((row) => this.place(row)));
  }

  /** Where a kernel can write an array from `roomFor`, which has slack for a last partial vector. Then `read` it. */
  placeOutput(output: Float32Array): number {
    return this.holds(output) ? output.byteOffset : this.reserve(output.length);
  }

  /** For `freeTo`, which frees all that has been reserved since. */
  mark(): number {
    return this.top;
  }

  freeTo(mark: number): void {
    this.top = mark;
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
    this.top += bytesFor(count);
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

  copyWords(values: ArrayLike<number>): number {
    const address = this.reserve(values.length);
    this.words.set(values, address >>> 2);
    return address;
  }

  copyBytes(values: Uint8Array): number {
    const address = this.reserve(values.length / 4);
    this.bytes.set(values, address);
    return address;
  }

  read(address: number, target: Float32Array): Float32Array {
    if (address < this.tablesStart) return target;
    target.set(this.floats.subarray(address >>> 2, (address >>> 2) + target.length));
    return target;
  }

  readDoubles(address: number, target: Float64Array): Float64Array {
    target.set(this.doubles.subarray(address >>> 3, (address >>> 3) + target.length));
    return target;
  }

  readWords(address: number, target: Uint32Array): void {
    for (let i = 0; i < target.length; i++) target[i] = this.words[(address >>> 2) + i];
  }

  /** `count` whole numbers. */
  readList(address: number, count: number): number[] {
    const list = [];
    for (let i = 0; i < count; i++) list.push(this.words[(address >>> 2) + i]);
    return list;
  }

  private keep(tables: readonly Float32Array[]): void {
    if (this.tablesEnd - this.tablesStart > TABLE_BUDGET_BYTES) this.dropTables();
    for (const table of tables) if (!this.tables.has(table)) this.tables.set(table, this.copy(table));
    this.tablesEnd = this.top;
  }

  private dropTables(): void {
    this.tables = new WeakMap();
    this.tablesEnd = this.tablesStart;
    this.top = this.tablesStart;
  }

  private grow(): void {
    if (this.isLent) {
      this.dropTables();
      throw new HeapFull();
    }
    this.memory.grow(Math.ceil((this.top - this.bytes.length) / PAGE_BYTES));
    const { buffer } = this.memory;
    this.buffer = buffer;
    this.floats = new Float32Array(buffer);
    this.doubles = new Float64Array(buffer);
    this.words = new Uint32Array(buffer);
    this.bytes = new Uint8Array(buffer);
  }
}

/** The functions that a file of `assembly/` exports. */
export type Compiled<Name extends string> = Record<Name, (...addressesAndCounts: number[]) => number>;
