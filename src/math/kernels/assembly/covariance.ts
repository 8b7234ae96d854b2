// AssemblyScript. ../training/reference.ts says what each kernel computes. `rows` lists where the rows start.
import { add, splatLower } from "./doubles";
import { splat } from "./constants";
import { put } from "./fft";
import { imaginaryParts, listLanes, realParts } from "./vectors";
import { lengthOf, substitute } from "./weights";

/** From Σ Re(a)·b and Σ Im(a)·b, stores Σ a·conj(b). */
function putProduct(p: u32, byReal: v128, byImaginary: v128): void {
  const conjugated = v128.shuffle<f64>(byReal, f64x2.neg(byReal), 0, 3);
  v128.store(p, add(conjugated, v128.shuffle<f64>(byImaginary, byImaginary, 1, 0)));
}

function plusProduct(total: v128, a: v128, b: v128): v128 {
  return add(total, f64x2.mul(a, b));
}

/** One pair of rows against another, in double precision, because the ground may be 10⁸ times as strong as the noise. */
function sumSquare(upper: u32, left: u32, side: u32, columns: u32, blockColumns: u32, sums: u32): void {
  const step = 16 * side;
  let re00 = f64x2.splat(0);
  let im00 = re00;
  let re01 = re00;
  let im01 = re00;
  let re10 = re00;
  let im10 = re00;
  let re11 = re00;
  let im11 = re00;
  for (let column: u32 = 0; column < columns;) {
    for (const end = min(columns, column + blockColumns); column < end; column++, upper += 32, left += 32) {
      const b0 = v128.load(left);
      const b1 = v128.load(left, 16);
      const re0 = v128.load64_splat(upper);
      re00 = plusProduct(re00, re0, b0);
      re01 = plusProduct(re01, re0, b1);
      const im0 = v128.load64_splat(upper, 8);
      im00 = plusProduct(im00, im0, b0);
      im01 = plusProduct(im01, im0, b1);
      const re1 = v128.load64_splat(upper, 16);
      re10 = plusProduct(re10, re1, b0);
      re11 = plusProduct(re11, re1, b1);
      const im1 = v128.load64_splat(upper, 24);
      im10 = plusProduct(im10, im1, b0);
      im11 = plusProduct(im11, im1, b1);
    }
    sums += step * side;
    putProduct(sums, re00, im00);
    putProduct(sums + 16, re01, im01);
    putProduct(sums + step, re10, im10);
    putProduct(sums + step + 16, re11, im11);
  }
}

function widened(p: u32): v128 {
  return f64x2.promote_low_f32x4(v128.load64_zero(p));
}

/** `work` takes each pair of rows as doubles, column by column. */
export function sumProducts(
  rows: u32,
  size: u32,
  firstRow: u32,
  columns: u32,
  marks: u32,
  blockColumns: u32,
  work: u32,
  sums: u32,
): void {
  const side = size + (size & 1);
  const zero = splat(0);
  memory.fill(sums, 0, 16 * side * side);
  for (let row: u32 = 0; row < side; row += 2) {
    const first = load<u32>(rows + 4 * row);
    const second = load<u32>(rows + 4 * min(row + 1, size - 1));
    const pair = work + 16 * row * columns;
    for (let column: u32 = 0, p = pair; column < columns; column++, p += 32) {
      if (load<u8>(marks + column) == 0) put(p, widened(first + 8 * column), widened(second + 8 * column));
      else put(p, zero, zero);
    }
    if (row + 2 <= firstRow) continue;
    for (let other: u32 = 0; other <= row; other += 2)
      sumSquare(pair, work + 16 * other * columns, side, columns, blockColumns, sums + 16 * (row * side + other));
  }
}

/** Puts the factor of a `HermitianMatrix` in every lane, as `substitute` takes it. */
function spreadFactor(lower: u32, size: u32, factor: u32): void {
  for (let row: u32 = 0; row < size; row++) {
    for (let column: u32 = 0; column <= row; column++) {
      const real = f64x2.extract_lane(splatLower(lower, size, row, column, 0), 0);
      const imaginary = f64x2.extract_lane(splatLower(lower, size, row, column, 1), 0);
      put(factor + 32 * (row * size + column), splat(column == row && real > 0 ? 1 / real : real), splat(imaginary));
    }
  }
}

/** Eight columns at a time. Returns how many are over the limit, and lists them. */
export function whitenRows(
  rows: u32,
  size: u32,
  columns: u32,
  lower: u32,
  limit: f64,
  factor: u32,
  vectors: u32,
  list: u32,
  lengths: u32,
): u32 {
  spreadFactor(lower, size, factor);
  const limits = splat(limit);
  let count: u32 = 0;
  for (let column: u32 = 0; column < columns; column += 8, lengths += 32) {
    for (let row: u32 = 0, q = vectors; row < size; row++, q += 64) {
      const p = load<u32>(rows + 4 * row) + 8 * column;
      put(q, realParts(p), imaginaryParts(p));
      put(q + 32, realParts(p + 32), imaginaryParts(p + 32));
    }
    substitute(factor, 32 * size, 32, vectors, 64, size);
    put(lengths, lengthOf(vectors, size), lengthOf(vectors + 32, size));
    count = listLanes(f32x4.gt(v128.load(lengths), limits), column, columns, list, count);
    count = listLanes(f32x4.gt(v128.load(lengths, 16), limits), column + 4, columns, list, count);
  }
  return count;
}
