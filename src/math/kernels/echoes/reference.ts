import { type Complex, complex, type ComplexArray, power, put, scale } from "../../complex.js";
import { allocateSamples, type Samples } from "../../samples.js";

/** Shapes of equal length, one after another. */
export interface ShapeTable {
  values: Samples;
  /** Samples in each. */
  length: number;
}

/** A shape laid over a row from column `first` on. It lies `share` of the way from shape `index` to the one before. */
export interface Echo {
  first: number;
  index: number;
  share: number;
}

/** Rows to which echoes are being fitted. No other kernel may be called until `release`. */
export interface EchoRows {
  /** Chooses the row that `explained` looks at: the sum of conj(probe[k])·rows[k]. A single row needs no probe. */
  aim(probe: ComplexArray): void;
  /** The power of that row that one shape explains. */
  explained(first: number, index: number): number;
  /** For each row, Σ conj(echo)·row / Σ|echo|². */
  amplitudes(echo: Echo): ComplexArray;
  /** Adds sign·amplitudes[k]·echo to each row. */
  add(echo: Echo, amplitudes: ComplexArray, sign: number): void;
  /** Leaves the rows' present values in the arrays that were given. */
  release(): void;
}

/** Adds amplitude·echo to the row's columns from `low` up to `high`. */
export function addEcho(
  row: Samples,
  { values, length }: ShapeTable,
  { first, index, share }: Echo,
  { re, im }: Complex,
  low = 0,
  high = Infinity,
): void {
  const before = share === 0 ? 0 : 2 * length;
  const end = Math.min(first + length, row.length / 2, high);
  for (let column = Math.max(0, first, low); column < end; column++) {
    const p = 2 * (index * length + column - first);
    const shapeRe = values[p] + share * (values[p - before] - values[p]);
    const shapeIm = values[p + 1] + share * (values[p + 1 - before] - values[p + 1]);
    row[2 * column] += re * shapeRe - im * shapeIm;
    row[2 * column + 1] += re * shapeIm + im * shapeRe;
  }
}

export class ReferenceEchoRows implements EchoRows {
  private aimed: Samples;

  constructor(
    private readonly rows: readonly Samples[],
    private readonly shapes: ShapeTable,
  ) {
    [this.aimed] = rows;
  }

  aim(probe: ComplexArray): void {
    if (this.rows.length === 1) return;
    const length = this.aimed.length / 2;
    this.aimed = allocateSamples(length);
    const whole = { first: 0, index: 0, share: 0 };
    this.rows.forEach((values, k) =>
      addEcho(this.aimed, { values, length }, whole, complex(probe[2 * k], -probe[2 * k + 1])),
    );
  }

  explained(first: number, index: number): number {
    const { amplitude, energy } = this.project({ first, index, share: 0 }, this.aimed);
    return power(amplitude) * energy;
  }

  amplitudes(echo: Echo): ComplexArray {
    const amplitudes = new Float64Array(2 * this.rows.length);
    this.rows.forEach((row, k) => put(amplitudes, k, this.project(echo, row).amplitude));
    return amplitudes;
  }

  add(echo: Echo, amplitudes: ComplexArray, sign: number): void {
    this.rows.forEach((row, k) =>
      addEcho(row, this.shapes, echo, complex(sign * amplitudes[2 * k], sign * amplitudes[2 * k + 1])),
    );
  }

  release(): void {}

  private project(echo: Echo, row: Samples): { amplitude: Complex; energy: number } {
    const shape = allocateSamples(row.length / 2);
    addEcho(shape, this.shapes, echo, complex(1));
    let re = 0;
    let im = 0;
    let energy = 0;
    for (let p = 0; p < row.length; p += 2) {
      re += shape[p] * row[p] + shape[p + 1] * row[p + 1];
      im += shape[p] * row[p + 1] - shape[p + 1] * row[p];
      energy += shape[p] * shape[p] + shape[p + 1] * shape[p + 1];
    }
    return { amplitude: scale(complex(re, im), energy > 0 ? 1 / energy : 0), energy };
  }
}
