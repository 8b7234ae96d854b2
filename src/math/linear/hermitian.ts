import { addScaled, type Complex, type ComplexArray, inner, power, put, scale } from "../complex.js";
import { LEAST_PIVOT } from "../kernels/rules.js";
import { sequence } from "../scalar.js";

/**
 * The lower triangle of a Hermitian matrix, kept within `band` of the diagonal.
 * ml-matrix is real only, and ten times slower through an embedding, so the complex factorisation is written out.
 */
export class HermitianMatrix {
  readonly values: ComplexArray;

  constructor(
    readonly size: number,
    readonly band: number = size - 1,
  ) {
    this.values = new Float64Array(2 * size * (band + 1));
  }

  /** Where the real part of element (row, column) lies, for row − band ≤ column ≤ row. */
  offset(row: number, column: number): number {
    return 2 * (this.band * (row + 1) + column);
  }

  /** Any element within the band, on either side of the diagonal. */
  element(row: number, column: number): Complex {
    const p = this.offset(Math.max(row, column), Math.min(row, column));
    return { re: this.values[p], im: row < column ? -this.values[p + 1] : this.values[p + 1] };
  }

  /** A view of one row of a full matrix, up to the diagonal. */
  row(row: number): ComplexArray {
    return this.values.subarray(this.offset(row, 0), this.offset(row, row + 1));
  }

  copy(): HermitianMatrix {
    const copy = new HermitianMatrix(this.size, this.band);
    copy.values.set(this.values);
    return copy;
  }

  addToDiagonal(level: number): void {
    for (let i = 0; i < this.size; i++) this.values[this.offset(i, i)] += level;
  }

  /** Adds a multiple of another matrix of the same shape. */
  add(other: HermitianMatrix, weight = 1): this {
    for (let i = 0; i < this.values.length; i++) this.values[i] += weight * other.values[i];
    return this;
  }

  get trace(): number {
    let total = 0;
    for (let i = 0; i < this.size; i++) total += this.values[this.offset(i, i)];
    return total;
  }

  /** Adds weight·x·xᴴ. The matrix must be full. */
  addOuterProduct(x: ArrayLike<number>, weight = 1): void {
    const { values } = this;
    for (let row = 0; row < this.size; row++) {
      const re = weight * x[2 * row];
      const im = weight * x[2 * row + 1];
      for (let column = 0, p = this.offset(row, 0); column <= row; column++, p += 2) {
        values[p] += re * x[2 * column] + im * x[2 * column + 1];
        values[p + 1] += im * x[2 * column] - re * x[2 * column + 1];
      }
    }
  }

  /** The product with a vector. */
  times(x: ComplexArray): ComplexArray {
    const { values } = this;
    const y = new Float64Array(x.length);
    for (let row = 0; row < this.size; row++) {
      const xRe = x[2 * row];
      const xIm = x[2 * row + 1];
      const diagonal = values[this.offset(row, row)];
      let re = diagonal * xRe;
      let im = diagonal * xIm;
      const start = Math.max(0, row - this.band);
      for (let c = 2 * start, p = this.offset(row, start); c < 2 * row; c += 2, p += 2) {
        re += values[p] * x[c] - values[p + 1] * x[c + 1];
        im += values[p] * x[c + 1] + values[p + 1] * x[c];
        y[c] += values[p] * xRe + values[p + 1] * xIm;
        y[c + 1] += values[p] * xIm - values[p + 1] * xRe;
      }
      y[2 * row] += re;
      y[2 * row + 1] += im;
    }
    return y;
  }

  /** Replaces the matrix by its Cholesky factor L. A column that depends on earlier ones becomes zero. */
  factorise(): this {
    const { values } = this;
    for (let row = 0; row < this.size; row++) {
      const start = Math.max(0, row - this.band);
      for (let column = start; column <= row; column++) {
        const p = this.offset(row, column);
        let re = values[p];
        let im = values[p + 1];
        for (let a = this.offset(row, start), b = this.offset(column, start); a < p; a += 2, b += 2) {
          re -= values[a] * values[b] + values[a + 1] * values[b + 1];
          im -= values[a + 1] * values[b] - values[a] * values[b + 1];
        }
        if (column === row) {
          values[p] = re > LEAST_PIVOT * values[p] ? Math.sqrt(Math.max(re, 0)) : 0;
          values[p + 1] = 0;
        } else {
          const inverse = this.inversePivot(column);
          values[p] = re * inverse;
          values[p + 1] = im * inverse;
        }
      }
    }
    return this;
  }

  /** After `factorise`: solves L·y = b. */
  whiten(b: ArrayLike<number>): ComplexArray {
    const { values } = this;
    const y = new Float64Array(2 * this.size);
    for (let row = 0; row < this.size; row++) {
      let re = b[2 * row];
      let im = b[2 * row + 1];
      const start = Math.max(0, row - this.band);
      for (let c = 2 * start, p = this.offset(row, start); c < 2 * row; c += 2, p += 2) {
        re -= values[p] * y[c] - values[p + 1] * y[c + 1];
        im -= values[p] * y[c + 1] + values[p + 1] * y[c];
      }
      const inverse = this.inversePivot(row);
      y[2 * row] = re * inverse;
      y[2 * row + 1] = im * inverse;
    }
    return y;
  }

  /** After `factorise`: bᴴ·R⁻¹·b. */
  inverseForm(b: ArrayLike<number>): number {
    const y = this.whiten(b);
    return inner(y, y).re;
  }

  /** After `factorise`: solves R·x = b. */
  solve(b: ArrayLike<number>): ComplexArray {
    const { values } = this;
    const x = this.whiten(b);
    for (let row = this.size - 1; row >= 0; row--) {
      const inverse = this.inversePivot(row);
      const re = x[2 * row] * inverse;
      const im = x[2 * row + 1] * inverse;
      x[2 * row] = re;
      x[2 * row + 1] = im;
      const start = Math.max(0, row - this.band);
      for (let c = 2 * start, p = this.offset(row, start); c < 2 * row; c += 2, p += 2) {
        x[c] -= values[p] * re + values[p + 1] * im;
        x[c + 1] -= values[p] * im - values[p + 1] * re;
      }
    }
    return x;
  }

  /** After `factorise`. It is zero for a column that depends on earlier ones. */
  inversePivot(row: number): number {
    const pivot = this.values[this.offset(row, row)];
    return pivot > 0 ? 1 / pivot : 0;
  }
}

/** The covariance whose Cholesky factor is `factor`, as it is after whitening by another factor: (W⁻¹L)·(W⁻¹L)ᴴ. */
export function whitenedProduct(factor: HermitianMatrix, whitener: HermitianMatrix): HermitianMatrix {
  const { size } = factor;
  const whitened = factor.copy();
  const rows = sequence(size, (row) => whitened.row(row));
  const result = new HermitianMatrix(size);
  rows.forEach((own, row) => {
    for (let column = 0; column < row; column++) {
      const weight = whitener.element(row, column);
      // Most pairs of channels share no noise.
      if (power(weight) > 0) addScaled(own.subarray(0, rows[column].length), rows[column], scale(weight, -1));
    }
    const inverse = whitener.inversePivot(row);
    for (let i = 0; i < own.length; i++) own[i] *= inverse;
    for (let column = 0; column <= row; column++)
      put(result.values, result.offset(row, column) / 2, inner(rows[column], own));
  });
  return result;
}

export function identity(size: number): HermitianMatrix {
  const matrix = new HermitianMatrix(size);
  matrix.addToDiagonal(1);
  return matrix;
}
