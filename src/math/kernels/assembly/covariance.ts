// AssemblyScript. ../training/reference.ts says what each kernel computes.
import { add, splatLower } from "./doubles";
import { splat } from "./constants";
import { mixRows, powersAt } from "./vectors";

/** From Σ Re(a)·b and Σ Im(a)·b, stores Σ a·conj(b). */
function putProduct(p: u32, byReal: v128, byImaginary: v128): void {
  const conjugated = v128.shuffle<f64>(byReal, f64x2.neg(byReal), 0, 3);
  v128.store(p, add(conjugated, v128.shuffle<f64>(byImaginary, byImaginary, 1, 0)));
}

function plusProduct(total: v128, a: v128, b: v128): v128 {
  return add(total, f64x2.mul(a, b));
}

/** Two rows against two others, in double precision, because the ground may be 10⁸ times as strong as the noise. */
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
    for (const end = min(columns, column + blockColumns); column < end; column++, upper += step, left += step) {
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

export function sumProducts(
  data: u32,
  pitch: u32,
  size: u32,
  columns: u32,
  marks: u32,
  blockColumns: u32,
  work: u32,
  sums: u32,
): void {
  const side = size + (size & 1);
  // Column by column, as doubles.
  for (let column: u32 = 0, q = work; column < columns; column++) {
    const next = q + 16 * side;
    const end = load<u8>(marks + column) == 0 ? q + 16 * size : q;
    for (let p = data + 8 * column; q < end; p += pitch, q += 16)
      v128.store(q, f64x2.promote_low_f32x4(v128.load64_zero(p)));
    for (; q < next; q += 16) v128.store(q, f64x2.splat(0));
  }
  memory.fill(sums, 0, 16 * side * side);
  for (let row: u32 = 0; row < side; row += 2) {
    for (let column: u32 = 0; column <= row; column += 2)
      sumSquare(work + 16 * row, work + 16 * column, side, columns, blockColumns, sums + 16 * (row * side + column));
  }
}

/** Stores one row of L⁻¹, from those above it: as doubles in `inverse`, and as floats in `weights`. */
function invertRow(lower: u32, size: u32, row: u32, inverse: u32, weights: u32): void {
  const pivot = f64x2.extract_lane(splatLower(lower, size, row, row, 0), 0);
  const scale = f64x2.splat(pivot > 0 ? 1 / pivot : 0);
  for (let column: u32 = 0; column <= row; column++) {
    let total = f64x2(column == row ? 1 : 0, 0);
    for (let k = column; k < row; k++) {
      const above = v128.load(inverse + 16 * (k * size + column));
      const turned = v128.shuffle<f64>(f64x2.neg(above), above, 1, 2);
      total = f64x2.sub(total, f64x2.mul(splatLower(lower, size, row, k, 0), above));
      total = f64x2.sub(total, f64x2.mul(splatLower(lower, size, row, k, 1), turned));
    }
    const element = f64x2.mul(scale, total);
    v128.store(inverse + 16 * (row * size + column), element);
    v128.store64_lane(weights + 8 * column, f32x4.demote_f64x2_zero(element), 0);
  }
}

/** Returns how many columns are over the limit, and lists them in `work`. */
export function whitenRows(
  data: u32,
  pitch: u32,
  size: u32,
  columns: u32,
  lower: u32,
  limit: f64,
  inverse: u32,
  work: u32,
  lengths: u32,
): u32 {
  const weights = inverse + 16 * size * size;
  memory.fill(lengths, 0, 4 * columns);
  for (let row: u32 = 0; row < size; row++) {
    invertRow(lower, size, row, inverse, weights);
    mixRows(work, data, pitch, row + 1, weights, columns);
    for (let i: u32 = 0; i < 4 * columns; i += 16) {
      const power = powersAt(work + 2 * i);
      v128.store(lengths + i, f32x4.add(v128.load(lengths + i), power));
    }
  }
  const limits = splat(limit);
  let count: u32 = 0;
  for (let first: u32 = 0; first < columns; first += 4) {
    for (let lanes = i32x4.bitmask(f32x4.gt(v128.load(lengths + 4 * first), limits)); lanes != 0; lanes &= lanes - 1) {
      const column = first + <u32>ctz(lanes);
      if (column >= columns) break;
      store<u32>(work + 4 * count, column);
      count++;
    }
  }
  return count;
}
