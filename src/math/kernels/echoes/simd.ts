import type { ComplexArray } from "../../complex.js";
import type { Samples } from "../../samples.js";
import type { Compiled, Heap } from "../heap.js";
import type { Echo, EchoRows, ShapeTable } from "./reference.js";

export type CompiledEchoes = Compiled<"project" | "blend" | "accumulate" | "mixRows">;

/** Of one complex sample. */
const BYTES = 8;

export class SimdEchoRows implements EchoRows {
  private readonly columns: number;
  /** Addresses: of the shapes, of each row, and of a list of those. */
  private readonly table: number;
  private readonly data: number[];
  private readonly list: number;
  private readonly aimed: number;
  private readonly blended: number;
  private readonly results: number;
  private isChanged = false;

  constructor(
    private readonly wasm: CompiledEchoes,
    private readonly heap: Heap,
    private readonly rows: readonly Samples[],
    private readonly shapes: ShapeTable,
  ) {
    const [{ length }] = rows;
    this.columns = length / 2;
    heap.begin([shapes.values]);
    this.table = heap.addressOf(shapes.values);
    this.data = rows.map((row) => heap.place(row));
    this.list = heap.copyWords(this.data);
    this.aimed = rows.length === 1 ? this.data[0] : heap.reserve(length);
    this.blended = heap.reserve(length);
    this.results = heap.reserve(4 * rows.length);
  }

  aim(probe: ComplexArray): void {
    const { rows, results } = this;
    if (rows.length === 1) return;
    // Only the probe's direction matters, and its size may be beyond single precision.
    let largest = Number.MIN_VALUE;
    for (let i = 0; i < probe.length; i++) largest = Math.max(largest, Math.abs(probe[i]));
    const { floats } = this.heap;
    for (let i = 0; i < probe.length; i++) floats[(results >>> 2) + i] = (i % 2 === 0 ? probe[i] : -probe[i]) / largest;
    this.wasm.mixRows(this.aimed, this.list, rows.length, results, this.columns);
  }

  explained(first: number, index: number): number {
    const row = this.aimed + BYTES * Math.max(0, first);
    return this.wasm.project(this.shapeAt(first, index), row, this.overlap(first), this.results);
  }

  amplitudes(echo: Echo): ComplexArray {
    const shape = this.laidOut(echo);
    const count = this.overlap(echo.first);
    const amplitudes = new Float64Array(2 * this.rows.length);
    const { doubles } = this.heap;
    for (let k = 0; k < this.rows.length; k++) {
      this.wasm.project(shape, this.rowAt(k, echo), count, this.results);
      amplitudes[2 * k] = doubles[this.results >>> 3];
      amplitudes[2 * k + 1] = doubles[(this.results >>> 3) + 1];
    }
    return amplitudes;
  }

  add(echo: Echo, amplitudes: ComplexArray, sign: number): void {
    const shape = this.laidOut(echo);
    const count = this.overlap(echo.first);
    for (let k = 0; k < this.rows.length; k++)
      this.wasm.accumulate(this.rowAt(k, echo), shape, count, sign * amplitudes[2 * k], sign * amplitudes[2 * k + 1]);
    this.isChanged = true;
  }

  release(): void {
    for (let k = 0; this.isChanged && k < this.rows.length; k++) this.heap.read(this.data[k], this.rows[k]);
  }

  /** How many of a shape's samples lie on the rows. */
  private overlap(first: number): number {
    return Math.max(0, Math.min(this.columns, first + this.shapes.length) - Math.max(0, first));
  }

  /** The first of those. */
  private shapeAt(first: number, index: number): number {
    return this.table + BYTES * (index * this.shapes.length + Math.max(0, -first));
  }

  private rowAt(row: number, { first }: Echo): number {
    return this.data[row] + BYTES * Math.max(0, first);
  }

  private laidOut({ first, index, share }: Echo): number {
    if (share === 0) return this.shapeAt(first, index);
    this.wasm.blend(
      this.blended,
      this.shapeAt(first, index),
      this.shapeAt(first, index - 1),
      this.overlap(first),
      share,
    );
    return this.blended;
  }
}
